#include <QImage>

#include "core/engine/experiment_file.h"
#include "tests/app/program.h"
#include "tests/support/files.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

TEST(CommandLine, RunsAndDrawsWithNoDisplay) {
  const ScratchFolder folder;
  const std::string file = folder.write("figure.json", experimentText(openingExperiment(), {}));
  const Exit done = runProgram({"run", file, "--json", "--png", folder.file("out.png"), "--size",
                                "800x500", "--csv", folder.file("out.csv")});
  ASSERT_EQ(done.status, 0) << done.err;
  EXPECT_EQ(done.json()["problem"]["n"], 5);
  EXPECT_EQ(done.json()["runs"][1]["updates"], 150);
  EXPECT_EQ(done.json()["runs"][1]["status"], "finished");
  EXPECT_EQ(QImage(ui::qt(folder.file("out.png"))).size(), QSize(800, 500));
  EXPECT_THAT(readFile(folder.file("out.csv")), testing::StartsWith("method,label,passes"));
}

TEST(CommandLine, ADivergedRunIsNoError) {
  const ScratchFolder folder;
  Experiment experiment = openingExperiment();
  experiment.methods[0].spec.parameters["step"] = Quantity(1e100);
  const Exit done =
      runProgram({"run", folder.write("wild.json", experimentText(experiment, {})), "--json"});
  EXPECT_EQ(done.status, 0);
  EXPECT_EQ(done.json()["runs"][0]["status"], "diverged");
  EXPECT_TRUE(done.json()["runs"][0]["objective"].isNull());
  EXPECT_THAT(done.err, HasSubstr("SVRG diverged"));
}

TEST(CommandLine, BadInputExitsWithTwoAndOtherFailuresWithOne) {
  const ScratchFolder folder;
  const std::string good = folder.write("good.json", experimentText(openingExperiment(), {}));
  const std::string unfit =
      folder.write("unfit.json", R"({"format": 1, "problem": {"kind": "logistic", "generate": {}},
                                                           "methods": [{"id": "sarah", "inner": "kappa"}]})");
  const std::vector<std::vector<std::string>> bad{{"run"},
                                                  {"run", folder.file("absent.json")},
                                                  {"run", unfit},
                                                  {"list", "things"},
                                                  {"run", good, "--size", "big"},
                                                  {"run", good, "--size", "99999x500"},
                                                  {"--nonsense"}};
  for (const auto& arguments : bad) {
    const Exit done = runProgram(arguments);
    EXPECT_EQ(done.status, 2) << arguments.back();
    EXPECT_EQ(done.out, "");
    EXPECT_NE(done.err, "");
  }
  EXPECT_EQ(runProgram({"run", good, "--png", folder.file("absent/out.png")}).status, 1);
}

TEST(CommandLine, ListsOnePerLineWithTheIdFirst) {
  const Exit done = runProgram({"list", "methods"});
  EXPECT_EQ(std::ranges::count(done.out, '\n'), 23);
  EXPECT_THAT(done.out, HasSubstr("\nsarah+ "));
  EXPECT_THAT(runProgram({"--version"}).out, testing::StartsWith("SARAH Lab 1."));
}

}  // namespace
}  // namespace sarah::test
