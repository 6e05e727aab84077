// Forwards a released include path.
#pragma once

#include "core/engine/experiment.h"
#include "core/experiment/remedies.h"
