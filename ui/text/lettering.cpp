#include "ui/text/lettering.h"

#include <QFontMetricsF>
#include <QPaintEngine>
#include <QPainter>
#include <QRegularExpression>
#include <QTextBoundaryFinder>
#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <vector>

#include "core/support/errors.h"
#include "ui/math/formula.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {

struct Lettering::Lines {
  /// A stretch in one font.
  struct Run {
    /// A font's own raised digits are too small to read in print, so an exponent is set by hand.
    enum class Kind : std::uint8_t { Text, Exponent, Fault, Formula };
    Kind kind = Kind::Text;
    QString text;
    Formula formula;
    double width = 0;
    double shrink = 1;
  };
  struct Line {
    std::vector<Run> runs;
    double width = 0;
    double baseline = 0;
  };

  std::vector<Line> lines;
  QSizeF size{0, 0};
  bool isSqueezed = false;
};

namespace {

using TextRun = Lettering::Lines::Run;
constexpr double kExponentSize = 0.78;

QFont fontOf(TextRun::Kind kind, const Theme& theme, Type type) {
  return theme.font(type.size * (kind == TextRun::Kind::Exponent ? kExponentSize : 1), type.weight);
}

/// Fills lines greedily, a word at a time. A word is all that stands between two chances to break.
class LineBreaker {
 public:
  LineBreaker(const Theme& theme, Type type, double width)
      : theme_(theme), type_(type), width_(width), metrics_(theme.font(type.size, type.weight)) {}

  Lettering::Lines set(const QString& text) {
    for (const ProsePiece& piece : piecesOf(text)) {
      piece.kind == ProsePiece::Kind::Text ? addText(qt(piece.text), TextRun::Kind::Text)
                                           : addFormula(piece.text);
    }
    endWord();
    if (!line_.runs.empty()) endLine();
    return std::move(set_);
  }

 private:
  TextRun measured(TextRun::Kind kind, const QString& text) const {
    const QFontMetricsF metrics =
        kind == TextRun::Kind::Exponent ? QFontMetricsF(fontOf(kind, theme_, type_)) : metrics_;
    return {.kind = kind, .text = text, .width = metrics.horizontalAdvance(text)};
  }

  void addText(const QString& text, TextRun::Kind kind) {
    // Control characters count as blanks: XML, and so SVG, has no place for them.
    static const QRegularExpression token(
        R"(([\x{0}-\x{20}\x{7f}-\x{9f}\x{fffe}\x{ffff}]+)|((?<=10)[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+)|)"
        R"(.(?:(?!(?<=10)[⁰¹²³⁴⁵⁶⁷⁸⁹⁻])[^\x{0}-\x{20}\x{7f}-\x{9f}\x{fffe}\x{ffff}])*)");
    for (const QRegularExpressionMatch& match : token.globalMatch(spacedNorms(text))) {
      if (match.hasCaptured(1)) {
        endWord();
        hasSpace_ = true;
        if (match.captured().contains('\n') && !line_.runs.empty()) endLine();
      } else if (match.hasCaptured(2)) {
        word_.push_back(measured(TextRun::Kind::Exponent, splitExponent(match.captured()).second));
      } else {
        word_.push_back(measured(kind, match.captured()));
      }
    }
  }

  void addFormula(const std::string& tex) {
    // Shorter ones, such as "η = 0.2/L", read better unbroken.
    constexpr double kLeastBrokenEms = 9;
    try {
      const MathStyle style = styleBeside(theme_.font(type_.size), false);
      std::vector pieces{typeset(tex, style)};
      if (pieces[0].width > std::min(width_, kLeastBrokenEms * style.pixelSize))
        pieces = typesetInPieces(tex, style);
      for (Formula& piece : pieces) {
        // Beside text of its own family it needs no more weight.
        if (theme_.design == Design::Paper) piece.pixelSize = 0;
        if (&piece != pieces.data()) endWord();
        word_.push_back({.kind = TextRun::Kind::Formula, .formula = piece, .width = piece.width});
      }
    } catch (const InputError&) {
      addText("$" + qt(tex) + "$", TextRun::Kind::Fault);
    }
  }

  void append(TextRun run) {
    TextRun* last = line_.runs.empty() ? nullptr : &line_.runs.back();
    if (last != nullptr && last->kind == run.kind && run.kind != TextRun::Kind::Formula) {
      line_.width -= last->width;
      *last = measured(run.kind, last->text + run.text);
      line_.width += last->width;
      return;
    }
    line_.width += run.width;
    line_.runs.push_back(std::move(run));
  }

  void appendSqueezed(TextRun run) {
    set_.isSqueezed = true;
    if (run.kind == TextRun::Kind::Formula) {
      if (line_.width + run.width > width_ && !line_.runs.empty()) endLine();
      run.shrink = std::min(width_ / run.width, 1.0);
      run.width *= run.shrink;
      append(std::move(run));
      return;
    }
    QTextBoundaryFinder letters(QTextBoundaryFinder::Grapheme, run.text);
    for (qsizetype from = 0; letters.toNextBoundary() > 0; from = letters.position()) {
      TextRun letter = measured(run.kind, run.text.sliced(from, letters.position() - from));
      // Kerning may add a little.
      if (line_.width + 1.1 * letter.width > width_ && !line_.runs.empty()) endLine();
      append(std::move(letter));
    }
  }

