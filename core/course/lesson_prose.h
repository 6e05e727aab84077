#pragma once

#include <string>
#include <vector>

#include "core/course/lesson.h"
#include "core/math/tex_macros.h"

namespace sarah {

/// Words are linked to a part of the picture as [snapshot](pic:snapshot).
inline constexpr const char* kPictureScheme = "pic";

/// The key of each such link in a text.
std::vector<std::string> picturedLinks(const std::string& text);

/// Every text that a student can meet in the step, with the presenter's formula between $$ and $$.
std::vector<std::string> proseOf(const LessonStep& step);
/// The texts of the lesson that belong to no step.
std::vector<std::string> proseAroundSteps(const Lesson& lesson);

/// Throws InputError unless it holds only definitions, and they can be read.
void checkMacros(const std::string& definitions);
/// The lesson's own macros, and those that any of its formulas defines.
TexMacros macrosOf(const Lesson& lesson);

/// What is wrong with the step, a sentence each: a formula that cannot be read, a live value that
/// its experiment lacks, or an activity that cannot be done.
std::vector<std::string> faultsOf(const Lesson& lesson, const LessonStep& step);
/// The same for the texts that belong to no step. Their live values are the last step's.
std::vector<std::string> faultsAroundSteps(const Lesson& lesson);

}  // namespace sarah
