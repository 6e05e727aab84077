#include "ui/plot/figure_view.h"

#include <QContextMenuEvent>
#include <QWheelEvent>
#include <cmath>

namespace sarah::ui {
namespace {

/// Beyond these, ticks would repeat or overflow.
bool isUsable(const Span& span, const Axis& axis) {
  const double largest = std::max(std::abs(span.low), std::abs(span.high));
  return span.length() > std::max(1e-11 * largest, 1e-30) &&
         largest < (axis.logarithmic ? 320 : 1e100);
}

Box shifted(const Box& box, const Point& by) {
  return {{box.x.low + by.x, box.x.high + by.x}, {box.y.low + by.y, box.y.high + by.y}};
}

}  // namespace

FigureView::FigureView(FigureSource source, QWidget* parent)
    : QGraphicsView(parent), source_(std::move(source)) {
  setScene(&scene_.scene());
  setRenderHint(QPainter::Antialiasing);
  setViewportUpdateMode(FullViewportUpdate);
  setFrameShape(NoFrame);
  setAlignment(Qt::AlignLeft | Qt::AlignTop);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setInteractive(false);
  setAcceptDrops(false);
  setMouseTracking(true);
  viewport()->setAcceptDrops(false);
  viewport()->setMouseTracking(true);
  setMinimumSize(240, 180);
  setAccessibleName("Plots");
  setAccessibleDescription("Plus and minus zoom, Shift with an arrow key pans, and 0 resets");
  setBackgroundBrush(theme_.background);
}

FigureView::~FigureView() {
  setScene(nullptr);
}

void FigureView::setTheme(const Theme& theme) {
  theme_ = theme;
  setBackgroundBrush(theme.background);
  redraw();
}

FigureModel FigureView::figure(const Theme& theme, std::optional<double> position) const {
  FigureModel model = source_(theme, position);
  for (auto& row : model.rows) {
    for (PlotModel& plot : row) {
      if (const auto zoomed = zooms_.find(plot.group()); zoomed != zooms_.end())
        plot.box = zoomed->second;
      // The plane must not slide from under a handle that is being dragged.
      if (drag_ && !drag_->handleId.isEmpty() && drag_->group == plot.group())
        plot.box = drag_->frame.box;
    }
  }
  return model;
}

void FigureView::redraw() {
  if (!isVisible()) return;
  scene_.show(figure(theme_), viewport()->size(), theme_);
  viewport()->update();
  sarah::Box plane;
  for (const auto& plot : scene_.plots()) {
    if (!plot->model().surface) continue;
    const sarah::Box& box = plot->frame().box;
    plane.include({box.x.low, box.y.low});
    plane.include({box.x.high, box.y.high});
  }
  if (!plane.x.empty()) emit planeShown(plane);
}

void FigureView::resetZoom() {
  zooms_.clear();
  redraw();
}

const Plot* FigureView::findPlot(const QString& id) const {
  for (const auto& plot : scene_.plots()) {
    if (plot->model().id == id) return plot.get();
  }
  return nullptr;
}

const Plot* FigureView::plotAt(const QPointF& pixel) const {
  for (const auto& plot : scene_.plots()) {
    if (plot->frame().area.contains(pixel)) return plot.get();
  }
  return nullptr;
}

std::vector<const Plot*> FigureView::plotsForKeys() const {
  if (const Plot* hovered = hover_ ? plotAt(*hover_) : nullptr) return {hovered};
  std::vector<const Plot*> all;
  for (const auto& plot : scene_.plots()) all.push_back(plot.get());
  return all;
}

void FigureView::zoom(const Plot& plot, const QPointF& around, double factor) {
  const sarah::Box& box = plot.frame().box;
  const Point centre = plot.frame().toPlot(around);
  const sarah::Box zoomed =
      shifted(box.scaled(factor), (centre - Point{box.x.middle(), box.y.middle()}) * (1 - factor));
  if (isUsable(zoomed.x, plot.model().x) && isUsable(zoomed.y, plot.model().y)) {
    zooms_[plot.model().group()] = zoomed;
  }
}

void FigureView::zoomBy(double factor) {
  for (const Plot* plot : plotsForKeys()) zoom(*plot, plot->frame().area.center(), factor);
  redraw();
}

void FigureView::resizeEvent(QResizeEvent* event) {
  QGraphicsView::resizeEvent(event);
  redraw();
}

void FigureView::showEvent(QShowEvent* event) {
  QGraphicsView::showEvent(event);
  redraw();
}

void FigureView::mousePressEvent(QMouseEvent* event) {
  const Plot* plot = plotAt(event->position());
  if (plot == nullptr || event->button() != Qt::LeftButton) return;
  const Handle* handle = handleAt(*plot, event->position());
  drag_ = Drag{plot->model().id, plot->model().group(), handle != nullptr ? handle->id : "",
               plot->frame(), event->position()};
}

void FigureView::drag(Drag& gesture, const QPointF& to) {
  gesture.moved = gesture.moved || (to - gesture.from).manhattanLength() > 3;
  if (!gesture.moved) return;
  const PlotFrame& frame = gesture.frame;
  if (gesture.handleId.isEmpty()) {
    viewport()->setCursor(Qt::ClosedHandCursor);
    zooms_[gesture.group] = shifted(frame.box, frame.toPlot(gesture.from) - frame.toPlot(to));
    redraw();
    return;
  }
  const QPointF inside(std::clamp(to.x(), frame.area.left(), frame.area.right()),
                       std::clamp(to.y(), frame.area.top(), frame.area.bottom()));
  // Rounded to below a pixel, so that files hold short numbers.
  const double grain =
      std::pow(10, -std::floor(std::log10(frame.box.x.length() / frame.area.width())));
  const Point at = frame.toPlot(inside);
  emit handleMoved(gesture.handleId,
                   {std::round(at.x * grain) / grain, std::round(at.y * grain) / grain});
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
  hover_ = event->position();
  if (drag_) {
    drag(*drag_, event->position());
    return;
  }
  const Plot* plot = plotAt(event->position());
  const bool onHandle = plot != nullptr && handleAt(*plot, event->position()) != nullptr;
  viewport()->setCursor(onHandle ? Qt::OpenHandCursor : Qt::ArrowCursor);
  viewport()->update();
}

void FigureView::mouseReleaseEvent(QMouseEvent* event) {
  const std::optional<Drag> ended = std::exchange(drag_, std::nullopt);
  if (!ended) return;
  viewport()->setCursor(Qt::ArrowCursor);
  if (!ended->handleId.isEmpty()) {
    emit handleReleased();
  } else if (!ended->moved) {
    emit plotClicked(ended->plotId, ended->frame.toPlot(event->position()));
  }
  redraw();
}

void FigureView::mouseDoubleClickEvent(QMouseEvent* event) {
  if (const Plot* plot = plotAt(event->position())) zooms_.erase(plot->model().group());
  redraw();
}

void FigureView::wheelEvent(QWheelEvent* event) {
  if (const Plot* plot = plotAt(event->position())) {
    zoom(*plot, event->position(), std::pow(0.8, event->angleDelta().y() / 120.0));
    redraw();
  }
}

void FigureView::keyPressEvent(QKeyEvent* event) {
  static const std::map<int, Point> directions{{Qt::Key_Left, {-1, 0}},
                                               {Qt::Key_Right, {1, 0}},
                                               {Qt::Key_Up, {0, 1}},
                                               {Qt::Key_Down, {0, -1}}};
  const auto direction = directions.find(event->key());
  if (direction == directions.end() || !event->modifiers().testFlag(Qt::ShiftModifier)) {
    event->ignore();
    return;
  }
  for (const Plot* plot : plotsForKeys()) {
    const sarah::Box& box = plot->frame().box;
    const Point step{direction->second.x * box.x.length(), direction->second.y * box.y.length()};
    zooms_[plot->model().group()] = shifted(box, step * 0.1);
  }
  redraw();
}

void FigureView::leaveEvent(QEvent* /*event*/) {
  hover_.reset();
  viewport()->update();
}

void FigureView::contextMenuEvent(QContextMenuEvent* event) {
  const Plot* plot = plotAt(event->pos());
  if (plot == nullptr) return;
  // By value: the plot may be gone by the time the menu closes.
  const QString id = plot->model().id;
  emit menuRequested(id, plot->frame().toPlot(event->pos()), event->globalPos());
}

Readout FigureView::readout() const {
  if (!hover_ || drag_) return {};
  const Plot* plot = plotAt(*hover_);
  return plot != nullptr ? readoutAt(*plot, *hover_) : Readout();
}

void FigureView::drawForeground(QPainter* painter, const QRectF& /*rect*/) {
  if (!hover_) return;
  if (const Plot* plot = plotAt(*hover_)) {
    paintReadout(*painter, readout(), *plot, *hover_, sceneRect(), theme_);
  }
}

}  // namespace sarah::ui
