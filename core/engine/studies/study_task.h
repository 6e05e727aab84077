// Forwards a released include path.
#pragma once

#include "core/engine/results.h"
#include "core/engine/run_request.h"
#include "core/session/study_task.h"
