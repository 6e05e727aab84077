#include <gmock/gmock.h>

#include "core/analysis/inspection.h"
#include "core/methods/registry.h"
#include "core/methods/run.h"
#include "core/methods/scripts/shipped.h"
#include "core/reports/script_check.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

namespace sarah {

#define SARAH_METHOD(describe) MethodInfo describe();
#include "core/methods/built_in/method_list.inc"
#undef SARAH_METHOD

}  // namespace sarah

namespace sarah::test {
namespace {

using testing::HasSubstr;

/// From their own list: every test's process calls this, and allMethods() would trace all scripts.
std::vector<std::string> builtInIds() {
  return {
#define SARAH_METHOD(describe) describe().id,
#include "core/methods/built_in/method_list.inc"
#undef SARAH_METHOD
  };
}

MethodSpec copyOf(const MethodSpec& method) {
  MethodSpec copy = scriptSpec(std::string(methodSource(method)));
  copy.parameters = method.parameters;
  return copy;
}

/// Every kind, dense and sparse, with and without each term beside the data.
const std::vector<std::shared_ptr<const Problem>>& everyKindOfProblem() {
  static const std::vector<std::shared_ptr<const Problem>> all{
      fiveQuadratics(),
      problemFrom(R"({"kind": "logistic", "generate": {"n": 12, "d": 4, "spread": 3}, "l2": 0.1})"),
      problemFrom(
          R"({"kind": "logistic", "generate": {"n": 12, "d": 60, "nonzeros": 3}, "l1": 0.01})"),
      problemFrom(
          R"({"kind": "squares", "generate": {"n": 12, "d": 60, "nonzeros": 3, "classes": 0}, "l2": 0.05})"),
      problemFrom(
          R"({"kind": "squares", "generate": {"n": 12, "d": 4, "classes": 0}, "l2": 0.05, "l1": 0.05})"),
      problemFrom(
          R"({"kind": "softmax", "generate": {"n": 12, "d": 30, "nonzeros": 3, "classes": 3}, "l2": 0.05})"),
      problemFrom(R"({"kind": "sigmoid", "generate": {"n": 12, "d": 4}})"),
      problemFrom(R"({"kind": "nn-pca", "generate": {"n": 12, "d": 4}})"),
      problemFrom(
          R"({"kind": "network", "generate": {"n": 12, "d": 3}, "hidden": [3], "l2": 0.01})"),
      problemFrom(
          R"j({"kind": "formula", "components": ["(x - 1)^2 + sin(y)", "x^2 + (y + 1)^2 + cos(x)"]})j")};
  return all;
}

/// The defaults, and two sets that between them move every parameter away from its default.
std::vector<MethodSpec> settingsOf(const MethodInfo& method) {
  const std::vector<Parameters> sets{{},
                                     {{"inner", Quantity(5)},
                                      {"batch", Quantity(3)},
                                      {"restart", "uniform"},
                                      {"theta", Quantity(2.5)},
                                      {"table", "zero"},
                                      {"gamma", Quantity(0.6)},
                                      {"mu", Quantity(0.3)},
                                      {"bb", true},
                                      {"loops", Quantity(2)},
                                      {"decay", Quantity(0.7)},
                                      {"mu_min", Quantity(0.12)},
                                      {"beta", Quantity(0.5)},
                                      {"beta1", Quantity(0.6)},
                                      {"beta2", Quantity(0.8)},
                                      {"stabiliser", Quantity(0.5)}},
                                     {{"step", Quantity(0.02)},
                                      {"inner", Quantity(3)},
                                      {"restart", "penultimate"},
                                      {"table", "start"},
                                      {"mu", Quantity(0.3)},
                                      {"damping", Quantity(20)},
                                      {"importance", true},
                                      {"bb", true}}};
  std::vector<MethodSpec> specs;
  for (Parameters set : sets) {
    std::erase_if(
        set, [&](const auto& setting) { return method.findParameter(setting.first) == nullptr; });
    specs.push_back({method.id, set});
  }
  return specs;
}

void expectSameUpdates(const Problem& problem, const MethodSpec& method, std::uint32_t seed) {
  const Vector start = 0.3 * randomVector(problem.d(), seed).cwiseAbs();
  sarah::Run fast(problem, method, start, seed);
  sarah::Run script(problem, copyOf(method), start, seed);
  // Once w stands still, a BB step is a ratio of rounding errors.
  for (Vector before = Vector::Zero(problem.d());
       fast.tally().updates < 40 && (fast.iterate() - before).norm() > 1e-7;) {
    before = fast.iterate();
    fast.step();
    script.step();
    ASSERT_TRUE(near(script.iterate(), fast.iterate(), 1e-9)) << "update " << fast.tally().updates;
    ASSERT_EQ(script.tally().calls, fast.tally().calls);
    ASSERT_EQ(script.tally().full, fast.tally().full);
    ASSERT_NEAR(script.tally().squaredNorm, fast.tally().squaredNorm,
                1e-8 * (1 + fast.tally().squaredNorm));
  }
}

class BuiltInMethod : public testing::TestWithParam<std::string> {};

TEST_P(BuiltInMethod, HasTheIteratesOfItsScriptOnEveryKindOfProblem) {
  std::uint32_t runs = 0;
  for (const auto& problem : everyKindOfProblem()) {
    for (const MethodSpec& method : settingsOf(methodInfo(GetParam()))) {
      SCOPED_TRACE(testing::Message() << "run " << runs << " with d = " << problem->d());
      ASSERT_EQ(accepts(*problem, copyOf(method)), accepts(*problem, method));
      if (accepts(*problem, method)) expectSameUpdates(*problem, method, ++runs);
    }
  }
  EXPECT_GE(runs, 24U);
}

TEST_P(BuiltInMethod, DeclaresTheSameParametersInItsScript) {
  const MethodSpec method{GetParam(), {}};
  const MethodSpec copy = copyOf(method);
  EXPECT_EQ(methodInfo(copy).parameters.size(), methodInfo(method).parameters.size());
  for (const ParameterInfo& parameter : methodInfo(method).parameters) {
    const ParameterInfo* declared = methodInfo(copy).findParameter(parameter.key);
    ASSERT_NE(declared, nullptr) << parameter.key;
    EXPECT_EQ(declared->kind, parameter.kind);
    EXPECT_THAT(declared->choices, testing::UnorderedElementsAreArray(parameter.choices));
    if (parameter.follows.empty()) {
      EXPECT_EQ(declared->standard, parameter.standard) << parameter.key;
      EXPECT_EQ(declared->standardWithoutL, parameter.standardWithoutL) << parameter.key;
    }
  }
  EXPECT_THAT(copy.script->source, HasSubstr("\n-- Source: " + methodInfo(method).citation));
}

TEST_P(BuiltInMethod, PassesTheCheckAgainstItselfAndFailsItAgainstAnother) {
  const MethodSpec copy = copyOf({GetParam(), {}});
  const ScriptCheck same = checkScript(copy, GetParam(), Monitor());
  EXPECT_FALSE(same.parting);
  EXPECT_THAT(same.remarks, testing::IsEmpty());
  for (const std::string& other : builtInIds()) {
    if (other != GetParam()) EXPECT_TRUE(checkScript(copy, other, Monitor()).parting) << other;
  }
}

INSTANTIATE_TEST_SUITE_P(Each, BuiltInMethod, testing::ValuesIn(builtInIds()));

TEST(ShippedScripts, EveryKindOfProblemIsAmongThoseCompared) {
  EXPECT_EQ(problemKinds().size(), 8U) << "add the new kind to everyKindOfProblem()";
}

TEST(ShippedScripts, EachHasAHeaderAndLitLines) {
  for (const MethodInfo& method : allMethods()) {
    EXPECT_FALSE(method.name.empty() || method.summary.empty() || method.citation.empty())
        << method.id;
    if (method.scripted) continue;
    EXPECT_THAT(method.pseudocode,
                testing::Contains(testing::Field(&CodeLine::runsOn, testing::Ne(RunsOn::Neither))))
        << method.id;
  }
  for (const char* id :
       {"sgd-shuffle", "sgd-average", "l-svrg", "l-katyusha", "page", "spider", "storm"})
    EXPECT_TRUE(methodInfo(id).scripted);
}

TEST(ShippedScripts, TheInspectorsLinesComeFromTheScript) {
  std::vector<std::string> lines;
  for (const CodeLine& line : methodInfo("sarah").pseudocode)
    lines.push_back(std::string(" FSB").substr(static_cast<std::size_t>(line.runsOn), 1) +
                    line.text);
  EXPECT_THAT(lines, testing::IsSupersetOf({" repeat:", "F  v ← ∇f(w)", "F  w ← w − ηv",
                                            "S    draw i", "S    v ← ∇fᵢ(w) − ∇fᵢ(wₜ₋₁) + v",
                                            "S    wₜ₋₁, w ← w, w − ηv"}));
}

TEST(ShippedScripts, TheInspectorLightsABranchOnlyWhenThisUpdateTakesIt) {
  const std::vector<CodeLine>& code = methodInfo("rr-sarah-v2").pseudocode;
  const auto lineOf = [&](const char* start) {
    return *std::ranges::find_if(
        code, [&](const CodeLine& line) { return line.text.find(start) != line.text.npos; });
  };
  const CodeLine newStage = lineOf("centre, first ←");
  const CodeLine secant = lineOf("q ← dot(");
  EXPECT_EQ(newStage.runsOn, RunsOn::Neither);
  Inspector inspector(
      fiveQuadratics(),
      {methodFrom(R"({"id": "rr-sarah-v2", "inner": 1, "loops": 2, "bb": true})"), {-4, 3}, 1, 10});
  Monitor monitor;
  for (const Index loop : {0, 1, 2}) {
    const std::vector<int> lines = inspector.inspect(5 * loop + 1, monitor).lines;
    EXPECT_EQ(std::ranges::count(lines, newStage.line) > 0, loop != 1);
    EXPECT_EQ(std::ranges::count(lines, secant.line) > 0, loop != 0);
  }
}

/// The iterates of the methods that have no C++ form, by their definitions written out here.
class Definition : public testing::Test {
 protected:
  Vector grad(Index i, const Vector& w) const {
    Vector out = Vector::Zero(2);
    problem->addGradients({&i, 1}, w, 1, out);
    return out;
  }
  void expectIterates(const std::string& method, const std::function<Vector(int t)>& next) const {
    const std::vector<Vector> got = iterates(*problem, method, start, 30);
    for (int t = 0; t < 30; ++t) ASSERT_TRUE(near(got[t], next(t), 1e-12)) << "update " << t + 1;
  }

