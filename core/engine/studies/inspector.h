// Forwards a released include path.
#pragma once

#include "core/analysis/inspection.h"
#include "core/experiment/study_settings.h"
