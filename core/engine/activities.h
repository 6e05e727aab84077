// Forwards a released include path.
#pragma once

#include "core/course/activities.h"
#include "core/engine/control_settings.h"
