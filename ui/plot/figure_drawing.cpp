#include "ui/plot/figure_drawing.h"

#include <QFontMetricsF>

#include "ui/plot/figure_layout.h"
#include "ui/plot/painting.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Takes their height off the bottom of `room`.
void layOutNotes(FigureFurniture& furniture, const std::vector<Note>& notes, QRectF& room,
                 const Canvas& canvas) {
  const Theme& theme = canvas.theme;
  const double side = 8 * theme.scale;
  double height = notes.empty() ? 0 : 4 * theme.scale;
  std::vector<Inscription> placed;
  for (const Note& note : notes) {
    placed.push_back(inscribe({note.text, theme, {0.92}, room.width() - 2 * side},
                              {room.left() + side, height}, {0, 0},
                              note.isWarning ? theme.warning : theme.mutedText));
    height += placed.back().box.height() + 3 * theme.scale;
  }
  for (std::size_t k = 0; k < placed.size(); ++k) {
    placed[k].box.translate(0, room.bottom() - height);
    placed[k].isBacked = canvas.roomForNotes.has_value();
    furniture.texts.push_back(placed[k]);
    furniture.notes.emplace_back(notes[k], placed[k].box);
  }
  furniture.roomForNotes = canvas.roomForNotes.value_or(height);
  room.adjust(0, 0, 0, -furniture.roomForNotes);
}

/// Takes its height off the top of `room`.
void layOutTitle(FigureFurniture& furniture, const QString& title, QRectF& room,
                 const Theme& theme) {
  if (title.isEmpty()) return;
  const bool onPaper = theme.design == Design::Paper;
  const double side = 8 * theme.scale;
  const Lettering text(title.simplified(), theme, {onPaper ? 1.15 : 1.5, QFont::Bold},
                       room.width() - 2 * side);
  furniture.texts.push_back(
      inscribe(text, {onPaper ? room.center().x() : room.left() + side, room.top() + side / 4},
               {onPaper ? 0.5 : 0, 0}, theme.text, TextPart::FigureTitle));
  room.setTop(furniture.texts.back().box.bottom() + side / 4);
}

/// Marks the curves that are to carry their names, and returns the entries that are still needed.
std::vector<LegendEntry> nameDirectly(FigureModel& figure, bool atEnds) {
  std::vector<LegendEntry> others;
  for (const LegendEntry& entry : figure.legend) {
    const bool mayGo = !entry.shape && !entry.isOff && entry.formula.isEmpty();
    bool isNamed = false;
    bool isLeftOut = false;
    for (PlotModel* plot : figure.plots()) {
      const bool isTitle = plot->titleColour && plot->title == entry.text;
      isNamed = isNamed || isTitle;
      for (Curve& curve : plot->curves) {
        if (curve.name != entry.text || entry.shape) continue;
        curve.isNamedAtEnd = atEnds && curve.ordered;
        isNamed = isNamed || curve.isNamedAtEnd;
        isLeftOut = isLeftOut || (curve.ordered && !atEnds);
      }
    }
    if (!mayGo || !isNamed || isLeftOut) others.push_back(entry);
  }
  // In a crowded row, the last plot names the curves for all.
  for (std::vector<PlotModel>& row : figure.rows) {
    for (std::size_t k = 0;
         row.size() > 2 && figure.arrangement == Arrangement::Automatic && k + 1 < row.size();
         ++k) {
      for (Curve& curve : row[k].curves) {
        const auto last = std::ranges::find(row.back().curves, curve.name, &Curve::name);
        if (last != row.back().curves.end() && last->isNamedAtEnd && !last->points.empty())
          curve.isNamedAtEnd = false;
      }
    }
  }
  return others;
}

/// Plots side by side get the same top and bottom, and those above each other the same sides.
std::vector<PlotFrame> framesIn(const FigureModel& figure, const QRectF& room, const Theme& theme) {
  const std::vector<const PlotModel*> plots = figure.plots();
  const std::vector<QRectF> cells = plotCells(figure, room);
  std::vector<PlotFrame> frames;
  frames.reserve(plots.size());
  for (std::size_t k = 0; k < plots.size(); ++k)
    frames.push_back(layOutPlot(*plots[k], cells[k], theme));
  for (std::size_t k = 0; k < plots.size(); ++k) {
    QMarginsF least = frames[k].margins();
    for (std::size_t other = 0; other < plots.size(); ++other) {
      if (plots[other]->hidesAxes != plots[k]->hidesAxes) continue;
      const QMarginsF theirs = frames[other].margins();
      if (cells[other].top() == cells[k].top() && cells[other].height() == cells[k].height())
        least = least | QMarginsF(0, theirs.top(), 0, theirs.bottom());
      if (cells[other].left() == cells[k].left() && cells[other].width() == cells[k].width() &&
          plots[other]->equalAspect == plots[k]->equalAspect && !plots[other]->landscape)
        least = least | QMarginsF(theirs.left(), 0, theirs.right(), 0);
    }
    const QMarginsF more = least - frames[k].margins();
    if (std::max({more.left(), more.top(), more.right(), more.bottom()}) > 1)
      frames[k] = layOutPlot(*plots[k], cells[k], theme, least);
  }
  return frames;
}

