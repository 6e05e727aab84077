// Colours, pins, the scoreboard and the explanation of drift.

#include <nlohmann/json.hpp>
#include <set>

#include "core/experiment/method_colours.h"
#include "core/experiment/pins.h"
#include "core/experiment/presets.h"
#include "core/files/experiment_file.h"
#include "core/methods/registry.h"
#include "core/reports/drift_report.h"
#include "core/reports/report.h"
#include "core/reports/scoreboard_text.h"
#include "core/session/pinned_runs.h"
#include "core/session/session.h"
#include "tests/support/files.h"

namespace sarah::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Experiment parsed(const std::string& text) {
  return parseExperiment(JsonNode::parse(text, "test.json"), {});
}

/// F = w²/2, on which GD with η = 0.9 loses exactly two digits with each pass.
Experiment onOneBowl(const std::string& methods, const std::string& rest = "") {
  return parsed(R"({"format": 1, "start": [10], "passes": 6, "problem": {"kind": "quadratics",
    "components": [{"hessian": [[1]], "centre": [0]}, {"hessian": [[1]], "centre": [0]}]},
    "methods": )" +
                methods + rest + "}");
}

Results resultsOf(const Experiment& experiment) {
  Session session;
  session.submit(experiment);
  session.finish();
  return session.results();
}

std::vector<int> coloursOf(const Experiment& experiment) {
  std::vector<int> colours;
  colours.reserve(experiment.methods.size());
  for (const MethodEntry& entry : experiment.methods) colours.push_back(entry.colour);
  return colours;
}

TEST(Colours, AMethodHasItsOwnWhereverItStands) {
  Experiment forwards;
  Experiment backwards;
  for (std::size_t k = 0; k < allMethods().size(); ++k) {
    addMethod(forwards, {allMethods()[k].id, {}});
    addMethod(backwards, {allMethods()[allMethods().size() - 1 - k].id, {}});
  }
  const std::vector<int> colours = coloursOf(forwards);
  EXPECT_EQ(std::set(colours.begin(), colours.end()).size(), colours.size());
  for (const MethodEntry& entry : backwards.methods) {
    if (const auto own = ownColour(entry.spec.id)) EXPECT_EQ(entry.colour, *own) << entry.spec.id;
  }
  EXPECT_THAT(coloursOf(onOneBowl(R"([{"id": "sgd"}, {"id": "sarah"}, {"id": "svrg"}])")),
              ElementsAre(2, 1, 0));
}

TEST(Colours, ASavedOneWinsAndTwinsDifferInHue) {
  const Experiment experiment = onOneBowl(
      R"([{"id": "sarah"}, {"id": "sarah"}, {"id": "saga"}, {"id": "svrg"}, {"id": "gd", "colour": 0}])");
  std::set<int> hues;
  for (const int colour : coloursOf(experiment)) hues.insert(colour % kPaletteHues);
  EXPECT_EQ(hues.size(), 5U);
  EXPECT_EQ(experiment.methods[0].colour, 1);
  EXPECT_EQ(experiment.methods[2].colour, 3);
  EXPECT_EQ(experiment.methods[4].colour, 0);
  EXPECT_EQ(parsed(experimentText(experiment, {})), experiment);
}

TEST(Scoreboard, ReadsTheResidualTheEffortAndTheRate) {
  const Results results = resultsOf(onOneBowl(
      R"([{"id": "gd", "step": 0.9}, {"id": "gd", "step": 0.01}, {"id": "gd", "step": 1e9}])",
      R"(, "view": {"target": 1e-4})"));
  const Scoreboard board = scoreboardAt(results, 4);
  EXPECT_EQ(board.passes, 2);
  EXPECT_NEAR(board.standings[0].residual, 50e-4, 1e-15);
  EXPECT_NEAR(board.standings[0].digitsPerPass, 2, 1e-12);
  EXPECT_EQ(board.standings[0].toTarget.value().passes, 3);
  EXPECT_EQ(board.standings[0].toTarget.value().updates, 3);
  EXPECT_FALSE(board.standings[1].toTarget);
  EXPECT_TRUE(std::isnan(scoreboardAt(results).standings[2].residual));
  const Json runs = Json::parse(summaryJson(results))["runs"];
  EXPECT_EQ(runs[0]["passes_to_target"], 3);
  EXPECT_TRUE(runs[1].at("passes_to_target").is_null());
  EXPECT_THAT(summaryJson(resultsOf(openingExperiment())), Not(HasSubstr("passes_to_target")));
}

