#include "ui/plot/painting.h"
#include "ui/view/curve_layer.h"
#include "ui/view/paint_item.h"

namespace sarah::ui {
namespace {

class PaintedCurves final : public CurveLayer {
 public:
  QGraphicsItem& item() override { return item_; }

  void show(const PlotModel& plot, const PlotFrame& frame, const Theme& theme) override {
    paint_ = [&](QPainter& painter) { paintCurves(painter, plot, frame, theme, Medium::Screen); };
    item_.cover(frame.outer);
  }

 private:
  std::function<void(QPainter&)> paint_;
  PaintItem item_{[this](QPainter& painter) { paint_(painter); }};
};

}  // namespace

std::unique_ptr<CurveLayer> makePaintedCurves() {
  return std::make_unique<PaintedCurves>();
}

#ifndef SARAHLAB_CHARTS
std::unique_ptr<CurveLayer> makeUsualCurves() {
  return makePaintedCurves();
}
#endif

}  // namespace sarah::ui
