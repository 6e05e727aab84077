#pragma once

#include "core/course/activities.h"
#include "core/course/calculation.h"
#include "core/course/sketch.h"
#include "core/support/json_node.h"

/// The activities of a lesson's step. Reading checks their form
/// alone; the checks of activities.h say whether they make sense.
namespace sarah {

/// A string, or a list of paragraphs. It is empty if `parent` lacks the key.
std::string parseProse(const JsonNode& parent, const std::string& key, Index mostBytes);
/// A list of strings. It is empty if `parent` lacks the key.
std::vector<std::string> parseTexts(const JsonNode& parent, const std::string& key, Index most,
                                    Index mostBytes);
/// Drops the keys whose value is empty text, or an empty list or object.
Json withoutEmpty(Json object);

ControlSettings parseControlSettings(const JsonNode& parent, const std::string& key);

Prediction parsePrediction(const JsonNode& node);
Challenge parseChallenge(const JsonNode& node);
Exercise parseExercise(const JsonNode& node);
Calculation parseCalculation(const JsonNode& node);
Sketch parseSketch(const JsonNode& node);

Json activityToJson(const Prediction& prediction);
Json activityToJson(const Challenge& challenge);
Json activityToJson(const Exercise& exercise);
Json activityToJson(const Calculation& calculation);
Json activityToJson(const Sketch& sketch);

}  // namespace sarah
