#include "core/analysis/theory/rates.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/guarantees.h"

namespace sarah {
namespace {

SarahPlan makePlan(double step, double m, double rate, double n, double epsilon) {
  const double loops = std::ceil(std::log(epsilon) / std::log(rate));
  return {step, m, loops, loops * (n + 2 * (m - 1)) / n};
}

/// Where ax² − bx + c < 0, for positive a, b and c.
Span betweenRoots(double a, double b, double c) {
  const double discriminant = b * b - 4 * a * c;
  if (!(discriminant > 0)) return {};
  const double larger = (b + std::sqrt(discriminant)) / (2 * a);
  return {c / (a * larger), larger};
}

}  // namespace

double sarahRate(double kappa, double m, double x) {
  return x < 2 ? kappa / (x * (m + 1)) + x / (2 - x) : kInfinity;
}

double svrgRate(double kappa, double m, double x) {
  return x < 0.5 ? (kappa / (x * m) + 2 * x) / (1 - 2 * x) : kInfinity;
}

Span contractingSarahSteps(double kappa, double m) {
  const double ratio = kappa / (m + 1);
  return ratio < 2 ? betweenRoots(2, 2 + ratio, 2 * ratio) : Span();
}

Span contractingSvrgSteps(double kappa, double m) {
  return betweenRoots(4, 1, kappa / m);
}

double fixedRestartRate(double kappa, double k, double x) {
  if (!(x < 2)) return kInfinity;
  // Through log1p, since θ may differ from 1 only in its last digits.
  const double logTheta = std::log1p(std::max(-x * (2 - x) / kappa, -1.0));
  return std::pow((k > 0 ? std::exp(k / 2 * logTheta) : 1) + std::sqrt(x / (2 - x)), 2);
}

Span contractingFixedRestartSteps(double kappa, double k) {
  // The shortest loop that contracts at the step x. It falls with x, and then rises.
  const auto shortest = [kappa](double x) {
    return 2 * std::log1p(-std::sqrt(x / (2 - x))) / std::log1p(-x * (2 - x) / kappa);
  };
  constexpr double kNearlyOne = 1 - 1e-12;
  Span best{0, kNearlyOne};
  while (best.length() > 1e-6) {
    const double left = best.at(0.4);
    const double right = best.at(0.6);
    best = shortest(left) < shortest(right) ? Span{best.low, right} : Span{left, best.high};
  }
  if (!(shortest(best.middle()) < k)) return {};
  const auto edgeTowards = [&](double outside) {
    double inside = best.middle();
    for (int halving = 0; halving < 56; ++halving) {
      const double middle = std::sqrt(inside * outside);
      (shortest(middle) < k ? inside : outside) = middle;
    }
    return inside;
  };
  return {edgeTowards(1e-40), edgeTowards(kNearlyOne)};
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
  return !coveringTheorems(factsOf(constants), unlimitedTrial(spec)).empty();
}

}  // namespace sarah
