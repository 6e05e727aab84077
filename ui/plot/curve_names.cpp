#include <algorithm>
#include <cmath>
#include <vector>

#include "ui/plot/plot_labels.h"

namespace sarah::ui {
namespace {

/// Between the curves' ends and their names, with room for a leader or a marker.
double gapBeforeNames(const PlotModel& plot, const Theme& theme) {
  const bool isBusy = std::ranges::count_if(plot.curves, &Curve::isNamedAtEnd) > 3;
  const bool hasMarkers = std::ranges::any_of(
      plot.curves, [](const Curve& curve) { return curve.isNamedAtEnd && curve.stroke.marker; });
  return ((isBusy ? 14 : 6) + (hasMarkers ? 10 : 0)) * theme.scale;
}

Lettering curveLettering(const Curve& curve, double cellWidth, const Theme& theme) {
  const double widest = std::min(0.28 * cellWidth, 135 * theme.scale);
  return {curve.name.simplified(), theme, {0.94, QFont::DemiBold}, widest};
}

/// Where it leaves the view, at the median height of its last stretch, since it may be noisy.
std::optional<QPointF> endOf(const Curve& curve, const PlotFrame& frame) {
  const Box& box = frame.box;
  const auto past = std::ranges::upper_bound(curve.points, box.x.high, {}, &Point::x);
  if (past == curve.points.begin()) return std::nullopt;
  const double x = std::max(std::prev(past)->x, box.x.low);
  std::vector<double> heights{std::prev(past)->y};
  for (auto at = std::prev(past); at != curve.points.begin() && heights.size() < 50;) {
    if ((--at)->x < x - 0.012 * box.x.length()) break;
    heights.push_back(at->y);
  }
  const auto middle = heights.begin() + (heights.size() > 2 ? std::ssize(heights) / 2 : 0);
  if (heights.size() > 2) std::ranges::nth_element(heights, middle);
  return frame.toPixel(
      {past == curve.points.end() ? x : box.x.high, std::clamp(*middle, box.y.low, box.y.high)});
}

/// Names of two lines need a gap, or their lines would mingle.
double heightWithGap(const Lettering& name) {
  return name.size().height() * (name.lineCount() > 1 ? 1.12 : 1);
}

/// Moves the names apart as little as it can, and keeps their order: those that would overlap form
/// a block, which sits at the mean of where they want to be.
void spreadOut(std::vector<CurveName>& names, const Span& room) {
  struct Block {
    double count;
    double wantedTop;
    double height;
  };
  const auto topOf = [&](const Block& block) {
    return std::max(room.low, std::min(block.wantedTop, room.high - block.height));
  };
  std::vector<Block> blocks;
  for (const CurveName& name : names) {
    Block block{1, name.inscription.box.top(), heightWithGap(name.inscription.lettering)};
    for (; !blocks.empty() && topOf(blocks.back()) + blocks.back().height > topOf(block);
         blocks.pop_back()) {
      const Block& above = blocks.back();
      const double count = above.count + block.count;
      block = {
          count,
          (above.count * above.wantedTop + block.count * (block.wantedTop - above.height)) / count,
          above.height + block.height};
    }
    blocks.push_back(block);
  }
  auto name = names.begin();
  for (const Block& block : blocks) {
    double top = topOf(block);
    for (int k = 0; k < block.count; ++k, ++name) {
      name->inscription.box.moveTop(top);
      top += heightWithGap(name->inscription.lettering);
    }
  }
}

}  // namespace

double roomForCurveNames(const PlotModel& plot, double cellWidth, const Theme& theme) {
  double widest = 0;
  for (const Curve& curve : plot.curves) {
    if (curve.isNamedAtEnd)
      widest = std::max(widest, curveLettering(curve, cellWidth, theme).size().width());
  }
  // In steps, so that the plot holds still while a slider changes a digit of a name.
  const double step = 8 * theme.scale;
  return widest > 0 ? gapBeforeNames(plot, theme) + step * std::ceil(widest / step) : 0;
}

void placeCurveNames(PlotFrame& frame, const PlotModel& plot, const Theme& theme) {
  double needed = 0;
  double right = frame.area.left();
  for (const Curve& curve : plot.curves) {
    if (!curve.isNamedAtEnd) continue;
    const Lettering lettering = curveLettering(curve, frame.outer.width(), theme);
    needed += heightWithGap(lettering);
    frame.lacksNames = frame.lacksNames || lettering.isSqueezed() || lettering.lineCount() > 2;
    const std::optional<QPointF> end = endOf(curve, frame);
    if (!end) continue;
    right = std::max(right, end->x());
    Inscription name =
        inscribe(lettering, *end, {0, 0.5}, theme.readable(withAlpha(curve.stroke.colour, 1)),
                 TextPart::CurveName);
    if (curve.isGhost) name.colour = theme.mutedText;
    name.owner = curve.owner;
    frame.names.push_back({std::move(name), curve.stroke, {*end, *end}});
  }
  frame.lacksNames = frame.lacksNames || needed > frame.area.height();
  std::ranges::stable_sort(frame.names, {}, [](const CurveName& name) { return name.leader.y1(); });
  spreadOut(frame.names, {frame.area.top(), frame.area.bottom()});
  // They ride along with the curves while those are played.
  if (right > frame.area.right() - 0.04 * frame.area.width() || !plot.annotations.empty() ||
      plot.target)
    right = frame.area.right();
  const double left = right + gapBeforeNames(plot, theme);
  for (CurveName& name : frame.names) {
    name.inscription.box.moveLeft(left);
    name.leader.setP2(
        {left - (name.stroke.marker ? 12 : 2) * theme.scale, name.inscription.box.center().y()});
    if (std::abs(name.leader.dy()) < 7 * theme.scale &&
        name.leader.dx() < 0.06 * frame.area.width())
      name.leader = {};
  }
}

}  // namespace sarah::ui
