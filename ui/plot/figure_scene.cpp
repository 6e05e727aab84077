#include "ui/plot/figure_scene.h"

#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr double kNoteSize = 0.92;
constexpr int kNoteFlags = Qt::AlignLeft | Qt::TextWordWrap;

std::vector<QRectF> rowPlaces(const FigureModel& figure, QRectF room) {
  std::vector<QRectF> places;
  if (figure.rows.empty()) return places;
  const auto others = static_cast<double>(figure.rows.size() - 1);
  QRectF first = room;
  if (figure.firstRowBeside && others > 0 && others <= 2 && room.width() < 1.15 * room.height()) {
    // In a narrow room, the same arrangement is turned on its side.
    first.setHeight(0.5 * room.height());
    room.setTop(first.bottom());
    room.setWidth(room.width() / others);
    for (places.push_back(first); places.size() < figure.rows.size();
         room.translate(room.width(), 0))
      places.push_back(room);
    return places;
  }
  if (figure.firstRowBeside && others > 0) {
    first.setWidth(0.56 * room.width());
    room.setLeft(first.right());
  } else {
    first.setHeight(room.height() * figure.firstRowWeight / (figure.firstRowWeight + others));
    room.setTop(first.bottom());
  }
  places.push_back(first);
  room.setHeight(room.height() / std::max(others, 1.0));
  for (; places.size() < figure.rows.size(); room.translate(0, room.height()))
    places.push_back(room);
  return places;
}

}  // namespace

FigureScene::FigureScene(Medium medium)
    : medium_(medium), heading_([this](QPainter& painter) { paintHeading(painter); }) {
  scene_.setItemIndexMethod(QGraphicsScene::NoIndex);
  scene_.addItem(&heading_);
  heading_.setZValue(1);
}

void FigureScene::paintHeading(QPainter& painter) const {
  legend_.paint(painter, theme_);
  painter.setFont(theme_.font(kNoteSize));
  for (const auto& [note, place] : notes_) {
    painter.setPen(note.isWarning ? theme_.warning : theme_.mutedText);
    painter.drawText(place, kNoteFlags | Qt::TextDontClip, note.text);
  }
  if (!plots_.empty()) return;
  painter.setFont(theme_.font(1.1));
  painter.setPen(theme_.mutedText);
  painter.drawText(scene_.sceneRect().adjusted(30, 0, -30, 0), Qt::AlignCenter | Qt::TextWordWrap,
                   placeholder_);
}

void FigureScene::ensureContours(PlotModel& plot, const Box& view) {
  if (!plot.surface || (plot.contours && contoursSuit(plot.contours->box, view))) return;
  if (!traced_ || !contoursSuit(traced_->box, view)) {
    Monitor monitor;
    traced_ =
        std::make_shared<Contours>(traceContours(*plot.surface, contourBoxFor(view), monitor));
  }
  plot.contours = traced_;
}

double FigureScene::layOutNotes(std::vector<Note> notes, const QSizeF& size) {
  const QFontMetricsF metrics(theme_.font(kNoteSize));
  const double side = 14 * theme_.scale;
  const QRectF room(side, 0, std::max(size.width() - 2 * side, 1.0), size.height());
  double height = 0;
  notes_.clear();
  for (Note& note : notes) {
    note.text = spacedNorms(note.text);
    const double needed = metrics.boundingRect(room, kNoteFlags, note.text).height();
    // In a thumbnail, the plots come first.
    if (height + needed > 0.3 * size.height()) break;
    notes_.emplace_back(std::move(note), QRectF(side, height, room.width(), needed));
    height += needed + 3 * theme_.scale;
  }
  if (!notes_.empty()) height += 3 * theme_.scale;
  for (auto& [note, place] : notes_) place.translate(0, size.height() - height);
  return height;
}

void FigureScene::show(FigureModel figure, const QSizeF& size, const Theme& theme) {
  theme_ = theme;
  placeholder_ = figure.placeholder;
  scene_.setSceneRect({QPointF(), size});
  legend_.layOut(std::move(figure.legend), size, theme);
  heading_.cover(scene_.sceneRect());

  const double margin = 4 * theme.scale;
  const double below = margin + layOutNotes(std::move(figure.notes), size);
  // On screen the legend stays put: in a corner it would hop about as the curves grow.
  if (medium_ == Medium::File && figure.rows.size() == 1 && figure.rows[0].size() == 1) {
    const PlotModel& only = figure.rows[0][0];
    legend_.moveIntoCorner(
        only, layOutPlot(only, scene_.sceneRect().adjusted(margin, margin, -margin, -below), theme),
        theme);
  }
  const std::vector<QRectF> places = rowPlaces(
      figure, scene_.sceneRect().adjusted(margin, legend_.height() + margin, -margin, -below));
  std::size_t used = 0;
  for (std::size_t row = 0; row < places.size(); ++row) {
    QRectF cell = places[row];
    cell.setWidth(cell.width() / static_cast<double>(figure.rows[row].size()));
    for (PlotModel& plot : figure.rows[row]) {
      if (used == plots_.size()) plots_.push_back(std::make_unique<Plot>(scene_, medium_));
      PlotFrame frame = layOutPlot(plot, cell, theme);
      // The window asks the engine for contours; a file has no later frame to wait for.
      if (medium_ == Medium::File) ensureContours(plot, frame.box);
      plots_[used++]->show(std::move(plot), std::move(frame), theme);
      cell.translate(cell.width(), 0);
    }
  }
  plots_.resize(used);
}

}  // namespace sarah::ui
