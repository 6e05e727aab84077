#pragma once

#include <QString>
#include <vector>

#include "core/support/geometry.h"

namespace sarah::ui {

struct Tick {
  double at = 0;
  /// Empty for a minor tick.
  QString label;
};

/// Round ticks within `range`, which is in plot coordinates, with at most about `most` labels.
std::vector<Tick> makeTicks(const Span& range, bool logarithmic, double most);

}  // namespace sarah::ui
