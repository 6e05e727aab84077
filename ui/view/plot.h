#pragma once

#include <QGraphicsScene>

#include "ui/view/curve_layer.h"
#include "ui/view/paint_item.h"

namespace sarah::ui {

/// One plot in the window's scene: its curves, between our own axes and marks.
class Plot {
 public:
  Plot(QGraphicsScene& scene, std::unique_ptr<CurveLayer> curves);
  Plot(const Plot&) = delete;
  Plot& operator=(const Plot&) = delete;
  ~Plot() = default;

  void show(PlotModel model, PlotFrame frame, const Theme& theme);
  const PlotModel& model() const { return model_; }
  const PlotFrame& frame() const { return frame_; }

 private:
  PlotModel model_;
  PlotFrame frame_;
  Theme theme_;
  PaintItem backdrop_;
  PaintItem under_;
  std::unique_ptr<CurveLayer> curves_;
  PaintItem over_;
};

}  // namespace sarah::ui
