// Forwards a released include path.
#pragma once

#include "core/analysis/theory/divergence.h"
