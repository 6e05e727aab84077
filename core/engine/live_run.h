// Forwards a released include path.
#pragma once

#include "core/engine/job.h"
#include "core/engine/run_request.h"
#include "core/engine/trace.h"
#include "core/session/live_run.h"
