#include "core/course/activities_file.h"

#include <nlohmann/json.hpp>

#include "core/course/lesson.h"
#include "core/methods/scripts/script.h"
#include "core/support/lookup.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string proseAt(const JsonNode& parent, const std::string& key) {
  return parseProse(parent, key, limits::kLessonTextBytes);
}

std::vector<std::string> hintsOf(const JsonNode& parent) {
  return parseTexts(parent, "hints", limits::kHints, limits::kLessonTextBytes);
}

std::optional<double> numberAt(const JsonNode& parent, const std::string& key) {
  const auto node = parent.find(key);
  return node ? std::optional(node->number()) : std::nullopt;
}

Json numberOrNull(std::optional<double> number) {
  return number ? Json(*number) : Json();
}

Goal parseGoal(const JsonNode& node) {
  node.allowKeys({"text", "value", "at_least", "at_most"});
  return {proseAt(node, "text"), node.at("value").text(limits::kLabelBytes),
          numberAt(node, "at_least"), numberAt(node, "at_most")};
}

}  // namespace

std::string parseProse(const JsonNode& parent, const std::string& key, Index mostBytes) {
  const auto node = parent.find(key);
  if (!node) return "";
  if (node->isText()) return node->text(mostBytes);
  std::string text = joined(parseTexts(parent, key, 100, mostBytes), "\n\n");
  if (std::ssize(text) > mostBytes && node->hasLimits())
    node->fail(fmt::format("the limit here is {} bytes.", mostBytes));
  return text;
}

std::vector<std::string> parseTexts(const JsonNode& parent, const std::string& key, Index most,
                                    Index mostBytes) {
  std::vector<std::string> texts;
  if (const auto node = parent.find(key)) {
    for (const JsonNode& item : node->items(0, most)) texts.push_back(item.text(mostBytes));
  }
  return texts;
}

Json withoutEmpty(Json object) {
  for (auto at = object.begin(); at != object.end();) {
    const bool empty = at->is_string() ? at->get_ref<const std::string&>().empty() : at->empty();
    at = empty ? object.erase(at) : std::next(at);
  }
  return object;
}

ControlSettings parseControlSettings(const JsonNode& parent, const std::string& key) {
  ControlSettings settings;
  const auto node = parent.find(key);
  if (!node) return settings;
  for (const std::string& id : node->keys()) {
    const JsonNode value = node->at(id);
    if (value.isNumber())
      settings[id] = fmt::format("{}", value.number());
    else
      settings[id] =
          value.isText() ? value.text(limits::kLabelBytes) : fmt::format("{}", value.flag());
  }
  return settings;
}

Prediction parsePrediction(const JsonNode& node) {
  node.allowKeys({"question", "choices", "explanation", "before"});
  Prediction prediction{.question = proseAt(node, "question"),
                        .explanation = proseAt(node, "explanation"),
                        .before = parseControlSettings(node, "before")};
  for (const JsonNode& item : node.at("choices").items(0, limits::kChoices)) {
    item.allowKeys({"text", "reply", "right"});
    const auto right = item.find("right");
    prediction.choices.push_back(
        {proseAt(item, "text"), proseAt(item, "reply"), right && right->flag()});
  }
  return prediction;
}

Challenge parseChallenge(const JsonNode& node) {
  node.allowKeys({"task", "goals", "hints", "solution", "explanation"});
  Challenge challenge{.task = proseAt(node, "task"),
                      .hints = hintsOf(node),
                      .solution = parseControlSettings(node, "solution"),
                      .explanation = proseAt(node, "explanation")};
  for (const JsonNode& item : node.at("goals").items(0, limits::kGoals))
    challenge.goals.push_back(parseGoal(item));
  return challenge;
}

Exercise parseExercise(const JsonNode& node) {
  node.allowKeys({"task", "method", "against", "hints", "solution", "explanation"});
  return {.task = proseAt(node, "task"),
          .method = static_cast<std::size_t>(node.at("method").whole(0, limits::kMethods - 1)),
          .against = node.at("against").text(limits::kLabelBytes),
          .hints = hintsOf(node),
          .solution = parseProse(node, "solution", limits::kScriptBytes),
          .explanation = proseAt(node, "explanation")};
}

