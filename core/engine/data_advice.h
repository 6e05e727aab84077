// Forwards a released include path.
#pragma once

#include "core/engine/experiment.h"
#include "core/engine/suggestion.h"
#include "core/reports/data_advice.h"
