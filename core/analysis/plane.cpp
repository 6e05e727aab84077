#include "core/analysis/plane.h"

#include "core/problems/linear_model.h"
#include "core/problems/quadratics.h"
#include "core/support/compensated_sum.h"
#include "core/support/parallel.h"
#include "core/support/random.h"

namespace sarah {
namespace {

Eigen::Map<const Vector> view(const std::vector<double>& values) {
  return {values.data(), std::ssize(values)};
}

Vector pointOn(const Plane* plane, Point at) {
  if (plane == nullptr) return Eigen::Vector2d(at.x, at.y);
  return view(plane->origin) + at.x * view(plane->axes[0]) + at.y * view(plane->axes[1]);
}

/// A row's margin is an affine function on the plane. After three passes over the data, a value of
/// F therefore costs one loss for each row, whatever its length.
std::function<double(Point)> heightByMargins(const std::shared_ptr<const LinearModel>& model,
                                             const std::shared_ptr<const Plane>& plane) {
  Matrix margins(model->n(), 3);
  parallelFor(3, [&](Index k) {
    margins.col(k) = model->margins(view(k < 2 ? plane->axes[k] : plane->origin));
  });
  return [model, plane, margins = std::move(margins)](Point at) {
    constexpr Index kBlockRows = 8 * simd::kPadding;
    std::array<double, kBlockRows> block{};
    CompensatedSum total;
    for (Index first = 0; first < model->n(); first += kBlockRows) {
      const Index count = std::min(kBlockRows, model->n() - first);
      const auto rows = margins.middleRows(first, count);
      Eigen::Map<Vector>(block.data(), count) =
          rows.col(2) + at.x * rows.col(0) + at.y * rows.col(1);
      marginsToLosses(model->marginLoss(), block.data(), model->targets().data() + first, count);
      total.add(simd::sum(block.data(), count));
    }
    return total.value() / static_cast<double>(model->n()) +
           model->regulariser().value(pointOn(plane.get(), at));
  };
}

void measureShare(Plane& plane, const Iterates& iterates) {
  double inside = 0;
  double total = 0;
  for (const std::vector<double>& w : iterates) {
    const Point point = plane.project(w);
    inside += point.x * point.x + point.y * point.y;
    total += (view(w) - view(plane.origin)).squaredNorm();
  }
  plane.share = total > 0 ? inside / total : 1;
}

/// By power iteration, within the space at right angles to `other`. It needs no d × d matrix.
Vector leadingDirection(const Iterates& iterates, const std::vector<double>& origin,
                        const Vector& other, const Monitor& monitor) {
  Random random(other.isZero() ? 1 : 2);
  Vector direction(other.size());
  for (double& entry : direction) entry = random.normal();
  const auto normalise = [&](Vector& vector) {
    // Twice, as the first pass leaves rounding that matters when little else remains.
    for (int pass = 0; pass < 2; ++pass) vector = (vector - vector.dot(other) * other).normalized();
  };
  normalise(direction);
  for (int iteration = 0; iteration < 100; ++iteration) {
    monitor.check();
    Vector image = Vector::Zero(direction.size());
    for (const std::vector<double>& w : iterates) {
      const auto offset = view(w) - view(origin);
      image += offset.dot(direction) * offset;
    }
    normalise(image);
    if (!(image.squaredNorm() > 0.5)) break;
    if ((std::exchange(direction, image) - image).norm() < 1e-7) break;
  }
  // A fixed sign keeps the picture from flipping between edits: the start is left of the origin.
  const bool flip = !iterates.empty() && (view(iterates[0]) - view(origin)).dot(direction) > 0;
  return flip ? Vector(-direction) : direction;
}

}  // namespace

Point Plane::project(const std::vector<double>& w) const {
  const auto offset = view(w) - view(origin);
  return {offset.dot(view(axes[0])), offset.dot(view(axes[1]))};
}

Placement Plane::place(const std::vector<double>& w) const {
  return {project(w), distanceBetween(w, origin) > reach};
}

double distanceBetween(const std::vector<double>& a, const std::vector<double>& b) {
  return (view(a) - view(b)).norm();
}

Plane principalPlane(const Iterates& iterates, const std::vector<double>& origin,
                     const Monitor& monitor) {
  const Vector first =
      leadingDirection(iterates, origin, Vector::Zero(std::ssize(origin)), monitor);
  Plane plane{origin, {toStd(first), toStd(leadingDirection(iterates, origin, first, monitor))}};
  measureShare(plane, iterates);
  return plane;
}

Plane coordinatePlane(const Iterates& iterates, const std::vector<double>& origin,
                      std::array<Index, 2> coordinates) {
  const Index d = std::ssize(origin);
  if (std::max(coordinates[0], coordinates[1]) >= d || coordinates[0] == coordinates[1]) {
    refuse("Choose two different coordinates from 1 to {}.", d);
  }
  Plane plane{origin,
              {toStd(Vector::Unit(d, coordinates[0])), toStd(Vector::Unit(d, coordinates[1]))}};
  measureShare(plane, iterates);
  return plane;
}

Surface sliceOf(const std::shared_ptr<const Problem>& problem,
                const std::shared_ptr<const Plane>& plane) {
  const auto affordable =
      static_cast<Index>(std::sqrt(1e8 / static_cast<double>(problem->passCost())));
  const auto height = [problem, plane](Point at) {
    return problem->objective(pointOn(plane.get(), at));
  };
  const bool cheap = problem->passCost() < 2'000'000;
  // Ellipses need fewer points, and they are traced afresh at each move of a bowl.
  const Index finest = dynamic_cast<const Quadratics*>(problem.get()) != nullptr ? 97 : 161;
  Surface surface{height, std::clamp<Index>(affordable, cheap ? 45 : 21, finest), cheap};
  if (const auto model = std::dynamic_pointer_cast<const LinearModel>(problem); model && plane) {
    surface.prepareForGrid = [model, plane] { return heightByMargins(model, plane); };
    const double values = 1.2e8 / static_cast<double>(model->n() + model->d());
    surface.resolution = std::clamp(static_cast<Index>(std::sqrt(values)), surface.resolution,
                                    std::max<Index>(surface.resolution, 61));
  }
  return surface;
}

Surface componentSliceOf(const std::shared_ptr<const Problem>& problem,
                         const std::shared_ptr<const Plane>& plane, Index i) {
  constexpr Index kMostCheapVariables = 1000;
  const auto height = [problem, plane, i](Point at) {
    const Vector w = pointOn(plane.get(), at);
    return problem->componentLoss(i, w) + problem->regulariser().value(w);
  };
  return {height, 41, problem->d() <= kMostCheapVariables};
}

std::optional<ClassPoints> classPoints(const Problem& problem, bool intercept) {
  constexpr Index kMostPoints = 600;
  const auto* model = dynamic_cast<const LinearModel*>(&problem);
  if (model == nullptr || model->d() != (intercept ? 3 : 2) ||
      model->marginLoss() == MarginLoss::NegativeSquare) {
    return std::nullopt;
  }
  ClassPoints points{.subset = model->n() > kMostPoints};
  const Index count = std::min(model->n(), kMostPoints);
  for (Index k = 0; k < count; ++k) {
    const LinearModel::Example& example = model->example(k * model->n() / count);
    if (std::abs(example.target) != 1) return std::nullopt;
    std::array<double, 3> row{};
    example.row.addTo(1, row.data());
    (example.target > 0 ? points.positive : points.negative).push_back({row[0], row[1]});
  }
  return points;
}

}  // namespace sarah
