#include <atomic>

#include "core/analysis/divergence.h"
#include "core/analysis/rates.h"
#include "core/analysis/theorems.h"
#include "core/methods/run.h"
#include "core/support/parallel.h"

namespace sarah {
namespace {

constexpr Index kMostPoints = 150;

/// What one seed shows at one update or stage.
struct Observation {
  /// ‖v‖² inside a loop; ‖∇F‖² between loops.
  double norm = 0;
  double objective = 0;
  /// The finished stage's pull, and its surrogate's squared gradient at the end.
  double pull = 0;
  double surrogate = 0;
};
/// Empty for a seed that diverged.
using History = std::vector<Observation>;

bool isInner(Theorem theorem) {
  return theorem == Theorem::Sarah1a || theorem == Theorem::Sarah1b;
}

Observation observeStage(Run& run, const ExactTerms& finished) {
  run.next();
  const Vector w = run.iterate();
  Vector gradient;
  run.problem().gradient(w, gradient);
  const double norm = (gradient + finished.l2 * w).squaredNorm();
  finished.addTo(w, gradient);
  return {norm, run.problem().objective(w), finished.pull, gradient.squaredNorm()};
}

History observe(Run& run, const std::vector<Index>& updates, bool inner, const Monitor& monitor) {
  History history;
  DivergenceTest divergence(0);
  for (const Index count : updates) {
    const ExactTerms terms = run.estimator().exactTerms();
    run.advanceToUpdate(count, monitor);
    history.push_back(inner ? Observation{run.tally().squaredNorm} : observeStage(run, terms));
    if (divergence.exploded(history.back().norm)) return {};
  }
  return history;
}

/// The update counts at which to look, within the budget but always at least two.
std::vector<Index> observedUpdates(Theorem theorem, const Settings& settings, Index n,
                                   Index budget) {
  const Index m = settings.count("inner");
  const Index cost = 2 * settings.count("batch");
  std::vector<Index> updates;
  if (isInner(theorem)) {
    const Index last = std::min(m - 1, std::max<Index>(1, (budget - n) / cost));
    const Index points = std::min(last, kMostPoints);
    for (Index k = 0; k <= points; ++k)
      updates.push_back(1 + k * last / std::max<Index>(points, 1));
    return updates;
  }
  const auto loops = static_cast<double>(settings.has("loops") ? settings.count("loops") : 1);
  const double stageCost =
      loops * (static_cast<double>(n) + static_cast<double>(cost) * static_cast<double>(m - 1));
  const auto stages = std::clamp<Index>(static_cast<Index>(static_cast<double>(budget) / stageCost),
                                        1, kMostPoints);
  const auto perStage = static_cast<Index>(std::min(loops * static_cast<double>(m), 1e15));
  for (Index stage = 0; stage <= stages; ++stage) updates.push_back(stage * perStage);
  return updates;
}

class BoundMaker {
 public:
  BoundMaker(const Problem& problem, const Settings& settings,
             const std::vector<History>& histories, const Optimum& optimum)
      : problem_(problem), settings_(settings), histories_(histories), least_(optimum.value) {
    for (const History& history : histories) {
      for (const Observation& seen : history)
        least_ = optimum.certified ? least_ : std::min(least_, seen.objective);
    }
    while (meaningfulStages_ < histories[0].size() && norm(meaningfulStages_ - 1) > 1e-24 * norm(0))
      ++meaningfulStages_;
    for (std::size_t k = 1; k < meaningfulStages_; ++k)
      largestRatio_ = std::max(largestRatio_, mean(k, &Observation::surrogate) / norm(k - 1));
  }

  double mean(std::size_t k, double Observation::*field, double offset = 0) const {
    double total = 0;
    for (const History& history : histories_) total += history[k].*field - offset;
    return total / static_cast<double>(histories_.size());
  }
  double norm(std::size_t k) const { return mean(k, &Observation::norm); }
  double residual(std::size_t k) const { return mean(k, &Observation::objective, least_); }

  double largestRatio() const { return largestRatio_; }

  double quantity(Theorem theorem, std::size_t k) const {
    if (theorem == Theorem::Svrg) return residual(k);
    if (theorem != Theorem::Adaptive4 || k == 0) return norm(k);
    double total = 0;
    for (std::size_t stage = 1; stage <= k; ++stage) total += norm(stage);
    return total / static_cast<double>(k);
  }

