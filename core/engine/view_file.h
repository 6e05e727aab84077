// Forwards a released include path.
#pragma once

#include "core/engine/json_node.h"
#include "core/engine/view.h"
#include "core/files/view_file.h"
