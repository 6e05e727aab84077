// Forwards a released include path.
#pragma once

#include "core/engine/live_run.h"
#include "core/engine/pin_runner.h"
#include "core/engine/results.h"
#include "core/engine/run_request.h"
#include "core/engine/study_runner.h"
#include "core/session/session.h"
