// Forwards a released include path.
#pragma once

#include "core/engine/measure.h"
#include "core/experiment/view.h"
