#pragma once

#include <QColor>
#include <QFont>
#include <QList>

namespace sarah::ui {

/// The colours and sizes of figures. Widgets follow it through applyTheme().
struct Theme {
  static Theme light();
  static Theme dark();

  /// Colour-blind-safe: Okabe and Ito's palette, then some of Paul Tol's. Red is kept for the
  /// iterate. No palette keeps thirty colours apart, so the further ones lean on their dashes.
  QColor methodColour(int index) const;
  /// A method's colour, darkened where it would be too pale to read as text.
  QColor methodTextColour(int index) const;
  /// Behind the lines of code that made an update.
  QColor litLine() const;
  QFont font(double relativeSize = 1, QFont::Weight weight = QFont::Normal) const;

  bool isDark = false;
  QColor background;
  QColor text;
  QColor mutedText;
  QColor grid;
  QColor frame;
  /// Contours run from `valley` at the bottom to `ridge`.
  QColor valley;
  QColor ridge;
  QColor contourLine;
  QColor iterate;
  QColor warning;
  QColor warningBackground;
  /// Multiplies type, lines and margins, for a projector.
  double scale = 1;

  bool operator==(const Theme&) const = default;
};

/// The size of a figure's type at scale 1, in pixels.
inline constexpr double kFigureFontPixels = 13;

/// A second cue beside colour, in line widths; empty is solid.
QList<qreal> methodDashes(int index);

QColor blend(const QColor& from, const QColor& to, double share);
QColor withAlpha(QColor colour, double alpha);

}  // namespace sarah::ui
