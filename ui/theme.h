#pragma once

#include <QColor>
#include <QFont>
#include <QList>

#include "core/experiment/page_setup.h"
#include "core/support/pictured.h"

namespace sarah::ui {

/// The colours and sizes of figures. Widgets follow it through applyTheme().
struct Theme {
  static Theme light();
  static Theme dark();

  /// Colour-blind-safe: Okabe and Ito's palette, then some of Paul Tol's. Red is kept for the
  /// iterate. No palette keeps thirty colours apart, so the further ones lean on their dashes.
  QColor methodColour(int index) const;
  /// Of a term and its arrow. It is invalid for a part that has no colour of its own.
  QColor colourOf(Pictured part) const;
  /// The colour, deepened or paled until it can be read as text on `ground`, or else on the
  /// background.
  QColor readable(QColor colour, const QColor& ground = {}) const;
  /// For a tick, a solved task or a proven range. It can be read as text.
  QColor success() const;
  QColor link() const;
  /// What the design multiplies the widths of curves by.
  double lineWeight() const;
  bool isPresented() const { return screenZoom > 0; }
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
  /// While presenting, how many times as large as 720p the screen is; otherwise 0.
  double screenZoom = 0;
  Design design = Design::Screen;
  /// Of a plot without axes. A transparent page has nothing to paint round corners with.
  double cornerRadius = 7;

  bool operator==(const Theme&) const = default;
};

/// The size of a figure's type at scale 1, in pixels.
inline constexpr double kFigureFontPixels = 13;

/// A second cue beside colour, in line widths; empty is solid. The first are those of Dash.
QList<qreal> methodDashes(int index);

/// As WCAG defines it, from 1 to 21.
double contrastBetween(const QColor& a, const QColor& b);
QColor blend(const QColor& from, const QColor& to, double share);
/// What a formula's deep colours become where its text is light.
QColor paledForDarkGround(const QColor& colour);
QColor withAlpha(QColor colour, double alpha);

}  // namespace sarah::ui