  double bound(Theorem theorem, std::size_t k, double at) const {
    const Constants& constants = problem_.constants();
    const double step = settings_.number("step");
    const double m = settings_.number("inner");
    const double x = step * constants.smoothness.value_or(kNaN);
    const double kappa = constants.kappa().value_or(kNaN);
    const double muOverL = problem_.componentConvexity().value_or(kNaN) * step / x;
    switch (theorem) {
      case Theorem::Sarah1a:
        return norm(0) * std::pow(1 - (2 / x - 1) * std::pow(x / kappa, 2), at);
      case Theorem::Sarah1b:
        return norm(0) * std::pow(1 - 2 * muOverL * x / (muOverL + 1), at);
      case Theorem::Sarah2:
        // A residual within rounding of F* says nothing of the gradient.
        if (k == 0 || residual(k - 1) < 1e-14 * std::abs(least_)) return kNaN;
        return 2 / (step * (m + 1)) * residual(k - 1) + x / (2 - x) * norm(k - 1);
      case Theorem::Sarah4:
        return norm(0) * std::pow(sarahRate(kappa, m, x), at);
      case Theorem::Svrg:
        return residual(0) * std::pow(svrgRate(kappa, m, x), at);
      case Theorem::Adaptive3:
        return k < meaningfulStages_ ? recursiveBound(k) : kNaN;
      default:
        const double rho = largestRatio();
        return k == 0
                   ? kNaN
                   : (rho * norm(0) + 2 * settings_.number("mu") * residual(0)) / ((1 - rho) * at);
    }
  }

 private:
  /// Our pull follows each run's own ratios, so the bound is taken run by run, and then averaged.
  double recursiveBound(std::size_t k) const {
    double total = 0;
    for (const History& history : histories_) {
      double product = 1;
      double firstPull = 0;
      for (std::size_t stage = 1; stage <= k; ++stage) {
        product *= history[stage].surrogate / history[stage - 1].norm;
        firstPull = std::max(firstPull, history[stage].pull / product);
      }
      total += product * (history[0].norm + 2 * firstPull * (history[0].objective - least_));
    }
    return total / static_cast<double>(histories_.size());
  }

  const Problem& problem_;
  const Settings& settings_;
  const std::vector<History>& histories_;
  double least_;
  /// Once the gradient is at the level of rounding, a stage's ratio is noise.
  std::size_t meaningfulStages_ = 1;
  double largestRatio_ = 0;
};

}  // namespace

TheoremCheck checkTheorem(Theorem theorem, const Problem& problem, const Trial& trial, Index seeds,
                          const Optimum& optimum, Monitor& monitor) {
  TheoremCheck check{.assumptions = assumptionsOf(theorem, problem, trial.method, optimum)};
  if (trial.method.id != theoremInfo(theorem).example.id) return check;
  const Settings settings(trial.method, problem.constants());
  const std::vector<Index> updates =
      observedUpdates(theorem, settings, problem.n(), callBudget(trial.passes, problem.n()));
  const Vector start = resolveStart(problem, trial.start, trial.seed);
  std::vector<History> histories(seeds);
  std::atomic<Index> done = 0;
  parallelFor(seeds, [&](Index k) {
    Run run(problem, trial.method, start, trial.seed + static_cast<std::uint32_t>(k));
    histories[k] = observe(run, updates, isInner(theorem), monitor);
    monitor.report(static_cast<double>(++done) / static_cast<double>(seeds));
  });
  check.seeds = seeds;
  check.diverged = static_cast<Index>(
      std::erase_if(histories, [](const History& history) { return history.empty(); }));
  if (histories.empty()) return check;

  const BoundMaker maker(problem, settings, histories, optimum);
  if (theorem == Theorem::Adaptive3 || theorem == Theorem::Adaptive4) {
    const double rho = maker.largestRatio();
    check.assumptions.push_back(
        {fmt::format("Each stage shrinks its surrogate's gradient: ρ < 1 (measured: up to {:.3g})",
                     rho),
         rho < 1});
  }
  const bool applies = std::ranges::all_of(check.assumptions, &Assumption::holds);
  for (std::size_t k = 0; k < updates.size(); ++k) {
    check.at.push_back(isInner(theorem) ? static_cast<double>(updates[k] - 1)
                                        : static_cast<double>(k));
    check.mean.push_back(maker.quantity(theorem, k));
    if (applies) check.bound.push_back(maker.bound(theorem, k, check.at.back()));
  }
  return check;
}

}  // namespace sarah
