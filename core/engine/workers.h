// Forwards a released include path.
#pragma once

#include "core/session/workers.h"
