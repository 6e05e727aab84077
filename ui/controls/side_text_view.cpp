#include "ui/controls/side_text_view.h"

namespace sarah::ui {

void SideTextView::display(const SideText& text) {
  if (text.html() == html_ && text.formulas() == formulas_) return;
  html_ = text.html();
  formulas_ = text.formulas();
  setHtml(html_);
  formulas_.fill(*document());
}

}  // namespace sarah::ui
