// Forwards a released include path.
#pragma once

#include "core/engine/measure.h"
#include "core/methods/method_spec.h"
#include "core/session/run_request.h"
