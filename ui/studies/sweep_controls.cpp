#include "ui/studies/page_controls.h"

namespace sarah::ui {

PageControls sweepPageControls() {
  return {};
}

}  // namespace sarah::ui
