// Forwards a released include path.
#pragma once

#include "core/experiment/study_settings.h"
