// Mistakes planted in scripts, and what the check says of each.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/course/verdicts.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/shipped.h"
#include "core/reports/script_check.h"
#include "core/session/session.h"
#include "tests/support/scripts.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

const std::string kPlainSgd = R"(local eta = param("step", "0.2/L")
while true do
  local i = sample()
  local v = grad(i, w)
  w = step(w, v, eta)
end)";

const std::string kPlainSvrg = R"(local eta, m = param("step", "0.2/L"), count("inner", 10)
while true do
  local w0 = w
  local g0 = full_grad(w0)
  w = step(w, g0, eta)
  for t = 1, m - 1 do
    local i = sample()
    local v = grad(i, w) - grad(i, w0) + g0
    w = step(w, v, eta)
  end
end)";

const std::string kPlainSaga = R"(local eta = param("step", "0.2/L")
local T = all_grads(w)
local bar = mean(T)
w = step(w, bar, eta)
while true do
  local i = sample()
  local g = grad(i, w)
  local v = g - T[i] + bar
  bar = bar + (g - T[i]) / n
  T[i] = g
  w = step(w, v, eta)
end)";

const std::string kPlainSarahPlus = R"(local eta, m = param("step", "0.2/L"), count("inner", 50)
local gamma = param("gamma", 0.125)
while true do
  local v = full_grad(w)
  local v0, before = v, w
  w = step(w, v, eta)
  for t = 1, m - 1 do
    if norm2(v) <= gamma * norm2(v0) then break end
    local i = sample()
    v = grad(i, w) - grad(i, before) + v
    before, w = w, step(w, v, eta)
  end
end)";

/// SARAH with other names, a helper, a while loop, and moves that are made by hand.
const std::string kOddSarah = R"(local rate, len = param("step", "0.2/L"), count("inner", 9)
local function change(k, a, b)
  return grad(k, a) - grad(k, b)
end
local x = w
repeat
  local dir, old, done = mean(all_grads(x)), x, 1
  x = update(x - dir * rate, dir)
  while done < len do
    local delta = change(sample(), x, old)
    dir = dir + delta
    old = x
    x = x - rate * dir
    update(x, dir)
    done = done + 1
  end
until false)";

struct Mistake {
  const char* right;
  const char* wrong;
  int line;
  /// What follows "Line N ".
  const char* words;
};

Diagnosis diagnosisOf(const std::string& source, const std::string& against,
                      std::uint32_t seed = 1) {
  Experiment scene = openingExperiment();
  scene.seed = seed;
  return checkScript(scriptSpec(source), against, scene, Monitor()).parting.value().diagnosis;
}

/// The words must not depend on which samples happen to be drawn.
void expectFound(const std::string& source, const std::string& against,
                 const std::vector<Mistake>& mistakes) {
  EXPECT_FALSE(checkScript(scriptSpec(source), against, Monitor()).parting);
  for (const Mistake& mistake : mistakes) {
    for (std::uint32_t seed = 1; seed <= 6; ++seed) {
      const Diagnosis found =
          diagnosisOf(replaced(source, mistake.right, mistake.wrong), against, seed);
      const std::string opening = fmt::format("Line {} {}", mistake.line, mistake.words);
      EXPECT_EQ(found.line, mistake.line) << mistake.wrong << ", seed " << seed;
      ASSERT_THAT(found.text, testing::StartsWith(opening)) << mistake.wrong << ", seed " << seed;
    }
  }
}

TEST(Diagnosis, OfSgd) {
  expectFound(
      kPlainSgd, "sgd",
      {{"while true do\n  local i = sample()", "local i = sample()\nwhile true do", 2,
        "draws a sample that serves several updates. SGD draws a new one for each."},
       {"grad(i, w)", "full_grad(w)", 4, "takes the full gradient for update 1."},
       {"v, eta)", "v, -eta)", 5, "moves along +v, which is uphill."},
       {"v, eta)", "v, eta / 2)", 5,
        "has the right v, but takes a step of η = 0.05. SGD takes 0.1"},
       {"grad(i, w)", "grad(i, w) / n", 4,
        "gives the sample's gradient at the current iterate the weight 1/n. SGD gives it 1."},
       {"w = step", "step", 5, "makes a new point, but the next update starts from the old one"},
       {"step(w, v", "step(w - eta * v, v", 5, "gives step a point that has already moved."},
       {"sample()", "1", 4, "uses a component that was not drawn with sample()."},
       {"while true do", "for t = 1, 20 do", 5, "makes the script's last update."},
       {"v, eta)", "v, eta / sqrt(zeros()))", 5, "divides by zero"}});
}

