// Forwards a released include path.
#pragma once

#include "core/analysis/search/race.h"
