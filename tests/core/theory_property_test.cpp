// Tries to break every theorem on random problems and settings. SARAHLAB_THEORY_SEED picks others.

#include <numeric>

#include "core/analysis/theory/checklist.h"
#include "core/analysis/theory/divergence.h"
#include "core/analysis/theory/guarantees.h"
#include "core/experiment/remedies.h"
#include "core/files/experiment_file.h"
#include "core/methods/registry.h"
#include "tests/support/problems.h"
#include "tests/support/theory.h"

namespace sarah::test {
namespace {

class RandomCases {
 public:
  explicit RandomCases(std::uint32_t stream) : random_(firstSeed() + 1000 * stream) {}

  /// A problem of any kind, and the method with any settings, whether or not a theorem likes them.
  Experiment experiment(const std::string& methodId) {
    Experiment made{.problem = random_.below(2) == 0 ? quadratics() : linearModel()};
    if (random_.below(2) == 0) made.problem.l2 = Quantity(logUniform(1e-3, 3));
    if (random_.below(5) == 0 && made.problem.kind != ProblemKind::NnPca)
      made.problem.l1 = Quantity(logUniform(1e-3, 1));
    made.seed = static_cast<std::uint32_t>(random_.below(1'000'000));
    made.passes = logUniform(10, 200);
    if (random_.below(4) > 0) {
      const Index d = problemFrom(made.problem)->d();
      made.start = toStd(randomVector(d, made.seed, logUniform(0.01, 30)));
    }
    addMethod(made, method(methodId));
    return made;
  }

  /// Takes the remedies that the checklist offers. Then it often moves the step to the very edge
  /// of what the theorem allows, where a wrong constant would show.
  void steerTowards(const TheoremInfo& theorem, Experiment& made) {
    made.studies.theory = {0, theorem.theorem};
    for (int round = 0; round < 8; ++round) {
      const Judged now = judge(theorem, made);
      const auto next = std::ranges::find_if(now.assumptions, [](const Assumption& assumption) {
        return assumption.remedy && !(assumption.remedy->passes > 3000.0);
      });
      if (next == now.assumptions.end()) break;
      applyRemedy(made, Panel::Theory, *next->remedy, now.constants);
    }
    double most = kInfinity;
    for (const Assumption& assumption : judge(theorem, made).assumptions) {
      if (assumption.stepRange) most = std::min(most, assumption.stepRange->steps.high);
    }
    if (most > 0 && std::isfinite(most) && random_.below(2) == 0)
      made.methods[0].spec.parameters["step"] = Quantity(most * (1 - 1e-9));
  }

  template <class Items>
  auto pick(const Items& items) {
    return items[random_.below(std::ssize(items))];
  }

 private:
  struct Judged {
    std::vector<Assumption> assumptions;
    Constants constants;
  };

  static std::uint32_t firstSeed() {
    const char* chosen = std::getenv("SARAHLAB_THEORY_SEED");
    return chosen != nullptr ? static_cast<std::uint32_t>(std::stoul(chosen)) : 1;
  }

  static Judged judge(const TheoremInfo& theorem, const Experiment& made) {
    const auto problem = problemFrom(made.problem);
    const Optimum optimum = optimumOf(*problem);
    return {assumptionsOf(theorem, factsOf(*problem, &optimum), trialOf(made, 0)),
            problem->constants()};
  }

  double logUniform(double low, double high) {
    return low * std::pow(high / low, random_.uniform());
  }

  /// Strongly convex, flat in some direction, or saddles; in one to three dimensions.
  ProblemSpec quadratics() {
    const Index d = 1 + random_.below(3);
    const double shift = pick(std::vector{1.0, 0.1, 0.0, 0.0, -0.3});
    const double scale = logUniform(0.01, 100);
    const double spread = pick(std::vector{0.0, 1.0, 1.0, 20.0});
    ProblemSpec spec;
    for (Index count = 1 + random_.below(6); count > 0; --count) {
      Matrix factor(d, 1 + random_.below(d));
      for (double& entry : factor.reshaped()) entry = random_.normal();
      const double weight = scale * pick(std::vector{1.0, 1.0, 0.3, 0.001});
      const Matrix hessian =
          weight * (factor * factor.transpose() + shift * Matrix::Identity(d, d));
      QuadraticComponent& component = spec.components.emplace_back();
      for (Index j = 0; j < d; ++j) {
        component.hessian.push_back(toStd(hessian.col(j)));
        component.centre.push_back(0.3 + spread * random_.normal());
      }
    }
    return spec;
  }

