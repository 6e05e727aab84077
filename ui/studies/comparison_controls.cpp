#include "ui/studies/page_controls.h"

namespace sarah::ui {

PageControls comparisonPageControls() {
  return {.tab = {Glyph::Scales, "Compare", "Tune every method on several data sets, and compare"},
          .hasSideColumn = false};
}

}  // namespace sarah::ui
