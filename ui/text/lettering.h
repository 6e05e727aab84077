#pragma once

#include <QFont>
#include <QSizeF>
#include <QString>
#include <memory>

#include "core/support/index.h"
#include "ui/theme.h"

class QPainter;

namespace sarah::ui {

/// A size, relative to a figure's usual one, and a weight.
struct Type {
  double size = 1;
  QFont::Weight weight = QFont::Normal;
};

/// A figure's text, with its formulas typeset and its lines broken. Nothing of it is ever left out:
/// a word that is too long for a line is split, and such a formula is made smaller. A formula that
/// cannot be read shows as its source, marked. Any thread may make and paint one.
class Lettering {
 public:
  Lettering() : Lettering({}, {}, {}) {}
  /// `text` is as in figure_text.h.
  Lettering(const QString& text, const Theme& theme, Type type, double width = kInfinity);

  const QString& text() const { return text_; }
  QSizeF size() const;
  /// From the top to the first line's baseline.
  double ascent() const;
  int lineCount() const;
  /// Whether a word had to be split, or a formula made smaller.
  bool isSqueezed() const;
  /// `share` of each line's spare width goes on its left.
  void paint(QPainter& painter, QPointF topLeft, const QColor& colour, const Theme& theme,
             double share = 0) const;

  struct Lines;

 private:
  QString text_;
  Type type_;
  std::shared_ptr<const Lines> lines_;
};

}  // namespace sarah::ui