  ProblemSpec linearModel() {
    const std::vector<std::string> kinds{"logistic", "logistic", "squares",
                                         "squares",  "sigmoid",  "nn-pca"};
    const std::string kind = pick(kinds);
    const Index n = 12 + random_.below(20);
    const Index d = 2 + random_.below(4);
    const double conditioning = logUniform(1, 100);
    return problemSpec(fmt::format(
        R"({{"kind": "{}", "generate": {{"n": {}, "d": {}, "conditioning": {}, "noise": 0.3, "seed": {}}}}})",
        kind, n, d, conditioning, random_.below(1000)));
  }

  MethodSpec method(const std::string& id) {
    Parameters drawn;
    drawn["step"] = Quantity::parse("1/L").withFactor(logUniform(0.01, 2));
    drawn["inner"] = Quantity(std::round(logUniform(1, 300)));
    drawn["restart"] = pick(std::vector<std::string>{"last", "uniform", "penultimate"});
    drawn["table"] = pick(std::vector<std::string>{"start", "zero"});
    drawn["batch"] = Quantity(pick(std::vector{1.0, 1.0, 3.0}));
    drawn["theta"] = Quantity(pick(std::vector{0.3, 1.0, 1.0, 2.0, 3.0, 100.0}));
    drawn["mu"] = Quantity::parse("L").withFactor(logUniform(1e-3, 3));
    drawn["loops"] = Quantity(pick(std::vector{1.0, 3.0}));
    if (id == "bb-sarah") drawn["damping"] = Quantity(logUniform(1, 100));
    drawn["bb"] = random_.below(4) == 0;
    std::erase_if(drawn, [&](const auto& setting) {
      return methodInfo(id).findParameter(setting.first) == nullptr;
    });
    return {id, drawn};
  }

