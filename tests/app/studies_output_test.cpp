// The studies' numbers, as JSON and as CSV.

#include "core/analysis/theory/rates.h"
#include "core/files/experiment_file.h"
#include "core/reports/report.h"
#include "tests/app/program.h"
#include "tests/support/files.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

Experiment withEveryStudy() {
  Experiment experiment = openingExperiment();
  experiment.methods[1].spec.parameters["restart"] = std::string("uniform");
  experiment.methods[1].label = "=1+1, \"mine\"";
  const ParameterRange steps{"step", Quantity::parse("0.05/L"), 5, 3};
  experiment.studies = {.seeds = {11},
                        .inspector = InspectorStudy{1},
                        .theory = TheoryStudy{1, Theorem::SarahLemma2, 50},
                        .rates = RatesStudy(),
                        .map = MapStudy{1, steps, {"inner", Quantity::parse("0.5n"), 8, 2}},
                        .sweep = SweepStudy{1, steps},
                        .mechanism = MechanismStudy{1},
                        .front = Panel::Inspector};
  experiment.studies.comparison = {.data = std::vector<ComparedData>(3), .seeds = {2}, .tries = 6};
  return experiment;
}

class StudiesOutput : public testing::Test {
 protected:
  QStringList csv(const std::string& table) {
    const Exit done = runProgram({"run", file, "--csv", folder.file("out.csv"), "--table", table});
    EXPECT_EQ(done.status, 0) << done.err;
    return ui::qt(readFile(folder.file("out.csv"))).split('\n', Qt::SkipEmptyParts);
  }

  ScratchFolder folder;
  std::string file = folder.write("all.json", experimentText(withEveryStudy(), {}));
};

TEST_F(StudiesOutput, TheJsonHasTheTheoryTheMapAndTheSweep) {
  const QJsonDocument json = runProgram({"run", file, "--json"}).json();
  const QJsonValue theory = json["theory"];
  EXPECT_TRUE(theory["assumptions"][0]["holds"].toBool());
  EXPECT_EQ(theory["at"][148], 149);
  EXPECT_NEAR(theory["bound"][148].toDouble() / theory["mean"][148].toDouble(), 1, 0.3);
  EXPECT_GT(theory["floor"].toDouble(), 0);

  const QJsonArray cells = json["map"]["cells"].toArray();
  ASSERT_EQ(cells.size(), 6);
  EXPECT_EQ(cells[1]["x"], 0.25);
  EXPECT_EQ(cells[1]["y"], 3);
  for (const auto& item : cells) {
    const QJsonValue cell = item.toObject();
    const double x = 2 * cell["x"].toDouble();
    EXPECT_EQ(cell["covered"], sarahRate(2.1234, cell["y"].toDouble(), x) < 1);
    EXPECT_EQ(cell["diverged"], x > 2);
    EXPECT_EQ(cell["objective"].isNull(), x > 2);
  }
  const QJsonArray sweep = json["sweep"]["cells"].toArray();
  ASSERT_EQ(sweep.size(), 3);
  // One loop of 150 takes 60.6 passes, which the budget of 60.5 rounds up to.
  EXPECT_EQ(sweep[1]["theorems"], "sarah-4");
  EXPECT_EQ(sweep[2]["diverged"], true);
}

TEST_F(StudiesOutput, AFailedAssumptionEmptiesTheBoundAndIsTold) {
  const Exit done = runProgram({"run", fixtureFile("theory/theory-ignores-budget.json"), "--json"});
  EXPECT_EQ(done.status, 0);
  EXPECT_EQ(done.json()["theory"]["bound"], QJsonArray());
  EXPECT_THAT(done.err, HasSubstr("passes, and the budget is 1"));
}

TEST_F(StudiesOutput, EveryStudyIsATable) {
  const std::vector<std::string> keys = tableKeys(withEveryStudy());
  EXPECT_EQ(keys.size(), kPanelKeys.size() + 1);
  for (const std::string& key : keys) EXPECT_GT(csv(key).size(), 6) << key;

  const QJsonDocument json = runProgram({"run", file, "--json"}).json();
  const QStringList theory = csv("theory");
  EXPECT_EQ(theory[0], "at,mean,mean_error,bound,bound_error,floor");
  EXPECT_EQ(theory[9].section(',', 3, 3).toDouble(), json["theory"]["bound"][8].toDouble());
  EXPECT_EQ(csv("map")[2].section(',', 2, 2).toDouble(),
            json["map"]["cells"][1]["objective"].toDouble());
  const QString last = csv("seeds").last();
  EXPECT_THAT(last.toStdString(), StartsWith(R"(sarah,"'=1+1, ""mine""","residual",)"));
  EXPECT_NEAR(last.section(',', -3, -3).toDouble() + json["problem"]["optimum"].toDouble(),
              json["runs"][1]["seeds"]["median_objective"].toDouble(), 1e-15);
}

TEST_F(StudiesOutput, AnAbsentTableIsRefusedWithThoseThatThereAre) {
  const Exit done =
      runProgram({"run", "sarah-vs-svrg", "--csv", folder.file("no.csv"), "--table", "map"});
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(done.err, HasSubstr("Its tables are: runs."));
  EXPECT_FALSE(std::filesystem::exists(folder.file("no.csv")));
}

TEST_F(StudiesOutput, TheTheoremsAreListed) {
  const std::string listed = runProgram({"list", "theorems"}).out;
  for (const TheoremInfo& info : allTheorems())
    EXPECT_THAT("\n" + listed, HasSubstr("\n" + info.key + " "));
}

}  // namespace
}  // namespace sarah::test
