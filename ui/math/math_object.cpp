#include "ui/math/math_object.h"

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

void insertPieces(QTextCursor& cursor, const QString& tex, bool display, QTextCharFormat format) {
  const MathStyle style{.display = display};
  const bool wraps = typeset(tex.toStdString(), style).width >= kLeastWrappedEms * style.pixelSize;
  const std::size_t pieces = wraps ? typesetInPieces(tex.toStdString(), style).size() : 1;
  format.setObjectType(kFormulaObject);
  format.setVerticalAlignment(QTextCharFormat::AlignNormal);
  format.setProperty(kFormulaTex, tex);
  format.setProperty(kFormulaIsDisplayed, display);
  const QString object(QChar::ObjectReplacementCharacter);
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    if (pieces > 1) format.setProperty(kFormulaPiece, static_cast<int>(piece));
    cursor.insertText(object, format);
    QTextCharFormat strut = format;
    strut.setProperty(kFormulaIsStrut, true);
    strut.setVerticalAlignment(QTextCharFormat::AlignMiddle);
    if (!display) cursor.insertText(object, strut);
  }
}

void insertFault(QTextCursor& cursor, const QString& tex, const QString& error,
                 QTextCharFormat format) {
  const bool dark = QGuiApplication::palette().base().color().lightness() < 128;
  format.setForeground((dark ? Theme::dark() : Theme::light()).warning);
  format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
  format.setToolTip(plainTip(error));
  cursor.insertText(tex.simplified(), format);
}

/// The format of text at the cursor, which may stand just after another formula.
QTextCharFormat textFormatAt(const QTextCursor& cursor) {
  QTextCharFormat format = cursor.charFormat();
  if (format.hasProperty(kFormulaIsStrut)) format.clearProperty(QTextFormat::TextVerticalAlignment);
  for (const int property : {kFormulaTex, kFormulaIsDisplayed, kFormulaPiece, kFormulaIsStrut})
    format.clearProperty(property);
  format.clearProperty(QTextFormat::ObjectType);
  return format;
}

QString textBetween(const QTextDocument& document, int from, int to) {
  // toPlainText() keeps every character in its place.
  const QString plain = document.toPlainText();
  QString text;
  for (int at = from; at < to && at < plain.size(); ++at) {
    const bool isObject = plain[at] == QChar::ObjectReplacementCharacter;
    const QTextCharFormat format = isObject ? formatAt(document, at) : QTextCharFormat();
    const bool starts = format.intProperty(kFormulaPiece) == 0 || text.isEmpty();
    if (!format.hasProperty(kFormulaTex))
      text += plain[at];
    else if (starts && !format.boolProperty(kFormulaIsStrut))
      text += qt(plainTextOf(parseTex(format.stringProperty(kFormulaTex).toStdString())));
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
