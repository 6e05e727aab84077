#pragma once

#include <QColor>
#include <QPainterPath>
#include <optional>
#include <vector>

#include "core/support/pictured.h"

namespace sarah::ui {

/// The size of a formula's main type while it is laid out. It is scaled to pixels at the end.
inline constexpr double kEm = 1000;

/// A part that has a colour of its own, or stands for something in the picture.
struct TintedOutline {
  /// Invalid where it takes the colour of the text.
  QColor colour;
  QPainterPath outline;
  std::optional<Pictured> pictured;
};

/// A typeset part of a formula. Its origin is the left end of its baseline, and y points down.
struct MathBox {
  double height() const { return ascent + descent; }

  /// Adds `part` with its origin at `x` and `rise` above the baseline, and grows to hold it.
  void place(const MathBox& part, double x, double rise = 0);
  void append(const MathBox& part) { place(part, width); }
  /// Adds a horizontal line whose lower edge is `rise` above the baseline.
  void addRule(double x, double rise, double length, double thickness);
  /// The same, moved so that its middle is `rise` above the baseline.
  MathBox centredAt(double rise) const;

  /// Outer contours all run the same way round, so that parts which overlap do not cancel.
  QPainterPath outline;
  double width = 0;
  double ascent = 0;
  double descent = 0;
  /// How much of the width is the lean of the last letter, which a subscript tucks under.
  double italicCorrection = 0;
  /// Where an accent is centred, if it is a single character.
  double accentX = 0;
  /// Scripts sit at a fixed height beside a character, but follow the size of anything else.
  bool isCharacter = false;
  /// These are not in `outline`.
  std::vector<TintedOutline> tints;
};

/// Positive for a contour that encloses ink, negative for a hole.
double inkArea(const QPolygonF& contour);

}  // namespace sarah::ui
