#pragma once

#include <filesystem>

#include "core/experiment/experiment.h"
#include "core/support/json_node.h"

/// The entries of "methods" in an experiment's file.
namespace sarah {

/// `folder` is where the path of a script's file starts.
std::vector<MethodEntry> parseMethods(const JsonNode& list, const std::filesystem::path& folder);
Json methodsToJson(const std::vector<MethodEntry>& methods, const std::filesystem::path& folder);

}  // namespace sarah
