#include "core/analysis/search/tuning.h"

#include "core/analysis/search/race.h"
#include "core/methods/registry.h"
#include "core/methods/run.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Each of `specs` with its parameter `key` multiplied by each factor, if the method has it.
std::vector<MethodSpec> scaled(const std::vector<MethodSpec>& specs, const std::string& key,
                               const std::vector<double>& factors, const Constants& constants) {
  const ParameterInfo* parameter = methodInfo(specs[0]).findParameter(key);
  if (parameter == nullptr) return specs;
  std::vector<MethodSpec> all;
  for (const MethodSpec& spec : specs) {
    const auto value = std::get<Quantity>(effectiveValue(spec, *parameter, constants));
    for (const double factor : factors) {
      all.emplace_back(spec).parameters[key] =
          factor == 1
              ? value
              : value.withFactor(roundedToDigits(std::min(value.factor() * factor, 1e12), 2));
    }
  }
  return all;
}

/// `centre` with its step and inner size multiplied by each pair of factors.
std::vector<MethodSpec> variations(const MethodSpec& centre, const std::vector<double>& steps,
                                   const std::vector<double>& inners, const Constants& constants) {
  return scaled(scaled({centre}, "step", steps, constants), "inner", inners, constants);
}

/// `centre` with other values of one more number. A share such as 0.9 also moves towards 1.
std::vector<MethodSpec> alternatives(MethodSpec centre, const ParameterInfo& parameter,
                                     double ratio, const Constants& constants) {
  const auto value = std::get<Quantity>(effectiveValue(centre, parameter, constants));
  if (value.factor() == 0) centre.parameters[parameter.key] = value.withFactor(0.1);
  const std::vector<double> factors{1 / (ratio * ratio), 1 / ratio, ratio, ratio * ratio};
  std::vector<MethodSpec> all = scaled({centre}, parameter.key, factors, constants);
  if (!value.isNumber() || value.factor() < 0.5 || value.factor() >= 1) return all;
  for (const double factor : {factors[0], factors[1]}) {
    all.emplace_back(centre).parameters[parameter.key] =
        Quantity(roundedToDigits(1 - roundedToDigits((1 - value.factor()) * factor, 1), 12));
  }
  return all;
}

/// On five rows, m = 1 says more than m = 0.048n.
MethodSpec withPlainShortLoop(MethodSpec method, const Constants& constants) {
  constexpr Index kShortLoop = 20;
  if (!method.parameters.contains("inner") ||
      methodInfo(method).findParameter("inner")->kind != ParameterKind::Count)
    return method;
  const Index inner = Settings(method, constants).count("inner");
  if (inner <= kShortLoop) method.parameters["inner"] = Quantity(static_cast<double>(inner));
  return method;
}

/// The whole run, with a look at every sixteenth of it for whether it is over already.
Score scoreWholeRun(const Heat& heat, const MethodSpec& method, double passes) {
  constexpr Index kLooks = 16;
  const Index budget = callBudget(passes, heat.problem->n());
  CandidateRun run(heat, method);
  if (!run.begin()) return {heat.startObjective, 0};
  for (Index look = 1; look <= kLooks; ++look) {
    run.advanceTo(budget / kLooks * look);
    if (look > 1) run.checkSolved();
  }
  run.scoreAt(budget);
  return run.score();
}

Heat heatUntil(double enough, const Problem& problem, const Trial& trial, const Monitor& monitor) {
  Heat heat(problem, trial, monitor);
  heat.enough = enough;
  return heat;
}

/// The best settings of one method that have been tried so far.
class Contest {
 public:
  Contest(Heat heat, const Trial& trial)
      : heat_(std::move(heat)),
        passes_(trial.passes),
        best_(trial.method),
        bestScore_(scoreWholeRun(heat_, best_, passes_)) {}

  const MethodSpec& best() const { return best_; }

  /// Returns whether one of them has taken the lead.
  bool enter(std::vector<MethodSpec> candidates) {
    std::erase_if(candidates,
                  [&](const MethodSpec& method) { return std::ranges::count(seen_, method) > 0; });
    if (candidates.empty()) return false;
    seen_.insert(seen_.end(), candidates.begin(), candidates.end());
    std::vector<Score> scores(candidates.size());
    parallelFor(std::ssize(candidates), [&](Index k) { scores[k] = score(candidates[k]); });
    const auto winner = std::ranges::min_element(scores);
    if (*winner >= bestScore_) return false;
    bestScore_ = *winner;
    best_ = candidates[winner - scores.begin()];
    return true;
  }

