#pragma once

#include "ui/controls/text_view.h"
#include "ui/text/side_text.h"

namespace sarah::ui {

class SideTextView : public TextView {
  Q_OBJECT

 public:
  /// It is laid out again only if it differs from what is shown.
  void display(const SideText& text);
  const QString& html() const { return html_; }

 private:
  QString html_;
  FormulaSlots formulas_;
};

}  // namespace sarah::ui
