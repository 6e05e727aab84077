// Forwards a released include path.
#pragma once

#include "core/engine/experiment.h"
#include "core/experiment/script_edits.h"
#include "core/files/script_file.h"
