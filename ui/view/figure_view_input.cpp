// What the mouse and the keys do to a FigureView.

#include <QContextMenuEvent>
#include <QWheelEvent>
#include <cmath>

#include "ui/plot/callouts.h"
#include "ui/plot/pointing.h"
#include "ui/view/figure_view.h"

namespace sarah::ui {
namespace {

const std::map<int, Point> kArrowKeys{{Qt::Key_Left, {-1, 0}},
                                      {Qt::Key_Right, {1, 0}},
                                      {Qt::Key_Up, {0, 1}},
                                      {Qt::Key_Down, {0, -1}}};

bool isAtTip(const Annotation& note, const PlotFrame& frame, const QPointF& pixel) {
  return QLineF(frame.toPixel(note.at), pixel).length() < 8;
}

/// The point under a pixel, kept inside the plot and rounded to below a pixel, so that files hold
/// short numbers.
Point roundedPoint(const PlotFrame& frame, const QPointF& pixel) {
  const Point at = frame.toPlot(pixel);
  const auto round = [](double value, const Span& span, double pixels) {
    const double grain = std::pow(10, -std::floor(std::log10(span.length() / pixels)));
    return std::round(std::clamp(value, span.low, span.high) * grain) / grain;
  };
  return {round(at.x, frame.box.x, frame.area.width()),
          round(at.y, frame.box.y, frame.area.height())};
}

}  // namespace

std::optional<std::size_t> FigureView::annotationAt(const Plot& plot, const QPointF& pixel) const {
  const std::vector<Annotation>& notes = plot.model().annotations;
  const PlotFrame& frame = plot.frame();
  for (std::size_t k = 0; k < notes.size(); ++k) {
    if (frame.shows(notes[k].at) &&
        (isAtTip(notes[k], frame, pixel) ||
         annotationBox(notes[k], frame, scene_.theme()).contains(pixel)))
      return k;
  }
  return std::nullopt;
}

FigureView::Grip FigureView::gripAt(const Plot& plot, const QPointF& pixel) const {
  const Handle* handle = handleAt(plot, pixel);
  // A note on the start must not keep the start from being dragged.
  if (handle != nullptr && !handle->isLevelLine) return Grip::Handle;
  if (const std::optional<std::size_t> note = annotationAt(plot, pixel)) {
    return isAtTip(plot.model().annotations[*note], plot.frame(), pixel) ? Grip::AnnotationTip
                                                                         : Grip::AnnotationText;
  }
  if (handle != nullptr) return Grip::Handle;
  return plot.model().landscape ? Grip::Camera : Grip::Plot;
}

Owner FigureView::legendOwnerAt(const QPointF& pixel) const {
  const std::optional<PointedText> text = editsTexts_ ? std::nullopt : scene_.textAt(pixel);
  return text ? text->inscription.owner : scene_.legend().ownerAt(pixel);
}

std::optional<PointedText> FigureView::editableAt(const QPointF& pixel) const {
  return editsTexts_ ? scene_.textAt(pixel) : std::nullopt;
}

void FigureView::mousePressEvent(QMouseEvent* event) {
  const QPointF pixel = event->position();
  if (event->button() != Qt::LeftButton) return;
  keyHandle_.reset();
  if (const Owner method = legendOwnerAt(pixel)) {
    emit legendClicked(*method);
  } else if (const std::optional<PointedText> text = editableAt(pixel)) {
    emit textClicked(*text);
  } else if (const Plot* plot = plotAt(pixel)) {
    const Handle* handle = handleAt(*plot, pixel);
    drag_ = Drag{gripAt(*plot, pixel),
                 plot->model(),
                 plot->frame(),
                 pixel,
                 handle != nullptr ? handle->id : "",
                 annotationAt(*plot, pixel).value_or(0)};
    // A pen leaves its mark from the very first touch.
    drag_->moved = handle != nullptr && handle->isEverywhere;
    drag(*drag_, pixel);
  }
}

void FigureView::turn(const Camera& from, const QPointF& degrees) {
  emit cameraMoved({std::remainder(from.turn - degrees.x(), 360),
                    std::clamp(from.tilt + degrees.y(), Camera::kTilts.low, Camera::kTilts.high)});
}

void FigureView::dragAnnotation(const Drag& gesture, const QPointF& to) {
  const PlotFrame& frame = gesture.frame;
  Annotation note = gesture.plot.annotations[gesture.annotation];
  QPointF text = annotationBox(note, frame, scene_.theme()).center();
  if (gesture.grip == Grip::AnnotationTip) {
    note.at = roundedPoint(frame, to);
  } else {
    text += to - gesture.from;
  }
  const QPointF offset = text - frame.toPixel(note.at);
  const auto share = [](double pixels, double whole) {
    return std::round(1000 * std::clamp(pixels / whole, -1.0, 1.0)) / 1000;
  };
  note.offset = {share(offset.x(), frame.area.width()), share(-offset.y(), frame.area.height())};
  emit annotationMoved(gesture.plot.id, gesture.annotation, note);
}

void FigureView::drag(Drag& gesture, const QPointF& to) {
  gesture.moved = gesture.moved || (to - gesture.from).manhattanLength() > 3;
  if (!gesture.moved) return;
  const PlotFrame& frame = gesture.frame;
  if (viewport()->cursor().shape() != Qt::CrossCursor) viewport()->setCursor(Qt::ClosedHandCursor);
  switch (gesture.grip) {
    case Grip::Plot:
      zoom_.pan(gesture.plot, frame.box, frame.toPlot(gesture.from) - frame.toPlot(to));
      redraw();
      break;
    case Grip::Handle:
      emit handleMoved(gesture.handleId, roundedPoint(frame, to));
      break;
    case Grip::Camera:
      turn(gesture.plot.landscape.value().camera, (to - gesture.from) / 2);
      break;
    case Grip::AnnotationText:
    case Grip::AnnotationTip:
      dragAnnotation(gesture, to);
      break;
  }
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
  const QPointF pixel = event->position();
  hover_ = pixel;
  if (drag_) {
    drag(*drag_, pixel);
    return;
  }
  const Owner method = legendOwnerAt(pixel);
  const Plot* plot = plotAt(pixel);
  const Grip grip = plot != nullptr ? gripAt(*plot, pixel) : Grip::Plot;
  const Qt::CursorShape cursor =
      grip == Grip::Plot || grip == Grip::Camera ? Qt::ArrowCursor : Qt::OpenHandCursor;
  viewport()->setCursor(method ? Qt::PointingHandCursor : cursor);
  const Handle* handle = plot != nullptr ? handleAt(*plot, pixel) : nullptr;
  if (handle != nullptr && handle->isEverywhere) viewport()->setCursor(Qt::CrossCursor);
  hover(plot != nullptr ? tagAt(plot->model(), plot->frame(), pixel, scene_.theme()) : Tag());
  const std::optional<PointedText> text = editableAt(pixel);
  if (text) viewport()->setCursor(Qt::IBeamCursor);
  if (method || text) hover_.reset();
  pointAt(text ? text->inscription.owner : method);
  viewport()->update();
}

void FigureView::mouseReleaseEvent(QMouseEvent* event) {
  const std::optional<Drag> ended = std::exchange(drag_, std::nullopt);
  if (!ended) return;
  viewport()->setCursor(Qt::ArrowCursor);
  if (ended->grip != Grip::Plot) {
    emit handleReleased();
  } else if (!ended->moved) {
    emit plotClicked(ended->plot.id, ended->frame.toPlot(event->position()));
  }
  redraw();
}

void FigureView::mouseDoubleClickEvent(QMouseEvent* event) {
  if (const Owner method = legendOwnerAt(event->position())) {
    emit legendClicked(*method);
  } else if (const Plot* plot = plotAt(event->position())) {
    zoom_.reset(plot->model());
  }
  redraw();
}

void FigureView::wheelEvent(QWheelEvent* event) {
  const Plot* plot = plotAt(event->position());
  if (plot == nullptr) return;
  const sarah::Box& box = plot->frame().box;
  const Point at = plot->frame().toPlot(event->position());
  zoom_.scale(*plot, box.contains(at) ? at : Point{box.x.middle(), box.y.middle()},
              std::pow(0.8, event->angleDelta().y() / 120.0));
  redraw();
}

void FigureView::hover(Tag part) {
  if (std::exchange(hovered_, part) != part) emit partPointedAt(part);
}

std::pair<const Plot*, const Handle*> FigureView::handleForKeys() const {
  std::size_t passed = 0;
  for (const auto& plot : scene_.plots()) {
    for (const Handle& handle : plot->model().handles) {
      if (!handle.isEverywhere && passed++ == keyHandle_) return {plot.get(), &handle};
    }
  }
  return {};
}

bool FigureView::moveHandleByKey(const QKeyEvent& event) {
  constexpr double kPixelsPerPress = 8;
  if (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter) {
    keyHandle_ = keyHandle_ ? *keyHandle_ + 1 : 0;
    if (handleForKeys().second == nullptr) keyHandle_.reset();
    viewport()->update();
    return true;
  }
  const auto [plot, handle] = handleForKeys();
  const auto found = kArrowKeys.find(event.key());
  if (handle == nullptr || found == kArrowKeys.end() ||
      event.modifiers().testFlag(Qt::ShiftModifier))
    return false;
  const QPointF move = QPointF(found->second.x, -found->second.y) * kPixelsPerPress;
  // By value: the plot may be drawn anew by the time that the last receiver has it.
  const QString id = handle->id;
  emit handleMoved(id, roundedPoint(plot->frame(), plot->frame().toPixel(handle->at) + move));
  emit handleReleased();
  return true;
}

void FigureView::keyPressEvent(QKeyEvent* event) {
  if (moveHandleByKey(*event)) return;
  const auto found = kArrowKeys.find(event->key());
  if (found == kArrowKeys.end() || !event->modifiers().testFlag(Qt::ShiftModifier)) {
    event->ignore();
    return;
  }
  const Point direction = found->second;
  const std::vector<const Plot*> plots = plotsForKeys();
  if (!plots.empty() && plots[0]->model().landscape) {
    turn(plots[0]->model().landscape.value().camera, QPointF(direction.x, direction.y) * 5);
    return;
  }
  for (const Plot* plot : plots) {
    const sarah::Box& box = plot->frame().box;
    zoom_.pan(plot->model(), box,
              Point{direction.x * box.x.length(), direction.y * box.y.length()} * 0.1);
  }
  redraw();
}

void FigureView::focusInEvent(QFocusEvent* event) {
  // The focus also moves on by that reason when a widget is hidden.
  wasTabbedTo_ =
      window()->testAttribute(Qt::WA_KeyboardFocusChange) &&
      (event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason);
  QGraphicsView::focusInEvent(event);
  viewport()->update();
}

void FigureView::leaveEvent(QEvent* /*event*/) {
  hover_.reset();
  hover(std::nullopt);
  pointAt(std::nullopt);
  viewport()->update();
}

void FigureView::contextMenuEvent(QContextMenuEvent* event) {
  const Plot* plot = plotAt(event->pos());
  // The menu key, away from any plot, stands for the last one.
  if (plot == nullptr && event->reason() != QContextMenuEvent::Mouse && !scene_.plots().empty())
    plot = scene_.plots().back().get();
  if (plot == nullptr) return;
  const QRectF& area = plot->frame().area;
  const QPoint pixel = area.contains(event->pos()) ? event->pos() : area.center().toPoint();
  // By value: the plot may be gone by the time the menu closes.
  const QString id = plot->model().id;
  emit menuRequested(id, pixel);
}

}  // namespace sarah::ui
