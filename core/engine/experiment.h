// Forwards a released include path.
#pragma once

#include "core/engine/measure.h"
#include "core/engine/studies.h"
#include "core/engine/view.h"
#include "core/experiment/experiment.h"
