#include "ui/text/figure_text.h"

#include <QRegularExpression>
#include <QStringList>

#include "core/math/tex.h"
#include "core/support/errors.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr QChar kFormulaStart(0xF8F5);
constexpr QChar kFormulaEnd(0xF8F6);
/// Follows the start of a formula that is written in Unicode, and so spells itself.
constexpr QChar kSpellsItself(0xF8F7);

QString withoutFormulaMarks(QString text) {
  return text.remove(kFormulaStart).remove(kFormulaEnd).remove(kSpellsItself);
}

/// What stands between two words.
QString markedSymbols(const QString& between) {
  static const QRegularExpression symbols(R"(^([\s,.:;]*)(.*?[\p{L}∇].*?)((?:[\s,.:;]|\s\()*)$)");
  const QRegularExpressionMatch match = symbols.match(between);
  if (!match.hasMatch() || match.captured(2) == "a") return between;
  return match.captured(1) + kFormulaStart + kSpellsItself + match.captured(2) + kFormulaEnd +
         match.captured(3);
}

template <class Spell>
QString withEachFormula(const QString& text, Spell spell) {
  QStringList parts = text.split(kFormulaStart);
  for (qsizetype k = 1; k < parts.size(); ++k)
    parts[k] = spell(parts[k].section(kFormulaEnd, 0, 0)) + parts[k].section(kFormulaEnd, 1);
  return parts.join("");
}

std::string texOf(QString formula) {
  if (!formula.startsWith(kSpellsItself)) return formula.toStdString();
  static const QRegularExpression expectation("E(?=[ ‖])");
  return formula.remove(0, 1)
      .replace("*", "^*")
      .replace("%", "\\%")
      .replace("Σ", "\\sum")
      .replace(expectation, "\\mathbb{E}")
      .toStdString();
}

}  // namespace

QString formulaText(std::string_view tex) {
  return tex.empty() ? QString() : kFormulaStart + withoutFormulaMarks(qt(tex)) + kFormulaEnd;
}

QString usersText(std::string_view text, bool usesTex) {
  if (!usesTex) return withoutFormulaMarks(qt(text));
  QString marked;
  for (const ProsePiece& piece : splitProse(text)) {
    marked += piece.kind == ProsePiece::Kind::Text
                  ? withoutFormulaMarks(qt(piece.text)).replace("\\$", "$")
                  : formulaText(piece.text);
  }
  return marked;
}

QString withSymbols(const QString& text) {
  static const QRegularExpression word("[A-Za-z]{2,}(?:['’-][A-Za-z]+)*");
  QString marked;
  qsizetype copied = 0;
  for (const QRegularExpressionMatch& match : word.globalMatch(text)) {
    marked += markedSymbols(text.sliced(copied, match.capturedStart() - copied)) + match.captured();
    copied = match.capturedEnd();
  }
  return marked + markedSymbols(text.sliced(copied));
}

std::vector<ProsePiece> piecesOf(const QString& text) {
  std::vector<ProsePiece> pieces;
  for (const QString& part : text.split(kFormulaStart)) {
    const bool isFirst = pieces.empty();
    if (!isFirst)
      pieces.push_back({ProsePiece::Kind::Inline, texOf(part.section(kFormulaEnd, 0, 0))});
    pieces.push_back({.text = (isFirst ? part : part.section(kFormulaEnd, 1)).toStdString()});
  }
  return pieces;
}

QString spelt(const QString& text) {
  return withEachFormula(text, [](const QString& formula) {
    if (formula.startsWith(kSpellsItself)) return formula.sliced(1);
    try {
      return qt(plainTextOf(parseTex(formula.toStdString())));
    } catch (const InputError&) {
      return formula;
    }
  });
}

QString typedForm(const QString& text, bool usesTex) {
  if (!usesTex) return spelt(text);
  return withEachFormula(QString(text).replace("$", "\\$"),
                         [](const QString& formula) { return "$" + qt(texOf(formula)) + "$"; });
}

}  // namespace sarah::ui