TEST(Scoreboard, TheRateStopsAtThePrecisionFloor) {
  Experiment experiment = openingExperiment();
  experiment.methods = {{{"gd", {}}}};
  experiment.view.target = 1e-30;
  const auto rateAfter = [&](double passes) {
    experiment.passes = passes;
    return scoreboardAt(resultsOf(experiment)).standings[0].digitsPerPass;
  };
  EXPECT_EQ(rateAfter(100), rateAfter(1000));
  EXPECT_THAT(scoreboardAt(resultsOf(experiment)).cautions, ElementsAre(HasSubstr("floor")));
}

TEST(Scoreboard, ClaimsNoRateTowardsAValueThatIsOnlyTheBestFound) {
  Experiment experiment = openingExperiment();
  switchKind(experiment, ProblemKind::Formula);
  const Scoreboard board = scoreboardAt(resultsOf(experiment));
  EXPECT_TRUE(std::isnan(board.standings[0].digitsPerPass));
  EXPECT_THAT(scoreboardCsv(board), HasSubstr("above_best_found"));
  EXPECT_THAT(scoreboardMarkdown(board), HasSubstr("not certified"));
}

TEST(Scoreboard, LabelsStayTextInEveryFormat) {
  const Scoreboard board =
      scoreboardAt(resultsOf(onOneBowl(R"([{"id": "gd", "step": 0.9, "label": "=a|b_ \\x{η} 5%"}])",
                                       R"(, "view": {"target": 1e-4})")));
  EXPECT_THAT(scoreboardCsv(board), HasSubstr("\"'=a|b_ \\x{η} 5%\",6,"));
  EXPECT_THAT(scoreboardMarkdown(board), HasSubstr("| =a\\|b\\_ \\\\x{η} 5% | 5e-11 | 3 | 3 |"));
  EXPECT_THAT(
      scoreboardLatex(board),
      HasSubstr(R"(=a\textbar{}b\_ \textbackslash{}x\{$\eta$\} 5\% & $5 \times 10^{-11}$ & $3$)"));
}

TEST(Pins, KeepTheirRunsThroughEditsAndFiles) {
  Experiment experiment = openingExperiment();
  const Results before = resultsOf(experiment);
  pinPresentRuns(experiment);
  EXPECT_THAT(refusal([&] { pinPresentRuns(experiment); }), HasSubstr("pinned already"));
  EXPECT_TRUE(pinnedRuns(resultsOf(experiment)).empty());

  experiment.methods[1].spec.parameters["step"] = Quantity::parse("0.4/L");
  const Results stepped = resultsOf(experiment);
  EXPECT_THAT(pinnedRuns(stepped),
              ElementsAre(testing::Field(&PinnedRun::name, "SARAH, η = 0.2/L (pinned)")));

  experiment.problem.l2 = Quantity(0.5);
  experiment.seed = 7;
  experiment.start = {1, 1};
  const Experiment reopened = parsed(experimentText(experiment, {}));
  EXPECT_EQ(reopened, experiment);
  const Results after = resultsOf(reopened);
  const std::vector<PinnedRun> runs = pinnedRuns(after);
  ASSERT_EQ(runs.size(), 2U);
  EXPECT_EQ(runs[0].name, "SVRG, λ = 0, from (-4, 3), seed 1 (pinned)");
  for (const PinnedRun& run : runs) {
    EXPECT_EQ(run.results->traces[run.method].outcome.w, before.traces[run.method].outcome.w);
    EXPECT_EQ(run.baseline.value, before.baseline().value);
  }
}

TEST(Pins, AreNotRunAgainWhenTheExperimentChanges) {
  Experiment experiment = openingExperiment();
  Session session;
  session.submit(experiment);
  session.finish();
  pinPresentRuns(experiment);
  session.submit(experiment);
  const std::shared_ptr<const Results> pinned = session.results().pinned.at(0);
  ASSERT_NE(pinned, nullptr);
  experiment.problem.l2 = Quantity(1);
  session.submit(experiment);
  session.finish();
  EXPECT_EQ(session.results().pinned.at(0), pinned);
}

TEST(Pins, NameNoFileOfTheirOwn) {
  const std::string head = R"({"format": 1, "problem": {"kind": "logistic", "data": "digits"},
    "methods": [], "pins": [)";
  EXPECT_THAT(refusal([&] {
                parsed(head + R"({"problem": {"kind": "logistic", "data": "other.csv"},
                  "methods": [{"id": "gd"}]}]})");
              }),
              HasSubstr("must be the same as the experiment's"));
  EXPECT_THAT(
      refusal([&] { parsed(head + R"({"methods": [{"id": "script", "file": "a.lua"}]}]})"); }),
      HasSubstr("give its text"));
  Experiment experiment = parsed(head + R"({"methods": [{"id": "gd"}]}]})");
  switchData(experiment, "breast-cancer");
  EXPECT_TRUE(experiment.pins.empty());
}

