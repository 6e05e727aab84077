#pragma once

#include <QAbstractTextDocumentLayout>
#include <map>
#include <tuple>

#include "ui/math/formula.h"

namespace sarah::ui {

/// A formula in a document is one object character for each of its pieces. Its format says which.
inline constexpr int kFormulaObject = QTextFormat::UserObject + 1;
inline constexpr int kFormulaTex = QTextFormat::UserProperty + 1;
inline constexpr int kFormulaIsDisplayed = QTextFormat::UserProperty + 2;
/// An index into typesetInPieces(), or one of the two values below.
inline constexpr int kFormulaPiece = QTextFormat::UserProperty + 3;
/// The text's pixel size, on an object whose own font was enlarged to make room below the baseline.
inline constexpr int kFormulaTextSize = QTextFormat::UserProperty + 4;

inline constexpr int kWholeFormula = -1;
/// Qt will break a line after any object, even before a comma. So a formula claims the width of
/// the punctuation that follows it as well, and then this invisible object gives that width back.
inline constexpr int kFormulaTail = -2;

/// How far, in the formula's ems, its ink may reach into the blank edge of the next line. It lets
/// scripts and brackets stand in a paragraph without spreading the lines.
inline constexpr double kOverhangEms = 0.14;

/// The format of one character. It is safe during layout, which moving a QTextCursor would
/// re-enter.
QTextCharFormat formatAt(const QTextDocument& document, int position);

/// Measures and draws the formulas of one document, which owns it.
class FormulaHandler : public QObject, public QTextObjectInterface {
  Q_OBJECT
  Q_INTERFACES(QTextObjectInterface)

 public:
  using QObject::QObject;

  QSizeF intrinsicSize(QTextDocument* document, int position, const QTextFormat& format) override;
  void drawObject(QPainter* painter, const QRectF& rect, QTextDocument* document, int position,
                  const QTextFormat& format) override;

 private:
  /// At its natural size.
  const Formula& formulaOf(const QTextCharFormat& format);

  /// By TeX, whether it is displayed, whether it is whole, and the text's font.
  std::map<std::tuple<QString, bool, bool, QString>, std::vector<Formula>> typeset_;
};

}  // namespace sarah::ui
