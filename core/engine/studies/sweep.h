// Forwards a released include path.
#pragma once

#include "core/engine/trace.h"
#include "core/experiment/study_settings.h"
