#pragma once

#include <functional>

#include "core/experiment/control.h"
#include "core/support/json_node.h"

namespace sarah {

/// How one study is opened, stored and controlled. Files and the window's menus and tabs follow
/// from these. Each function is called only while the study is open, except `open` and `read`.
struct StudySetup {
  std::string name;
  /// Sets it up with settings that suit the method at `method`, if it studies one.
  std::function<void(Experiment&, const Constants&, std::size_t method)> open;
  std::function<void(const JsonNode&, const std::vector<MethodEntry>&, Studies&)> read;
  std::function<Json(const Studies&)> write;
  /// In the order of its page. They exist only while it is open.
  std::vector<ControlInfo> controls;
  /// Called when a remedy has given its method these values. May be empty.
  std::function<void(Studies&, const Parameters&, const Constants&)> makeRoomFor;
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

/// As study_list.h lists them.
const std::vector<StudySetup>& allStudySetups();
/// Null for Panel::Runs, which is a page but no study.
const StudySetup* findStudySetup(Panel panel);
const StudySetup* findStudySetup(const std::string& key);

/// "runs", then the key of each study with a page.
const std::string& panelKey(Panel panel);
/// The place of the method that an open study looks at.
std::size_t studiedMethod(const Studies& studies, Panel panel);

}  // namespace sarah
