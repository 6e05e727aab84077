// Forwards a released include path.
#pragma once

#include "core/course/lesson_file.h"
#include "core/engine/json_node.h"
#include "core/engine/lesson.h"
