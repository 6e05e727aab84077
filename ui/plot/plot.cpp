#include "ui/plot/plot.h"

#include <QChart>
#include <QGraphicsLayout>
#include <QLegend>
#include <QLineSeries>
#include <QValueAxis>

#include "ui/plot/painting.h"

namespace sarah::ui {
namespace {

auto backdropInputs(const PlotModel& model, const PlotFrame& frame) {
  const Landscape view = model.landscape.value_or(Landscape());
  const Sheet sheet = view.sheet.value_or(Sheet{.sample = -1});
  return std::tuple(model.title, model.subtitle, model.x, model.y, model.contours,
                    model.surface.has_value(), frame.outer, frame.area, frame.box,
                    model.landscape.has_value(), view.camera, view.mustShow, view.hasSheets,
                    sheet.sample, sheet.colour);
}

}  // namespace

bool haveSameBackdrop(const PlotModel& a, const PlotFrame& aFrame, const PlotModel& b,
                      const PlotFrame& bFrame) {
  return backdropInputs(a, aFrame) == backdropInputs(b, bFrame);
}

Plot::Plot(QGraphicsScene& scene, Medium medium)
    : medium_(medium),
      backdrop_([this](QPainter& painter) { paintBackdrop(painter, model_, frame_, theme_); }),
      under_([this](QPainter& painter) { paintUnderCurves(painter, model_, frame_, theme_); }),
      over_([this](QPainter& painter) { paintOverCurves(painter, model_, frame_, theme_); }),
      chart_(std::make_unique<QChart>()) {
  if (medium == Medium::Screen) backdrop_.setCacheMode(QGraphicsItem::DeviceCoordinateCache);
  chart_->legend()->hide();
  chart_->setBackgroundVisible(false);
  chart_->setMargins({});
  chart_->layout()->setContentsMargins(0, 0, 0, 0);
  chart_->setMinimumSize(1, 1);
  for (const Qt::Alignment side : {Qt::AlignBottom, Qt::AlignLeft}) {
    auto* axis = new QValueAxis(chart_.get());
    axis->setRange(0, 1);
    axis->setVisible(false);
    chart_->addAxis(axis, side);
  }
  if (medium == Medium::File) {
    // A FigureDrawing paints the rest.
    scene.addItem(chart_.get());
    return;
  }
  scene.addItem(&backdrop_);
  scene.addItem(&under_);
  scene.addItem(chart_.get());
  scene.addItem(&over_);
}

Plot::~Plot() = default;

void Plot::show(PlotModel model, PlotFrame frame, const Theme& theme) {
  const bool moved = frame.area != frame_.area;
  const bool restyled = theme != theme_ || !haveSameBackdrop(model, frame, model_, frame_);
  model_ = std::move(model);
  frame_ = std::move(frame);
  theme_ = theme;
  if (restyled) backdrop_.cover(frame_.outer.adjusted(-2, -2, 20 * theme.scale, 2));
  under_.cover(frame_.area);
  over_.cover(frame_.outer);
  if (moved) {
    chart_->setGeometry(frame_.area);
    chart_->setPlotArea({QPointF(), frame_.area.size()});
    chart_->layout()->activate();
  }
  updateSeries();
}

std::vector<Polyline> drawableParts(const Curve& curve, const PlotFrame& frame, Medium medium) {
  const Box& box = frame.box;
  const double width = frame.area.width();
  const bool onScreen = medium == Medium::Screen;
  const Polyline thinned =
      curve.ordered ? thinByColumns(curve, box.x, width / (onScreen ? 3 : 1.5))
                    : thinPath(curve.points, 0.7 * box.x.length() / width, onScreen ? 600 : 6000);
  // On screen one series runs around the outside of the plot, where the chart clips it. A file gets
  // a series for each visible part, since SVG is written without clipping.
  if (onScreen) return {clipToBox(thinned, box.scaled(1.1), false)};
  const Box edge = box.scaled(1 + 1e-6);
  return partsInside(clipToBox(thinned, edge, false), edge);
}

QLineSeries& Plot::series(std::size_t index) {
  if (index == series_.size()) {
    auto* added = new QLineSeries(chart_.get());
    chart_->addSeries(added);
    for (QAbstractAxis* axis : chart_->axes()) added->attachAxis(axis);
    series_.push_back(added);
  }
  return *series_[index];
}

void Plot::updateSeries() {
  std::size_t used = 0;
  for (const Curve& curve : model_.curves) {
    // A landscape paints its own curves, which may break into any number of visible parts.
    if (frame_.terrain) break;
    for (const Polyline& part : drawableParts(curve, frame_, medium_)) {
      QList<QPointF> points;
      points.reserve(std::ssize(part));
      for (const Point& point : part) {
        points << QPointF(frame_.box.x.shareOf(point.x), frame_.box.y.shareOf(point.y));
      }
      QLineSeries& line = series(used++);
      if (const QPen pen = makePen(curve.stroke, theme_); pen != line.pen()) line.setPen(pen);
      if (points != line.points()) line.replace(points);
    }
  }
  for (; used < series_.size(); ++used) {
    if (series_[used]->count() > 0) series_[used]->clear();
  }
}

}  // namespace sarah::ui
