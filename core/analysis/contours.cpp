#include "core/analysis/contours.h"

#include <array>
#include <cmath>
#include <map>
#include <utility>

#include <atomic>
#include "core/support/parallel.h"

namespace sarah {
namespace {

struct Node {
  Point at;
  double height = kInfinity;
};

/// The surface's values inside a rim of infinite height, which closes every level line.
struct Grid {
  Index size = 0;
  std::vector<Node> nodes;
};

/// A side of a cell, as its node below the level and its node above.
using Side = std::pair<Index, Index>;

Grid sampleGrid(const Surface& surface, const Box& box, Monitor& monitor) {
  Grid grid{surface.resolution + 2, {}};
  grid.nodes.resize(grid.size * grid.size);
  const auto share = [&](Index k) {
    return static_cast<double>(k - 1) / static_cast<double>(surface.resolution - 1);
  };
  const auto heightAt = surface.prepareForGrid ? surface.prepareForGrid() : surface.height;
  std::atomic<Index> rowsBegun = 0;
  parallelFor(surface.resolution, [&](Index part) {
    monitor.report(share(++rowsBegun));
    const Index row = part + 1;
    for (Index column = 1; column <= surface.resolution && !monitor.cancelled(); ++column) {
      const Point at{box.x.at(share(column)), box.y.at(share(row))};
      const double height = heightAt(at);
      if (std::isfinite(height)) grid.nodes[row * grid.size + column] = {at, height};
    }
  });
  monitor.check();
  return grid;
}

/// The heights at the ranks (k/count)²: inside a bowl, area grows as the radius squared.
std::vector<double> rankedHeights(const Grid& grid, int count) {
  std::vector<double> all;
  for (const Node& node : grid.nodes) {
    if (std::isfinite(node.height)) all.push_back(node.height);
  }
  std::ranges::sort(all);
  std::vector<double> heights;
  for (int k = 1; k <= count && !all.empty(); ++k) {
    const double rank = std::pow(static_cast<double>(k) / (count + 0.5), 2);
    heights.push_back(all[std::lround(rank * static_cast<double>(all.size() - 1))]);
  }
  return heights;
}

/// Links each side where the line enters a cell to the side where it leaves.
void linkCell(const Grid& grid, const std::array<Index, 4>& corners, double height,
              std::map<Side, Side>& links) {
  const auto corner = [&](std::size_t k) { return corners[k % 4]; };
  const auto below = [&](std::size_t k) { return grid.nodes[corner(k)].height < height; };
  for (std::size_t k = 0; k < 4; ++k) {
    if (!below(k) || below(k + 1)) continue;
    std::size_t last = k + 1;
    while (!below(last + 1)) ++last;
    links[{corner(k), corner(k + 1)}] = {corner(last + 1), corner(last)};
  }
}

Level chainLoops(const Grid& grid, double height, std::map<Side, Side> links) {
  Level level{height, {}};
  while (!links.empty()) {
    std::vector<Point>& loop = level.loops.emplace_back();
    for (auto link = links.extract(links.begin()); link; link = links.extract(link.mapped())) {
      const Node& low = grid.nodes[link.key().first];
      const Node& high = grid.nodes[link.key().second];
      loop.push_back(low.at + (high.at - low.at) * Span{low.height, high.height}.shareOf(height));
    }
  }
  return level;
}

}  // namespace

Contours traceContours(const Surface& surface, const Box& box, Monitor& monitor, int levels) {
  const Grid grid = sampleGrid(surface, box, monitor);
  const std::vector<double> heights = rankedHeights(grid, levels);
  std::vector<std::map<Side, Side>> links(heights.size());
  for (Index row = 0; row + 1 < grid.size; ++row) {
    for (Index at = row * grid.size; at + 1 < (row + 1) * grid.size; ++at) {
      const std::array corners{at, at + 1, at + grid.size + 1, at + grid.size};
      Span range;
      for (const Index corner : corners) range.include(grid.nodes[corner].height);
      for (auto height = std::ranges::upper_bound(heights, range.low);
           height != heights.end() && *height <= range.high; ++height) {
        linkCell(grid, corners, *height, links[height - heights.begin()]);
      }
    }
  }
  Contours contours{box, {}, surface.resolution};
  for (Index row = 1; row <= surface.resolution; ++row) {
    for (Index column = 1; column <= surface.resolution; ++column)
      contours.heights.push_back(grid.nodes[row * grid.size + column].height);
  }
  for (std::size_t k = 0; k < heights.size(); ++k) {
    contours.levels.push_back(chainLoops(grid, heights[k], std::move(links[k])));
  }
  return contours;
}

Box contourBoxFor(const Box& view) {
  const double half = 0.7 * std::max(view.x.length(), view.y.length());
  return {{view.x.middle() - half, view.x.middle() + half},
          {view.y.middle() - half, view.y.middle() + half}};
}

bool contoursSuit(const Box& traced, const Box& view) {
  return traced.covers(view) && traced.x.length() < 1.7 * contourBoxFor(view).x.length();
}

}  // namespace sarah
