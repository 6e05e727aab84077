#pragma once

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/seed_runs.h"

/// What Theorems 17, 18 and 20 of Driggs, Liang and Schönlieb share.
///
/// The paper has the ridge term in its proximal step, and we have λw in the gradient. Our run with
/// the step η is exactly the paper's with η′ = η/(1 − ηλ), since 1/(1 + η′λ) = 1 − ηλ. Our L
/// includes λ, so ηL ≤ c implies η′(L − λ) ≤ c for any c ≤ 1: the conditions on ηL carry over.
namespace sarah::biased {

/// The constants of Lemmas 22, 23, 27 and 28.
struct EstimatorConstants {
  /// Θ = (M₁ρ_F + 2M₂)/(ρ_M ρ_F). Summed over a run, the mean squared error of the estimate is at
  /// most 2ΘL² times the squared lengths of the steps.
  double error = 0;
  /// The weight of the bias: B₁(1 − 1/θ) for a memory-biased estimator, and (1 − ρ_B)B₂ for a
  /// recursively biased one.
  double bias = 0;
  /// ρ = min(ρ_M, ρ_F), the rate at which the estimator forgets its error.
  double forgetting = 1;
};

EstimatorConstants constantsOf(const std::string& methodId, const Settings& settings, Index n);
EstimatorConstants constantsOf(const Checklist& list);
EstimatorConstants constantsOf(const SeedRuns& runs);

/// The paper's Algorithm 1: single samples, no jump at the end of a loop, and a filled table.
void assumePapersAlgorithm(Checklist& list);
/// That, on a problem with convex losses and a minimum.
void assumeConvex(Checklist& list);
/// η ≤ factor/L, where the factor follows from the estimator's constants.
void assumeStep(Checklist& list, double factor);

/// E[F(mean of w₁ … w_T)] − F* ≤ (‖w₀ − w*‖²/(2η) + δ(F(w₀) − F*))/T.
void compareAveraged(SeedRuns& runs, TheoremCheck& check, double delta);
/// E‖w_T − w*‖² ≤ (1 − ηλ)ᵀ (2(F(w₀) − F*)/λ + ‖w₀ − w*‖²).
void compareLinear(SeedRuns& runs, TheoremCheck& check);

/// A descriptor of either form, with all that is the same in Theorems 17 and 18.
TheoremInfo averagedForm(int number, MethodSpec example, std::vector<std::string> otherMethods);
TheoremInfo linearForm(int number, MethodSpec example, std::vector<std::string> otherMethods);

}  // namespace sarah::biased
