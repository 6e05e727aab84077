#include "core/data/generator.h"

#include <algorithm>
#include <cmath>

#include "core/data/limits.h"
#include "core/support/parallel.h"
#include "core/support/random.h"
#include "core/support/vector.h"

namespace sarah {
namespace {

/// Standard deviations that fall geometrically, with squares that add up to 1 over a row.
Vector featureScales(const GeneratorSpec& spec, Index perRow) {
  const Vector exponents = Vector::LinSpaced(spec.features, 0, -0.5 * std::log(spec.conditioning));
  const Vector scales = exponents.array().exp();
  const double share = static_cast<double>(perRow) / static_cast<double>(spec.features);
  return scales / std::sqrt(share * scales.squaredNorm());
}

double drawLabel(const GeneratorSpec& spec, const Vector& scores, Random& random) {
  if (spec.classes == 0) return scores[0] + spec.noise * random.normal();
  Index label = scores[0] > 0 ? 1 : 0;
  if (spec.classes > 2) scores.maxCoeff(&label);
  const Index shift = 1 + random.below(spec.classes - 1);
  if (random.uniform() < spec.noise) label = (label + shift) % spec.classes;
  return static_cast<double>(spec.classes == 2 ? 2 * label - 1 : label);
}

}  // namespace

Dataset generateData(const GeneratorSpec& spec, Monitor& monitor) {
  const Index perRow = spec.nonzeros > 0 ? std::min(spec.nonzeros, spec.features) : spec.features;
  const Index models = spec.classes > 2 ? spec.classes : 1;
  if (std::max(spec.rows * perRow, models * spec.features) > limits::kStoredValues) {
    refuse(
        "The generated data would have more than the limit of {} values. Use fewer rows or "
        "features, or fewer non-zeros per row.",
        limits::kStoredValues);
  }
  if (spec.classes == 1) refuse("Generated data needs at least 2 classes, or 0 for regression.");

  Random random(spec.seed);
  const Vector scales = featureScales(spec, perRow);
  Matrix truth(models, spec.features);
  for (double& weight : truth.reshaped()) weight = random.normal();

  Dataset data;
  data.features.reserve(spec.rows, spec.rows * perRow);
  Vector scores(models);
  for (Index i = 0; i < spec.rows; ++i) {
    if (i % 64 == 0) monitor.report(static_cast<double>(i) / static_cast<double>(spec.rows));
    // The cube leaves most rows small and a few large, where importance sampling pays.
    const double rowScale = std::pow(spec.spread, std::pow(random.uniform(), 3));
    scores.setZero();
    for (Index k = 0; k < perRow; ++k) {
      // One column from each band: distinct and rising, with no sorting.
      const Share band(spec.features, perRow, k);
      const Index column = band.begin + random.below(band.end - band.begin);
      const double value = rowScale * scales[column] * random.normal();
      data.features.append(column, value);
      for (Index model = 0; model < models; ++model) scores[model] += value * truth(model, column);
    }
    data.features.endRow();
    data.labels.push_back(drawLabel(spec, scores, random));
  }
  data.features.widen(spec.features);
  return data;
}

}  // namespace sarah
