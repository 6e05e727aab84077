#pragma once

#include <optional>

#include "core/methods/method_spec.h"
#include "core/support/geometry.h"

/// The rates of the SARAH paper, in terms of κ = L/μ, the inner size m and the step x = ηL.
namespace sarah {

/// σ_m of Theorem 4, and SVRG's α_m of Remark 1. Infinite where the formula does not apply.
double sarahRate(double kappa, double m, double x);
double svrgRate(double kappa, double m, double x);

/// The values of x for which those rates are below 1. Empty if the loop is too short for any.
Span contractingSarahSteps(double kappa, double m);
Span contractingSvrgSteps(double kappa, double m);

/// The rate of a loop that restarts from its iterate number k, and the x for which that is below 1.
double fixedRestartRate(double kappa, double k, double x);
Span contractingFixedRestartSteps(double kappa, double k);

struct BestRate {
  /// ηL.
  double step = 0;
  double rate = 0;
};

/// Figure 3: the least rate over all steps that the theorem allows.
BestRate bestSarahRate(double kappa, double m);
BestRate bestSvrgRate(double kappa, double m);

/// Settings, and what it then takes to bring ‖∇F‖² down by the factor ε.
struct SarahPlan {
  /// ηL.
  double step = 0;
  double inner = 0;
  double outerLoops = 0;
  double passes = 0;
};

/// Corollary 3: η = 1/(2L) and m = 4.5κ, for a rate below 7/9.
SarahPlan corollary3(double kappa, double n, double epsilon);
/// Lemma 6: the step that reaches the rate σ with the least m.
SarahPlan lemma6(double kappa, double n, double epsilon, double sigma);

/// Whether a theorem promises convergence with these settings, on the kind of problem that
/// factsOf(constants) describes. coveringTheorems() judges a problem as it really is.
bool isGuaranteed(const MethodSpec& spec, const Constants& constants);

}  // namespace sarah
