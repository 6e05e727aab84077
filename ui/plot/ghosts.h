#pragma once

#include "ui/plot/plot_model.h"

namespace sarah::ui {

/// A figure as it was before a drag. It leaves its curves as ghosts in the figures that follow, and
/// holds their axes. Those grow only where a curve would otherwise leave them, and never shrink.
class Ghosts {
 public:
  explicit Ghosts(FigureModel before);

  /// `released` runs from 0, during the drag, to 1, when the ghosts have faded and the axes have
  /// reached their new range.
  void addTo(FigureModel& figure, double released);

 private:
  FigureModel before_;
};

}  // namespace sarah::ui
