#include "ui/math/formula_handler.h"

#include <QPainter>
#include <QTextList>
#include <QTextTable>
#include <algorithm>
#include <cmath>
#include <limits>

namespace sarah::ui {
namespace {

constexpr double kLeastScale = 0.7;
/// How far, in the formula's ems, its ink may reach into the blank edge of the next line. It lets
/// scripts and brackets stand in a paragraph without spreading the lines.
constexpr double kOverhangEms = 0.12;
constexpr std::size_t kMostCached = 500;

/// The width of the lines at `position`. It comes from the formats, since it is asked for while
/// the frames are still being laid out.
double roomAt(QTextDocument& document, int position) {
  if (document.textWidth() <= 0) return std::numeric_limits<double>::infinity();
  const QTextBlock block = document.findBlock(position);
  const QTextBlockFormat paragraph = block.blockFormat();
  int indent = paragraph.indent();
  if (const QTextList* list = block.textList()) indent += list->format().indent();
  std::vector<const QTextFrame*> frames;
  for (const QTextFrame* frame = document.frameAt(position); frame; frame = frame->parentFrame())
    frames.insert(frames.begin(), frame);

  double room = document.textWidth();
  for (const QTextFrame* frame : frames) {
    const QTextFrameFormat box = frame->frameFormat();
    room = std::min(room, box.width().value(room));
    room -= box.leftMargin() + box.rightMargin() + 2 * (box.border() + box.padding());
    // A cell's width depends on its content, so only the table's is known.
    if (const auto* table = qobject_cast<const QTextTable*>(frame))
      room -= 2 * (table->format().cellPadding() + table->format().cellSpacing());
  }
  return room - paragraph.leftMargin() - paragraph.rightMargin() - indent * document.indentWidth();
}

/// The width of what clings to the formula whose strut is at `position`: the "," of "$x$, and", or
/// the "-th" of "$k$-th". It is 0 if no strut is there.
double clingingWidth(QTextDocument& document, int position) {
  constexpr int kMostClinging = 8;
  QString text;
  while (text.size() < kMostClinging) {
    const QChar next = document.characterAt(position + 1 + static_cast<int>(text.size()));
    if (next.isSpace() || !next.isPrint() || next == QChar::ObjectReplacementCharacter) break;
    text += next;
  }
  if (text.isEmpty()) return 0;
  if (!formatAt(document, position).boolProperty(kFormulaIsStrut)) return 0;
  const QFontMetricsF metrics(formatAt(document, position + 1).font());
  // Qt also counts the ink that overhangs the last letter of a line.
  return std::ceil(metrics.horizontalAdvance(text)) + 2;
}

/// The room that a piece of a formula takes in its line.
struct Placement {
  double scale = 1;
  /// With `clinging`.
  double width = 0;
  double clinging = 0;
  double above = 0;
  double below = 0;
};

Placement placementOf(const Formula& formula, QTextDocument& document, int position,
                      const QTextCharFormat& format) {
  const double clinging = clingingWidth(document, position + 1);
  const double room = std::max(1.0, roomAt(document, position) - clinging - 1);
  const double scale = formula.width > room ? std::max(room / formula.width, kLeastScale) : 1;
  const double width = std::min(formula.width * scale, room) + clinging;
  const double ascent = formula.ascent * scale;
  const double descent = formula.descent * scale;
  if (format.boolProperty(kFormulaIsDisplayed))
    return {scale, width, clinging, std::ceil(ascent) + 1, std::ceil(descent) + 1};
  // A line that holds nothing else is still as tall as a line of text.
  const QFontMetricsF text(format.font());
  const auto extent = [&](double ink, double ofText) {
    return ink - kOverhangEms * formula.pixelSize <= ofText ? ofText : std::ceil(ink);
  };
  // Above the first line there is nothing to reach into, so a bar over a capital would be cut off.
  const bool isCutOff = document.findBlock(position) == document.firstBlock() &&
                        ascent - kOverhangEms / 3 * formula.pixelSize > text.ascent();
  return {scale, width, clinging, isCutOff ? std::ceil(ascent) : extent(ascent, text.ascent()),
          extent(descent, text.descent())};
}

}  // namespace

QTextCharFormat formatAt(const QTextDocument& document, int position) {
  for (auto at = document.findBlock(position).begin(); !at.atEnd(); ++at) {
    if (at.fragment().contains(position)) return at.fragment().charFormat();
  }
  return {};
}

const Formula& FormulaHandler::formulaOf(const QTextCharFormat& format) {
  const QFont font = format.font();
  const QString tex = format.stringProperty(kFormulaTex);
  const bool display = format.boolProperty(kFormulaIsDisplayed);
  const bool whole = !format.hasProperty(kFormulaPiece);
  if (typeset_.size() > kMostCached) typeset_.clear();
  std::vector<Formula>& pieces = typeset_[{tex, display, whole, font.key()}];
  if (pieces.empty()) {
    // Neither throws, since insertFormula() has read the same TeX.
    const MathStyle style = styleBeside(font, display);
    pieces = whole ? std::vector{typeset(tex.toStdString(), style)}
                   : typesetInPieces(tex.toStdString(), style);
  }
  return pieces.at(format.intProperty(kFormulaPiece));
}

std::optional<Pictured> FormulaHandler::picturedAt(const QPointF& point) const {
  for (const auto& [position, terms] : terms_) {
    for (const auto& [part, box] : terms) {
      if (box.contains(point)) return part;
    }
  }
  return std::nullopt;
}

void FormulaHandler::light(std::optional<Pictured> part, const QColor& ground) {
  lit_ = part;
  litGround_ = ground;
}

QSizeF FormulaHandler::intrinsicSize(QTextDocument* document, int position,
                                     const QTextFormat& format) {
  const QTextCharFormat object = format.toCharFormat();
  const bool strut = object.boolProperty(kFormulaIsStrut);
  const Placement room =
      placementOf(formulaOf(object), *document, position - (strut ? 1 : 0), object);
  // Qt puts the middle of the strut a quarter of the x-height above the baseline.
  if (strut) return {-room.clinging, 2 * room.below + QFontMetrics(object.font()).xHeight() / 2.0};
  return {room.width, room.above + (object.boolProperty(kFormulaIsDisplayed) ? room.below : 0)};
}

void FormulaHandler::drawObject(QPainter* painter, const QRectF& rect, QTextDocument* document,
                                int position, const QTextFormat& format) {
  const QTextCharFormat object = format.toCharFormat();
  if (object.boolProperty(kFormulaIsStrut)) return;
  const Formula& formula = formulaOf(object);
  const Placement placement = placementOf(formula, *document, position, object);
  const double lift = object.boolProperty(kFormulaIsDisplayed) ? placement.below : 0;
  const QPointF origin(rect.left(), rect.bottom() - lift);
  std::vector<std::pair<Pictured, QRectF>>& terms = terms_[position] = {};
  for (const TintedOutline& tint : formula.tints) {
    if (!tint.pictured) continue;
    const QRectF ink = tint.outline.controlPointRect();
    const QRectF box =
        QRectF(origin + ink.topLeft() * placement.scale, ink.size() * placement.scale)
            .adjusted(-2, -3, 2, 3);
    terms.emplace_back(*tint.pictured, box);
    QPainterPath ground;
    ground.addRoundedRect(box, 3, 3);
    if (tint.pictured == lit_) painter->fillPath(ground, litGround_);
  }
  painter->save();
  painter->translate(origin);
  painter->scale(placement.scale, placement.scale);
  // Qt has set the pen to the format's colour, or else to the palette's.
  paintFormula(*painter, {}, formula, painter->pen().color());
  painter->restore();
}

}  // namespace sarah::ui
