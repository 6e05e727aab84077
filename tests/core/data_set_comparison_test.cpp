#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/data/catalogue.h"
#include "core/experiment/comparison.h"
#include "core/files/experiment_file.h"
#include "core/methods/scripts/script.h"
#include "core/reports/comparison_report.h"
#include "core/reports/report.h"
#include "core/session/comparison_findings.h"
#include "core/session/session.h"
#include "core/support/parallel.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

/// Two small data sets and three methods, of which the last is a script.
Json comparedJson() {
  Json json = Json::parse(R"({
    "format": 1, "passes": 8,
    "problem": {"kind": "logistic", "generate": {"n": 60, "d": 4}, "l2": "1/n"},
    "methods": [{"id": "svrg", "inner": "2n"}, {"id": "gd"}, {"id": "script"}],
    "studies": {"front": "comparison", "comparison": {
      "data": [{}, {"generate": {"n": 40, "d": 3, "seed": 5}, "l2": 0.1, "label": "B_1 & <2>"}],
      "tuning_seeds": [7, 8, 9], "seeds": [1, 2, 4], "tries": 10}}})");
  json["methods"][2]["source"] = kSarahScript;
  return json;
}

Experiment comparedExperiment(const Json& change = Json::object()) {
  Json json = comparedJson();
  json["studies"]["comparison"].merge_patch(change);
  return experimentFrom(json.dump());
}

Json cellsOf(const Experiment& experiment) {
  return Json::parse(summaryJson(resultsOf(experiment)))["comparison"]["cells"];
}

TEST(DataSetComparison, APlainRunOfACellsMethodAndSeedGivesItsNumber) {
  const Json cells = cellsOf(comparedExperiment());
  ASSERT_EQ(cells.size(), 6);
  for (const Json& cell : cells) {
    EXPECT_EQ(cell["tries"], 10);
    EXPECT_EQ(cell["tuning_seeds"], Json({7, 8, 9}));
    ASSERT_EQ(cell["seeds"], Json({1, 2, 4}));
    Json plain = comparedJson();
    plain["problem"].update(plain["studies"]["comparison"]["data"][cell["data"].get<int>()]);
    plain["problem"].erase("label");
    plain.erase("studies");
    plain["methods"] = {cell["method"]};
    for (std::size_t k = 0; k < 3; ++k) {
      plain["seed"] = cell["seeds"][k];
      EXPECT_EQ(resultsOf(experimentFrom(plain.dump())).traces[0].outcome.objective,
                cell["objectives"][k].get<double>());
    }
  }
}

TEST(DataSetComparison, TheReportedSeedsHaveNoSayInTheTuning) {
  const Json cells = cellsOf(comparedExperiment());
  const Json others = cellsOf(comparedExperiment({{"seeds", {20, 21}}}));
  for (std::size_t k = 0; k < cells.size(); ++k) EXPECT_EQ(cells[k]["method"], others[k]["method"]);
  EXPECT_THAT(refusal([] {
                comparedExperiment({{"seeds", {1, 8}}});
              }),
              HasSubstr("seed 8 is reported too"));
  const Experiment byCount = comparedExperiment({{"seeds", 1000}, {"tuning_seeds", 1000}});
  EXPECT_THAT(reportingSeeds(byCount),
              testing::Each(testing::Not(testing::AnyOfArray(tuningSeeds(byCount)))));
}

TEST(DataSetComparison, DoesNotDependOnTheThreads) {
  const Json cells = cellsOf(comparedExperiment());
  setThreadCount(1);
  EXPECT_EQ(cellsOf(comparedExperiment()), cells);
  setThreadCount(0);
}

TEST(DataSetComparison, ALockKeepsItsValueHereAndInTune) {
  Experiment experiment = comparedExperiment({{"locked", {"0.inner"}}});
  const Json cells = cellsOf(experiment);
  EXPECT_EQ(cells[0]["method"]["inner"], "2n");
  EXPECT_EQ(cells[0]["tries"], 10);
  EXPECT_THAT(protocolOf(experiment), HasSubstr("not tuned: m of SVRG"));

  experiment.studies.seeds.count = 3;
  Monitor monitor;
  const TunedExperiment tuned =
      tuneWithRecords(experiment, *problemFrom(experiment.problem), nullptr, monitor);
  EXPECT_EQ(tuned.records[0].keys, std::vector<std::string>{"step"});
  EXPECT_EQ(tuned.experiment.methods[0].spec.parameters.at("inner"),
            ParameterValue(Quantity::parse("2n")));
  // The winner's score is the median of the three seeds.
  std::vector<double> ends;
  for (Experiment plain = tuned.experiment; ends.size() < 3; ++plain.seed) {
    plain.studies = {};
    ends.push_back(resultsOf(plain).traces[0].outcome.objective);
  }
  std::ranges::sort(ends);
  EXPECT_EQ(std::ranges::min(tuned.records[0].tries, {}, &Try::score).score.first, ends[1]);
  removeMethod(experiment, 0);
  EXPECT_THAT(lockedKeys(experiment, 1), testing::IsEmpty());
}

