// Forwards a released include path.
#pragma once

#include "core/course/lesson.h"
#include "core/engine/activities.h"
#include "core/engine/experiment.h"