TEST(Diagnosis, OfSvrg) {
  expectFound(kPlainSvrg, "svrg",
              {{" + g0", "", 8, "leaves out the loop's full gradient, which SVRG adds."},
               {" + g0", " - g0", 8, "subtracts the loop's full gradient. SVRG adds it."},
               {" - grad(i, w0)", "", 8,
                "leaves out the sample's gradient at the loop's start, which SVRG subtracts."},
               {"- grad(i, w0)", "+ grad(i, w0)", 8,
                "adds the sample's gradient at the loop's start. SVRG subtracts it."},
               {"grad(i, w0)", "grad(sample(), w0)", 8,
                "draws a second sample, so the two gradients use different samples."},
               {"while true do\n  local w0 = w", "local w0 = w\nwhile true do", 4,
                "takes the full gradient at the start of the whole run. SVRG takes it at the "
                "current iterate."},
               {"w = step(w, g0, eta)", "w = step(w, g0, eta) w0 = w", 8,
                "takes its second gradient at the iterate after the loop's first update. SVRG "
                "takes it at the loop's start."},
               {"m - 1 do", "m do", 6, "makes a loop of 11 updates. That of SVRG has 10 here"},
               {"t = 1, m - 1", "t = 2, m - 1", 6, "makes a loop of 9 updates."},
               {"m - 1 do", "math.huge do", 6, "is still in the same loop after 52 updates."},
               {"w = step(w, g0, eta)\n  for t = 1, m - 1", "\n  for t = 1, m", 7,
                "draws a sample for an update along the full gradient. SVRG draws none"},
               {"  end\nend", "  end w = w0\nend", 5,
                "steps from the start of the last loop. SVRG steps from the latest iterate."}});
}

TEST(Diagnosis, OfSvrgThatKeepsItsSnapshotsGradients) {
  const std::string source = replaced(replaced(kPlainSvrg, "local g0 = full_grad(w0)",
                                               "local G = all_grads(w0) local g0 = mean(G)"),
                                      "grad(i, w0)", "G[i]");
  expectFound(source, "svrg", {{" + g0", "", 8, "leaves out the loop's full gradient"}});
}

TEST(Diagnosis, OfSaga) {
  expectFound(
      kPlainSaga, "saga",
      {{"g - T[i] + bar", "g", 7, "leaves out the table."},
       {"g - T[i] + bar", "g - T[i]", 8, "leaves out the table's mean, which SAGA adds."},
       {"g - T[i] + bar", "g + bar", 8, "leaves out the sample's stored gradient"},
       {"g - T[i] + bar", "(g - T[i]) / n + bar", 8,
        "gives the sample's gradient at the current iterate the weight 1/n. SAGA gives it 1."},
       {"  T[i] = g\n", "\n", 8, "subtracts an older gradient of the sample than its latest."},
       {"bar = bar + (g - T[i]) / n", "", 8, "adds a mean that is not the mean of the table."},
       {"(g - T[i]) / n", "(g - T[i])", 9, "leaves a mean that is not the mean of the table."},
       {"bar = bar + (g - T[i]) / n\n  T[i] = g", "T[i] = g\n  bar = bar + (g - T[i]) / n", 10,
        "leaves a mean that is not the mean of the table."},
       {"grad(i, w)", "grad(i, w) T[i] = g", 8,
        "leaves out the sample's gradient at the current iterate, which SAGA adds. Does the table "
        "or its mean change before v"},
       {"w = step(w, bar, eta)", "", 6, "draws a sample for an update along the full gradient."}});
}

TEST(Diagnosis, OfSarah) {
  expectFound(
      kSarahScript, "sarah",
      {{"before, w = w, step", "w = step", 8,
        "takes its second gradient at the loop's start. SARAH takes it at the previous iterate."},
       {"grad(i, before)", "grad(sample(), before)", 8, "draws a second sample"},
       {"w, step(w, v, eta)", "w, w - eta * v", 9,
        "moves w without step or update, so that update is not recorded."},
       {"sample()", "sample() before = w", 8, "takes its second gradient at the current iterate."},
       {"    v = grad", "    local v = grad", 8,
        "adds the loop's full gradient. SARAH adds the previous estimate."},
       {" + v", "", 8, "leaves out the previous estimate, which SARAH adds."},
       {" + v", " + 0.9 * v", 8, "gives the previous estimate the weight 0.9. SARAH gives it 1."},
       {"grad(i, w) - grad(i, before)", "grad(i, before) - grad(i, w)", 8,
        "subtracts the sample's gradient at the current iterate. SARAH adds it."},
       {"full_grad(w)", "n * full_grad(w)", 3, "gives the full gradient the weight n."}});
}

