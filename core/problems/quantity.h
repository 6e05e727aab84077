// Forwards a released include path.
#pragma once

#include "core/support/quantity.h"
