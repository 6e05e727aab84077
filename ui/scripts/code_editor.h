#pragma once

#include <QPlainTextEdit>

#include "ui/scripts/lua_highlighter.h"

namespace sarah::ui {

/// An editor for Lua, with line numbers, highlighting and indentation.
class CodeEditor : public QPlainTextEdit {
  Q_OBJECT

 public:
  CodeEditor();

  void setTheme(const Theme& theme);
  /// Exactly as it was typed or pasted.
  std::string source() const;
  /// Keeps the cursor's place, and can be undone.
  void replaceSource(const std::string& text);

  /// Lines count from 1, and 0 marks none.
  void markLines(int fault, std::vector<int> lit);
  int faultLine() const { return faultLine_; }
  const std::vector<int>& litLines() const { return litLines_; }

 protected:
  void keyPressEvent(QKeyEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  void placeGutter();
  void paintGutter();
  void showMarks();

  Theme theme_ = Theme::light();
  LuaHighlighter* highlighter_;
  QWidget* gutter_;
  int faultLine_ = 0;
  std::vector<int> litLines_;
};

/// Gives a pane the fixed-width font of code.
void useCodeFont(QPlainTextEdit& pane, const Theme& theme);

}  // namespace sarah::ui