TEST(View, EverySettingSurvivesItsFile) {
  const Experiment experiment = onOneBowl("[]", R"(, "view": {"x_scale": "log", "surface": true,
    "sheet": true, "camera": {"turn": -10, "tilt": 60}, "target": 1e-9, "scoreboard": true,
    "only": "residual", "legend": "top-left", "legend_plot": "residual", "styles": {"residual": {
      "title": "", "x": {"label": "a", "from": 1, "to": 2}, "y": {"scale": "linear"},
      "notes": [{"text": "b", "at": [1, 2], "offset": [-0.1, 0.3]}]}}})");
  EXPECT_EQ(experiment.view.styles.at("residual").title, "");
  EXPECT_EQ(parsed(experimentText(experiment, {})), experiment);
  for (const auto& [view, cause] : std::map<std::string, std::string>{
           {R"({"target": 0})", "target"},
           {R"({"camera": {"tilt": 0}})", "tilt"},
           {R"({"styles": {"a": {"x": {"from": 2, "to": 2}}}})", "must be below"},
           {R"({"styles": {"a": {"y": {"from": 0, "scale": "log"}}}})", "above 0"}}) {
    EXPECT_THAT(refusal([&, text = view] { onOneBowl("[]", ", \"view\": " + text); }),
                HasSubstr(cause));
  }
}

TEST(View, APanelKeepsItsStyleWhenAnEarlierMethodGoes) {
  Experiment experiment = openingExperiment();
  experiment.view.styles = {{"path-0", {.title = "first"}}, {"path-1", {.title = "second"}}};
  experiment.view.only = "path-1";
  removeMethod(experiment, 0);
  EXPECT_EQ(experiment.view.styles.size(), 1U);
  EXPECT_EQ(experiment.view.styles.at("path-0").title, "second");
  EXPECT_EQ(experiment.view.only, "path-0");
}

Experiment drifting(std::uint32_t seed) {
  Experiment experiment = parsed(R"({"format": 1, "passes": 9, "problem": {"kind": "logistic",
    "generate": {"n": 2000, "d": 40, "conditioning": 100}, "l2": "0.2/n", "scale": "unit-rows"},
    "methods": [{"id": "svrg"}, {"id": "sarah", "step": "1/L", "inner": "2n"},
                {"id": "sgd", "step": "20/L"}]})");
  experiment.seed = seed;
  return experiment;
}

double highestLoss(const Trace& trace) {
  double highest = 0;
  for (const Sample& sample : trace.samples)
    highest = std::max(highest, sample[Measure::Objective]);
  return highest;
}

TEST(Drift, IsExplainedWithTheRunsOwnClimbAndItsRemediesWork) {
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    const Results results = resultsOf(drifting(seed));
    const std::vector<DriftReport> reports = driftReports(results);
    ASSERT_EQ(reports.size(), 1U) << seed;
    EXPECT_EQ(reports[0].method, 1U);
    const double optimum = results.baseline().value;
    const double peak = highestLoss(results.traces[1]);
    const double climb = (peak - optimum) / (std::log(2) - optimum);
    EXPECT_THAT(reports[0].explanation,
                HasSubstr(fmt::format("climbed to {:.{}f} times", climb, climb < 10 ? 1 : 0)));
    for (const auto& [key, value] : {std::pair("step", "0.1/L"), {"inner", "0.1n"}}) {
      Experiment helped = drifting(seed);
      helped.methods[1].spec.parameters[key] = Quantity::parse(value);
      EXPECT_LT(highestLoss(resultsOf(helped).traces[1]) - optimum, (peak - optimum) / 2) << key;
    }
  }
}

TEST(Drift, IsNotBlamedForAStepThatIsTooLargeOrForARunThatSettles) {
  EXPECT_TRUE(driftReports(resultsOf(openingExperiment())).empty());
  // Equal components leave no error in v, however the run overshoots.
  EXPECT_TRUE(
      driftReports(resultsOf(onOneBowl(R"([{"id": "sarah", "step": 2.2, "inner": 5}])"))).empty());
}

TEST(Drift, IsExplainedOnRealData) {
  if (!std::filesystem::exists(sharedFile("data/a3a"))) GTEST_SKIP();
  Experiment experiment = drifting(1);
  experiment.problem.data = {.source = sharedFile("data/a3a")};
  EXPECT_EQ(driftReports(resultsOf(experiment)).size(), 1U);
}

}  // namespace
}  // namespace sarah::test
