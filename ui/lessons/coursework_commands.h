#pragma once

#include "ui/lessons/classroom.h"

namespace sarah::ui {

/// Asks for the student's name and a place, and writes all answers and scripts there as one file.
/// `then` is called once it is written. The question begins with `remark`.
void askAndHandIn(const Workbench& bench, ProgressStore& progress, const Sequel& then = {},
                  const QString& remark = {});
/// A sentence on the unfinished steps of the lesson that is open; empty if there is no such lesson.
QString whatIsOpenIn(Classroom& classroom);
/// Returns false, with the reason in the banner, if it cannot be written.
bool handIn(const Workbench& bench, ProgressStore& progress, const QString& path);

/// Shows a message for as long as the progress cannot be written.
void warnOfUnsavedProgress(const Workbench& bench, ProgressStore& progress);
/// Goes on at once if all progress is in a file, and otherwise asks about it.
void afterSavingProgress(const Workbench& bench, ProgressStore& progress, const Sequel& then);

/// Asks whether to forget the open lesson's answers, or all.
void askAndResetProgress(Classroom& classroom, QWidget* parent);

}  // namespace sarah::ui
