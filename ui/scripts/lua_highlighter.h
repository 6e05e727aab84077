#pragma once

#include <QSyntaxHighlighter>

#include "ui/theme.h"

namespace sarah::ui {

/// Colours Lua's keywords, numbers, texts and comments, and the names that scripts are given.
class LuaHighlighter : public QSyntaxHighlighter {
  Q_OBJECT

 public:
  explicit LuaHighlighter(QTextDocument* document) : QSyntaxHighlighter(document) {}
  void setTheme(const Theme& theme);

 protected:
  void highlightBlock(const QString& line) override;

 private:
  Theme theme_ = Theme::light();
};

}  // namespace sarah::ui
