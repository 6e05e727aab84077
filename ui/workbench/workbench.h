#pragma once

#include <QMainWindow>

#include "ui/controls/banner.h"
#include "ui/model/errand.h"
#include "ui/model/laboratory.h"

namespace sarah::ui {

/// What the parts of the window share. The window owns it all.
struct Workbench {
  QMainWindow& window;
  Laboratory& lab;
  Errand& errand;
  Banner& banner;
};

}  // namespace sarah::ui