  void endWord() {
    if (word_.empty()) return;
    double length = 0;
    for (const TextRun& run : word_) length += run.width;
    const TextRun space = measured(TextRun::Kind::Text, std::exchange(hasSpace_, false) ? " " : "");
    if (!line_.runs.empty() && line_.width + space.width + length > width_) endLine();
    if (!line_.runs.empty() && !space.text.isEmpty()) append(space);
    for (TextRun& run : std::exchange(word_, {}))
      length > width_ ? appendSqueezed(std::move(run)) : append(std::move(run));
  }

  void endLine() {
    const double em = theme_.font(type_.size).pixelSize();
    double above = 0.96 * em;
    double below = 0.28 * em;
    for (const TextRun& run : line_.runs) {
      above = std::max(above, run.formula.ascent * run.shrink);
      below = std::max(below, run.formula.descent * run.shrink);
    }
    line_.baseline = set_.size.height() + above;
    set_.size = {std::max(set_.size.width(), line_.width), line_.baseline + below};
    set_.lines.push_back(std::exchange(line_, {}));
  }

  const Theme& theme_;
  Type type_;
  double width_;
  QFontMetricsF metrics_;
  Lettering::Lines set_;
  Lettering::Lines::Line line_;
  std::vector<TextRun> word_;
  bool hasSpace_ = false;
};

/// A figure is laid out for every frame, mostly with the texts of the frame before.
std::shared_ptr<const Lettering::Lines> cachedLines(const QString& text, const Theme& theme,
                                                    Type type, double width) {
  constexpr std::size_t kMostKept = 2000;
  using Key = std::tuple<double, double, int, Design, QString>;
  thread_local std::map<Key, std::shared_ptr<const Lettering::Lines>> kept;
  if (kept.size() > kMostKept) kept.clear();
  auto& lines = kept[{width, type.size * theme.scale, type.weight, theme.design, text}];
  if (!lines) lines = std::make_shared<Lettering::Lines>(LineBreaker(theme, type, width).set(text));
  return lines;
}

/// Small type is drawn with thicker stems, which it would keep if it were merely magnified.
void writeMagnified(QPainter& painter, QPointF at, const QString& text) {
  const QTransform transform = painter.worldTransform();
  const int factor = qRound(std::hypot(transform.m11(), transform.m12()));
  if (factor < 2) return painter.drawText(at, text);
  QFont large = painter.font();
  large.setPixelSize(factor * large.pixelSize());
  painter.setFont(large);
  painter.scale(1.0 / factor, 1.0 / factor);
  painter.drawText(at * factor, text);
  painter.setWorldTransform(transform);
}

/// A font may swap letters for a form that has no character of its own, as Inter does with a sign
/// beside a capital, and a PDF's text would lack those. So there they are written one by one.
void writeText(QPainter& painter, QPointF at, const QString& text) {
  static const QRegularExpression part(R"([^\p{P}\p{S}f]+|.)");
  const QPaintEngine::Type engine = painter.paintEngine()->type();
  if (engine == QPaintEngine::Raster) return writeMagnified(painter, at, text);
  if (engine != QPaintEngine::Pdf || text.isRightToLeft()) return painter.drawText(at, text);
  const QFontMetricsF metrics(painter.font());
  for (const QRegularExpressionMatch& match : part.globalMatch(text)) {
    const double rest = metrics.horizontalAdvance(text.sliced(match.capturedStart()));
    painter.drawText(at + QPointF(metrics.horizontalAdvance(text) - rest, 0), match.captured());
  }
}

}  // namespace

Lettering::Lettering(const QString& text, const Theme& theme, Type type, double width)
    : text_(text), type_(type) {
  static const auto none = std::make_shared<const Lines>();
  lines_ = text.isEmpty() ? none : cachedLines(text, theme, type, kInfinity);
  if (!text.isEmpty() && lines_->size.width() > width)
    lines_ = cachedLines(text, theme, type, std::max(std::floor(width), 1.0));
}

QSizeF Lettering::size() const {
  return lines_->size;
}

double Lettering::ascent() const {
  return lines_->lines.empty() ? 0 : lines_->lines[0].baseline;
}

int Lettering::lineCount() const {
  return static_cast<int>(lines_->lines.size());
}

bool Lettering::isSqueezed() const {
  return lines_->isSqueezed;
}

void Lettering::paint(QPainter& painter, QPointF topLeft, const QColor& colour, const Theme& theme,
                      double share) const {
  for (const Lines::Line& line : lines_->lines) {
    QPointF at = topLeft + QPointF(share * (size().width() - line.width), line.baseline);
    for (const TextRun& run : line.runs) {
      if (run.kind == TextRun::Kind::Formula) {
        painter.save();
        painter.translate(at);
        painter.scale(run.shrink, run.shrink);
        paintFormula(painter, {}, run.formula, colour);
        painter.restore();
      } else {
        QFont font = fontOf(run.kind, theme, type_);
        font.setUnderline(run.kind == TextRun::Kind::Fault);
        painter.setFont(font);
        painter.setPen(run.kind == TextRun::Kind::Fault ? theme.warning : colour);
        const double rise = run.kind == TextRun::Kind::Exponent ? 0.47 * font.pixelSize() : 0;
        writeText(painter, at - QPointF(0, rise), run.text);
      }
      at.rx() += run.width;
    }
  }
}

}  // namespace sarah::ui
