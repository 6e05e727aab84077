#pragma once

#include <QPlainTextEdit>
#include <QTabWidget>
#include <QTextBrowser>

#include "ui/model/errand.h"
#include "ui/model/laboratory.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The tabs under the editor: the names that a script can use, what it prints, and its check.
class ScriptNotes : public QTabWidget {
  Q_OBJECT

 public:
  explicit ScriptNotes(Laboratory& lab);

  void setTheme(const Theme& theme);
  void showOutput(const QString& printed);
  /// Brings the check to the front. An empty id ends it.
  void checkAgainst(const std::string& id);
  /// Checks the script at `index` if anything has changed, so that no verdict outlives its text.
  void follow(std::size_t index);

 signals:
  void nameChosen(const QString& usage);

 private:
  Laboratory* lab_;
  QTextBrowser* names_;
  QPlainTextEdit* output_;
  QPlainTextEdit* verdict_;
  Errand check_{this};
  std::string against_;
  std::optional<CheckedScript> checked_;
};

}  // namespace sarah::ui
