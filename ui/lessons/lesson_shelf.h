#pragma once

#include <QString>
#include <optional>
#include <vector>

#include "core/course/lesson.h"

class QStatusBar;

/// The lessons that have been opened from files. A copy of each is kept, so that it stays in the
/// course wherever its file goes.
namespace sarah::ui {

/// Takes the place of the last one with the same key, unless only one of them is a students' copy.
/// The status bar says if it cannot be written.
void shelve(const Lesson& lesson, QStatusBar& status);
void unshelve(const std::string& lessonKey);

/// One for each key, the last opened first.
std::vector<Lesson> shelvedLessons();
/// The built-in lesson with this key, or else the shelved one that has its solutions.
std::optional<Lesson> lessonToMarkBy(const std::string& lessonKey);

}  // namespace sarah::ui