/// With the legend where it is wanted, or above the plots if it has no room in a corner.
std::vector<PlotFrame> layOutPlots(Legend& legend, FigureModel& figure, bool atEnds,
                                   const QRectF& room, const Canvas& canvas) {
  const Theme& theme = canvas.theme;
  const LegendPlace place = figure.legendPlace;
  const bool isAutomatic = place == LegendPlace::Automatic;
  legend.layOut(isAutomatic ? nameDirectly(figure, atEnds) : figure.legend, room, theme);
  const std::vector<PlotModel*> plots = figure.plots();
  // On screen the legend stays put: in a corner of its own choice it would hop as the curves grow.
  const bool mayChoose =
      isAutomatic && canvas.medium == Medium::File && !figure.isMoving && plots.size() == 1;
  if (mayChoose || (isCorner(place) && !plots.empty())) {
    std::vector<PlotFrame> frames = framesIn(figure, room, theme);
    const auto named = std::ranges::find(plots, figure.legendPlot, &PlotModel::id);
    const Index host = std::min(named, plots.end() - 1) - plots.begin();
    if (mayChoose ? legend.moveIntoEmptyCorner(*plots[0], frames[0], theme)
                  : legend.moveIntoCorner(place, frames[host].area, theme))
      return frames;
  }
  const auto isMethod = [](const LegendEntry& entry) { return entry.owner.has_value(); };
  if (place == LegendPlace::Below ||
      (isAutomatic &&
       (!figure.title.isEmpty() || std::ranges::none_of(legend.entries(), isMethod)))) {
    legend.moveDown(room.height() - legend.height());
    return framesIn(figure, room.adjusted(0, 0, 0, -legend.height()), theme);
  }
  return framesIn(figure, room.adjusted(0, legend.height(), 0, 0), theme);
}

/// Returns the frames, and sets all of `drawing` but its plots.
std::vector<PlotFrame> tryLayout(FigureDrawing& drawing, FigureModel& figure,
                                 const Canvas& canvas) {
  const Theme& theme = drawing.theme = canvas.theme;
  FigureFurniture& furniture = drawing.furniture = {};
  const double margin = (theme.design == Design::Paper ? 1 : 6) * theme.scale;
  QRectF room = QRectF(QPointF(), canvas.size).adjusted(margin, margin, -margin, -margin);
  layOutTitle(furniture, figure.title, room, theme);
  layOutNotes(furniture, figure.notes, room, canvas);
  if (figure.plots().empty()) {
    furniture.texts.push_back(inscribe({figure.placeholder, theme, {1.1}, 0.9 * room.width()},
                                       room.center(), {0.5, 0.5}, theme.mutedText));
  }
  std::vector<PlotFrame> frames = layOutPlots(furniture.legend, figure, true, room, canvas);
  if (std::ranges::any_of(frames, &PlotFrame::lacksNames))
    frames = layOutPlots(furniture.legend, figure, false, room, canvas);
  drawing.isCramped = std::ranges::any_of(frames, &PlotFrame::isCramped) ||
                      room.height() - furniture.legend.height() < 0.6 * canvas.size.height();
  return frames;
}

}  // namespace

FigureDrawing layOutFigure(FigureModel figure, const Canvas& canvas) {
  // A file can be magnified later, but what is on the screen must be read there.
  const double leastShrink = canvas.medium == Medium::Screen ? 0.75 : 0.3;
  std::erase_if(figure.legend, [&](const LegendEntry& entry) {
    return figure.legendPlace == LegendPlace::Hidden ||
           (entry.isOff && canvas.medium == Medium::File);
  });
  FigureDrawing drawing{canvas.size};
  std::vector<PlotFrame> frames = tryLayout(drawing, figure, canvas);
  for (Canvas smaller = canvas; drawing.isCramped && drawing.shrink > leastShrink;) {
    drawing.shrink *= 0.9;
    smaller.theme.scale = drawing.shrink * canvas.theme.scale;
    frames = tryLayout(drawing, figure, smaller);
  }
  for (PlotModel* plot : figure.plots())
    drawing.plots.emplace_back(std::move(*plot), std::move(frames[drawing.plots.size()]));
  return drawing;
}

void FigureFurniture::paint(QPainter& painter, const Theme& theme) const {
  legend.paint(painter, theme);
  for (const Inscription& text : texts) text.paint(painter, theme);
}

void ensureContours(PlotModel& plot, PlotFrame& frame, const Theme& theme,
                    std::shared_ptr<const Contours>& latest, Monitor& monitor) {
  if (!plot.surface || (plot.contours && contoursSuit(plot.contours->box, frame.box))) return;
  if (!latest || !contoursSuit(latest->box, frame.box))
    latest =
        std::make_shared<Contours>(traceContours(*plot.surface, contourBoxFor(frame.box), monitor));
  plot.contours = latest;
  // A landscape's ground is made from them.
  if (plot.landscape) frame = layOutPlot(plot, frame.outer, theme, frame.margins());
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
  furniture.paint(painter, theme);
}

}  // namespace sarah::ui
