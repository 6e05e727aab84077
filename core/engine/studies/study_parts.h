// Forwards a released include path.
#pragma once

#include "core/engine/studies/study_info.h"
#include "core/engine/studies/study_task.h"
#include "core/experiment/studies/study_parts.h"
