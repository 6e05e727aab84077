#pragma once

#include <filesystem>

#include "core/experiment/experiment.h"
#include "core/support/json_node.h"

/// The entries of "studies.comparison.data", each of which replaces keys of "problem".
namespace sarah {

/// The "problem" that an entry stands for. A key whose value is null is removed.
JsonNode comparedProblem(const JsonNode& entry, const JsonNode& base);
/// `problem` is what comparedProblem() gave, once it has been read.
ComparedData parseComparedData(const JsonNode& entry, const ProblemSpec& base,
                               const ProblemSpec& problem);

Json comparedDataToJson(const ComparedData& data, const ProblemSpec& base,
                        const std::filesystem::path& folder);

}  // namespace sarah
