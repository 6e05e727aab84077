#include "ui/math/formula_slots.h"

#include <QRegularExpression>
#include <QTextCursor>
#include <QTextDocument>

#include "ui/math/math_object.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Private-use characters, which mean nothing to either reader.
constexpr QChar kMarkStart(0xF8F3);
constexpr QChar kMarkEnd(0xF8F4);

const QRegularExpression& markPattern() {
  static const QRegularExpression mark(kMarkStart + QString("[0-9]+") + kMarkEnd);
  return mark;
}

}  // namespace

QString FormulaSlots::reserve(const ProsePiece& formula) {
  formulas_.push_back(formula);
  return kMarkStart + QString::number(formulas_.size() - 1) + kMarkEnd;
}

QString FormulaSlots::withoutMarks(QString text) {
  return text.remove(kMarkStart).remove(kMarkEnd);
}

QString FormulaSlots::filled(const QString& text,
                             const std::function<QString(const ProsePiece&)>& spell) const {
  QString result;
  qsizetype copied = 0;
  for (const QRegularExpressionMatch& match : markPattern().globalMatch(text)) {
    result += text.sliced(copied, match.capturedStart() - copied);
    const std::size_t index = match.captured().sliced(1).chopped(1).toUInt();
    if (index < formulas_.size()) result += spell(formulas_[index]);
    copied = match.capturedEnd();
  }
  return result + text.sliced(copied);
}

void FormulaSlots::fill(QTextDocument& document) const {
  const QRegularExpression& mark = markPattern();
  QTextCursor batch(&document);
  batch.beginEditBlock();
  for (QTextCursor found = document.find(mark); !found.isNull();
       found = document.find(mark, found)) {
    const std::size_t index = found.selectedText().sliced(1).chopped(1).toUInt();
    const QTextCharFormat format = found.charFormat();
    found.removeSelectedText();
    // An entity such as &#xF8F3; can spell a mark that was never reserved.
    if (index >= formulas_.size()) continue;
    found.setCharFormat(format);
    const bool display = formulas_[index].kind == ProsePiece::Kind::Display;
    insertFormula(found, qt(formulas_[index].text), display);
    if (!display) continue;
    QTextBlockFormat centred;
    centred.setAlignment(Qt::AlignHCenter);
    found.mergeBlockFormat(centred);
  }
  batch.endEditBlock();
}

}  // namespace sarah::ui
