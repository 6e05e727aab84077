#pragma once

#include <QByteArray>
#include <memory>
#include <string>

#include "core/course/lesson.h"
#include "core/data/dataset.h"
#include "core/support/monitor.h"

/// Handouts: web pages that load nothing from outside, and solve nothing themselves.
namespace sarah::ui {

struct HandoutOptions {
  /// For a page among those of the whole course, which it then links to: the lesson's id.
  std::string courseId;
  /// For a lesson of one step: its data, if that has been loaded already.
  std::shared_ptr<const PreparedData> data;
};

/// Computes every run that the page can show. Any thread may call it. Throws InputError, which
/// names the step, if one cannot run.
QByteArray lessonPage(const Lesson& lesson, const HandoutOptions& options, Monitor& monitor);

/// A plain experiment as a lesson of one step, with no text. The title may be empty.
Lesson lessonAround(const Experiment& experiment, const std::string& title);

/// The index of the course, for a folder that has each lesson's page under its id.
QByteArray coursePage();

/// Throws InputError for a students' copy.
void checkFitForTheWeb(const Lesson& lesson);

}  // namespace sarah::ui
