// Forwards a released include path.
#pragma once

#include "core/reports/script_check.h"
