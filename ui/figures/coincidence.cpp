#include "ui/figures/coincidence.h"

#include <array>
#include <cmath>

#include "ui/theme.h"

namespace sarah::ui {
namespace {

constexpr std::size_t kComparedPoints = 32;
/// Heights as shares of the plot; NaN where a curve has ended or lies on the precision floor.
using Profile = std::array<double, kComparedPoints>;

Profile profileOf(const std::vector<Point>& points, const PlotModel& plot) {
  Profile profile{};
  for (std::size_t k = 0; k < kComparedPoints; ++k) {
    const double x = plot.box.x.at((static_cast<double>(k) + 0.5) / kComparedPoints);
    const auto after = std::ranges::lower_bound(points, x, {}, &Point::x);
    profile[k] = kNaN;
    if (after == points.begin() || after == points.end()) continue;
    const Point& before = *std::prev(after);
    const double y = Span{before.y, after->y}.at(Span{before.x, after->x}.shareOf(x));
    if (y > plot.precisionFloor.value_or(-kInfinity) + 0.5) profile[k] = plot.box.y.shareOf(y);
  }
  return profile;
}

bool coincide(const Profile& a, const Profile& b) {
  constexpr double kLineWidth = 0.006;
  int known = 0;
  int close = 0;
  for (std::size_t k = 0; k < kComparedPoints; ++k) {
    // Curves that come from different places are seen to run into each other.
    if (known == 0 && std::abs(a[k] - b[k]) > 4 * kLineWidth) return false;
    known += std::isnan(a[k]) && std::isnan(b[k]) ? 0 : 1;
    close += std::abs(a[k] - b[k]) < kLineWidth ? 1 : 0;
  }
  return close >= 3 && 2 * close >= known;
}

}  // namespace

Stroke underlay(const Stroke& stroke, Index layers) {
  if (layers == 0) return stroke;
  return {withAlpha(stroke.colour, 0.42 * stroke.colour.alphaF()),
          stroke.width + 4.5 * static_cast<double>(std::min<Index>(layers, 3)),
          {},
          stroke.marker};
}

void separateCoincidingCurves(PlotModel& plot, const std::vector<std::vector<Point>>& wholeCurves) {
  std::vector<Profile> profiles;
  profiles.reserve(wholeCurves.size());
  for (const std::vector<Point>& points : wholeCurves) profiles.push_back(profileOf(points, plot));
  for (std::size_t k = 0; k < profiles.size(); ++k) {
    int above = 0;
    for (std::size_t later = k + 1; later < profiles.size(); ++later)
      above += coincide(profiles[k], profiles[later]) ? 1 : 0;
    plot.curves[k].stroke = underlay(plot.curves[k].stroke, above);
  }
}

}  // namespace sarah::ui
