#include <gmock/gmock.h>

#include "core/methods/registry.h"
#include "core/methods/run.h"
#include "core/methods/scripts/habits.h"
#include "core/methods/scripts/names.h"
#include "core/methods/scripts/shipped.h"
#include "core/support/text.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

/// What a script prints on the five quadratics, and then its fault.
std::string outcomeOf(const std::string& source) {
  const auto problem = fiveQuadratics();
  sarah::Run run(*problem, scriptSpec(source), Eigen::Vector2d(-4, 3), 1);
  const std::string fault = refusal([&] { run.advanceTo(50); });
  return std::string(trimmed(run.estimator().takeOutput() + fault));
}

TEST(ScriptLanguage, VectorsAreValuesThatWorkCoordinateByCoordinate) {
  EXPECT_EQ(outcomeOf("print(w + 1, 1 - w, w * w, 12 / w, -w, w / 2, w[2], #w)"),
            "(-3, 4)  (5, -2)  (16, 9)  (-3, 4)  (4, -3)  (-2, 1.5)  3  2");
  EXPECT_EQ(outcomeOf("print(norm2(w), dot(w, w + 1), abs(w), sign(w), sqrt(w * w), max(w, 0), "
                      "min(2, w), min(3, 2))"),
            "25  24  (4, 3)  (-1, 1)  (4, 3)  (0, 3)  (-4, 2)  2");
  EXPECT_EQ(outcomeOf("local before = w  w = w + 1  print(before, n, d, L, lambda, zeros())"),
            "(-4, 3)  5  2  2  0  (0, 0)");
  EXPECT_EQ(outcomeOf("for k, x in pairs({b = 1, a = 2, 3}) do print(k, x) end"),
            "1  3\na  2\nb  1");
}

TEST(ScriptLanguage, TheOracleIncludesTheRidgeTerm) {
  const auto problem = problemFrom(
      R"({"kind": "quadratics", "l2": 2, "l1": 1, "components": [{"hessian": [[3]], "centre": [1]}]})");
  sarah::Run run(
      *problem,
      scriptSpec("print(loss(1, w), grad(1, w), full_grad(w), prox(w, 0.5), step(w, w, 0.25))"),
      Vector::Constant(1, 2), 1);
  run.advanceTo(10);
  EXPECT_EQ(run.estimator().takeOutput(), "5.5  (7)  (7)  (1.5)  (1.25)\n");
}

TEST(ScriptLanguage, CallsAreChargedToTheUpdateThatFollows) {
  const auto problem = fiveQuadratics();
  sarah::Run run(*problem, scriptSpec(R"(grad(1, w) loss(1, w) update(w, w)
    update(w, w)
    full_grad(w) grad(batch(3), w) update(w, w)
    grad(1, w))"),
                 Vector::Ones(2), 1);
  for (const auto& [calls, full] : {std::pair(1, false), {1, false}, {9, true}}) {
    run.step();
    EXPECT_EQ(run.tally().calls, calls);
    EXPECT_EQ(run.tally().full, full);
  }
  run.advanceTo(100);
  run.step();
  EXPECT_TRUE(run.ended());
  EXPECT_EQ(run.tally().updates, 3);
}

TEST(ScriptLanguage, NothingPastTheBudgetShows) {
  EXPECT_EQ(outcomeOf("for t = 1, 50 do update(w, grad(1, w)) end print('late') error('late')"),
            "");
}

TEST(ScriptLanguage, ParametersComeFromTheTextAndSurviveAFault) {
  MethodSpec spec = scriptSpec(
      "local a, b = param('step', '0.5/L'), count('batch', sqrt(n))  -- param('no', 1)\nlocal c = "
      "param('pull', -2) flag('on', true) choice('rule', {'x', 'y'})");
  const Constants constants{.n = 30, .d = 2, .smoothness = 4};
  const Settings settings(spec, constants);
  EXPECT_EQ(settings.method().parameters.size(), 5U);
  EXPECT_EQ(settings.number("step"), 0.125);
  EXPECT_EQ(settings.count("batch"), 5);
  EXPECT_EQ(settings.number("pull"), -2);
  EXPECT_TRUE(settings.flag("on"));
  EXPECT_EQ(settings.choice("rule"), "x");
  EXPECT_EQ(makeScript(spec.script->source + " end (")->method.parameters.size(), 5U);
  EXPECT_EQ(outcomeOf("print(count('a', 2.5), count('b', 0.1), count('c', '0.5n'))"), "3  1  3");
}

