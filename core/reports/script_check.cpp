#include "core/reports/script_check.h"

#include "core/analysis/next_estimate.h"
#include "core/data/load.h"
#include "core/experiment/experiment.h"
#include "core/experiment/script_edits.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/habits.h"
#include "core/methods/scripts/script.h"
#include "core/methods/settings.h"
#include "core/problems/make_problem.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr Index kUpdates = 100;
constexpr int kSettingSets = 3;
constexpr std::uint32_t kSeeds = 3;
/// Relative to the size of the iterate. Another order of the same sums stays far below it.
constexpr double kTolerance = 1e-8;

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

/// The values that both sides get: one for each parameter that they share.
Parameters sharedSettings(const MethodSpec& script, const std::string& id, int set,
                          const Constants& constants) {
  MethodSpec method{.id = id};
  for (const ParameterInfo& parameter : methodInfo(id).parameters) {
    const ParameterInfo* own = methodInfo(script).findParameter(parameter.key);
    if (own != nullptr && own->standard.index() == parameter.standard.index())
      method.parameters[parameter.key] = variedValue(method, parameter, *own, set, constants);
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
  bool drawsTooSoon = false;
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
      if (where.update == 1) drawsTooSoon = method.tally().full && !coming.isCertain;
      where.script = takeUpdate(script);
    }
    if (!where.script ||
        !((toVector(where.script->w) - wanted).norm() <= kTolerance * (1 + wanted.norm()))) {
      check.parting = where;
      if (drawsTooSoon) {
        check.remarks.push_back("The script draws a sample for its first update. That of " +
                                methodInfo(check.against).name +
                                " goes along the full gradient, and draws none.");
      }
      return;
    }
    if (where.script->calls != where.method.calls && !std::exchange(callsDiffer, true)) {
      check.remarks.push_back(fmt::format(
          "By update {} the script has made {} oracle calls, where {} has made {}.", where.update,
          where.script->calls, methodInfo(check.against).name, where.method.calls));
    }
    check.costsMore = check.costsMore || where.script->calls > where.method.calls;
    ++check.updates;
  }
  ++check.runs;
}

}  // namespace

ScriptCheck checkScript(const MethodSpec& script, const std::string& against,
                        const Monitor& monitor) {
  if (!script.script) throw std::invalid_argument("Only a script can be checked against a method.");
  ScriptCheck check{.against = against,
                    .remarks = unsharedParameters(methodInfo(script), methodInfo(against))};
  if (std::string slip = lua::likelySlip(script.script->source); !slip.empty())
    check.remarks.push_back(std::move(slip));
  bool callsDiffer = false;
  for (const TestProblem& test : problemsFor(against)) {
    for (int set = 0; set < kSettingSets; ++set) {
      const MethodSpec method{against,
                              sharedSettings(script, against, set, test.problem->constants())};
      MethodSpec own = script;
      adoptSettings(own, method.parameters);
      for (std::uint32_t seed = 1; seed <= kSeeds; ++seed) {
        Run scriptRun(*test.problem, own, test.start, seed);
        Run methodRun(*test.problem, method, test.start, seed);
        compare(scriptRun, methodRun, {test.name, settingsText(method.parameters), seed}, check,
                callsDiffer, monitor);
        if (check.parting) return check;
      }
    }
  }
  return check;
}

}  // namespace sarah
