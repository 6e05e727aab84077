#pragma once

#include <filesystem>

#include "core/experiment/experiment.h"

namespace sarah {

/// A script's text as UTF-8 with plain line ends. Throws InputError, which names the file.
std::string readScriptFile(const std::filesystem::path& path);

/// addScript() with one that follows the file at `path`. Throws InputError if that cannot be read.
void addScriptFile(Experiment& experiment, const std::filesystem::path& path);
/// Whether its suffix is .lua.
bool isScriptFile(const std::filesystem::path& path);

}  // namespace sarah