TEST(DataSetComparison, AnEditRedoesOnlyTheCellsThatItTouches) {
  Experiment experiment = comparedExperiment();
  Session session;
  const auto finish = [&] {
    session.submit(experiment);
    session.finish();
    return session.results().comparison->rows;
  };
  const std::vector<ComparisonRow> before = finish();
  setLocked(experiment, 0, "inner", true);
  experiment.problem.l2 = Quantity(0.02);
  const std::vector<ComparisonRow> after = finish();
  EXPECT_NE(after[0].cells[1].tuning, before[0].cells[1].tuning);
  EXPECT_NE(after[1].cells[0].tuning, before[1].cells[0].tuning);
  EXPECT_EQ(after[1].cells[1].seeds, before[1].cells[1].seeds);
  experiment.studies.comparison.value().seeds = {4};
  const std::vector<ComparisonRow> last = finish();
  EXPECT_EQ(last[1].cells[2].tuning, before[1].cells[2].tuning);
  EXPECT_EQ(last[1].cells[2].seeds->seeds, 4);
}

TEST(DataSetComparison, WhatFailsSpoilsNothingElse) {
  Json json = comparedJson();
  json["studies"]["comparison"]["data"].push_back({{"data", "/no/such/file.csv"}});
  json["methods"][2]["source"] = "if d == 3 then w = nothing + 1 end\n" + kSarahScript;
  const Results results = resultsOf(experimentFrom(json.dump()));
  const std::vector<ComparisonRow>& rows = results.comparison->rows;
  EXPECT_THAT(rows[2].trouble, HasSubstr("file.csv"));
  EXPECT_THAT(rows[1].cells[2].trouble, HasSubstr("nothing"));
  EXPECT_NE(rows[1].cells[0].seeds, nullptr);
  EXPECT_NE(rows[0].cells[2].seeds, nullptr);
}

TEST(DataSetComparison, AWinnerAtTheEdgeIsFlagged) {
  // The longer its step, the better this does, without end.
  const MethodSpec method = scriptSpec(R"(local eta = param("step", 1)
    while true do w = step(w, full_grad(w), 0.001 * math.log(2 + eta)) end)");
  Monitor monitor;
  const auto problem = fiveQuadratics();
  const TuningRecord record = searchSettings(
      *problem, {.trial = {.method = method, .start = {-4, 3}, .passes = 3}, .tries = 8},
      optimumOf(*problem), monitor);
  EXPECT_THAT(record.warnings, testing::ElementsAre(HasSubstr("the largest η that was tried")));
}

TEST(DataSetComparison, OpeningACellGivesItsRunsAndKeepsTheComparison) {
  Experiment experiment = comparedExperiment({{"seeds", 3}});
  const Results compared = resultsOf(experiment);
  const Json cells = cellsOf(experiment);
  openComparedRun(experiment, *compared.comparison, 1);
  EXPECT_EQ(resultsOf(experiment).traces[0].outcome.objective,
            cells[3]["objectives"][0].get<double>());
  EXPECT_EQ(cellsOf(experimentFrom(experimentText(experiment, {}))), cells);
}

TEST(DataSetComparison, ItsTablesKeepNamesAsText) {
  const Results results = resultsOf(comparedExperiment());
  EXPECT_THAT(comparisonTableIn(results, latexMarkup()),
              testing::AllOf(HasSubstr(R"(\textbf{B\_1 \& \textless{}2\textgreater{}})"),
                             HasSubstr(R"($\eta$ = )"), HasSubstr("10 tries on 3 seeds")));
  EXPECT_THAT(comparisonTableIn(results, markdownMarkup()),
              HasSubstr(R"(| B\_1 \& \<2\> | GD | )"));
  EXPECT_THAT(tableCsv(results, "comparison"), HasSubstr("and then run with 3 other seeds"));
}

TEST(DataSetComparison, SurvivesAFileAsDoThePapersGrids) {
  std::vector<Experiment> all{comparedExperiment({{"locked", {"inner", "1.step"}}})};
  for (const PaperGrid& grid : paperGrids()) all.push_back(readPaperGrid(grid.id).value());
  for (const Experiment& experiment : all) {
    EXPECT_GE(comparedNames(experiment).size(), 2);
    EXPECT_EQ(experimentFrom(experimentText(experiment, {})), experiment);
  }
}

}  // namespace
}  // namespace sarah::test
