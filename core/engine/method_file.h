#pragma once

#include <filesystem>

#include "core/engine/experiment.h"
#include "core/engine/json_node.h"

/// The entries of "methods" in an experiment's file, and the files of scripts.
namespace sarah {

/// `folder` is where the path of a script's file starts.
std::vector<MethodEntry> parseMethods(const JsonNode& list, const std::filesystem::path& folder);
Json methodsToJson(const std::vector<MethodEntry>& methods, const std::filesystem::path& folder);

/// A script's text as UTF-8 with plain line ends. Throws InputError, which names the file.
std::string readScriptFile(const std::filesystem::path& path);

}  // namespace sarah
