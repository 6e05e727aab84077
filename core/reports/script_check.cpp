#include "core/reports/script_check.h"

#include "core/analysis/next_estimate.h"
#include "core/data/load.h"
#include "core/experiment/experiment.h"
#include "core/experiment/script_edits.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/habits.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/script_estimator.h"
#include "core/methods/scripts/shipped.h"
#include "core/methods/settings.h"
#include "core/problems/make_problem.h"
#include "core/reports/script_diagnosis.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr Index kUpdates = 100;
constexpr int kSettingSets = 3;
constexpr std::uint32_t kSeeds = 3;

struct TestProblem {
  std::string name;
  std::shared_ptr<const Problem> problem;
  Vector start;
};

std::vector<TestProblem> testProblems(double l2) {
  const std::string ridge = l2 > 0 ? fmt::format(" with l2 = {}", l2) : "";
  Experiment opening = openingExperiment();
  opening.problem.l2 = Quantity(l2);
  std::vector<TestProblem> all{{"five quadratics in the plane" + ridge,
                                makeProblem(opening.problem, nullptr), toVector(opening.start)}};
  for (const ProblemKind kind : {ProblemKind::Logistic, ProblemKind::Squares}) {
    const bool squares = kind == ProblemKind::Squares;
    ProblemSpec spec{.kind = kind, .l2 = Quantity(l2)};
    spec.data.generator = {
        .rows = 12, .features = 3, .noise = 0.3, .spread = 2, .classes = squares ? 0 : 2};
    Monitor monitor;
    all.push_back(
        {(squares ? "least squares on 12 rows" : "logistic regression on 12 rows") + ridge,
         makeProblem(spec, std::make_shared<const PreparedData>(loadData(spec.data, monitor))),
         Eigen::Vector3d(1, -2, 0.5)});
  }
  return all;
}

