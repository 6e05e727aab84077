#pragma once

#include <filesystem>

#include "core/problems/problem_spec.h"
#include "core/support/json_node.h"

namespace sarah {

/// The "problem" of an experiment file. `folder` is as in experiment_file.h.
ProblemSpec parseProblem(const JsonNode& node, const std::filesystem::path& folder);
Json problemToJson(const ProblemSpec& problem, const std::filesystem::path& folder);

/// The keys that a problem of this kind may have.
std::vector<std::string> problemKeys(ProblemKind kind);

/// A path as a file in `folder` writes it.
std::string writtenPath(const std::string& absolute, const std::filesystem::path& folder);

}  // namespace sarah
