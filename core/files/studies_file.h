#pragma once

#include "core/experiment/experiment.h"
#include "core/support/json_node.h"

namespace sarah {

/// The "studies" of an experiment file, checked against its methods.
Studies parseStudies(const JsonNode& node, const std::vector<MethodEntry>& methods);
Json studiesToJson(const Studies& studies);

}  // namespace sarah