bool accepts(const TestProblem& test, const std::string& id) {
  try {
    Run(*test.problem, {.id = id}, test.start, 1).step();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// Without a ridge term where the method allows that, so that a table may hold λw or not.
std::vector<TestProblem> problemsFor(const std::string& id) {
  std::vector<TestProblem> all = testProblems(0);
  for (std::size_t k = 0; k < all.size(); ++k) {
    if (!accepts(all[k], id)) all[k] = testProblems(0.1)[k];
  }
  return all;
}

/// The method's default in set 0. The others have a short and a long loop, and other options.
ParameterValue variedValue(const MethodSpec& method, const ParameterInfo& parameter,
                           const ParameterInfo& scripts, int set, const Constants& constants) {
  ParameterValue value = effectiveValue(method, parameter, constants);
  if (set == 0) return value;
  if (parameter.kind == ParameterKind::Flag) return set == 1;
  if (parameter.kind == ParameterKind::Choice) {
    const std::string& option = parameter.choices[(set + 1) % parameter.choices.size()];
    return std::ranges::count(scripts.choices, option) > 0 ? option : value;
  }
  if (parameter.key == "inner") return Quantity(set == 1 ? 7 : 40);
  if (parameter.kind == ParameterKind::Count) return Quantity(set + 1);
  const Quantity& standard = std::get<Quantity>(value);
  return standard.withFactor(roundedToDigits(standard.factor() * (set == 1 ? 0.8 : 0.5), 3));
}

std::string settingsText(const Parameters& settings) {
  std::vector<std::string> parts;
  for (const auto& [key, value] : settings) parts.push_back(key + " = " + valueText(value));
  return joined(parts);
}

/// The set in which the method gets the values that the script has.
constexpr int kOwnSet = -1;

/// The values that both sides get: one for each parameter that they share.
Parameters sharedSettings(const MethodSpec& script, const std::string& id, int set,
                          const Constants& constants) {
  MethodSpec method{.id = id};
  for (const ParameterInfo& parameter : methodInfo(id).parameters) {
    const ParameterInfo* own = methodInfo(script).findParameter(parameter.key);
    if (own == nullptr || own->standard.index() != parameter.standard.index()) continue;
    method.parameters[parameter.key] = set == kOwnSet
                                           ? effectiveValue(script, *own, constants)
                                           : variedValue(method, parameter, *own, set, constants);
  }
  // Importance sampling draws one row at a time.
  if (method.parameters.contains("importance") && method.parameters.contains("batch") && set == 1)
    method.parameters["batch"] = Quantity(1);
  return method.parameters;
}

std::vector<std::string> unsharedParameters(const MethodInfo& script, const MethodInfo& method) {
  std::vector<std::string> remarks;
  for (const ParameterInfo& parameter : method.parameters) {
    const auto* standard = std::get_if<Quantity>(&parameter.standard);
    if (parameter.advanced || standard == nullptr || script.findParameter(parameter.key) != nullptr)
      continue;
    remarks.push_back(fmt::format("The script has no parameter \"{}\", so {} kept its default.",
                                  parameter.key, method.name));
  }
  for (const ParameterInfo& parameter : script.parameters) {
    if (method.findParameter(parameter.key) == nullptr)
      remarks.push_back(fmt::format("{} has no parameter \"{}\", so the script kept its own value.",
                                    method.name, parameter.key));
  }
  return remarks;
}

CheckedUpdate takeUpdate(Run& run) {
  const Vector v = NextEstimate(run).actual();
  run.step();
  return {toStd(run.iterate()), toStd(v), run.tally().calls};
}

/// Compares one pair of runs, and adds what it finds to `check`.
void compare(Run& script, Run& method, Parting where, ScriptCheck& check, bool& callsDiffer,
             const Monitor& monitor) {
  where.from = toStd(method.iterate());
  for (where.update = 1; where.update <= kUpdates; ++where.update) {
    where.method = takeUpdate(method);
    const Vector wanted = toVector(where.method.w);
    // Once a run has blown up, rounding decides the rest.
    if (!(wanted.norm() < 1e6)) break;
    // This works out the coming update, where the monitor can cancel it, and takes none.
    script.advanceBelow(0, monitor);
    where.script.reset();
    if (!script.ended()) {
      const ScriptPreview coming = script.estimator().preview().script.value();
      where.line = coming.lines.back();
      where.script = takeUpdate(script);
    }
    if (!where.script || !isNear(toVector(where.script->w), wanted)) {
      check.parting = where;
      return;
    }
    if (where.script->calls != where.method.calls && !std::exchange(callsDiffer, true)) {
      check.remarks.push_back(fmt::format(
          "By update {} the script has made {} oracle calls, where {} has made {}.", where.update,
          where.script->calls, methodInfo(check.against).name, where.method.calls));
    }
    check.costsMore = check.costsMore || where.script->calls > where.method.calls;
    ++check.updates;
    where.from = where.method.w;
  }
  ++check.runs;
}

Diagnosis diagnosisOf(const Parting& parting, Run& run, const MethodSpec& script,
                      const MethodSpec& method, const TestProblem& test, const Monitor& monitor) {
  const std::string& name = methodInfo(method).name;
  if (!parting.script && parting.update == 1) {
    const std::string slip = lua::likelySlip(script.script->source);
    return {0, "The script ends before it has made an update with step or update." +
                   (slip.empty() ? "" : " " + slip)};
  }
  if (!parting.script) {
    return {parting.line,
            fmt::format("Line {} makes the script's last update. {} goes on for as long as it is "
                        "asked to, as in a loop \"while true do … end\".",
                        parting.line, name)};
  }
  if (const auto bad = dynamic_cast<ScriptEstimator&>(run.estimator()).badValue()) {
    return {bad->first, fmt::format("Line {} {}, so the iterate has no finite value.", bad->first,
                                    bad->second)};
  }
  // The method's own script does what its fast form does, and can be followed in the same way.
  MethodSpec model = scriptSpec(std::string(methodSource(method)));
  adoptSettings(model, method.parameters);
  // The updates after the parting show how a loop that went wrong would have ended.
  const Index followed = 2 * parting.update + 30;
  const Conduct own(script, *test.problem, test.start, parting.seed, followed, monitor);
  const Conduct wanted(model, *test.problem, test.start, parting.seed, followed, monitor);
  const auto update = static_cast<std::size_t>(parting.update - 1);
  if (update >= std::min(own.size(), wanted.size()) ||
      !isNear(wanted[update].w, toVector(parting.method.w)))
    return {parting.line,
            fmt::format("Line {} makes an update that is not that of {}.", parting.line, name)};
  return diagnose({own, wanted, name, update, test.problem->n()});
}

/// Adds one pair of runs to `check`.
void tryRun(const MethodSpec& script, const TestProblem& test, int set, std::uint32_t seed,
            ScriptCheck& check, bool& callsDiffer, const Monitor& monitor) {
  const MethodSpec method{check.against,
                          sharedSettings(script, check.against, set, test.problem->constants())};
  MethodSpec own = script;
  adoptSettings(own, method.parameters);
  Run scriptRun(*test.problem, own, test.start, seed);
  Run methodRun(*test.problem, method, test.start, seed);
  compare(scriptRun, methodRun, {test.name, settingsText(method.parameters), seed}, check,
          callsDiffer, monitor);
  if (!check.parting) return;
  check.parting->hasOwnSettings = set == kOwnSet;
  check.parting->diagnosis = diagnosisOf(*check.parting, scriptRun, own, method, test, monitor);
}

/// A ridge term is left out for the reason that problemsFor() gives.
TestProblem problemOf(const Experiment& scene, const std::string& against) {
  constexpr std::size_t kMostComponents = 200;
  const ProblemSpec& spec = scene.problem;
  if (spec.components.empty() || spec.components.size() > kMostComponents ||
      spec != ProblemSpec{.kind = ProblemKind::Quadratics, .components = spec.components})
    return problemsFor(against)[0];
  const auto problem = makeProblem(spec, nullptr);
  const std::string count = problem->n() == 5 ? "five" : std::to_string(problem->n());
  return {count + (problem->d() == 2 ? " quadratics in the plane" : " quadratics"), problem,
          resolveStart(*problem, scene.start, scene.seed)};
}

std::optional<Parting> ownParting(const MethodSpec& script, const std::string& against,
                                  const Experiment& scene, const Monitor& monitor) {
  ScriptCheck check{.against = against};
  try {
    bool callsDiffer = false;
    tryRun(script, problemOf(scene, against), kOwnSet, scene.seed, check, callsDiffer, monitor);
  } catch (const InputError&) {
    // The method cannot take these settings, so the parting that was found before stands.
    return std::nullopt;
  }
  return check.parting;
}

}  // namespace

ScriptCheck checkScript(const MethodSpec& script, const std::string& against,
                        const Monitor& monitor) {
  return checkScript(script, against, openingExperiment(), monitor);
}

ScriptCheck checkScript(const MethodSpec& script, const std::string& against,
                        const Experiment& scene, const Monitor& monitor) {
  if (!script.script) throw std::invalid_argument("Only a script can be checked against a method.");
  ScriptCheck check{.against = against,
                    .remarks = unsharedParameters(methodInfo(script), methodInfo(against))};
  if (std::string slip = lua::likelySlip(script.script->source); !slip.empty())
    check.remarks.push_back(std::move(slip));
  bool callsDiffer = false;
  for (const TestProblem& test : problemsFor(against)) {
    for (int set = 0; set < kSettingSets; ++set) {
      for (std::uint32_t seed = 1; seed <= kSeeds; ++seed) {
        tryRun(script, test, set, seed, check, callsDiffer, monitor);
        if (!check.parting) continue;
        if (auto own = ownParting(script, against, scene, monitor)) check.parting = std::move(own);
        return check;
      }
    }
  }
  return check;
}

}  // namespace sarah
