#pragma once

#include <memory>

#include "app/commands.h"
#include "core/course/lesson.h"
#include "core/data/dataset.h"
#include "core/data/import_report.h"
#include "core/experiment/experiment.h"

/// Turns the command line's file and flags into an experiment.
namespace sarah::app {

struct Input {
  Experiment experiment;
  /// The file was data, so the experiment is a suggestion, which has yet to be tuned.
  bool suggested = false;
  /// What was guessed and assumed in reading such a file.
  std::vector<std::string> notes;
  /// The lesson that the experiment is a step of, if any.
  std::optional<Lesson> lesson;
};

/// A data file stands for the experiment that the window would suggest for it, and a script joins
/// the opening one.
Input readInput(const InputOptions& options);

/// A file, or else the data set of that name, with the choices that the flags make.
DataSpec dataSpecOf(const std::string& file, const ImportOptions& options);

/// Adds a note for each of the report's offers, with the flags that accept it.
void noteOfferedFlags(const ImportReport& report, std::vector<std::string>& notes);

}  // namespace sarah::app
