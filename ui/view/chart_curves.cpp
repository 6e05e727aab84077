#include <QChart>
#include <QGraphicsLayout>
#include <QLegend>
#include <QLineSeries>
#include <QValueAxis>

#include "ui/plot/painting.h"
#include "ui/plot/polyline.h"
#include "ui/view/curve_layer.h"

namespace sarah::ui {
namespace {

/// A QChart with a series for each curve.
///
/// Its axes are hidden and fixed at 0 … 1. Qt Charts' own log axis blanks a series that touches
/// zero and ignores ranges below 10⁻¹², and its labels are parsed as HTML.
class ChartCurves final : public CurveLayer {
 public:
  ChartCurves() {
    chart_.legend()->hide();
    chart_.setBackgroundVisible(false);
    chart_.setMargins({});
    chart_.layout()->setContentsMargins(0, 0, 0, 0);
    chart_.setMinimumSize(1, 1);
    for (const Qt::Alignment side : {Qt::AlignBottom, Qt::AlignLeft}) {
      auto* axis = new QValueAxis(&chart_);
      axis->setRange(0, 1);
      axis->setVisible(false);
      chart_.addAxis(axis, side);
    }
  }

  QGraphicsItem& item() override { return chart_; }

  void show(const PlotModel& plot, const PlotFrame& frame, const Theme& theme) override {
    if (std::exchange(area_, frame.area) != frame.area) {
      chart_.setGeometry(frame.area);
      chart_.setPlotArea({QPointF(), frame.area.size()});
      chart_.layout()->activate();
    }
    // A landscape paints its own curves, which may break into any number of visible parts.
    const std::size_t count = frame.terrain ? 0 : plot.curves.size();
    for (std::size_t k = 0; k < count; ++k) showCurve(series(k), plot.curves[k], frame, theme);
    for (std::size_t k = count; k < series_.size(); ++k) {
      if (series_[k]->count() > 0) series_[k]->clear();
    }
  }

 private:
  static void showCurve(QLineSeries& line, const Curve& curve, const PlotFrame& frame,
                        const Theme& theme) {
    // What lies outside runs around the plot, where the chart clips it.
    const Polyline nearby =
        clipToBox(thinToFrame(curve, frame, Medium::Screen), frame.box.scaled(1.1), false);
    QList<QPointF> points;
    points.reserve(std::ssize(nearby));
    for (const Point& point : nearby)
      points << QPointF(frame.box.x.shareOf(point.x), frame.box.y.shareOf(point.y));
    if (const QPen pen = makePen(curve.stroke, theme); pen != line.pen()) line.setPen(pen);
    if (points != line.points()) line.replace(points);
  }

  QLineSeries& series(std::size_t index) {
    if (index == series_.size()) {
      auto* added = new QLineSeries(&chart_);
      chart_.addSeries(added);
      for (QAbstractAxis* axis : chart_.axes()) added->attachAxis(axis);
      series_.push_back(added);
    }
    return *series_[index];
  }

  QChart chart_;
  QRectF area_;
  std::vector<QLineSeries*> series_;
};

}  // namespace

std::unique_ptr<CurveLayer> makeUsualCurves() {
  return std::make_unique<ChartCurves>();
}

}  // namespace sarah::ui
