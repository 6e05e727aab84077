#pragma once

#include "core/experiment/experiment.h"
#include "core/support/json_node.h"

/// The values of fixed controls in files. Reading throws InputError, with the place and the cause,
/// for what the control would not take either.
namespace sarah {

double parseNumberFor(const JsonNode& node, std::string_view id);
Index parseCountFor(const JsonNode& node, std::string_view id);

/// An object with a key for any of the controls of a group, such as "n" for "generate.n". They
/// must be numbers or choices, and exist in `experiment`.
void parseControlGroup(const JsonNode& node, const std::string& group, Experiment& experiment);
Json controlGroupToJson(const std::string& group, const Experiment& experiment);

}  // namespace sarah