TEST(Diagnosis, OfSarahPlus) {
  expectFound(kPlainSarahPlus, "sarah+",
              {{"if norm2(v) <= gamma * norm2(v0) then break end", "", 7,
                "lets the loop go on, though ‖v‖² has fallen to"},
               {"norm2(v) <= gamma * norm2(v0)", "sqrt(norm2(v)) <= gamma * sqrt(norm2(v0))", 8,
                "lets the loop go on"},
               {"<= gamma", "> gamma", 8, "ends the loop while ‖v‖² is still 1 of ‖v₀‖²."},
               {"    if norm2(v) <= gamma * norm2(v0) then break end\n    local i = sample()",
                "    local i = sample()\n    if norm2(v) <= gamma * norm2(v0) then break end", 8,
                "draws a sample for an update along the full gradient."}});
  EXPECT_THAT(
      diagnosisOf(replaced(kPlainSarahPlus, "gamma * norm2", "gamma^2 * norm2"), "sarah+").text,
      HasSubstr("as if it compared norms"));
}

TEST(Diagnosis, DoesNotDependOnNamesOrStyle) {
  expectFound(
      kOddSarah, "sarah",
      {{"old = x\n", "\n", 3,
        "takes its second gradient at the loop's start. SARAH takes it at the previous iterate."},
       {"dir + delta", "dir - delta", 11,
        "subtracts the sample's gradient at the current iterate."},
       {"done < len", "done <= len", 9, "makes a loop of 10 updates."},
       {"x - rate * dir", "x + rate * dir", 13, "moves along +v"}});
}

TEST(Diagnosis, NamesALineOfAnyMethodHeldAgainstAnyOther) {
  for (const MethodInfo& own : allMethods()) {
    const std::string source(shippedScript(own.id));
    for (const char* against : {"sgd", "svrg", "saga", "sarah+", "momentum", "l2s", "l-katyusha"}) {
      if (own.id == against) continue;
      const Diagnosis found = diagnosisOf(source, against);
      EXPECT_THAT(found.text, testing::StartsWith(fmt::format("Line {} ", found.line))) << own.id;
      EXPECT_GT(found.line, 2) << own.id << " against " << against << ": " << found.text;
    }
  }
}

TEST(Diagnosis, ThePartingIsShownWithTheScriptsOwnSettings) {
  Experiment scene = openingExperiment();
  scene.start = {1, 2};
  scene.seed = 7;
  MethodSpec script = scriptSpec(replaced(kPlainSvrg, "m - 1 do", "m do"));
  script.parameters["inner"] = Quantity(17);
  const ScriptCheck check = checkScript(script, "svrg", scene, Monitor());
  const Parting& parting = check.parting.value();
  EXPECT_TRUE(parting.hasOwnSettings);
  EXPECT_EQ(parting.update, 18);
  EXPECT_EQ(parting.seed, 7);
  const auto json = nlohmann::json::parse(checkJson(check));
  EXPECT_EQ(json["diagnosis"]["line"], 6);
  EXPECT_THAT(json["diagnosis"]["text"].get<std::string>(), HasSubstr("18 updates"));

  // A loop that outlasts the check hides the fault, so one of the check's own runs shows it.
  script.parameters["inner"] = Quantity(150);
  EXPECT_FALSE(checkScript(script, "svrg", scene, Monitor()).parting.value().hasOwnSettings);
}

TEST(Diagnosis, AScriptTooBusyToFollowStillGetsAVerdict) {
  const std::string busy =
      replaced(kPlainSgd, "grad(i, w)", "zeros() for k = 1, 60000 do v = v + grad(i, w) end");
  EXPECT_EQ(diagnosisOf(busy, "sgd").text, "Line 5 makes an update that is not that of SGD.");
}

TEST(Diagnosis, ARunNamesTheLineThatLeftTheFiniteNumbers) {
  const auto troubleOf = [](const std::string& source) {
    Experiment experiment = openingExperiment();
    experiment.methods = {{.spec = scriptSpec(source)}};
    Session session;
    session.submit(experiment);
    session.finish();
    return session.results().traces.at(0).outcome.trouble;
  };
  EXPECT_THAT(troubleOf(replaced(kPlainSgd, "grad(i, w)", "grad(i, w) / zeros()")),
              HasSubstr("line 4 divides by zero"));
  EXPECT_THAT(troubleOf(replaced(kPlainSgd, "grad(i, w)", "sqrt(grad(i, w))")),
              HasSubstr("line 4 takes the root of a negative number"));
  EXPECT_THAT(troubleOf(replaced(kPlainSgd, "v, eta", "v, eta / 0")),
              HasSubstr("line 5 is given a step size that is not finite"));
  // A harmless infinity is not blamed for a run that blows up.
  const std::string clipped =
      replaced(kPlainSgd, "grad(i, w)", "grad(i, w) * min(1 / zeros(), 100)");
  EXPECT_THAT(troubleOf(clipped), HasSubstr("has a mistake, or its steps are too large"));
}

}  // namespace
}  // namespace sarah::test
