#pragma once

#include <QLabel>

#include "ui/scripts/code_editor.h"
#include "ui/scripts/script_notes.h"
#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Edits one script of the experiment. Each keystroke is an edit of the document, so there is never
/// text that has not been run or would not be saved.
class ScriptPanel : public QWidget {
  Q_OBJECT

 public:
  explicit ScriptPanel(const Workbench& bench);

  void open(std::size_t index, const std::string& checkAgainst);
  /// Stops following the script.
  void release();

 signals:
  void nameChanged(const QString& name);
  void scriptGone();

 private:
  const MethodEntry& entry() const { return bench_.lab.experiment().methods[index_.value()]; }
  QWidget* makeButtons();
  void applyText();
  void findScript();
  void refresh();
  void showState();
  void showStatus(const QString& text, bool isFault);
  void saveAs();
  void saveTo(const QString& path);

  Workbench bench_;
  CodeEditor* editor_;
  QLabel* status_;
  ScriptNotes* notes_;
  std::optional<std::size_t> index_;
  /// The script that the editor shows, and the number of methods at that time.
  std::shared_ptr<const Script> shown_;
  std::size_t methodCount_ = 0;
  /// Settings whose declaration has gone, by key. A half-typed quote must not reset a slider.
  std::map<std::string, MethodSpec> dropped_;
  /// A pause in typing ends one step of the undo history.
  QTimer pause_;
  bool tooLong_ = false;
  bool syncing_ = false;
};

}  // namespace sarah::ui