Calculation parseCalculation(const JsonNode& node) {
  node.allowKeys({"task", "answer", "tolerance", "mistakes", "hints", "explanation"});
  Calculation calculation{.task = proseAt(node, "task"),
                          .answer = numberAt(node, "answer"),
                          .tolerance = numberAt(node, "tolerance"),
                          .hints = hintsOf(node),
                          .explanation = proseAt(node, "explanation")};
  if (const auto mistakes = node.find("mistakes")) {
    for (const JsonNode& item : mistakes->items(0, limits::kUsualMistakes)) {
      item.allowKeys({"value", "reply"});
      calculation.mistakes.push_back({numberAt(item, "value"), proseAt(item, "reply")});
    }
  }
  return calculation;
}

Sketch parseSketch(const JsonNode& node) {
  node.allowKeys({"task", "method", "plot", "from", "to", "tolerance", "explanation"});
  return {
      .task = proseAt(node, "task"),
      .method = static_cast<std::size_t>(node.at("method").whole(0, limits::kMethods - 1)),
      .plot =
          findBy(allMeasures(), &MeasureInfo::key, node.at("plot").oneOf(measureKeys()))->measure,
      .from = numberAt(node, "from"),
      .to = numberAt(node, "to"),
      .tolerance = numberAt(node, "tolerance"),
      .explanation = proseAt(node, "explanation")};
}

Json activityToJson(const Sketch& sketch) {
  return withoutEmpty({{"task", sketch.task},
                       {"method", sketch.method},
                       {"plot", measureInfo(sketch.plot).key},
                       {"from", numberOrNull(sketch.from)},
                       {"to", numberOrNull(sketch.to)},
                       {"tolerance", numberOrNull(sketch.tolerance)},
                       {"explanation", sketch.explanation}});
}

Json activityToJson(const Calculation& calculation) {
  Json mistakes = Json::array();
  for (const UsualMistake& mistake : calculation.mistakes)
    mistakes.push_back(
        withoutEmpty({{"value", numberOrNull(mistake.value)}, {"reply", mistake.reply}}));
  return withoutEmpty({{"task", calculation.task},
                       {"answer", numberOrNull(calculation.answer)},
                       {"tolerance", numberOrNull(calculation.tolerance)},
                       {"mistakes", mistakes},
                       {"hints", calculation.hints},
                       {"explanation", calculation.explanation}});
}

Json activityToJson(const Prediction& prediction) {
  Json json = withoutEmpty({{"question", prediction.question},
                            {"before", prediction.before},
                            {"explanation", prediction.explanation}});
  json["choices"] = Json::array();
  for (const PredictionChoice& choice : prediction.choices) {
    json["choices"].push_back({{"text", choice.text}, {"reply", choice.reply}});
    if (choice.right) json["choices"].back()["right"] = true;
  }
  return json;
}

Json activityToJson(const Challenge& challenge) {
  Json json = withoutEmpty({{"task", challenge.task},
                            {"hints", challenge.hints},
                            {"solution", challenge.solution},
                            {"explanation", challenge.explanation}});
  json["goals"] = Json::array();
  for (const Goal& goal : challenge.goals) {
    json["goals"].push_back({{"text", goal.text}, {"value", goal.value}});
    if (goal.atLeast) json["goals"].back()["at_least"] = *goal.atLeast;
    if (goal.atMost) json["goals"].back()["at_most"] = *goal.atMost;
  }
  return json;
}

Json activityToJson(const Exercise& exercise) {
  Json json = withoutEmpty({{"task", exercise.task},
                            {"hints", exercise.hints},
                            {"solution", exercise.solution},
                            {"explanation", exercise.explanation}});
  json["method"] = exercise.method;
  json["against"] = exercise.against;
  return json;
}

}  // namespace sarah
