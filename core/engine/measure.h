// Forwards a released include path.
#pragma once

#include "core/experiment/measure.h"
