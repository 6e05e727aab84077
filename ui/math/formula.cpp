#include "ui/math/formula.h"

#include <QFontInfo>
#include <QFontMetricsF>
#include <QTransform>
#include <algorithm>
#include <atomic>

#include "ui/math/layout.h"

namespace sarah::ui {
namespace {

Formula inPixels(const MathBox& box, const MathStyle& style) {
  const double scale = style.pixelSize / kEm;
  Formula formula{QTransform::fromScale(scale, scale).map(box.outline),
                  std::max(0.0, box.width) * scale, std::max(0.0, box.ascent) * scale,
                  std::max(0.0, box.descent) * scale, style.pixelSize};
  formula.outline.setFillRule(Qt::WindingFill);
  static std::atomic<std::uint64_t> made = 0;
  // Each tint takes one of the numbers after it.
  formula.serial = 1 + made.fetch_add(1 + box.tints.size());
  for (const TintedOutline& tint : box.tints) {
    formula.tints.push_back(
        {tint.colour, QTransform::fromScale(scale, scale).map(tint.outline), tint.pictured});
    formula.tints.back().outline.setFillRule(Qt::WindingFill);
  }
  return formula;
}

}  // namespace

MathStyle styleBeside(const QFont& text, bool display) {
  // Measured large, because at text sizes Qt rounds the x-height to a whole pixel.
  constexpr int kLarge = 200;
  QFont large = text;
  large.setPixelSize(kLarge);
  const double xHeight = QFontMetricsF(large).xHeight() / kLarge;
  // Latin Modern's italic x is 0.442 em, and paintFormula() thickens it a little.
  constexpr double kMathXHeight = 0.455;
  return {QFontInfo(text).pixelSize() * std::clamp(xHeight / kMathXHeight, 1.0, 1.25), display};
}

Formula typeset(std::string_view tex, const MathStyle& style) {
  const LayoutStyle start{style.display ? TexStyle::Display : TexStyle::Text};
  return inPixels(layOut(parseTex(tex), start), style);
}

std::vector<Formula> typesetInPieces(std::string_view tex, const MathStyle& style) {
  if (style.display) return {typeset(tex, style)};
  const MathList list = parseTex(tex);
  const std::vector<MathBox> boxes = layOutAtoms(list, {TexStyle::Text});
  std::vector<Formula> pieces;
  std::size_t from = 0;
  int brackets = 0;
  for (std::size_t at = 0; at + 1 < list.size(); ++at) {
    const AtomClass atomClass = list[at].atomClass;
    if (atomClass == AtomClass::Opening) ++brackets;
    if (atomClass == AtomClass::Closing) brackets = std::max(0, brackets - 1);
    if (brackets > 0 || atomClass != AtomClass::Relation) continue;
    // ":=" is two relations, and a space written after one belongs at the end of its line.
    std::size_t end = at + 1;
    while (end < list.size() && list[end].atomClass == AtomClass::None) ++end;
    if (end == list.size() || list[end].atomClass == AtomClass::Relation) continue;
    pieces.push_back(inPixels(inRow(std::span(boxes).subspan(from, end - from)), style));
    from = end;
  }
  pieces.push_back(inPixels(inRow(std::span(boxes).subspan(from)), style));
  return pieces;
}

}  // namespace sarah::ui
