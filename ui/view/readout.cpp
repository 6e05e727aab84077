#include "ui/view/readout.h"

#include <cmath>

#include "ui/plot/painting.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

QString valueText(double coordinate, const Axis& axis) {
  if (!axis.logarithmic) return prettyNumber(coordinate, 5);
  return coordinate <= kBelowAxis ? "≤ 0" : prettyNumber(std::pow(10, coordinate));
}

const Point* nearestInX(const Curve& curve, double x) {
  if (curve.points.empty()) return nullptr;
  const auto after = std::ranges::lower_bound(curve.points, x, {}, &Point::x);
  if (after == curve.points.begin()) return &*after;
  const auto before = std::prev(after);
  return after == curve.points.end() || x - before->x < after->x - x ? &*before : &*after;
}

}  // namespace

const Handle* handleAt(const Plot& plot, const QPointF& pixel) {
  const Handle* nearest = nullptr;
  double reach = 11;
  for (const Handle& handle : plot.model().handles) {
    if (handle.isEverywhere) return &handle;
    const QLineF gap(plot.frame().toPixel(handle.at), pixel);
    const double distance = handle.isLevelLine ? 1.5 * std::abs(gap.dy()) : gap.length();
    // Of two that coincide, the one that is drawn on top wins.
    if (distance > reach || (!handle.isLevelLine && !plot.frame().shows(handle.at))) continue;
    reach = distance;
    nearest = &handle;
  }
  return nearest;
}

Readout readoutAt(const Plot& plot, const QPointF& pixel) {
  const PlotModel& model = plot.model();
  const Point at = plot.frame().toPlot(pixel);
  Readout readout;
  const Handle* handle = handleAt(plot, pixel);
  if (handle != nullptr && !handle->isEverywhere) return {{{handle->hint}}};
  if (model.describe) {
    if (plot.frame().terrain && !plot.frame().shows(at)) return readout;
    for (const QString& text : model.describe(at)) readout.lines.push_back({text});
    return readout;
  }
  readout.lines.push_back({spelt(model.x.label) + ": " + valueText(at.x, model.x)});
  for (const Curve& curve : model.curves) {
    const Point* point = curve.ordered && !curve.name.isEmpty() ? nearestInX(curve, at.x) : nullptr;
    if (point == nullptr || at.x > curve.points.back().x + 0.02 * plot.frame().box.x.length())
      continue;
    readout.lines.push_back(
        {spelt(curve.name).simplified().left(60) + ": " + valueText(point->y, model.y),
         curve.stroke.colour, *point});
  }
  if (readout.lines.size() == 1) {
    readout.lines.push_back({spelt(model.y.label) + ": " + valueText(at.y, model.y)});
  }
  return readout;
}

std::vector<Readout::Line> pointsAtMoment(const PlotModel& plot, const PlotModel& hovered,
                                          double x) {
  std::vector<Readout::Line> found;
  if (hovered.xGroup.isEmpty()) return found;
  for (const Curve& curve : plot.curves) {
    if (curve.name.isEmpty() || curve.points.empty()) continue;
    if (plot.xGroup == hovered.xGroup && x <= curve.points.back().x + 0.02 * plot.box.x.length()) {
      found.push_back({curve.name, curve.stroke.colour, *nearestInX(curve, x)});
    } else if (const double moment = hovered.x.toValue(x);
               !curve.progress.empty() && moment <= 1.02 * curve.progress.back()) {
      const auto nearest = std::ranges::min_element(
          curve.progress, {}, [moment](double progress) { return std::abs(progress - moment); });
      found.push_back(
          {curve.name, curve.stroke.colour, curve.points[nearest - curve.progress.begin()]});
    }
  }
  return found;
}

void paintMoment(QPainter& painter, const Plot& plot, const PlotModel& hovered, double x,
                 const Theme& theme) {
  const PlotFrame& frame = plot.frame();
  const bool shared = !hovered.xGroup.isEmpty() && plot.model().xGroup == hovered.xGroup;
  if (shared && frame.box.x.contains(x)) {
    const double column = frame.toPixel({x, 0}).x();
    painter.setPen(makePen({withAlpha(theme.mutedText, 0.7), 1}, theme));
    painter.drawLine(QLineF(column, frame.area.top(), column, frame.area.bottom()));
  }
  for (const Readout::Line& found : pointsAtMoment(plot.model(), hovered, x)) {
    if (!frame.shows(found.point.value())) continue;
    const QPointF at = frame.toPixel(found.point.value());
    if (!shared) paintMark(painter, at, MarkShape::Circle, theme.text, 7.5, theme);
    paintMark(painter, at, MarkShape::Dot, found.colour, 4.5, theme);
  }
}

void paintReadout(QPainter& painter, const Readout& readout, const Plot& plot, const QPointF& pixel,
                  const QRectF& bounds, const Theme& theme) {
  if (readout.lines.empty()) return;
  const double unit = theme.scale;
  const double line = 17 * unit;
  painter.setFont(theme.font(0.92));
  const auto indent = [&](const Readout::Line& entry) { return entry.point ? 13 * unit : 0; };
  double width = 0;
  for (const Readout::Line& entry : readout.lines) {
    width = std::max(width,
                     indent(entry) + QFontMetricsF(painter.font()).horizontalAdvance(entry.text));
    if (entry.point && plot.frame().box.contains(*entry.point)) {
      paintMark(painter, plot.frame().toPixel(*entry.point), MarkShape::Dot, entry.colour, 4.5,
                theme);
    }
  }
  QRectF box(
      pixel + QPointF(16, 14),
      QSizeF(width + 16 * unit, line * static_cast<double>(readout.lines.size()) + 10 * unit));
  if (box.right() > bounds.right()) box.moveRight(std::max(pixel.x() - 16, box.width()));
  if (box.bottom() > bounds.bottom()) box.moveBottom(std::max(pixel.y() - 14, box.height()));
  painter.setPen(theme.frame);
  painter.setBrush(withAlpha(theme.background, 0.95));
  painter.drawRoundedRect(box, 5, 5);
  QRectF row(box.left() + 8 * unit, box.top() + 5 * unit, width, line);
  for (const Readout::Line& entry : readout.lines) {
    if (entry.point) {
      paintMark(painter, {row.left() + 4 * unit, row.center().y()}, MarkShape::Dot, entry.colour,
                3.5, theme);
    }
    painter.setPen(theme.text);
    painter.drawText(row.adjusted(indent(entry), 0, 0, 0), Qt::AlignVCenter | Qt::TextDontClip,
                     entry.text);
    row.translate(0, line);
  }
}

}  // namespace sarah::ui
