#include "ui/plot/figure_drawing.h"

#include <QFontMetricsF>

#include "ui/plot/figure_layout.h"
#include "ui/plot/painting.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr double kNoteSize = 0.92;
constexpr int kNoteFlags = Qt::AlignLeft | Qt::TextWordWrap;

/// Returns the height that they take, at the bottom.
double layOutNotes(FigureFurniture& furniture, std::vector<Note> notes, const QSizeF& size,
                   const Theme& theme) {
  const QFontMetricsF metrics(theme.font(kNoteSize));
  const double side = 14 * theme.scale;
  const QRectF room(side, 0, std::max(size.width() - 2 * side, 1.0), size.height());
  double height = 0;
  for (Note& note : notes) {
    note.text = spacedNorms(note.text);
    const double needed = metrics.boundingRect(room, kNoteFlags, note.text).height();
    // In a thumbnail, the plots come first.
    if (height + needed > 0.35 * size.height()) break;
    furniture.notes.emplace_back(std::move(note), QRectF(side, height, room.width(), needed));
    height += needed + 3 * theme.scale;
  }
  if (!furniture.notes.empty()) height += 3 * theme.scale;
  for (auto& [note, place] : furniture.notes) place.translate(0, size.height() - height);
  return height;
}

/// Returns what it leaves of `room`.
QRectF layOutLegend(Legend& legend, FigureModel& figure, const QRectF& room, const Canvas& canvas) {
  const LegendPlace place = figure.legendPlace;
  std::erase_if(figure.legend, [&](const LegendEntry& entry) {
    return place == LegendPlace::Hidden || (entry.isOff && canvas.medium == Medium::File);
  });
  legend.layOut(std::move(figure.legend), canvas.size, canvas.theme);
  const std::vector<PlotModel*> plots = figure.plots();
  if (place == LegendPlace::Below) {
    legend.moveDown(room.bottom() - legend.height());
    return room.adjusted(0, 0, 0, -legend.height());
  }
  // On screen the legend stays put: in a corner of its own choice it would hop as the curves grow.
  if (place == LegendPlace::Automatic && canvas.medium == Medium::File && plots.size() == 1) {
    legend.moveIntoEmptyCorner(*plots[0], layOutPlot(*plots[0], room, canvas.theme), canvas.theme);
  } else if (isCorner(place) && !plots.empty()) {
    const auto named = std::ranges::find(plots, figure.legendPlot, &PlotModel::id);
    const Index host = std::min(named, plots.end() - 1) - plots.begin();
    legend.moveIntoCorner(
        place, layOutPlot(*plots[host], plotCells(figure, room)[host], canvas.theme).area,
        canvas.theme);
  }
  return room.adjusted(0, legend.height(), 0, 0);
}

}  // namespace

FigureDrawing layOutFigure(FigureModel figure, const Canvas& canvas) {
  FigureDrawing drawing{canvas.size, canvas.theme};
  FigureFurniture& furniture = drawing.furniture;
  if (figure.plots().empty()) furniture.placeholder = figure.placeholder;
  const double needed = layOutNotes(furniture, std::move(figure.notes), canvas.size, canvas.theme);
  furniture.notesOverlap = canvas.roomForNotes.has_value();
  furniture.roomForNotes = canvas.roomForNotes.value_or(needed);
  const double margin = 4 * canvas.theme.scale;
  const QRectF inside = QRectF(QPointF(), canvas.size)
                            .adjusted(margin, margin, -margin, -margin - furniture.roomForNotes);
  const std::vector<QRectF> cells =
      plotCells(figure, layOutLegend(furniture.legend, figure, inside, canvas));
  for (PlotModel* plot : figure.plots()) {
    PlotFrame frame = layOutPlot(*plot, cells[drawing.plots.size()], canvas.theme);
    drawing.plots.emplace_back(std::move(*plot), std::move(frame));
  }
  return drawing;
}

void FigureFurniture::paint(QPainter& painter, const QRectF& whole, const Theme& theme) const {
  legend.paint(painter, theme);
  painter.setFont(theme.font(kNoteSize));
  for (const auto& [note, place] : notes) {
    if (notesOverlap) painter.fillRect(place.adjusted(0, -2, 0, 2), theme.background);
    painter.setPen(note.isWarning ? theme.warning : theme.mutedText);
    painter.drawText(place, kNoteFlags | Qt::TextDontClip, note.text);
  }
  if (placeholder.isEmpty()) return;
  painter.setFont(theme.font(1.1));
  painter.setPen(theme.mutedText);
  painter.drawText(whole.adjusted(30, 0, -30, 0), Qt::AlignCenter | Qt::TextWordWrap, placeholder);
}

void ensureContours(PlotModel& plot, PlotFrame& frame, const Theme& theme,
                    std::shared_ptr<const Contours>& latest, Monitor& monitor) {
  if (!plot.surface || (plot.contours && contoursSuit(plot.contours->box, frame.box))) return;
  if (!latest || !contoursSuit(latest->box, frame.box))
    latest =
        std::make_shared<Contours>(traceContours(*plot.surface, contourBoxFor(frame.box), monitor));
  plot.contours = latest;
  // A landscape's ground is made from them.
  frame = layOutPlot(plot, frame.outer, theme);
}

void FigureDrawing::traceContours(std::shared_ptr<const Contours>& latest, Monitor& monitor) {
  for (auto& [plot, frame] : plots) ensureContours(plot, frame, theme, latest, monitor);
}

void FigureDrawing::paint(QPainter& painter, const QSizeF& target) const {
  painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
  painter.scale(target.width() / size.width(), target.height() / size.height());
  const auto paintEach = [&](auto paintPart) {
    for (const auto& [plot, frame] : plots) {
      painter.save();
      paintPart(painter, plot, frame, theme);
      painter.restore();
    }
  };
  paintEach(paintBackdrop);
  paintEach(paintUnderCurves);
  paintEach([](auto&... parts) { paintCurves(parts..., Medium::File); });
  paintEach(paintOverCurves);
  furniture.paint(painter, {QPointF(), size}, theme);
}

}  // namespace sarah::ui
