#include <sys/stat.h>

#include <QImage>

#include "core/files/experiment_file.h"
#include "core/methods/registry.h"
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

#ifndef _WIN32
TEST(CommandLine, WritesThroughAPipe) {
  const ScratchFolder folder;
  const std::string file = folder.write("figure.json", experimentText(openingExperiment(), {}));
  const std::string pipe = folder.file("pipe");
  ASSERT_EQ(mkfifo(pipe.c_str(), S_IRUSR | S_IWUSR), 0);
  QProcess reader;
  reader.setStandardOutputFile(ui::qt(folder.file("copy")));
  reader.start("cat", {ui::qt(pipe)});
  const Exit done = runProgram({"run", file, "--csv", pipe});
  EXPECT_EQ(done.status, 0);
  EXPECT_THAT(done.err, testing::Not(HasSubstr("QFile")));
  ASSERT_TRUE(std::filesystem::is_fifo(pipe));
  ASSERT_TRUE(reader.waitForFinished());
  EXPECT_THAT(readFile(folder.file("copy")), testing::StartsWith("method,label,passes"));
}
#endif

TEST(CommandLine, TakesADashForStandardOutput) {
  const ScratchFolder folder;
  const std::string file = folder.write("figure.json", experimentText(openingExperiment(), {}));
  const Exit image = runProgram({"run", file, "--png", "-", "--size", "400x300"});
  EXPECT_EQ(QImage::fromData(QByteArray::fromStdString(image.out)).size(), QSize(400, 300));
  EXPECT_THAT(image.err, HasSubstr("finished"));
  EXPECT_THAT(runProgram({"run", file, "--csv", "-"}).out, testing::StartsWith("method,label"));
  EXPECT_EQ(runProgram({"run", file, "--csv", "-", "--json"}).status, 2);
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

TEST(CommandLine, DataSaysHowAFileIsRead) {
  const ScratchFolder folder;
  const std::string file = folder.write("rows.csv", "a;b;c\n1,5;0;1\n2;4;\n3;1;0\n");
  const QJsonDocument read = runProgram({"data", file, "--json"}).json();
  EXPECT_EQ(std::tuple(read["rows"], read["features"], read["nonzeros"], read["value_sum"],
                       read["dropped_rows"]),
            std::tuple(2, 2, 3, 5.5, 1));
  EXPECT_EQ(runProgram({"data", file, "--json", "--label", "a", "--column", "c=ignore"})
                .json()["value_sum"],
            5);
  EXPECT_THAT(runProgram({"data", file, "--label", "a", "--column", "c=ignore"}).out,
              HasSubstr("3 rows, 1 feature, "));
  EXPECT_EQ(runProgram({"data", folder.write("empty.csv", "")}).status, 2);
  EXPECT_EQ(runProgram({"run", file, "--json"}).json()["problem"]["n"], 2);
}

TEST(CommandLine, RunsADataSetByItsName) {
  const Exit done = runProgram({"run", "breast-cancer", "--json", "--step", "2"});
  ASSERT_EQ(done.status, 0) << done.err;
  EXPECT_EQ(done.json()["problem"]["n"], 569);
  EXPECT_THAT(done.err, HasSubstr("--step is ignored"));
}

TEST(CommandLine, WritesTheInspectorsTableWhicheverPageIsInFront) {
  const ScratchFolder folder;
  Experiment experiment = openingExperiment();
  experiment.studies.inspector.emplace();
  const auto table = [&](Panel front) {
    experiment.studies.front = front;
    const std::string file = folder.write("figure.json", experimentText(experiment, {}));
    return runProgram({"run", file, "--csv", "-", "--table", "inspector"}).out;
  };
  const std::string inFront = table(Panel::Inspector);
  EXPECT_THAT(inFront, HasSubstr(R"(svrg,"SVRG",150,)"));
  EXPECT_EQ(table(Panel::Runs), inFront);
}

TEST(CommandLine, AnExportedPngRunsAgain) {
  const ScratchFolder folder;
  const std::string file = folder.write("figure.json", experimentText(openingExperiment(), {}));
  const Exit first = runProgram({"run", file, "--json", "--png", folder.file("figure.png")});
  const Exit second = runProgram({"run", folder.file("figure.png"), "--json"});
  ASSERT_EQ(second.status, 0) << second.err;
  EXPECT_EQ(second.json()["runs"][1]["w"], first.json()["runs"][1]["w"]);
}

TEST(CommandLine, DrawsAndTunesALesson) {
  const ScratchFolder folder;
  EXPECT_EQ(std::ranges::count(runProgram({"list", "lessons"}).out, '\n'), 29);
  EXPECT_EQ(runProgram({"run", "rates", "--png", folder.file("slide.png")}).status, 0);
  EXPECT_EQ(QImage(ui::qt(folder.file("slide.png"))).width(), 1600);
  EXPECT_THAT(runProgram({"run", "ratse"}).err, HasSubstr(R"(nearest lesson is "rates")"));
  const std::string tuned = folder.write("tuned.json", runProgram({"tune", "sarah-vs-svrg"}).out);
  const QJsonDocument result = runProgram({"run", tuned, "--json"}).json();
  EXPECT_NEAR(result["runs"][1]["objective"].toDouble(), result["problem"]["optimum"].toDouble(1),
              1e-14);
}

TEST(CommandLine, ListsOnePerLineWithTheIdFirst) {
  const Exit done = runProgram({"list", "methods"});
  EXPECT_EQ(std::ranges::count(done.out, '\n'), allMethods().size());
  EXPECT_THAT(done.out, HasSubstr("\nsarah+ "));
  EXPECT_THAT(runProgram({"--version"}).out, testing::StartsWith("SARAH Lab 1."));
}

}  // namespace
}  // namespace sarah::test
