// Forwards a released include path.
#pragma once

#include "core/engine/workers.h"
#include "core/session/job.h"
