// Algorithms 2 to 4 of Li and Giannakis: SARAH on f + (τₛ/2)‖w − centre‖² with the step ηL/(L +
// τₛ), in stages. They differ in how a new stage changes τₛ and the centre.
// In full: resources/methods/reg-sarah.lua and the three rr-sarah-*.lua

#include "core/methods/common.h"
#include "core/methods/secant.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

enum class Variant : std::uint8_t { Fixed, Decaying, Recentred, Nonconvex };

/// The squared gradient of the surrogate, from the snapshot that the next update uses anyway.
double surrogateNorm(Estimator& estimator) {
  Vector gradient = estimator.snapshot();
  estimator.exactTerms().addTo(estimator.snapshotPoint(), gradient);
  return gradient.squaredNorm();
}

template <Variant Kind>
Schedule regularised(MethodContext& run) {
  const Settings& settings = run.settings;
  const double smoothness = run.problem.constants().smoothness.value_or(kNaN);
  double pull = settings.number("mu");
  Vector centre = run.estimator.iterate();
  Secant secant;
  while (true) {
    run.estimator.setPull(pull, centre);
    const double normAtStart = surrogateNorm(run.estimator);
    for (Index k = 0; k < settings.count("loops"); ++k) {
      double step = settings.number("step") * smoothness / (smoothness + pull);
      if (settings.flag("bb")) {
        const double curvature = secant.curvatureAtSnapshot(run.estimator).value_or(-pull) + pull;
        const double damped = settings.number("damping") * curvature;
        if (curvature > 0) step = std::min(1 / damped, 1 / (smoothness + pull));
      }
      for (Schedule loop = common::outerLoop(run, step); loop.next();) co_yield loop.action();
    }
    if (Kind == Variant::Decaying) {
      pull = std::max(pull * settings.number("decay"), settings.number("mu_min"));
    }
    if (Kind == Variant::Recentred && normAtStart > 0) {
      pull *= std::min(1.0, surrogateNorm(run.estimator) / normAtStart);
    }
    if (Kind == Variant::Recentred || Kind == Variant::Nonconvex) centre = run.estimator.iterate();
  }
}

std::unique_ptr<Estimator> pulled(EstimatorOptions& options, const Settings& /*settings*/) {
  if (options.problem->constants().smoothness.value_or(0) <= 0) {
    refuse("its step is η·L/(L + τ), and the smoothness L is unknown or zero for this problem.");
  }
  options.pulled = true;
  return makeRecursiveEstimator(options);
}

ParameterInfo weight(std::string key, std::string symbol, std::string help, double standard) {
  return {.key = std::move(key),
          .symbol = std::move(symbol),
          .help = std::move(help),
          .standard = Quantity(standard),
          .valid = {0, 1e100},
          .zeroAllowed = true,
          .slider = {1e-6, 10},
          .advanced = standard == 0};
}

MethodInfo describe(std::string id, std::string name, std::string summary, int algorithm,
                    Schedule (*schedule)(MethodContext&)) {
  const ParameterInfo loops{.key = "loops",
                            .symbol = "Loops",
                            .help = "Outer loops per stage",
                            .kind = ParameterKind::Count,
                            .standard = Quantity(1),
                            .valid = {0, 1e9},
                            .slider = {1, 50},
                            .advanced = true};
  const ParameterInfo bb{.key = "bb",
                         .symbol = "BB steps",
                         .help = "Set each later loop's step from the last two snapshots",
                         .kind = ParameterKind::Flag,
                         .standard = false};
  return {.id = std::move(id),
          .name = std::move(name),
          .family = common::kRegularised,
          .summary = std::move(summary),
          .citation = fmt::format("{}, Algorithm {}", common::kAdaptivePaper, algorithm),
          .parameters = {common::step("0.5/L", 0.01), common::inner(),
                         weight("mu", "τ", "The weight of the first stage's regulariser", 1e-3), bb,
                         loops, common::damping(), common::restart(), common::batch()},
          .theory = {.limit = "1/L",
                     .source = "The theorems need steps below 1/(L + τₛ), which is η < 1/L",
                     .relative = "sarah",
                     .departure = "minimises a surrogate in place of F"},
          .parts = common::recursiveParts(),
          .makeEstimator = pulled,
          .schedule = schedule,
          .rule = R"(v_t = ∇f_\draw(w_t) - ∇f_\draw(w_{t-1}) + τ(w_t - w_{t-1}) + v_{t-1})"};
}

}  // namespace

MethodInfo regSarahMethod() {
  MethodInfo method =
      describe("reg-sarah", "Reg-SARAH", "SARAH with one fixed pull towards the start", 2,
               regularised<Variant::Fixed>);
  // This pull never fades, and it sets the level at which the run stalls.
  std::ranges::find(method.parameters, "mu", &ParameterInfo::key)->standard = Quantity(1e-4);
  return method;
}

MethodInfo rrSarahV1Method() {
  MethodInfo method =
      describe("rr-sarah-v1", "RR-SARAH v1", "The pull towards the start weakens at each stage", 3,
               regularised<Variant::Decaying>);
  ParameterInfo decay = common::fraction("decay", "Decay", "The factor on τ at each stage", 0.5);
  decay.valid.high = 1;
  method.parameters.push_back(decay);
  method.parameters.push_back(weight("mu_min", "τ min", "The least that τ decays to", 0));
  return method;
}

MethodInfo rrSarahV2Method() {
  return describe("rr-sarah-v2", "RR-SARAH v2", "The pull follows the iterate and fades with ‖∇f‖²",
                  3, regularised<Variant::Recentred>);
}

MethodInfo rrSarahNcMethod() {
  return describe("rr-sarah-nc", "RR-SARAH NC",
                  "A fixed pull that follows the iterate; nonconvex F", 4,
                  regularised<Variant::Nonconvex>);
}

}  // namespace sarah
