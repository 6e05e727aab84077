#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/support/geometry.h"

/// The picture of a softmax model with two features, and perhaps an intercept after them.
namespace sarah {

class Problem;

struct ClassCloud {
  std::string name;
  std::vector<Point> points;
};

struct ClassClouds {
  std::vector<ClassCloud> classes;
  /// Fewer than n rows, evenly chosen, when there are too many to draw.
  bool subset = false;
};

/// Whether the model is small enough for such a picture, which needs every iterate to be kept.
bool mayHaveClassRegions(const Problem& problem);
std::optional<ClassClouds> classClouds(const Problem& problem, bool intercept);

/// For each class, the corners of the part of `box` in which it has the top score. That is a convex
/// polygon, and may be empty.
std::vector<std::vector<Point>> classRegions(const std::vector<double>& w, std::size_t classes,
                                             const Box& box);

}  // namespace sarah
