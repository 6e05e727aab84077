#include "ui/plot/terrain.h"

#include <QtMath>
#include <array>
#include <cmath>

#include "ui/plot/polyline.h"

namespace sarah::ui {
namespace {

constexpr Index kGroundNodes = 73;

double dot(const Point& a, const Point& b) {
  return a.x * b.x + a.y * b.y;
}

/// Catmull and Rom's weights for the four nodes around a share `t` of a cell.
std::array<double, 4> splineWeights(double t) {
  return {t * (t * (2 - t) - 1) / 2, (t * t * (3 * t - 5) + 2) / 2, t * (t * (4 - 3 * t) + 1) / 2,
          t * t * (t - 1) / 2};
}

/// By a spline, as the grid of a costly surface is coarse enough to show its facets.
double smoothHeight(const Contours& contours, Point at) {
  if (!contours.box.contains(at) || contours.resolution < 2) return kNaN;
  const Index last = contours.resolution - 1;
  const double x = contours.box.x.shareOf(at.x) * static_cast<double>(last);
  const double y = contours.box.y.shareOf(at.y) * static_cast<double>(last);
  const auto across = splineWeights(x - std::floor(x));
  const auto up = splineWeights(y - std::floor(y));
  const auto node = [last](double place, Index k) {
    return std::clamp<Index>(static_cast<Index>(place) + k - 1, 0, last);
  };
  double height = 0;
  for (Index j = 0; j < 4; ++j) {
    for (Index k = 0; k < 4; ++k)
      height += up[j] * across[k] * contours.heights[node(y, j) * contours.resolution + node(x, k)];
  }
  return height;
}

/// The highest fifth is cut off: in the corners of a steep function it would flatten all the rest.
Span shownHeights(const HeightField& ground, const Landscape& landscape) {
  std::vector<double> known;
  std::ranges::copy_if(ground.values, std::back_inserter(known),
                       [](double height) { return !std::isnan(height); });
  if (known.empty()) return {0, 1};
  const auto cut = known.begin() + 4 * (std::ssize(known) - 1) / 5;
  std::ranges::nth_element(known, cut);
  Span heights{std::ranges::min(known), *cut};
  heights.include(heights.low + 1.06 * (ground.at(landscape.mustShow) - heights.low));
  if (!(heights.length() > 1e-13 * std::abs(heights.low)))
    heights.high = heights.low + std::max(1e-6 * std::abs(heights.low), 1e-30);
  if (landscape.hasSheets) heights.low -= 0.15 * heights.length();
  return heights;
}

}  // namespace

HeightField HeightField::sample(const Surface& surface, const Box& box) {
  HeightField field{box, surface.resolution};
  for (Index row = 0; row < field.side; ++row) {
    for (Index column = 0; column < field.side; ++column) {
      const double height = surface.height(field.place(column, row));
      field.values.push_back(std::isfinite(height) ? height : kNaN);
    }
  }
  return field;
}

Point HeightField::place(Index column, Index row) const {
  const auto last = static_cast<double>(side - 1);
  return {box.x.at(static_cast<double>(column) / last), box.y.at(static_cast<double>(row) / last)};
}

double HeightField::at(Point point) const {
  if (!box.contains(point)) return kNaN;
  const double x = box.x.shareOf(point.x) * static_cast<double>(side - 1);
  const double y = box.y.shareOf(point.y) * static_cast<double>(side - 1);
  const Index column = std::min(static_cast<Index>(x), side - 2);
  const Index row = std::min(static_cast<Index>(y), side - 2);
  const auto along = [&](Index line) {
    return Span{node(column, line), node(column + 1, line)}.at(x - static_cast<double>(column));
  };
  return Span{along(row), along(row + 1)}.at(y - static_cast<double>(row));
}

Terrain::Terrain(const Contours* contours, const Box& box, const Landscape& landscape,
                 const QRectF& area)
    : ground_(HeightField::sample({[contours](Point at) {
                                     return contours != nullptr ? smoothHeight(*contours, at)
                                                                : kNaN;
                                   },
                                   kGroundNodes},
                                  box)),
      heights_(shownHeights(ground_, landscape)),
      tallness_(0.55 * std::sqrt(box.x.length() * box.y.length())),
      right_{std::cos(qDegreesToRadians(landscape.camera.turn)),
             std::sin(qDegreesToRadians(landscape.camera.turn))},
      away_{-right_.y, right_.x},
      sinTilt_(std::sin(qDegreesToRadians(landscape.camera.tilt))),
      cosTilt_(std::cos(qDegreesToRadians(landscape.camera.tilt))),
      // By the circle that the box sweeps out, so that the picture keeps its size as it turns.
      pixelsPerUnit_(std::min(
          area.width() / std::hypot(box.x.length(), box.y.length()),
          area.height() /
              (std::hypot(box.x.length(), box.y.length()) * sinTilt_ + tallness_ * cosTilt_))),
      origin_(area.center() + QPointF(0, pixelsPerUnit_ * tallness_ * cosTilt_ / 2)) {}

double Terrain::cellSize() const {
  return std::min(ground_.box.x.length(), ground_.box.y.length()) / (kGroundNodes - 1);
}

QPointF Terrain::project(Point at, double height) const {
  const Point offset = at - centre();
  return origin_ + pixelsPerUnit_ * QPointF(dot(offset, right_), -dot(offset, away_) * sinTilt_ -
                                                                     lift(height) * cosTilt_);
}

double Terrain::nearness(Point at, double height) const {
  return (lift(height) * sinTilt_ - dot(at - centre(), away_) * cosTilt_) / tallness_;
}

double Terrain::brightness(Point gradient) const {
  // The light comes from above the viewer's left shoulder, and turns with the camera.
  const Point slope = gradient * (tallness_ / heights_.length());
  const double lit = 0.5 * dot(slope, right_) + 0.25 * dot(slope, away_) + 0.83;
  return std::clamp(lit / std::sqrt(1 + dot(slope, slope)), 0.0, 1.0);
}

QPointF Terrain::toPixel(Point at) const {
  const double height = ground_.at(at);
  return project(at, std::isnan(height) ? heights_.low : height);
}

Point Terrain::toPlot(const QPointF& pixel) const {
  constexpr int kSteps = 600;
  const QPointF offset = (pixel - origin_) / pixelsPerUnit_;
  const auto onRay = [&](double height) {
    return centre() + right_ * offset.x() +
           away_ * (-(offset.y() + lift(height) * cosTilt_) / sinTilt_);
  };
  double clearance = kNaN;
  for (int k = kSteps; k >= 0; --k) {
    const double height = heights_.at(static_cast<double>(k) / kSteps);
    const double before = std::exchange(clearance, height - ground_.at(onRay(height)));
    if (before * clearance <= 0) return onRay(height);
  }
  return onRay(heights_.low);
}

bool Terrain::shows(Point at) const {
  const double height = ground_.at(at);
  if (!(height <= heights_.high)) return false;
  // Follows the ray to the camera, which is blocked wherever it passes through the surface. It may
  // set out underneath, where the outside of a wall is seen; a path lies on the inside.
  const double stride = std::max(cellSize(), 0.004 * tallness_);
  const double rise = stride * sinTilt_ / std::max(cosTilt_, 1e-6) * heights_.length() / tallness_;
  const double slack = 0.004 * heights_.length();
  for (int k = 1; height + k * rise <= heights_.high; ++k) {
    const Point passed = at - away_ * (k * stride);
    if (!ground_.box.contains(passed)) break;
    if (ground_.at(passed) > height + k * rise + slack) return false;
  }
  return true;
}

std::vector<QPolygonF> Terrain::drape(const std::vector<Point>& path) const {
  std::vector<QPolygonF> parts;
  const double stride = 1.5 * std::max(cellSize(), 0.004 * tallness_);
  for (const Polyline& line : partsInside(clipToBox(path, ground_.box, false), ground_.box)) {
    bool open = false;
    for (std::size_t k = 1; k < line.size(); ++k) {
      const Point move = line[k] - line[k - 1];
      const int pieces = 1 + static_cast<int>(std::hypot(move.x, move.y) / stride);
      for (int piece = k == 1 ? 0 : 1; piece <= pieces; ++piece) {
        const Point at = line[k - 1] + move * (static_cast<double>(piece) / pieces);
        const bool wasOpen = std::exchange(open, shows(at));
        if (open && !wasOpen) parts.emplace_back();
        if (open) parts.back() << toPixel(at);
      }
    }
  }
  return parts;
}

}  // namespace sarah::ui
