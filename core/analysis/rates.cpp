#include "core/analysis/rates.h"

#include <algorithm>
#include <cmath>

#include "core/methods/registry.h"
#include "core/methods/settings.h"

namespace sarah {
namespace {

SarahPlan makePlan(double step, double m, double rate, double n, double epsilon) {
  const double loops = std::ceil(std::log(epsilon) / std::log(rate));
  return {step, m, loops, loops * (n + 2 * (m - 1)) / n};
}

/// The step of Corollaries 24 and 25, where `spread` is 6√(n(2n + 1)) or 3√(6m(m + 1)).
double biasedStep(double theta, double spread) {
  return theta < 1 ? 0 : 1 / (1 + spread * (theta <= 2 ? 1 / theta : 1 - 1 / theta));
}

}  // namespace

double sarahRate(double kappa, double m, double x) {
  return x < 2 ? kappa / (x * (m + 1)) + x / (2 - x) : kInfinity;
}

double svrgRate(double kappa, double m, double x) {
  return x < 0.5 ? (kappa / (x * m) + 2 * x) / (1 - 2 * x) : kInfinity;
}

BestRate bestSarahRate(double kappa, double m) {
  const double step = std::min(1.0, 2 / (1 + std::sqrt(2 * (m + 1) / kappa)));
  return {step, sarahRate(kappa, m, step)};
}

BestRate bestSvrgRate(double kappa, double m) {
  const double step = 0.5 / (1 + std::sqrt(1 + m / (2 * kappa)));
  return {step, svrgRate(kappa, m, step)};
}

SarahPlan corollary3(double kappa, double n, double epsilon) {
  return makePlan(0.5, std::ceil(4.5 * kappa), 7.0 / 9, n, epsilon);
}

SarahPlan lemma6(double kappa, double n, double epsilon, double sigma) {
  const double theta = (sigma + 1 + std::sqrt(sigma + 1)) / (2 * sigma);
  const double m = std::pow(2 * theta - 1, 2) * kappa / 2 - 1;
  return makePlan(1 / theta, std::max(1.0, std::ceil(m * (1 - 1e-14))), sigma, n, epsilon);
}

bool isGuaranteed(const MethodSpec& spec, const Constants& constants) {
  const Settings settings(spec, constants);
  const std::optional<double> limit = stepLimit(methodInfo(spec.id), constants);
  if (!limit || !constants.smoothness) return false;
  const double x = settings.number("step") * *constants.smoothness;
  const double m = settings.has("inner") ? settings.number("inner") : kNaN;
  if (settings.has("theta") && settings.number("theta") != 1) {
    const auto n = static_cast<double>(constants.n);
    const double spread =
        settings.has("inner") ? 3 * std::sqrt(6 * m * (m + 1)) : 6 * std::sqrt(n * (2 * n + 1));
    return x <= biasedStep(settings.number("theta"), spread);
  }
  const std::optional<double> kappa = constants.kappa();
  if (kappa && spec.id == "sarah") return sarahRate(*kappa, m, x) < 1;
  if (kappa && spec.id == "svrg") return svrgRate(*kappa, m, x) < 1;
  return settings.number("step") <= *limit;
}

}  // namespace sarah
