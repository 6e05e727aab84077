#pragma once

#include "core/engine/experiment.h"
#include "core/engine/json_node.h"

namespace sarah {

/// The "studies" of an experiment file, checked against its methods.
Studies parseStudies(const JsonNode& node, const std::vector<MethodEntry>& methods);
Json studiesToJson(const Studies& studies);

}  // namespace sarah
