#pragma once

#include <string>
#include <vector>

#include "core/experiment/experiment.h"

/// Keeps what is written from taking the place of what is read.
namespace sarah {

/// The files that it reads: its data, that of its comparison, and its scripts.
std::vector<std::string> inputFilesOf(Experiment experiment);

/// Whether the two paths lead to one file, by whatever links. The file need not exist yet.
bool isSameFile(const std::string& one, const std::string& other);

/// Throws InputError if `target` is one of the `inputs`.
void checkNoInputIsLost(const std::string& target, const std::vector<std::string>& inputs);

}  // namespace sarah
