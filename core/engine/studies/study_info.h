#pragma once

#include <functional>
#include <memory>

#include "core/engine/experiment.h"
#include "core/engine/json_node.h"
#include "core/engine/report_table.h"

namespace sarah {

class StudyTask;
struct Results;

/// A control of a study that a lesson may expose.
struct StudyControl {
  /// Such as "rates.kappa".
  std::string id;
  std::string name;
};

/// One study. Files, the engine, the reports and the window's menus and tabs all follow from
/// these. Each function is called only while the study is open, except `open` and `read`.
struct StudyInfo {
  std::string name;
  /// Sets it up with settings that suit the method at `method`, if it studies one.
  std::function<void(Experiment&, const Constants&, std::size_t method)> open;
  std::function<void(const JsonNode&, const std::vector<MethodEntry>&, Studies&)> read;
  std::function<Json(const Studies&)> write;
  /// Empty if it computes nothing on the worker threads.
  std::function<std::unique_ptr<StudyTask>()> makeTask;
  /// Its part of what `run --json` prints. Empty if it has none.
  std::function<Json(const Results&)> report;
  /// Its numbers so far, for CSV.
  std::function<ReportTable(const Results&)> table;
  /// Sentences on what it could not do, for the command line. May be empty.
  std::function<std::vector<std::string>(const Results&)> remarks;
  /// Called when a remedy has given its method these values. May be empty.
  std::function<void(Studies&, const Parameters&, const Constants&)> makeRoomFor;
  std::vector<StudyControl> lessonControls;
  /// Whether its settings still suit its method, after a script has changed. Empty if they always
  /// do.
  std::function<bool(const Experiment&)> stillFits;

  /// The rest is set from the list of studies. The key is the study's name there, in a file, and
  /// in what `run --json` prints.
  std::string key;
  std::optional<Panel> panel;
  /// A study without a page is open while its settings differ from their defaults.
  bool (*isOpen)(const Studies&) = nullptr;
  void (*close)(Studies&) = nullptr;
  /// Where it keeps the place of the method that it studies. Null if it studies none.
  std::size_t& (*method)(Studies&) = nullptr;
};

const std::vector<StudyInfo>& allStudies();
/// Null for Panel::Runs, which is a page but no study.
const StudyInfo* findStudy(Panel panel);
const StudyInfo* findStudy(const std::string& key);

/// "runs", then the key of each study with a page.
const std::string& panelKey(Panel panel);
/// The place of the method that an open study looks at.
std::size_t studiedMethod(const Studies& studies, Panel panel);

}  // namespace sarah
