#pragma once

#include <QDockWidget>

#include "ui/workbench/workbench.h"

namespace sarah::ui {

class ScriptPanel;

/// Holds the editor, to the right of the plots. It shows when the laboratory asks for it.
class ScriptDock : public QDockWidget {
  Q_OBJECT

 public:
  explicit ScriptDock(const Workbench& bench);

 private:
  void open(std::size_t index, const std::string& checkAgainst);
  void followFrontPage();

  Workbench bench_;
  ScriptPanel* panel_;
  Panel front_ = Panel::Runs;
  /// Hidden only to make room for a study, and still following its script.
  bool steppedAside_ = false;
  bool sized_ = false;
};

}  // namespace sarah::ui
