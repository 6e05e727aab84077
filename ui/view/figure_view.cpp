#include "ui/view/figure_view.h"

#include <QToolButton>

#include "ui/look/look.h"
#include "ui/plot/description.h"
#include "ui/plot/painting.h"
#include "ui/plot/pointing.h"
#include "ui/plot/restyling.h"

namespace sarah::ui {
FigureView::FigureView(FigureSource source, QWidget* parent)
    : QGraphicsView(parent), source_(std::move(source)), unzoom_(new QToolButton(this)) {
  setKind(*unzoom_, ButtonKind::Plain);
  unzoom_->setObjectName("unzoom");
  unzoom_->setText("Reset view");
  unzoom_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  unzoom_->setAccessibleName(unzoom_->text());
  unzoom_->setToolTip("Undo the zooming and panning (0)");
  unzoom_->setFocusPolicy(Qt::NoFocus);
  unzoom_->hide();
  connect(unzoom_, &QToolButton::clicked, this, &FigureView::resetZoom);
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
  // Not at every frame, or a screen reader would never finish a sentence.
  describing_.setSingleShot(true);
  describing_.setInterval(250);
  connect(&describing_, &QTimer::timeout, this, [this] {
    setAccessibleDescription(
        describeFigure(source_(theme_, std::nullopt)) +
        " Plus and minus zoom, Shift with an arrow key pans, and 0 resets. "
        "Return chooses a point that can be dragged, and the arrow keys move it.");
  });
  setBackgroundBrush(theme_.background);
  easing_.setStartValue(0.0);
  easing_.setEndValue(1.0);
  easing_.setDuration(450);
  easing_.setEasingCurve(QEasingCurve::InOutCubic);
  connect(&easing_, &QVariantAnimation::valueChanged, this, [this](const QVariant& share) {
    released_ = share.toDouble();
    redraw();
  });
  connect(&easing_, &QVariantAnimation::finished, this, &FigureView::dropGhosts);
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
  for (PlotModel* plot : model.plots()) zoom_.applyTo(*plot);
  return model;
}

void FigureView::holdGhosts(std::optional<double> position) {
  if (!isVisible()) return;
  FigureModel before = source_(theme_, position);
  // A drag that begins while the axes ease holds them where they are.
  for (PlotModel* plot : before.plots()) {
    const Plot* onScreen = findPlot(plot->id);
    if (ghosts_ && onScreen != nullptr && onScreen->model().y == plot->y &&
        onScreen->model().x == plot->x)
      plot->box = onScreen->model().box;
  }
  easing_.stop();
  released_ = 0;
  // Dimmed curves would pass for ghosts.
  pointedAt_.reset();
  ghosts_.emplace(std::move(before));
  scene_.holdStill(true);
}

void FigureView::releaseGhosts() {
  scene_.holdStill(false);
  if (ghosts_) easing_.start();
}

void FigureView::dropGhosts() {
  easing_.stop();
  ghosts_.reset();
  scene_.holdStill(false);
  redraw();
}

void FigureView::pointAt(Owner method) {
  if (std::exchange(pointedAt_, method) != method) redraw();
}

void FigureView::light(Tag part) {
  if (std::exchange(lit_, part) != part) redraw();
}

void FigureView::redraw() {
  if (!isVisible()) return;
  FigureModel model = source_(theme_, std::nullopt);
  if (ghosts_) ghosts_->addTo(model, released_);
  for (PlotModel* plot : model.plots()) {
    zoom_.applyTo(*plot);
    // The plot must not slide from under a handle that is being dragged.
    if (drag_ && drag_->grip != Grip::Plot && drag_->plot.group() == plot->group())
      plot->box = drag_->plot.box;
  }
  unzoom_->setVisible(std::ranges::any_of(
      model.plots(), [&](const PlotModel* plot) { return zoom_.affects(*plot); }));
  unzoom_->adjustSize();
  unzoom_->move(width() - unzoom_->width() - 8, height() - unzoom_->height() - 4);
  const auto isShown = [&](const LegendEntry& entry) {
    return entry.owner == pointedAt_ && !entry.isOff;
  };
  if (pointedAt_ && !ghosts_ && std::ranges::any_of(model.legend, isShown))
    bringForward(model, *pointedAt_);
  if (lit_) lightUp(model, *lit_, theme_);
  scene_.show(std::move(model), viewport()->size(), theme_);
  viewport()->update();
  describing_.start();
  emit laidOut();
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
  zoom_ = {};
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

void FigureView::zoomBy(double factor) {
  for (const Plot* plot : plotsForKeys()) {
    const sarah::Box& box = plot->frame().box;
    zoom_.scale(*plot, {box.x.middle(), box.y.middle()}, factor);
  }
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

Readout FigureView::readout() const {
  if (!hover_ || drag_) return {};
  const Plot* plot = plotAt(*hover_);
  if (plot != nullptr && annotationAt(*plot, *hover_))
    return {{{"Drag the note or its tip; right-click to change it"}}};
  return plot != nullptr ? readoutAt(*plot, *hover_) : Readout();
}

void FigureView::drawForeground(QPainter* painter, const QRectF& /*rect*/) {
  if (wasTabbedTo_ && hasFocus()) {
    painter->setPen(QPen(theme_.link(), 2));
    painter->drawRect(sceneRect().adjusted(1, 1, -1, -1));
  }
  if (const auto [plot, handle] = handleForKeys(); handle != nullptr && hasFocus())
    paintMark(*painter, plot->frame().toPixel(handle->at), MarkShape::Circle, theme_.link(), 13,
              theme_);
  if (!hover_) return;
  if (const Plot* plot = plotAt(*hover_)) {
    if (!drag_) {
      const double x = plot->frame().toPlot(*hover_).x;
      for (const auto& each : scene_.plots())
        paintMoment(*painter, *each, plot->model(), x, theme_);
    }
    paintReadout(*painter, readout(), *plot, *hover_, sceneRect(), theme_);
  }
}

}  // namespace sarah::ui