 private:
  Score score(const MethodSpec& candidate) const {
    try {
      return scoreWholeRun(heat_, candidate, passes_);
    } catch (const InputError&) {
      // A script may refuse a value that nobody asked it to take.
      return {kInfinity, 0};
    }
  }

  Heat heat_;
  double passes_;
  MethodSpec best_;
  Score bestScore_;
  std::vector<MethodSpec> seen_;
};

/// Tunes a script's numbers beside its step and inner size, one after the other.
void tuneOtherNumbers(Contest& contest, const MethodInfo& method, double ratio,
                      const Constants& constants) {
  for (const ParameterInfo& parameter : method.parameters) {
    if (parameter.key == "step" || parameter.key == "inner" ||
        !std::holds_alternative<Quantity>(parameter.standard))
      continue;
    for (int moves = 0;
         moves < 3 && contest.enter(alternatives(contest.best(), parameter, ratio, constants));
         ++moves) {
    }
  }
}

// The wide grid lies around the defaults, which are in the natural units.
const std::vector<double> kStepFactors{0.02, 0.08, 0.25, 0.6, 1, 2, 4, 12, 40, 150};
const std::vector<double> kLoopFactors{0.06, 0.25, 1, 3};

MethodSpec withDefaultStepAndLoop(MethodSpec method) {
  for (const char* key : {"step", "inner"}) method.parameters.erase(key);
  return method;
}

MethodSpec tuneByWholeRuns(Contest contest, const Constants& constants) {
  const MethodSpec centre = withDefaultStepAndLoop(contest.best());
  const MethodInfo& method = methodInfo(centre);
  contest.enter(variations(centre, kStepFactors, kLoopFactors, constants));
  for (const double ratio : {1.6, 1.25, 1.1}) {
    if (method.scripted) tuneOtherNumbers(contest, method, ratio * ratio, constants);
    const std::vector<double> factors{1 / ratio, 1, ratio};
    for (int moves = 0;
         moves < 4 && contest.enter(variations(contest.best(), factors, factors, constants));
         ++moves) {
    }
  }
  return contest.best();
}

MethodSpec tuneByRacing(Race race, const Constants& constants) {
  std::vector<std::vector<MethodSpec>> groups;
  for (const MethodSpec& loop :
       scaled({withDefaultStepAndLoop(race.leader())}, "inner", kLoopFactors, constants))
    groups.push_back(scaled({loop}, "step", kStepFactors, constants));
  race.enterGrid(groups);
  const auto challenge = [&](double factor) {
    return race.challenge({variations(race.leader(), {factor}, {1}, constants)[0],
                           variations(race.leader(), {1}, {factor * factor}, constants)[0]});
  };
  // The grid favours quick starters, so a longer step or loop is the likelier gain.
  constexpr double kRatio = 1.4;
  for (int moves = 0; moves < 6 && (challenge(kRatio) || challenge(1 / kRatio)); ++moves) {
  }
  return race.winner();
}

}  // namespace

double workPerPass(const Problem& problem) {
  return static_cast<double>(problem.passCost() + 30 * problem.n());
}

Score scoreOf(const Problem& problem, const Trial& trial, double enough, const Monitor& monitor) {
  return scoreWholeRun(heatUntil(enough, problem, trial, monitor), trial.method, trial.passes);
}

MethodSpec tuneMethod(const Problem& problem, const Trial& trial, const Optimum& optimum,
                      Monitor& monitor) {
  constexpr double kMostWorkOfAWholeRun = 1e7;
  const Constants& constants = problem.constants();
  const double enough =
      optimum.certified ? optimum.value + 8 * optimum.precisionFloor() : -kInfinity;
  const bool races = !methodInfo(trial.method).scripted &&
                     trial.passes * workPerPass(problem) > kMostWorkOfAWholeRun;
  const MethodSpec best =
      races
          ? tuneByRacing(Race(problem, trial, optimum, enough, monitor), constants)
          : tuneByWholeRuns(Contest(heatUntil(enough, problem, trial, monitor), trial), constants);
  return withPlainShortLoop(variations(best, {1}, {1}, constants)[0], constants);
}

}  // namespace sarah
