#pragma once

#include "core/experiment/experiment.h"

namespace sarah::test {

/// Cuts down whatever would take long to finish, or would not repeat.
void tame(Experiment& experiment);

}  // namespace sarah::test
