// Forwards a released include path.
#pragma once

#include "core/analysis/search/parameter_search.h"
