#include "core/experiment/measures/inputs.h"

namespace sarah {
namespace {

/// One pass over the samples gives all three, so asking for any of them records them all.
std::vector<Measure> moments() {
  return {Measure::Bias, Measure::Variance, Measure::MeanSquaredError};
}

/// A full gradient has no error.
template <Measure Own>
bool isZero(const Sample& sample) {
  return sample[Own] == 0;
}

double actualError(NextUpdateInput& input) {
  return (input.next().actual() - input.next().trueGradient()).squaredNorm();
}

bool isUnbiased(const Sample& sample) {
  return isZero<Measure::Bias>(sample) || sample[Measure::Bias] < 1e-14 * sample[Measure::Variance];
}

double meanSquaredError(NextUpdateInput& input) {
  return input.moments().biasSquared + input.moments().variance;
}

}  // namespace

MeasureInfo estimatorErrorMeasure() {
  return {.key = "estimator_error",
          .symbol = "‖vₜ − ∇f‖²",
          .name = "Estimator's error",
          .onDemand = true,
          .ofNextUpdate = actualError,
          .recordedWith = moments(),
          .isExactlyZero = isZero<Measure::EstimatorError>};
}

MeasureInfo biasMeasure() {
  return {.key = "bias2",
          .symbol = "‖E vₜ − ∇f‖²",
          .name = "Bias²",
          .onDemand = true,
          .ofNextUpdate = [](NextUpdateInput& input) { return input.moments().biasSquared; },
          .recordedWith = moments(),
          .isExactlyZero = isUnbiased,
          .namesZeroCurves = true};
}

MeasureInfo varianceMeasure() {
  return {.key = "variance",
          .symbol = "E‖vₜ − E vₜ‖²",
          .name = "Variance",
          .onDemand = true,
          .ofNextUpdate = [](NextUpdateInput& input) { return input.moments().variance; },
          .recordedWith = moments(),
          .sampledOnLargeData = true,
          .isExactlyZero = isZero<Measure::Variance>};
}

MeasureInfo meanSquaredErrorMeasure() {
  return {.key = "mse",
          .symbol = "E‖vₜ − ∇f‖²",
          .name = "Mean squared error",
          .onDemand = true,
          .ofNextUpdate = meanSquaredError,
          .recordedWith = moments(),
          .sampledOnLargeData = true,
          .isExactlyZero = isZero<Measure::MeanSquaredError>};
}

}  // namespace sarah