  Random random_;
};

struct Attack {
  int bounded = 0;
  std::vector<std::string> violations;
};

/// Holds `tried` against random cases that are steered towards its assumptions.
Attack attack(const TheoremInfo& tried, int cases, bool endsAtFirstViolation = false) {
  constexpr Index kSeeds = 400;
  RandomCases random(static_cast<std::uint32_t>(tried.theorem));
  Attack outcome;
  for (int k = 0; k < cases && (outcome.violations.empty() || !endsAtFirstViolation); ++k) {
    Experiment experiment = random.experiment(random.pick(tried.methodIds()));
    random.steerTowards(tried, experiment);
    const auto problem = problemFrom(experiment.problem);
    const Optimum optimum = optimumOf(*problem);
    const Trial trial = trialOf(experiment, 0);
    const bool promised = allHold(assumptionsOf(tried, factsOf(*problem, &optimum), trial));
    std::vector<std::uint32_t> seeds(kSeeds);
    std::iota(seeds.begin(), seeds.end(), trial.seed);
    Monitor monitor;
    const TheoremCheck check = checkTheorem(tried, *problem, trial, seeds, optimum, monitor);
    EXPECT_EQ(check.bound.empty(), !allHold(check.assumptions)) << experimentText(experiment, {});
    std::string fault;
    if (promised && tried.claim == Claim::Convergence && check.diverged > 0) fault = "it diverged";
    // With steps that large, a few rare runs make up the mean, and these seeds do not meet them.
    const bool heavyTailed = tried.claim == Claim::Identity &&
                             Settings(trial.method, problem->constants()).number("step") *
                                     problem->constants().smoothness.value() >
                                 1;
    if (!check.bound.empty() && !heavyTailed) {
      ++outcome.bounded;
      const testing::AssertionResult held = staysWithinBound(check, tried.claim);
      if (!held) fault = held.message();
    }
    if (!fault.empty()) outcome.violations.push_back(fault + "\n" + experimentText(experiment, {}));
  }
  return outcome;
}

class EveryTheorem : public testing::TestWithParam<Theorem> {};

TEST_P(EveryTheorem, HoldsWheneverItsChecklistPasses) {
  const Attack outcome = attack(theoremInfo(GetParam()), 100);
  EXPECT_GE(outcome.bounded, 20);
  for (const std::string& violation : outcome.violations) ADD_FAILURE() << violation;
}

INSTANTIATE_TEST_SUITE_P(RandomCases, EveryTheorem, testing::ValuesIn(theoremsByName()),
                         [](const auto& test) {
                           std::string name = theoremInfo(test.param).key;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

/// How many cases show that a theorem is false, once its bound is replaced by wrong(check, point).
const auto planted = [](Theorem theorem, auto wrong) {
  TheoremInfo info = theoremInfo(theorem);
  info.compare = [right = info.compare, wrong](SeedRuns& runs, TheoremCheck& check) {
    right(runs, check);
    for (std::size_t k = 0; k < check.bound.size(); ++k) check.bound[k] = wrong(check, k);
  };
  return attack(info, 100, true).violations.size();
};
const auto rateSquared = [](const TheoremCheck& check, std::size_t k) {
  return check.bound[k] * check.bound[k] / check.mean[0];
};
TEST(TheoryProperty, FindsAPlantedFault) {
  const auto halved = [](const TheoremCheck& check, std::size_t k) { return check.bound[k] / 2; };
  const auto quartered = [](const TheoremCheck& check, std::size_t k) {
    return check.bound[k] / 4;
  };
  const auto withoutFloor = [](const TheoremCheck& check, std::size_t k) {
    return check.bound[k] - 0.95 * check.guides[0].values[k];
  };
  EXPECT_GT(planted(Theorem::Sarah1b, rateSquared), 0U);
  EXPECT_GT(planted(Theorem::SarahLemma2, halved), 0U);
  EXPECT_GT(planted(Theorem::SarahLemma3, quartered), 0U);
  EXPECT_GT(planted(Theorem::Sgd, withoutFloor), 0U);
  EXPECT_GT(planted(Theorem::Biased20, [](const TheoremCheck&, std::size_t) { return kNaN; }), 0U);
}

TEST(TheoryProperty, FindsAWrongConstantInEachOfOurOwnResults) {
  const auto scaled = [](double factor) {
    return [factor](const TheoremCheck& check, std::size_t k) { return factor * check.bound[k]; };
  };
  const auto rateScaled = [](double factor) {
    return [factor](const TheoremCheck& check, std::size_t k) {
      return check.bound[k] * std::pow(factor, check.at[k]);
    };
  };
  EXPECT_GT(planted(Theorem::SarahInner, rateSquared), 0U);
  EXPECT_GT(planted(Theorem::SarahLast, rateScaled(0.5)), 0U);
  EXPECT_GT(planted(Theorem::D2s, rateScaled(0.5)), 0U);
  EXPECT_GT(planted(Theorem::L2sStrong, rateScaled(0.25)), 0U);
  EXPECT_GT(planted(Theorem::BbSarah, rateScaled(0.25)), 0U);
  EXPECT_GT(planted(Theorem::L2sError, scaled(0.25)), 0U);
  EXPECT_GT(planted(Theorem::L2sConvex, scaled(0.25)), 0U);
  EXPECT_GT(planted(Theorem::L2sNonconvex, scaled(0.5)), 0U);
}

TEST(TheoryProperty, NoCoveredCellOfAMapDiverges) {
  RandomCases random(100);
  std::map<Theorem, int> covered;
  int diverged = 0;
  // No theorem speaks of a method that is only a script, and those come last.
  const auto builtIn = std::ranges::count(allMethods(), false, &MethodInfo::scripted);
  for (int k = 0; k < 460; ++k) {
    const std::string& id = allMethods()[k % builtIn].id;
    Experiment experiment = random.experiment(id);
    const TheoremInfo& aim = theoremInfo(random.pick(candidateTheorems(id)));
    if (aim.speaksOf(id)) random.steerTowards(aim, experiment);
    const std::vector<std::string> keys = numericKeys(id);
    const auto problem = problemFrom(experiment.problem);
    // The plain test of the last value, which knows nothing of what is covered.
    const DivergenceTest divergence(
        problem->objective(resolveStart(*problem, experiment.start, experiment.seed)));
    const ParameterRange steps{"step", Quantity::parse("1e-4/L"), 8, 12};
    const auto judge = [&](const std::vector<Theorem>& theorems, bool lost) {
      diverged += lost ? 1 : 0;
      for (const Theorem theorem : theorems) ++covered[theorem];
      EXPECT_TRUE(theorems.empty() || !lost) << experimentText(experiment, {});
    };
    // A method with one parameter has no map, but a sweep.
    if (keys.size() == 1) {
      experiment.studies = {.sweep = SweepStudy{0, steps}};
      const Results results = resultsOf(experiment);
      Trial trial = trialOf(experiment, 0);
      for (std::size_t j = 0; j < results.sweep.size(); ++j) {
        trial.method.parameters["step"] = steps.at(static_cast<double>(j));
        judge(coveringTheorems(results.facts(), trial),
              results.sweep[j].outcome.status == RunStatus::Diverged ||
                  divergence.endedFarAbove(results.sweep[j].outcome.objective));
      }
      continue;
    }
    experiment.studies = {
        .map = MapStudy{0, steps,
                        usualRange(experiment.methods[0].spec, keys[1], problem->constants(), 5)}};
    for (const MapCell& cell : resultsOf(experiment).map)
      judge(cell.theorems, divergence.endedFarAbove(cell.objective));
  }
  EXPECT_GT(diverged, 500);
  for (const TheoremInfo& info : allTheorems())
    EXPECT_EQ(covered[info.theorem] > 0, info.claim == Claim::Convergence) << info.key;
}

}  // namespace
}  // namespace sarah::test
