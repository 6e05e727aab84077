// Forwards a released include path.
#pragma once

#include "core/engine/experiment.h"
#include "core/engine/job.h"
#include "core/engine/many_seeds.h"
#include "core/engine/trace.h"
#include "core/session/results.h"