TEST(ScriptErrors, NameTheLineAndTheCauseInPlainWords) {
  for (const auto& [source, message] : std::vector<std::pair<std::string, std::string>>{
           {"local v\nw = w - v", "line 2: w is a vector of 2, but v is nil."},
           {"\n\nw = step(w, v, 0.1)",
            "line 3: in step(w, v, eta), v must be a vector of 2, but v is nil."},
           {"grad(0, w)", "i must be a whole number from 1 to 5, but it is the number 0"},
           {"grad(w, 1)", "but w is a vector of 2"},
           {"local T, i = {}, 2\nlocal v = w + T[i]",
            "line 2: w is a vector of 2, but T[i] is nil"},
           {"local eta = 1\nlocal x = 2 * etta",
            "line 2: etta has no value. Is it misspelt? The nearest name is eta"},
           {"speed = 0.9 * speed + w", "speed has no value yet"},
           {"fullgrad(w)", "The nearest name is full_grad"},
           {"while true do\nfor t = 1, 2 do\nif t > 1 then break\nw = w\nend\nend",
            R"(line 3: the "if" on this line has no "end")"},
           {"while true do\n  w = w\n\n", R"(line 1: the "while" on this line has no "end")"},
           {"while True:\n  i = sample()", "line 1: a block opens with"},
           {"for t in range(9):\n  i = 1", "line 1: a loop is written as"},
           {"x = np.dot(w, w)", "there is no NumPy"},
           {"T = []", "a list has braces"},
           {"x = w.shape", "a vector has no \"shape\""},
           {"x = w.copy()", "no copy is needed"},
           {"x = 2w", "A product needs its *"},
           {"x = exp(1)", "math.exp"},
           {"x = math.random()", "Use sample() or random()"},
           {"for t = 1, 2 do\n  if t > 1 then\n    w = w\nend",
            R"(line 2: the "if" on this line has no "end")"},
           {"for g in {} do end", "ipairs(T)"},
           {"w = w - etta * w", "etta is nil, and may be misspelt"},
           {"zeros(n, d)", "always one vector of d"},
           {"w -= 1", "Lua has no -="},
           {"if 1 != 2 then end", "as ~="},
           {"if d > n:\n  print(d)\nx = 1", "line 1: a block opens with"},
           {"for t = 1, 5 do\n  if t > 2: break\nend", "line 2: a block opens with"},
           {"local a = n # the step: small\nlocal b", "line 1: a comment starts with --"},
           {"while true do # for ever\nend", "line 1: a comment starts with --"},
           {"local η = 1", "Lua does not know \"η\""},
           {"w[1] = 0", "a vector cannot be changed"},
           {"if w > 0 then end", "Compare its norm2"},
           {"\nparam('step', '1/M')", "line 2: \"1/M\" is not a number or a form"},
           {"param('label', 1)", "cannot name a parameter"},
           {"flag('step')", "step is a number in every method"},
           {"error({})", "line 1: a table"}}) {
    EXPECT_THAT(outcomeOf(source), HasSubstr(message)) << source;
  }
}

TEST(ScriptErrors, ADroppedStepIsPointedOut) {
  EXPECT_EQ(lua::likelySlip(kSarahScript), "");
  for (const MethodInfo& method : allMethods())
    EXPECT_EQ(lua::likelySlip(shippedScript(method.id)), "");
  EXPECT_THAT(lua::likelySlip(replaced(kSarahScript, "w = step(", "local w = step(")),
              HasSubstr("a new w"));
  EXPECT_THAT(lua::likelySlip("local first = True"), HasSubstr("Lua writes true"));
  EXPECT_THAT(lua::likelySlip(replaced(kSarahScript, "w = step(", "step(")),
              HasSubstr("Line 5 drops"));
}

