#pragma once

#include <QPainterPath>
#include <cstdint>
#include <string_view>
#include <vector>

class QFont;
class QPainter;

#include "ui/math/box.h"

namespace sarah::ui {

struct MathStyle {
  /// The em of the formula's main type.
  double pixelSize = 16;
  /// As between $$ and $$: large operators with limits, and full-size fractions.
  bool display = false;
};

/// Typeset mathematics, in pixels. The origin is the left end of the baseline.
struct Formula {
  QPainterPath outline;
  double width = 0;
  double ascent = 0;
  double descent = 0;
  /// The size that it was set in, which decides how much it is thickened; 0 for not at all.
  double pixelSize = 0;
  /// The parts in colours of their own, which are not in `outline`.
  std::vector<TintedOutline> tints;
  /// Shared only by its copies, so that their pictures can be kept; 0 for one that is not kept.
  std::uint64_t serial = 0;
};

/// The style in which a formula's small letters are as tall as those of `text`.
MathStyle styleBeside(const QFont& text, bool display);

/// Throws InputError if `tex` is outside the subset in docs/mathematics.md. Any thread may call it.
Formula typeset(std::string_view tex, const MathStyle& style);

/// The same formula, cut after each relation that is outside all brackets, so that it can wrap.
/// Side by side, the pieces make the whole. A displayed formula is always one piece.
std::vector<Formula> typesetInPieces(std::string_view tex, const MathStyle& style);

/// On a screen or an image, small type is thickened to the weight of interface text, and its
/// baseline and thin bars are put on whole pixels. SVG and PDF get the exact outline.
void paintFormula(QPainter& painter, QPointF baselineLeft, const Formula& formula,
                  const QColor& colour);

}  // namespace sarah::ui