  std::shared_ptr<const Problem> problem = fiveQuadratics();
  Vector start = Eigen::Vector2d(-4, 3);
  Vector w = start;
  Vector v;
  Vector before = start;
  Random samples{1};
  Random schedule{1 + kScheduleStream};
};

TEST_F(Definition, ShuffledSgd) {
  std::vector<Index> order;
  expectIterates(R"({"id": "sgd-shuffle", "step": 0.1})", [&](int t) {
    if (t % 5 == 0) order = {0, 1, 2, 3, 4};
    for (Index k = 4; k > 0 && t % 5 == 0; --k) std::swap(order[k], order[samples.below(k + 1)]);
    return w -= 0.1 * grad(order[t % 5], w);
  });
}

TEST_F(Definition, AveragedSgd) {
  Vector total = Vector::Zero(2);
  expectIterates(R"({"id": "sgd-average", "step": 0.1})", [&](int t) -> Vector {
    w -= 0.1 * grad(samples.below(5), w);
    total += (t + 1) * w;
    return total / ((t + 1) * (t + 2) / 2.0);
  });
}

TEST_F(Definition, LooplessSvrg) {
  Vector anchor = start;
  expectIterates(R"({"id": "l-svrg", "step": 0.1, "inner": 4})", [&](int) {
    const Index i = samples.below(5);
    v = grad(i, w) - grad(i, anchor) + problem->smoothGradient(anchor);
    if (schedule.uniform() < 0.25) anchor = w;
    return w -= 0.1 * v;
  });
}

TEST_F(Definition, LooplessKatyusha) {
  const double sigma = 0.05 * problem->constants().convexity.value();
  const double tau = std::sqrt(2 * sigma * 4 / 3);
  const double alpha = 1 / (3 * tau);
  Vector anchor = start;
  Vector z = start;
  expectIterates(R"({"id": "l-katyusha", "step": 0.05, "inner": 4})", [&](int) {
    const Vector x = tau * z + anchor / 2 + (0.5 - tau) * w;
    const Index i = samples.below(5);
    v = grad(i, x) - grad(i, anchor) + problem->smoothGradient(anchor);
    const Vector move = alpha * (sigma * (x - z) - 0.05 * v) / (1 + alpha * sigma);
    if (schedule.uniform() < 0.25) anchor = w;
    z += move;
    return w = x + tau * move;
  });
  for (const char* json : {R"({"kind": "logistic", "generate": {}})",
                           R"({"kind": "logistic", "generate": {}, "l2": 1, "l1": 1})"})
    EXPECT_FALSE(accepts(*problemFrom(json), {"l-katyusha", {}}));
}

TEST_F(Definition, PageIsL2sWithItsOwnChance) {
  // With n = 5, a batch of 5 has the chance 1/2.
  const auto l2s = iterates(*problem, R"({"id": "l2s", "inner": 2, "batch": 5})", start, 30);
  expectIterates(R"({"id": "page", "batch": 5})", [&](int t) { return l2s[t]; });
  EXPECT_EQ(Settings({"page", {}}, {.n = 270, .d = 1}).count("batch"), 16);
}

TEST_F(Definition, Spider) {
  expectIterates(
      R"({"id": "spider", "step": 0.2, "radius": 0.3, "inner": 4, "batch": 1})", [&](int t) {
        const Index i = t % 4 == 0 ? 0 : samples.below(5);
        v = t % 4 == 0 ? problem->smoothGradient(w) : Vector(v + grad(i, w) - grad(i, before));
        before = w;
        return w -= std::min(0.2, 0.3 / v.norm()) * v;
      });
}

TEST_F(Definition, Storm) {
  expectIterates(R"({"id": "storm", "step": 0.1, "forget": 0.4})", [&](int t) {
    const Index i = samples.below(5);
    const double s = 1 / std::cbrt(1 + t / 5.0);
    v = t == 0 ? grad(i, w) : Vector(grad(i, w) + (1 - 0.4 * s * s) * (v - grad(i, before)));
    before = w;
    return w -= 0.1 * s * v;
  });
}

TEST(Check, FindsASarahThatDropsItsFirstCorrection) {
  EXPECT_FALSE(checkScript(scriptSpec(kSarahScript), "sarah", Monitor()).parting);
  const std::string faulty = replaced(kSarahScript, "  local before = w\n  w = step(w, v, eta)",
                                      "  w = step(w, v, eta)\n  local before = w");
  const ScriptCheck check = checkScript(scriptSpec(faulty), "sarah", Monitor());
  ASSERT_TRUE(check.parting);
  EXPECT_EQ(check.parting->update, 2);
  EXPECT_EQ(check.parting->line, 9);
  EXPECT_EQ(check.parting->method.w,
            toStd(iterates(*fiveQuadratics(), R"({"id": "sarah"})", Eigen::Vector2d(-4, 3), 2)[1]));
  EXPECT_THAT(checkText(check),
              testing::ContainsRegex("update 2.\nLine 8 .*\n  script  w = .*\n  SARAH   w = "));
}

TEST(Check, FindsASarahPlusThatComparesUnsquaredNorms) {
  const std::string faulty =
      replaced(std::string(shippedScript("sarah+")), "norm2(v) > gamma * norm2(v0)",
               "sqrt(norm2(v)) > gamma * sqrt(norm2(v0))");
  EXPECT_TRUE(checkScript(scriptSpec(faulty), "sarah+", Monitor()).parting);
}

TEST(Check, AcceptsATableThatHoldsTheRidgeTerm) {
  const std::string saga = R"(local eta, T, average = param("step", 0.1), {}, full_grad(w)
    for i = 1, n do T[i] = grad(i, w) end
    w = step(w, average, eta)
    while true do
      local i = sample()
      local g = grad(i, w)
      w = step(w, g - T[i] + average, eta)
      average, T[i] = average + (g - T[i]) / n, g
    end)";
  const ScriptCheck check = checkScript(scriptSpec(saga), "saga", Monitor());
  EXPECT_FALSE(check.parting);
  EXPECT_THAT(checkText(check), HasSubstr("has made 10 oracle calls, where SAGA has made 5"));
}

TEST(Check, SaysWhenASampleIsDrawnTooSoon) {
  const MethodSpec script =
      scriptSpec(replaced(kSarahScript, "local before = w", "local before, i = w, sample()"));
  EXPECT_THAT(checkText(checkScript(script, "sarah", Monitor())), HasSubstr("draws none"));
}

TEST(Check, DoesNotPassAScriptThatEndsOrGivesNoNumbers) {
  for (const char* source : {"", "step(w, full_grad(w), param('step', 1))",
                             "while true do step(w, full_grad(w), 0 / 0) end"})
    EXPECT_TRUE(checkScript(scriptSpec(source), "gd", Monitor()).parting) << source;
}

}  // namespace
}  // namespace sarah::test
