// Forwards a released include path.
#pragma once

#include "core/analysis/theory/rates.h"
