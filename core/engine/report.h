// Forwards a released include path.
#pragma once

#include "core/engine/report_table.h"
#include "core/engine/results.h"
#include "core/reports/report.h"
#include "core/session/curve_table.h"
