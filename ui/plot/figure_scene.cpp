#include "ui/plot/figure_scene.h"

#include "ui/plot/figure_layout.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr double kNoteSize = 0.92;
constexpr int kNoteFlags = Qt::AlignLeft | Qt::TextWordWrap;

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
    if (holdsStill_) painter.fillRect(place.adjusted(0, -2, 0, 2), theme_.background);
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
    if (height + needed > 0.35 * size.height()) break;
    notes_.emplace_back(std::move(note), QRectF(side, height, room.width(), needed));
    height += needed + 3 * theme_.scale;
  }
  if (!notes_.empty()) height += 3 * theme_.scale;
  for (auto& [note, place] : notes_) place.translate(0, size.height() - height);
  return height;
}

QRectF FigureScene::layOutLegend(FigureModel& figure, const QRectF& room) {
  const LegendPlace place = figure.legendPlace;
  std::erase_if(figure.legend, [&](const LegendEntry& entry) {
    return place == LegendPlace::Hidden || (entry.isOff && medium_ == Medium::File);
  });
  legend_.layOut(std::move(figure.legend), scene_.sceneRect().size(), theme_);
  const std::vector<PlotModel*> plots = figure.plots();
  if (place == LegendPlace::Below) {
    legend_.moveDown(room.bottom() - legend_.height());
    return room.adjusted(0, 0, 0, -legend_.height());
  }
  // On screen the legend stays put: in a corner of its own choice it would hop as the curves grow.
  if (place == LegendPlace::Automatic && medium_ == Medium::File && plots.size() == 1) {
    legend_.moveIntoEmptyCorner(*plots[0], layOutPlot(*plots[0], room, theme_), theme_);
  } else if (isCorner(place) && !plots.empty()) {
    const auto named = std::ranges::find(plots, figure.legendPlot, &PlotModel::id);
    const Index host = std::min(named, plots.end() - 1) - plots.begin();
    legend_.moveIntoCorner(
        place, layOutPlot(*plots[host], plotCells(figure, room)[host], theme_).area, theme_);
  }
  return room.adjusted(0, legend_.height(), 0, 0);
}

void FigureScene::show(FigureModel figure, const QSizeF& size, const Theme& theme) {
  theme_ = theme;
  placeholder_ = figure.placeholder;
  scene_.setSceneRect({QPointF(), size});
  heading_.cover(scene_.sceneRect());

  const double margin = 4 * theme.scale;
  const double needed = layOutNotes(std::move(figure.notes), size);
  if (!holdsStill_) notesHeight_ = needed;
  const QRectF room = layOutLegend(
      figure, scene_.sceneRect().adjusted(margin, margin, -margin, -margin - notesHeight_));
  const std::vector<QRectF> cells = plotCells(figure, room);
  std::size_t used = 0;
  for (PlotModel* plot : figure.plots()) {
    if (used == plots_.size()) plots_.push_back(std::make_unique<Plot>(scene_, medium_));
    // The window asks the engine for contours; a file has no later frame to wait for.
    if (medium_ == Medium::File) ensureContours(*plot, layOutPlot(*plot, cells[used], theme).box);
    PlotFrame frame = layOutPlot(*plot, cells[used], theme);
    plots_[used++]->show(std::move(*plot), std::move(frame), theme);
  }
  plots_.resize(used);
}

}  // namespace sarah::ui
