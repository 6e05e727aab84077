#pragma once

#include "core/experiment/study_setup.h"
#include "core/support/report_table.h"

namespace sarah {

class StudyTask;
struct Results;

/// What one study computes, and how it reports that. Each function but `makeTask` is called only
/// while the study is open.
struct StudyWork {
  /// Empty if it computes nothing on the worker threads.
  std::function<std::unique_ptr<StudyTask>()> makeTask;
  /// Its part of what `run --json` prints. Empty if it has none.
  std::function<Json(const Results&)> report;
  /// Its numbers so far, for CSV.
  std::function<ReportTable(const Results&)> table;
  /// Sentences on what it could not do, for the command line. May be empty.
  std::function<std::vector<std::string>(const Results&)> remarks;
};

/// A control of a study that a lesson may expose.
struct StudyControl {
  /// Such as "rates.kappa".
  std::string id;
  std::string name;
};

/// Both halves of one study.
struct StudyInfo : StudySetup, StudyWork {
  /// Made from its `controls`.
  std::vector<StudyControl> lessonControls;
};

/// As study_list.h lists them.
const std::vector<StudyInfo>& allStudies();
/// Null for Panel::Runs, which is a page but no study.
const StudyInfo* findStudy(Panel panel);
const StudyInfo* findStudy(const std::string& key);

/// The keys of the theorems, as one cell of a study's table.
std::string theoremKeys(const std::vector<Theorem>& theorems);

}  // namespace sarah
