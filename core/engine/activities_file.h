// Forwards a released include path.
#pragma once

#include "core/course/activities_file.h"
#include "core/engine/activities.h"
#include "core/engine/json_node.h"
