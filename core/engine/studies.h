// Forwards a released include path.
#pragma once

#include "core/engine/studies/study_list.h"
#include "core/experiment/studies.h"
