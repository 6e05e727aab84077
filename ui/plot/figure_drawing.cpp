#include "ui/plot/figure_drawing.h"

#include "ui/plot/painting.h"

namespace sarah::ui {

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
  painter.save();
  // A picture scales itself by the device's resolution as it plays.
  painter.scale(static_cast<double>(curves.logicalDpiX()) / painter.device()->logicalDpiX(),
                static_cast<double>(curves.logicalDpiY()) / painter.device()->logicalDpiY());
  painter.drawPicture(0, 0, curves);
  painter.restore();
  paintEach(paintOverCurves);
  furniture.paint(painter, {QPointF(), size}, theme);
}

}  // namespace sarah::ui
