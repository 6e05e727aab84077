// Forwards a released include path.
#pragma once

#include "core/engine/results.h"
#include "core/reports/scoreboard.h"
