#pragma once

#include "core/course/coursework.h"

/// Joins work that was done in two places. What has been solved stays solved, with the answer that
/// solved it; a first choice stays the first; and no script is lost.
namespace sarah {

/// Makes the change from `before` to `after` in `present`, which may have changed meanwhile.
void mergeChange(const StepWork& before, const StepWork& after, StepWork& present);

/// Adds all that `other` has.
void mergeCoursework(const Coursework& other, Coursework& present);

}  // namespace sarah
