// Forwards a released include path.
#pragma once

#include "core/analysis/search/quick_tuning.h"
