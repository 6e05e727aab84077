#include "core/analysis/proof_steps.h"

#include "core/analysis/next_estimate.h"
#include "core/problems/problem.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

constexpr Index kMostPossible = 300;
constexpr int kCutStretches = 40;

/// The side is that of a plane's own turning sense, and otherwise only keeps the dots apart.
Point against(const Vector& estimate, const Vector& vector) {
  const double along = vector.dot(estimate) / estimate.squaredNorm();
  const double across = (vector - along * estimate).norm() / estimate.norm();
  const bool isLeft = estimate.size() < 2 || estimate[0] * vector[1] >= estimate[1] * vector[0];
  return {along, isLeft ? across : -across};
}

void cutAlongMove(ProofStep& step, const Problem& problem, const Vector& w, const Vector& estimate,
                  double scaledStep) {
  const double smoothness = problem.constants().smoothness.value_or(kNaN);
  const double before = problem.objective(w);
  const auto changeAt = [&](double x) {
    const double change = problem.objective(w - x / smoothness * estimate) - before;
    return Point{x, change * smoothness / estimate.squaredNorm()};
  };
  const Span reach{-0.25, std::max(2.25, 1.1 * scaledStep)};
  for (int k = 0; k <= kCutStretches; ++k)
    step.cut.push_back(changeAt(reach.at(static_cast<double>(k) / kCutStretches)));
  step.move = changeAt(scaledStep);
}

/// Whether the differences that the pictures show would have lost most of their digits.
bool isLostInRounding(const Problem& problem, const Vector& w, const Vector& estimate) {
  const double smoothness = problem.constants().smoothness.value_or(kNaN);
  const double size = std::abs(problem.objective(w)) + smoothness * w.squaredNorm();
  const bool standsOut =
      estimate.squaredNorm() / smoothness > 1e-11 * size && estimate.squaredNorm() < 1e100;
  return !standsOut;
}

}  // namespace

std::vector<ProofStep> followProof(const Problem& problem, const ProofRequest& request,
                                   Monitor& monitor) {
  constexpr Index kAllowance = 100'000'000;
  const double smoothness = problem.constants().smoothness.value_or(0);
  if (smoothness <= 0 || problem.regulariser().hasProx())
    refuse("the picture needs a smooth loss with a known L, no ℓ₁ term and no constraint.");
  const Trial& trial = request.trial;
  const Index work = request.wantsCuts ? kCutStretches * problem.passCost()
                                       : 3 * problem.passCost() + 10 * kMostPossible * problem.d();
  const Index most = std::clamp<Index>(kAllowance / work, 4, 200);
  Run run(problem, trial.method, resolveStart(problem, trial.start, trial.seed), trial.seed);
  std::vector<ProofStep> steps;
  Vector previous;
  while (std::ssize(steps) < most && run.tally().calls < callBudget(trial.passes, problem.n())) {
    monitor.check();
    const NextEstimate next(run);
    Vector estimate = next.actual();
    if (isLostInRounding(problem, next.point(), estimate)) break;
    ProofStep step{.drawn = nextDraw(run), .gradient = against(estimate, next.trueGradient())};
    if (request.wantsCuts) {
      cutAlongMove(step, problem, next.point(), estimate, run.next().step * smoothness);
    } else if (step.drawn) {
      step.estimate = against(previous, estimate);
      for (const Index i : next.enumeration(kMostPossible))
        step.possible.push_back(against(previous, next.candidate(i)));
    }
    run.step();
    step.update = run.tally().updates;
    step.calls = run.tally().calls;
    steps.push_back(std::move(step));
    previous = std::move(estimate);
  }
  return steps;
}

}  // namespace sarah