TEST(Sandbox, HasExactlyTheListedNames) {
  std::vector<std::string> names = scriptGlobals();
  std::ranges::sort(names);
  EXPECT_EQ(outcomeOf("for name in pairs(_ENV) do print(name) end"), joined(names, "\n"));
  EXPECT_EQ(outcomeOf("print(io, os, load, require, dofile, debug, pcall, xpcall, coroutine, "
                      "string, getmetatable, "
                      "setmetatable, collectgarbage, table.move, math.random, math.randomseed)"),
            joined(std::vector<std::string>(16, "nil"), "  "));
  EXPECT_THAT(outcomeOf("local s = ('x'):rep(1e9)"), HasSubstr("line 1"));
  EXPECT_THAT(outcomeOf("\x1bLua"), HasSubstr("compiled code"));
}

TEST(Sandbox, EndsWhatWouldNeverEnd) {
  for (const auto& [source, message] : std::vector<std::pair<std::string, std::string>>{
           {"while true do end", "never end"},
           {"::again:: goto again", "never end"},
           {"while true do w = w + w end", "never end"},
           {"while true do loss(1, w) permutation() print(w) end", "never end"},
           {"local function f() return f() end f()", "never end"},
           {"local function f() return 1 + f() end f()", "call each other too deeply"},
           {"while true do grad(1, w) end", "oracle calls without an update"},
           {"while true do full_grad(w) end", "oracle calls without an update"},
           {"while true do update(w, w) end", "updates in a row without a gradient"},
           {"local t = {} while true do t[#t + 1] = {1, 2, 3, 4} end", "MiB of memory"},
           {"local s = 'x' while true do s = s .. s end", "a text may have up to 4000 bytes"},
           {"local t = {} while true do table.insert(t, 1, 0) end", "never end"}}) {
    EXPECT_THAT(outcomeOf("\n" + source), testing::AllOf(HasSubstr("line 2: "), HasSubstr(message)))
        << source;
  }
}

TEST(Sandbox, CapsOutputAndText) {
  const std::string output = outcomeOf("for k = 1, 1e5 do print(k) end");
  EXPECT_LT(output.size(), 20'100U);
  EXPECT_THAT(output, testing::EndsWith("Further output is dropped."));
  EXPECT_EQ(outcomeOf(R"(print("\27[2J\255", {}, print))"), "?[2J?  a table  a function");
  EXPECT_THAT(refusal([] { makeScript(std::string(60'001, ' ')); }), HasSubstr("60000 bytes"));
}

TEST(Sandbox, ACancelReachesAScriptInsideAnUpdate) {
  const auto problem = fiveQuadratics();
  sarah::Run run(*problem, scriptSpec("while true do end"), Vector::Ones(2), 1);
  Monitor monitor;
  monitor.cancel();
  EXPECT_THROW(run.advanceTo(10, monitor), Cancelled);
}

MethodSpec withSchedule(Schedule (*schedule)(MethodContext&)) {
  MethodInfo method = methodInfo("sarah");
  method.schedule = schedule;
  return {.id = "mine", .script = std::make_shared<const Script>(Script{"", method})};
}

TEST(Schedules, OneThatEndsIsNotResumed) {
  const auto problem = fiveQuadratics();
  sarah::Run run(*problem,
                 withSchedule([](MethodContext&) -> Schedule { co_yield fullUpdate(0.1); }),
                 Vector::Ones(2), 1);
  run.advanceTo(100);
  run.advanceToUpdate(100, Monitor());
  EXPECT_TRUE(run.ended());
  EXPECT_EQ(run.tally().updates, 1);
}

TEST(Schedules, ASampledUpdateCannotIgnoreAMove) {
  const auto problem = fiveQuadratics();
  const auto schedule = [](MethodContext& context) -> Schedule {
    context.estimator.moveTo(Vector::Zero(2));
    co_yield sampledUpdates(1, 0.1);
  };
  sarah::Run run(*problem, withSchedule(schedule), Vector::Ones(2), 1);
  EXPECT_THROW(run.step(), std::logic_error);
}

}  // namespace
}  // namespace sarah::test
