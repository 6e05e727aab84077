// Forwards a released include path.
#pragma once

#include "core/course/live_values.h"
#include "core/engine/results.h"
