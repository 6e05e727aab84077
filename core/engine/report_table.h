// Forwards a released include path.
#pragma once

#include "core/engine/json_node.h"
#include "core/support/report_table.h"
