#pragma once

#include <string>
#include <vector>

#include "core/experiment/experiment.h"

/// The controls that a lecturer has starred, to have them at hand while presenting.
namespace sarah {

/// The ids of those that exist, leaving out the hidden methods'. Of a linked parameter there is
/// only the first. Until the lecturer chooses, they are the first four steps and loop lengths.
std::vector<std::string> starredControls(const Experiment& experiment);
/// A linked parameter is starred for all of its methods.
bool isStarred(const Experiment& experiment, const std::string& id);
/// Throws InputError past limits::kStarred.
void setStarred(Experiment& experiment, const std::string& id, bool starred);

}  // namespace sarah
