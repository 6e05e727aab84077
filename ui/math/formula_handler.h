#pragma once

#include <QAbstractTextDocumentLayout>
#include <map>
#include <tuple>

#include "ui/math/formula.h"

namespace sarah::ui {

/// A formula in a document is an object character for each of its pieces. Its format says which.
inline constexpr int kFormulaObject = QTextFormat::UserObject + 1;
inline constexpr int kFormulaTex = QTextFormat::UserProperty + 1;
inline constexpr int kFormulaIsDisplayed = QTextFormat::UserProperty + 2;
/// An index into typesetInPieces(). A formula that is kept whole has none.
inline constexpr int kFormulaPiece = QTextFormat::UserProperty + 3;
/// Each inline piece is followed by an invisible object, its strut, which makes up for two things
/// that Qt lacks:
/// - An object on the baseline has no depth. The strut is centred on the line instead, and is as
///   tall as it must be to make room below.
/// - A line may break after any object, even before a comma. So the piece claims the width of the
///   punctuation too, and the strut gives it back by having a negative width.
inline constexpr int kFormulaIsStrut = QTextFormat::UserProperty + 4;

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

  /// The term at a point of the document, as it was last drawn, if that stands for a pictured part.
  std::optional<Pictured> picturedAt(const QPointF& point) const;
  /// For a document whose text has been replaced.
  void forgetPlaces() { terms_.clear(); }
  /// From now on, the terms for this part are drawn on that ground.
  void light(std::optional<Pictured> part, const QColor& ground);

 private:
  /// At its natural size.
  const Formula& formulaOf(const QTextCharFormat& format);

  /// By TeX, whether it is displayed, whether it is whole, and the text's font.
  std::map<std::tuple<QString, bool, bool, QString>, std::vector<Formula>> typeset_;
  /// By the position of their formula.
  std::map<int, std::vector<std::pair<Pictured, QRectF>>> terms_;
  std::optional<Pictured> lit_;
  QColor litGround_;
};

}  // namespace sarah::ui
