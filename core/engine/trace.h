// Forwards a released include path.
#pragma once

#include "core/engine/measure.h"
#include "core/session/trace.h"
#include "core/support/index.h"
