#include "ui/view/plot.h"

#include "ui/plot/painting.h"

namespace sarah::ui {

Plot::Plot(QGraphicsScene& scene, std::unique_ptr<CurveLayer> curves)
    : backdrop_([this](QPainter& painter) { paintBackdrop(painter, model_, frame_, theme_); }),
      under_([this](QPainter& painter) { paintUnderCurves(painter, model_, frame_, theme_); }),
      curves_(std::move(curves)),
      over_([this](QPainter& painter) { paintOverCurves(painter, model_, frame_, theme_); }) {
  backdrop_.setCacheMode(QGraphicsItem::DeviceCoordinateCache);
  scene.addItem(&backdrop_);
  scene.addItem(&under_);
  scene.addItem(&curves_->item());
  scene.addItem(&over_);
}

void Plot::show(PlotModel model, PlotFrame frame, const Theme& theme) {
  const bool restyled = theme != theme_ || !haveSameBackdrop(model, frame, model_, frame_);
  model_ = std::move(model);
  frame_ = std::move(frame);
  theme_ = theme;
  if (restyled) backdrop_.cover(frame_.outer.adjusted(-2, -2, 20 * theme.scale, 2));
  under_.cover(frame_.area);
  curves_->show(model_, frame_, theme_);
  over_.cover(frame_.outer);
}

}  // namespace sarah::ui
