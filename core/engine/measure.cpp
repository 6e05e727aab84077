#include "core/engine/measure.h"

namespace sarah {

const std::vector<MeasureInfo>& allMeasures() {
  using enum Measure;
  static const std::vector<MeasureInfo> all{
      {Estimate, "estimate_norm2", "‖vₜ‖²", "Gradient estimate", true, false},
      {Objective, "objective", "F(w)", "Objective", false, false},
      {Residual, "residual", "F(w) − F*", "Residual", true, false},
      {Gradient, "gradient_norm2", "‖∇f‖²", "Gradient", true, true},
      {Distance, "distance2", "‖w − w*‖²", "Distance to the optimum", true, true},
      {EstimatorError, "estimator_error", "‖vₜ − ∇f‖²", "Estimator's error", true, true},
      {TestError, "test_error", "Test error", "Test error", false, true},
      {Step, "step", "η", "Step size", true, false},
      {InnerLength, "inner_length", "m", "Inner-loop length", true, false},
      {Bias, "bias2", "‖E vₜ − ∇f‖²", "Bias²", true, true},
      {Variance, "variance", "E‖vₜ − E vₜ‖²", "Variance", true, true},
      {MeanSquaredError, "mse", "E‖vₜ − ∇f‖²", "Mean squared error", true, true},
  };
  return all;
}

const MeasureInfo& measureInfo(Measure measure) {
  return allMeasures()[static_cast<std::size_t>(measure)];
}

std::vector<std::string> measureKeys() {
  std::vector<std::string> keys;
  for (const MeasureInfo& info : allMeasures()) keys.push_back(info.key);
  return keys;
}

MeasureSet extraMeasures(const std::vector<Measure>& plots) {
  MeasureSet extra;
  for (const Measure measure : plots) {
    if (measureInfo(measure).onDemand) extra.add(measure);
  }
  return extra;
}

}  // namespace sarah
