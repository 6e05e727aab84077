#include "ui/math/math_object.h"

#include <QFontInfo>
#include <QFontMetricsF>
#include <QGuiApplication>
#include <QTextCursor>

#include "core/math/tex.h"
#include "core/support/errors.h"
#include "ui/math/formula_handler.h"
#include "ui/qt_text.h"
#include "ui/theme.h"

namespace sarah::ui {
namespace {

/// A formula narrower than this, such as "m = 2n", reads better unbroken.
constexpr double kLeastWrappedEms = 7;

/// An object can hang below the baseline only by the descent of its font. For a formula that needs
/// more, this enlarges the font and notes the real size beside it.
void makeRoomBelow(const Formula& formula, QFont font, QTextCharFormat& object) {
  const double needed = formula.descent - kOverhangEms * formula.pixelSize;
  const double descent = QFontMetricsF(font).descent();
  if (needed <= descent + 0.5 || descent <= 0) return;
  const int textSize = QFontInfo(font).pixelSize();
  object.setProperty(kFormulaTextSize, textSize);
  object.clearProperty(QTextFormat::FontSizeAdjustment);
  object.clearProperty(QTextFormat::FontPointSize);
  object.setProperty(QTextFormat::FontPixelSize, qRound(textSize * (needed + 1) / descent));
}

void insertPieces(QTextCursor& cursor, const QString& tex, bool display, QTextCharFormat format) {
  format.setObjectType(kFormulaObject);
  format.setVerticalAlignment(QTextCharFormat::AlignBaseline);
  format.setProperty(kFormulaTex, tex);
  format.setProperty(kFormulaIsDisplayed, display);
  // The cursor's format knows the document's default font only once it has been stored.
  const QFont font = format.font().resolve(cursor.document()->defaultFont());
  const MathStyle style = styleBeside(font, display);
  const Formula whole = typeset(tex.toStdString(), style);

  const auto insert = [&](int piece, const Formula& formula) {
    QTextCharFormat object = format;
    object.setProperty(kFormulaPiece, piece);
    if (!display) makeRoomBelow(formula, font, object);
    cursor.insertText(QString(QChar::ObjectReplacementCharacter), object);
  };
  if (display || whole.width < kLeastWrappedEms * style.pixelSize) {
    insert(kWholeFormula, whole);
  } else {
    int piece = 0;
    for (const Formula& formula : typesetInPieces(tex.toStdString(), style))
      insert(piece++, formula);
  }
  if (!display) insert(kFormulaTail, {});
}

void insertFault(QTextCursor& cursor, const QString& tex, const QString& error,
                 QTextCharFormat format) {
  const bool dark = QGuiApplication::palette().base().color().lightness() < 128;
  format.setForeground((dark ? Theme::dark() : Theme::light()).warning);
  format.setToolTip(plainTip(error));
  cursor.insertText(tex.simplified(), format);
}

/// The format of text at the cursor, which may stand just after another formula.
QTextCharFormat textFormatAt(const QTextCursor& cursor) {
  QTextCharFormat format = cursor.charFormat();
  if (format.hasProperty(kFormulaTextSize))
    format.setProperty(QTextFormat::FontPixelSize, format.intProperty(kFormulaTextSize));
  for (const int property : {kFormulaTex, kFormulaIsDisplayed, kFormulaPiece, kFormulaTextSize})
    format.clearProperty(property);
  format.clearProperty(QTextFormat::ObjectType);
  return format;
}

QString textBetween(const QTextDocument& document, int from, int to) {
  // toPlainText() keeps every character in its place.
  const QString plain = document.toPlainText();
  QString text;
  bool withinFormula = false;
  for (int at = from; at < to && at < plain.size(); ++at) {
    const bool isObject = plain[at] == QChar::ObjectReplacementCharacter;
    const QTextCharFormat format = isObject ? formatAt(document, at) : QTextCharFormat();
    const int piece = format.intProperty(kFormulaPiece);
    if (!format.hasProperty(kFormulaTex))
      text += plain[at];
    else if (!withinFormula && piece != kFormulaTail)
      text += qt(plainTextOf(parseTex(format.stringProperty(kFormulaTex).toStdString())));
    withinFormula = format.hasProperty(kFormulaTex) && piece >= 0;
  }
  return text;
}

}  // namespace

void enableFormulas(QTextDocument& document) {
  QAbstractTextDocumentLayout* layout = document.documentLayout();
  if (layout->handlerForObject(kFormulaObject) != nullptr) return;
  layout->registerHandler(kFormulaObject, new FormulaHandler(&document));
  document.markContentsDirty(0, document.characterCount());
}

void insertFormula(QTextCursor& cursor, const QString& tex, bool display) {
  if (cursor.isNull()) return;
  enableFormulas(*cursor.document());
  const QTextCharFormat format = textFormatAt(cursor);
  cursor.beginEditBlock();
  try {
    insertPieces(cursor, tex, display, format);
  } catch (const InputError& error) {
    insertFault(cursor, tex, qt(error.what()), format);
  }
  cursor.endEditBlock();
  cursor.setCharFormat(format);
}

QString textWithFormulas(const QTextDocument& document) {
  return textBetween(document, 0, document.characterCount());
}

QString textWithFormulas(const QTextCursor& selection) {
  if (selection.isNull()) return {};
  return textBetween(*selection.document(), selection.selectionStart(), selection.selectionEnd());
}

}  // namespace sarah::ui
