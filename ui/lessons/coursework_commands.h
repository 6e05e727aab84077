#pragma once

#include "ui/lessons/classroom.h"

namespace sarah::ui {

/// Asks for the student's name and a place, and writes all answers and scripts there as one file.
void askAndHandIn(const Workbench& bench, ProgressStore& progress, QWidget* parent);
/// Returns false, with the reason in the banner, if it cannot be written.
bool handIn(const Workbench& bench, ProgressStore& progress, const QString& path);

/// Asks whether to forget the open lesson's answers, or all.
void askAndResetProgress(Classroom& classroom, QWidget* parent);

}  // namespace sarah::ui
