// Forwards a released include path.
#pragma once

#include "core/engine/experiment.h"
#include "core/engine/json_node.h"
#include "core/engine/report_table.h"
#include "core/session/study_info.h"
