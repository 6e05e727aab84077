#include <QPainterPath>

#include "ui/plot/painting.h"
#include "ui/plot/polyline.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void paintContours(QPainter& painter, const Contours& contours, const PlotFrame& frame,
                   const Theme& theme) {
  painter.fillRect(frame.area, theme.ridge);
  const auto count = static_cast<double>(contours.levels.size());
  for (Index k = std::ssize(contours.levels) - 1; k >= 0; --k) {
    QPainterPath region;
    std::vector<Polyline> lines;
    for (const Polyline& loop : contours.levels[k].loops) {
      Polyline clipped = clipToBox(loop, frame.box, true);
      if (clipped.size() < 3) continue;
      clipped.push_back(clipped.front());
      region.addPolygon(frame.toPixels(clipped));
      std::ranges::move(partsInside(clipped, frame.box), std::back_inserter(lines));
    }
    painter.fillPath(region, blend(theme.valley, theme.ridge, static_cast<double>(k) / count));
    painter.setPen(
        QPen(theme.contourLine, (theme.design == Design::Paper ? 0.5 : 0.8) * theme.scale));
    for (const Polyline& line : lines) painter.drawPolyline(frame.toPixels(line));
  }
}

/// A paper's plot has a box with its ticks inside. Any other has only what guides the eye.
void paintAxes(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
               const Theme& theme) {
  const bool onPaper = theme.design == Design::Paper;
  const bool isBoxed = onPaper || plot.equalAspect || !plot.patches.empty() || plot.curves.empty();
  const double unit = theme.scale;
  const QPen axisPen(theme.frame, (onPaper ? 0.6 : 1) * unit);
  const QRectF& area = frame.area;
  const auto paintTick = [&](const Tick& tick, const QLineF& across, bool hasGrid, bool hasMark) {
    const bool major = !tick.label.isEmpty();
    if (major && hasGrid && !plot.surface && !plot.contours) {
      painter.setPen(QPen(theme.grid, axisPen.widthF()));
      painter.drawLine(across);
    }
    QLineF mark = across;
    mark.setLength((major ? 4 : 2) * (onPaper ? unit : -unit));
    painter.setPen(axisPen);
    if (hasMark) painter.drawLine(mark);
  };
  for (const Tick& tick : frame.xTicks) {
    const double x = std::floor(frame.toPixel({tick.at, 0}).x()) + 0.5;
    paintTick(tick, {x, area.bottom(), x, area.top()}, isBoxed && !onPaper, true);
  }
  for (const Tick& tick : frame.yTicks) {
    const double y = std::floor(frame.toPixel({0, tick.at}).y()) + 0.5;
    paintTick(tick, {area.left(), y, area.right(), y}, true, isBoxed);
  }
  painter.setPen(axisPen);
  painter.setBrush(Qt::NoBrush);
  isBoxed ? painter.drawRect(area)
          : painter.drawLine(QLineF(area.bottomLeft(), area.bottomRight()));
}

/// By painting over them, since an SVG would ignore a clip.
void roundCorners(QPainter& painter, const QRectF& area, const Theme& theme) {
  QPainterPath rim;
  rim.addRect(area.adjusted(-1, -1, 1, 1));
  const double radius = theme.cornerRadius * theme.scale;
  rim.addRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
  if (radius > 0) painter.fillPath(rim, theme.background);
}

auto backdropInputs(const PlotModel& model, const PlotFrame& frame) {
  const Landscape view = model.landscape.value_or(Landscape());
  const Sheet sheet = view.sheet.value_or(Sheet{.sample = -1});
  return std::tuple(model.x, model.y, model.contours, model.surface.has_value(), model.hidesAxes,
                    model.curves.empty(), model.patches.empty(), frame.outer, frame.area, frame.box,
                    model.landscape.has_value(), view.camera, view.mustShow, view.hasSheets,
                    sheet.sample, sheet.colour);
}

}  // namespace

bool haveSameBackdrop(const PlotModel& a, const PlotFrame& aFrame, const PlotModel& b,
                      const PlotFrame& bFrame) {
  return backdropInputs(a, aFrame) == backdropInputs(b, bFrame) && aFrame.labels == bFrame.labels;
}

void paintBackdrop(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                   const Theme& theme) {
  if (frame.terrain) {
    paintLandscape(painter, plot, frame, theme);
  } else {
    if (plot.contours) paintContours(painter, *plot.contours, frame, theme);
    const bool isRounded = (plot.hidesAxes || plot.bare) && theme.design != Design::Paper;
    isRounded ? roundCorners(painter, frame.area, theme) : paintAxes(painter, plot, frame, theme);
  }
  for (const Inscription& label : frame.labels) label.paint(painter, theme);
}

}  // namespace sarah::ui
