// Forwards a released include path.
#pragma once

#include "core/engine/many_seeds.h"
#include "core/experiment/study_settings.h"
