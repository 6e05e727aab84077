// Forwards a released include path.
#pragma once

#include "core/engine/experiment.h"
#include "core/engine/json_node.h"
#include "core/files/method_file.h"
#include "core/files/script_file.h"
