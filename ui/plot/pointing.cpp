#include "ui/plot/pointing.h"

#include <QLineF>
#include <algorithm>

namespace sarah::ui {
namespace {

/// The bowl that was drawn is one of the bowls.
bool isTagged(const Tag& tag, Pictured part) {
  return tag == part || (tag == Pictured::DrawnBowl && part == Pictured::Bowls);
}

double distanceToLine(const QPointF& pixel, const QLineF& line) {
  const QPointF way = line.p2() - line.p1();
  const double squared = QPointF::dotProduct(way, way);
  const double share = squared > 0 ? QPointF::dotProduct(pixel - line.p1(), way) / squared : 0;
  return QLineF(pixel, line.pointAt(std::clamp(share, 0.0, 1.0))).length();
}

void lightUpPlot(PlotModel& plot, Pictured part, const QColor& colour) {
  const QColor glow = withAlpha(colour, 0.26);
  const auto glowing = [&](const Stroke& stroke) { return Stroke{glow, stroke.width + 8}; };
  std::vector<Marks> halos;
  for (const Marks& marks : plot.marks) {
    if (isTagged(marks.tag, part))
      halos.push_back({MarkShape::Dot, glow, marks.radius + 7, marks.points});
  }
  plot.marks.insert(plot.marks.begin(), halos.begin(), halos.end());

  std::vector<Arrow> lines;
  for (const std::vector<Arrow>* group : {&plot.lines, &plot.arrows}) {
    for (const Arrow& arrow : *group) {
      if (isTagged(arrow.tag, part)) lines.push_back({arrow.from, arrow.to, glowing(arrow.stroke)});
    }
  }
  plot.lines.insert(plot.lines.begin(), lines.begin(), lines.end());

  for (Curve& curve : plot.curves) curve.stroke.width += isTagged(curve.tag, part) ? 2.5 : 0;
  for (Region& region : plot.regions) {
    if (!isTagged(region.tag, part)) continue;
    region.colour = withAlpha(colour, std::min(region.colour.alphaF() + 0.1, 1.0));
    if (region.outline) region.outline = Stroke{colour, region.outline->width + 1.2};
  }
}

}  // namespace

Tag tagAt(const PlotModel& plot, const PlotFrame& frame, const QPointF& pixel, const Theme& theme) {
  Tag nearest;
  double reach = 6 * theme.scale;
  const auto offer = [&](const Tag& tag, double distance) {
    if (!tag || distance >= reach) return;
    nearest = tag;
    reach = distance;
  };
  const auto offerLine = [&](const Tag& tag, Point from, Point to) {
    if (tag) offer(tag, distanceToLine(pixel, {frame.toPixel(from), frame.toPixel(to)}));
  };
  for (const Marks& marks : plot.marks) {
    for (std::size_t k = 0; marks.tag && k < marks.points.size(); ++k)
      offer(marks.tag,
            QLineF(pixel, frame.toPixel(marks.points[k])).length() - marks.radius * theme.scale);
  }
  for (const std::vector<Arrow>* group : {&plot.arrows, &plot.lines}) {
    for (const Arrow& arrow : *group) offerLine(arrow.tag, arrow.from, arrow.to);
  }
  for (const Curve& curve : plot.curves) {
    for (std::size_t k = 1; curve.tag && k < curve.points.size(); ++k)
      offerLine(curve.tag, curve.points[k - 1], curve.points[k]);
  }
  for (auto region = plot.regions.rbegin(); !nearest && region != plot.regions.rend(); ++region) {
    if (region->tag && frame.toPixels(region->corners).containsPoint(pixel, Qt::OddEvenFill))
      nearest = region->tag;
  }
  return nearest;
}

void lightUp(FigureModel& figure, Pictured part, const Theme& theme) {
  const QColor own = theme.colourOf(part);
  for (PlotModel* plot : figure.plots())
    lightUpPlot(*plot, part, own.isValid() ? own : theme.link());
}

bool pictures(const FigureModel& figure, Pictured part) {
  const auto anyOf = [part](const auto& items) {
    return std::ranges::any_of(items,
                               [part](const auto& item) { return isTagged(item.tag, part); });
  };
  return std::ranges::any_of(figure.plots(), [&](const PlotModel* plot) {
    return anyOf(plot->marks) || anyOf(plot->arrows) || anyOf(plot->lines) || anyOf(plot->curves) ||
           anyOf(plot->regions);
  });
}

}  // namespace sarah::ui
