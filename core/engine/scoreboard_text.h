// Forwards a released include path.
#pragma once

#include "core/engine/scoreboard.h"
#include "core/reports/scoreboard_text.h"
