#pragma once

#include <memory>

#include "ui/plot/plot_frame.h"

class QGraphicsItem;

namespace sarah::ui {

/// Draws the live curves of one plot, as an item of the window's scene.
class CurveLayer {
 public:
  virtual ~CurveLayer() = default;

  virtual QGraphicsItem& item() = 0;
  /// The arguments stay as they are until the next call.
  virtual void show(const PlotModel& plot, const PlotFrame& frame, const Theme& theme) = 0;
};

using CurveLayerMaker = std::unique_ptr<CurveLayer> (*)();

/// By the plain painter, which also paints every file.
std::unique_ptr<CurveLayer> makePaintedCurves();
/// By Qt Charts, unless the program was built without it.
std::unique_ptr<CurveLayer> makeUsualCurves();

}  // namespace sarah::ui
