#pragma once

#include "core/session/study_task.h"

namespace sarah {

/// Keeps a comparison in step with its experiment. Loading a data set, tuning a cell and running
/// its seeds are each a job, which is remembered by its inputs. So an edit redoes only what it
/// touches.
std::unique_ptr<StudyTask> makeComparisonTask();

}  // namespace sarah
