#include "core/analysis/class_regions.h"

#include <algorithm>
#include <array>

#include "core/problems/softmax.h"

namespace sarah {
namespace {

/// The part of a convex polygon in which `lead`, an affine function, is not negative.
template <class Lead>
std::vector<Point> partAhead(const std::vector<Point>& polygon, const Lead& lead) {
  std::vector<Point> part;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Point from = polygon[k];
    const Point to = polygon[(k + 1) % polygon.size()];
    if (lead(from) >= 0) part.push_back(from);
    if ((lead(from) >= 0) != (lead(to) >= 0))
      part.push_back(from + (to - from) * (lead(from) / (lead(from) - lead(to))));
  }
  return part;
}

}  // namespace

bool mayHaveClassRegions(const Problem& problem) {
  constexpr Index kMostClasses = 20;
  const auto* model = dynamic_cast<const Softmax*>(&problem);
  return model != nullptr && model->width() <= 3 && model->classCount() <= kMostClasses;
}

std::optional<ClassClouds> classClouds(const Problem& problem, bool intercept) {
  constexpr Index kMostPoints = 600;
  if (!mayHaveClassRegions(problem)) return std::nullopt;
  const auto& model = dynamic_cast<const Softmax&>(problem);
  if (model.width() != (intercept ? 3 : 2)) return std::nullopt;
  ClassClouds clouds{.subset = model.n() > kMostPoints};
  for (Index k = 0; k < model.classCount(); ++k) clouds.classes.push_back({model.className(k)});
  const Index count = std::min(model.n(), kMostPoints);
  for (Index k = 0; k < count; ++k) {
    const Index i = k * model.n() / count;
    std::array<double, 3> row{};
    model.example(i).row.addTo(1, row.data());
    clouds.classes[model.classOf(i)].points.push_back({row[0], row[1]});
  }
  return clouds;
}

std::vector<std::vector<Point>> classRegions(const std::vector<double>& w, std::size_t classes,
                                             const Box& box) {
  std::vector<std::vector<Point>> regions(classes);
  if (w.empty() || !toVector(w).allFinite() || toVector(w).isZero(0)) return regions;
  const std::size_t width = w.size() / classes;
  const auto score = [&](std::size_t k, Point at) {
    return w[k * width] * at.x + w[k * width + 1] * at.y + (width > 2 ? w[k * width + 2] : 0);
  };
  for (std::size_t k = 0; k < classes; ++k) {
    regions[k] = {{box.x.low, box.y.low},
                  {box.x.high, box.y.low},
                  {box.x.high, box.y.high},
                  {box.x.low, box.y.high}};
    for (std::size_t rival = 0; rival < classes; ++rival) {
      if (rival != k)
        regions[k] =
            partAhead(regions[k], [&](Point at) { return score(k, at) - score(rival, at); });
    }
  }
  return regions;
}

}  // namespace sarah
