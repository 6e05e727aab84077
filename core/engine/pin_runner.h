// Forwards a released include path.
#pragma once

#include "core/engine/studies/study_task.h"
#include "core/session/pin_runner.h"
