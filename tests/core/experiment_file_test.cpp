#include "core/files/experiment_file.h"

#include "core/support/text.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string reasonFor(const std::string& methods, const std::string& more = "") {
  return refusal([&] {
    experimentFrom(
        "{\"format\": 1,\n\"problem\": {\"kind\": \"logistic\", \"data\": \"digits\"},\n" + more +
        "\"methods\": [\n" + methods + "]}");
  });
}

TEST(ExperimentFile, KeepsEverythingThroughSaveAndOpen) {
  const ScratchFolder folder;
  Experiment experiment =
      experimentFrom(R"json({"format": 1, "seed": 4294967295, "passes": 2.5, "start": [0.1, 1e-30],
    "problem": {"kind": "squares", "data": "digits", "test_fraction": 0.25, "split_seed": 3, "scale": "range",
      "intercept": true, "l2": "2/n", "l1": 0.5, "positive": [1, "b"],
      "import": {"label": 2, "delimiter": "tab", "decimal": "comma", "header": false, "missing": "zero",
                 "header_line": 3, "last_line": 40, "missing_codes": ["-999", "a=0"], "test_rows": "b=1",
                 "missing_label": "no", "columns": {"id": "ignore"}}},
    "methods": [{"id": "rr-sarah-v2", "step": "1/(5Ln)", "bb": true, "restart": "uniform", "label": "<b>η</b>", "hidden": true, "colour": 5}],
    "view": {"plots": ["step", "mse"], "x_axis": "seconds", "paths": "overlaid", "smoothing": 9}})json");
  experiment.problem.data.source = folder.write("data/mine.txt", "");
  const std::string text = experimentText(experiment, folder.path());
  EXPECT_THAT(text, HasSubstr(R"("data/mine.txt")"));
  EXPECT_EQ(readExperiment(toPath(folder.write("saved.json", text))), experiment);
  EXPECT_EQ(experimentFrom(experimentText(openingExperiment(), {})), openingExperiment());
}

TEST(ExperimentFile, NamesThePlaceAndTheNearestChoice) {
  EXPECT_THAT(reasonFor(R"({"id": "sarah", "stpe": 1})"),
              AllOf(HasSubstr("experiment.json, line 4, methods[0].stpe"),
                    HasSubstr(R"(nearest is "step")")));
  EXPECT_THAT(reasonFor("{\"id\": \"gd\"},\n{\"id\": \"sara\"}"),
              AllOf(HasSubstr("line 5, methods[1].id"), HasSubstr(R"("sarah")")));
  EXPECT_THAT(reasonFor(R"({"id": "sarah", "restart": "unifrom"})"),
              HasSubstr(R"(nearest is "uniform")"));
  EXPECT_THAT(reasonFor(R"({"id": "sarah+", "gamma": 2})"), HasSubstr("at most 1"));
  EXPECT_THAT(reasonFor(R"({"id": "gd", "step": "-1/L"})"), HasSubstr("above 0"));
  EXPECT_THAT(reasonFor(R"({"id": "gd", "step": true})"), HasSubstr("expected a number"));
  EXPECT_THAT(reasonFor("", "\"seed\": 1.5,"),
              AllOf(HasSubstr("line 3, seed"), HasSubstr("whole")));
  EXPECT_THAT(reasonFor("", "\"seed\": 1, \"seed\": 2,"), HasSubstr("twice"));
  EXPECT_THAT(reasonFor("{\"id\": }"), HasSubstr("line 4: this is not valid JSON"));
}

TEST(ExperimentFile, RefusesANewerFormatAsNewer) {
  EXPECT_THAT(refusal([] { experimentFrom(R"({"format": 2, "novelty": 1})"); }),
              HasSubstr("newer"));
}

TEST(ExperimentFile, RefusesWhatIsPastTheLimits) {
  EXPECT_THAT(refusal([] { experimentFrom(std::string(100'000, '[')); }),
              HasSubstr("nested deeper"));
  EXPECT_THAT(reasonFor(joined(std::vector<std::string>(65, R"({"id": "gd"})"))),
              HasSubstr("limit is 64"));
  EXPECT_THAT(reasonFor("", "\"passes\": 1e300,"), HasSubstr("out of range"));
  const ScratchFolder folder;
  const auto path = toPath(folder.write("big.json", ""));
  std::filesystem::resize_file(path, limits::kExperimentBytes + 1);
  EXPECT_THAT(refusal([&] { readExperiment(path); }), HasSubstr("32 MiB"));
}

TEST(ExperimentFile, ReadsWhatWindowsEditorsSave) {
  const std::string text = experimentText(openingExperiment(), {});
  std::string wide = "\xFF\xFE";
  for (const char letter : text) wide += {letter, '\0'};
  EXPECT_EQ(experimentFrom(wide), openingExperiment());
  EXPECT_EQ(experimentFrom("\xEF\xBB\xBF" + text), openingExperiment());
}

TEST(Experiment, TellsTwinsApartByTheirSettings) {
  Experiment experiment = openingExperiment();
  addMethod(experiment, experiment.methods[1].spec);
  EXPECT_THAT(legendNames(experiment), testing::ElementsAre("SVRG", "SARAH", "SARAH (2)"));
  experiment.methods[2].spec.parameters["inner"] = Quantity::parse("2n");
  EXPECT_THAT(legendNames(experiment),
              testing::ElementsAre("SVRG", "SARAH, m = 150", "SARAH, m = 2n"));
}

}  // namespace
}  // namespace sarah::test
