#pragma once

#include <QPointer>

#include "ui/controls/text_view.h"
#include "ui/lessons/prose_context.h"

namespace sarah::ui {

class FormulaHandler;

/// One of a lesson's texts. Its live values follow the run, a method's name has the colour of its
/// curve, and pointing at a term or a formula explains it. Words and terms that
/// name a part of the picture light it, and are lit by it.
class LessonText : public TextView {
  Q_OBJECT

 public:
  /// It is hidden while its text is empty.
  LessonText(ProseContext& context, const std::string& markdown, double relativeSize = 1);

  void setProse(const std::string& markdown);
  /// The Markdown of the definitions for the term or the formula at a point; empty elsewhere.
  std::string explanationAt(QPoint point) const;
  /// The part of the picture that is named at a point.
  Tag partAt(QPoint point) const;
  Tag litPart() const { return lit_; }
  /// The y at which its first displayed formula begins, if it has one.
  std::optional<int> topOfFormula() const;
  /// For text that is itself an explanation: no term is underlined, and no name coloured.
  void dropHighlights();

 protected:
  bool viewportEvent(QEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  void refresh();
  void markTerms();
  void colourMethods();
  void colourParts();
  void explain(QPoint point);
  FormulaHandler& formulas() const;
  void light(Tag part);
  /// Tells the figure what the mouse is on. Without a point, it has left.
  void pointAt(std::optional<QPoint> point);

  ProseContext* context_;
  std::string source_;
  /// With the live values that are on show.
  std::string shown_;
  bool highlights_ = true;
  Tag lit_;
  Tag namedPart_;
  Owner namedMethod_;
  QPointer<QWidget> popup_;
};

/// "**term** $κ$. Definition", as Markdown.
std::string definitionText(const GlossaryEntry& entry);

}  // namespace sarah::ui
