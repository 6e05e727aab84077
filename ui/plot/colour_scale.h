#pragma once

#include <QColor>

namespace sarah::ui {

/// From dark purple at 0 to yellow at 1, through nine stops of Viridis (van der Walt and Smith).
QColor viridis(double share);

}  // namespace sarah::ui
