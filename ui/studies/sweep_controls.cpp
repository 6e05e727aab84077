#include "ui/studies/page_controls.h"

namespace sarah::ui {

PageControls sweepPageControls() {
  return {.tab = {Glyph::Fan, "Sweep", "Draw a curve for each value of one parameter"},
          .presented = {"sweep.method"}};
}

}  // namespace sarah::ui
