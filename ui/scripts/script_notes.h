#pragma once

#include <QPlainTextEdit>
#include <QTabWidget>
#include <QTextBrowser>

#include "ui/model/errand.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The tabs under the editor: the names that a script can use, what it prints, and its check.
class ScriptNotes : public QTabWidget {
  Q_OBJECT

 public:
  ScriptNotes();

  void setTheme(const Theme& theme);
  void showOutput(const QString& printed);
  /// Brings the check to the front. An empty id ends it.
  void checkAgainst(const std::string& id);
  /// Checks this script, unless it was the last one, so that no verdict outlives its text.
  void follow(const MethodSpec& script);

 signals:
  void nameChosen(const QString& usage);

 private:
  QTextBrowser* names_;
  QPlainTextEdit* output_;
  QPlainTextEdit* verdict_;
  Errand check_{this};
  std::string against_;
  MethodSpec checked_;
};

}  // namespace sarah::ui
