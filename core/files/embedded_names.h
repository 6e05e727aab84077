#pragma once

#include <vector>

#include "core/experiment/experiment.h"

namespace sarah {

/// A file holds its data by name, and all that is pasted has the same one. This renames the data
/// inside experiments that will share a file, until each name stands for one text and for nothing
/// else.
void nameEmbeddedDataApart(const std::vector<Experiment*>& experiments);

}  // namespace sarah
