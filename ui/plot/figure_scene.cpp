#include "ui/plot/figure_scene.h"

#include "ui/plot/figure_layout.h"
#include "ui/qt_text.h"

namespace sarah::ui {

FigureScene::FigureScene(Medium medium)
    : medium_(medium), heading_([this](QPainter& painter) {
        furniture_.paint(painter, scene_.sceneRect(), theme_);
      }) {
  scene_.setItemIndexMethod(QGraphicsScene::NoIndex);
  if (medium == Medium::Screen) scene_.addItem(&heading_);
  heading_.setZValue(1);
}

FigureDrawing FigureScene::record() {
  FigureDrawing drawing{scene_.sceneRect().size(), theme_, {}, QPicture(), furniture_};
  for (const auto& plot : plots_) drawing.plots.emplace_back(plot->model(), plot->frame());
  QPainter painter(&drawing.curves);
  painter.setRenderHint(QPainter::Antialiasing);
  scene_.render(&painter, scene_.sceneRect(), scene_.sceneRect(), Qt::IgnoreAspectRatio);
  painter.end();
  return drawing;
}

double FigureScene::layOutNotes(std::vector<Note> notes, const QSizeF& size) {
  const QFontMetricsF metrics(theme_.font(kNoteSize));
  const double side = 14 * theme_.scale;
  const QRectF room(side, 0, std::max(size.width() - 2 * side, 1.0), size.height());
  double height = 0;
  furniture_.notes.clear();
  for (Note& note : notes) {
    note.text = spacedNorms(note.text);
    const double needed = metrics.boundingRect(room, kNoteFlags, note.text).height();
    // In a thumbnail, the plots come first.
    if (height + needed > 0.35 * size.height()) break;
    furniture_.notes.emplace_back(std::move(note), QRectF(side, height, room.width(), needed));
    height += needed + 3 * theme_.scale;
  }
  if (!furniture_.notes.empty()) height += 3 * theme_.scale;
  for (auto& [note, place] : furniture_.notes) place.translate(0, size.height() - height);
  return height;
}

QRectF FigureScene::layOutLegend(FigureModel& figure, const QRectF& room) {
  const LegendPlace place = figure.legendPlace;
  std::erase_if(figure.legend, [&](const LegendEntry& entry) {
    return place == LegendPlace::Hidden || (entry.isOff && medium_ == Medium::File);
  });
  furniture_.legend.layOut(std::move(figure.legend), scene_.sceneRect().size(), theme_);
  const std::vector<PlotModel*> plots = figure.plots();
  if (place == LegendPlace::Below) {
    furniture_.legend.moveDown(room.bottom() - furniture_.legend.height());
    return room.adjusted(0, 0, 0, -furniture_.legend.height());
  }
  // On screen the legend stays put: in a corner of its own choice it would hop as the curves grow.
  if (place == LegendPlace::Automatic && medium_ == Medium::File && plots.size() == 1) {
    furniture_.legend.moveIntoEmptyCorner(*plots[0], layOutPlot(*plots[0], room, theme_), theme_);
  } else if (isCorner(place) && !plots.empty()) {
    const auto named = std::ranges::find(plots, figure.legendPlot, &PlotModel::id);
    const Index host = std::min(named, plots.end() - 1) - plots.begin();
    furniture_.legend.moveIntoCorner(
        place, layOutPlot(*plots[host], plotCells(figure, room)[host], theme_).area, theme_);
  }
  return room.adjusted(0, furniture_.legend.height(), 0, 0);
}

void FigureScene::show(FigureModel figure, const QSizeF& size, const Theme& theme) {
  theme_ = theme;
  furniture_.placeholder = figure.plots().empty() ? figure.placeholder : QString();
  scene_.setSceneRect({QPointF(), size});
  heading_.cover(scene_.sceneRect());

  const double margin = 4 * theme.scale;
  const double needed = layOutNotes(std::move(figure.notes), size);
  if (!furniture_.notesOverlap) notesHeight_ = needed;
  const QRectF room = layOutLegend(
      figure, scene_.sceneRect().adjusted(margin, margin, -margin, -margin - notesHeight_));
  const std::vector<QRectF> cells = plotCells(figure, room);
  std::size_t used = 0;
  for (PlotModel* plot : figure.plots()) {
    if (used == plots_.size()) plots_.push_back(std::make_unique<Plot>(scene_, medium_));
    PlotFrame frame = layOutPlot(*plot, cells[used], theme);
    plots_[used++]->show(std::move(*plot), std::move(frame), theme);
  }
  plots_.resize(used);
}

}  // namespace sarah::ui
