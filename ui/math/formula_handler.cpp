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

/// The width of what clings to the formula whose tail is at `position`: the "," of "$x$, and", or
/// the "-th" of "$k$-th". It is 0 if no tail is there.
double clingingWidth(QTextDocument& document, int position) {
  constexpr int kMostClinging = 8;
  QString text;
  while (text.size() < kMostClinging) {
    const QChar next = document.characterAt(position + 1 + static_cast<int>(text.size()));
    if (next.isSpace() || !next.isPrint() || next == QChar::ObjectReplacementCharacter) break;
    text += next;
  }
  if (text.isEmpty()) return 0;
  if (formatAt(document, position).intProperty(kFormulaPiece) != kFormulaTail) return 0;
  const QFontMetricsF metrics(formatAt(document, position + 1).font());
  // Qt also counts the ink that overhangs the last letter of a line.
  return std::ceil(metrics.horizontalAdvance(text)) + 2;
}

/// Where a formula goes within its object.
struct Placement {
  double scale = 1;
  QSizeF size;
  /// Of the formula's baseline above the object's lower edge.
  double baselineHeight = 0;
};

Placement placementOf(const Formula& formula, QTextDocument& document, int position,
                      const QTextCharFormat& format) {
  const double clinging = clingingWidth(document, position + 1);
  const double room = roomAt(document, position) - clinging - 1;
  const double scale = formula.width > room ? std::max(room / formula.width, kLeastScale) : 1;
  // With AlignBaseline, Qt lets an object hang below the line by the descent of its font.
  const QFontMetrics metrics(format.font());
  double below = metrics.descent();
  double above = formula.ascent * scale;
  if (format.boolProperty(kFormulaIsDisplayed)) {
    below = std::max(below, std::ceil(formula.descent * scale) + 1);
    above = std::ceil(above) + 1;
  } else {
    // The first line has no neighbour above it, and the view would cut off what overhangs.
    const bool top = document.documentMargin() < 2 && document.findBlock(position).position() == 0;
    above = std::floor(above - (top ? 0 : kOverhangEms * formula.pixelSize));
  }
  // A line that holds nothing else is still as tall as a line of text.
  if (!format.hasProperty(kFormulaTextSize)) above = std::max(above, metrics.ascent() - 1.0);
  return {scale, {formula.width * scale + clinging, std::max(above, 0.0) + below}, below};
}

}  // namespace

QTextCharFormat formatAt(const QTextDocument& document, int position) {
  for (auto at = document.findBlock(position).begin(); !at.atEnd(); ++at) {
    if (at.fragment().contains(position)) return at.fragment().charFormat();
  }
  return {};
}

const Formula& FormulaHandler::formulaOf(const QTextCharFormat& format) {
  QFont font = format.font();
  if (format.hasProperty(kFormulaTextSize)) font.setPixelSize(format.intProperty(kFormulaTextSize));
  const QString tex = format.stringProperty(kFormulaTex);
  const bool display = format.boolProperty(kFormulaIsDisplayed);
  const int piece = format.intProperty(kFormulaPiece);
  const bool whole = piece == kWholeFormula;
  if (typeset_.size() > kMostCached) typeset_.clear();
  std::vector<Formula>& pieces = typeset_[{tex, display, whole, font.key()}];
  if (pieces.empty()) {
    // Neither throws, since insertFormula() has read the same TeX.
    const MathStyle style = styleBeside(font, display);
    pieces = whole ? std::vector{typeset(tex.toStdString(), style)}
                   : typesetInPieces(tex.toStdString(), style);
  }
  return pieces.at(whole ? 0 : piece);
}

QSizeF FormulaHandler::intrinsicSize(QTextDocument* document, int position,
                                     const QTextFormat& format) {
  const QTextCharFormat object = format.toCharFormat();
  if (object.intProperty(kFormulaPiece) == kFormulaTail)
    return {-clingingWidth(*document, position), 0};
  return placementOf(formulaOf(object), *document, position, object).size;
}

void FormulaHandler::drawObject(QPainter* painter, const QRectF& rect, QTextDocument* document,
                                int position, const QTextFormat& format) {
  const QTextCharFormat object = format.toCharFormat();
  if (object.intProperty(kFormulaPiece) == kFormulaTail) return;
  const Formula& formula = formulaOf(object);
  const Placement placement = placementOf(formula, *document, position, object);
  painter->save();
  painter->translate(rect.left(), rect.bottom() - placement.baselineHeight);
  painter->scale(placement.scale, placement.scale);
  // Qt has set the pen to the format's colour, or else to the palette's.
  paintFormula(*painter, {}, formula, painter->pen().color());
  painter->restore();
}

}  // namespace sarah::ui
