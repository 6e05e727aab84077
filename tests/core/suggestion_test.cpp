#include "core/experiment/suggestion.h"
#include <cmath>
#include <numbers>
#include "core/analysis/search/tuning.h"
#include "core/experiment/presets.h"
#include "core/files/experiment_file.h"
#include "core/support/parallel.h"
#include "tests/support/data.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

using testing::Contains;

Guessed caseFile(const std::string& name) {
  return Guessed({.source = fixtureFile("cases/" + name)});
}

Experiment suggestionFor(const Guessed& read) {
  return suggestExperiment(read.spec, read.data, read.report);
}

Experiment tuned(const Experiment& experiment) {
  Monitor monitor;
  return tuneSuggestion(experiment, *problemFrom(experiment.problem), monitor);
}

Optimum optimumFor(const ProblemSpec& spec) {
  return optimumOf(*problemFrom(spec));
}

TEST(DataCases, HeadersAndRowsAreToldApart) {
  const std::vector<std::tuple<std::string, Index, Index, std::string>> cases{
      {"pandas_numeric_header.csv", 4, 2, "2"}, {"savetxt_space.txt", 3, 2, "label"},
      {"sk_two_headers.csv", 3, 2, "MEDV"},     {"hash_ids.csv", 30, 2, "4"},
      {"constant_last.csv", 4, 3, "passed"},    {"comment.arff", 3, 2, "class"}};
  for (const auto& [name, rows, features, label] : cases) {
    const Guessed read = caseFile(name);
    EXPECT_EQ(read.data.train.features.rows(), rows) << name;
    EXPECT_EQ(read.data.train.features.columns(), features) << name;
    EXPECT_EQ(read.data.labelColumn, label) << name;
    const Experiment saved = experimentFrom(experimentText(suggestionFor(read), "/"));
    EXPECT_EQ(problemFrom(saved.problem)->n(), rows) << name;
  }
  const PreparedData pandas = caseFile("pandas_numeric_header.csv").data;
  EXPECT_EQ(classesIn(pandas).size(), 2U);
  EXPECT_THAT(pandas.notes, Contains(HasSubstr("taken as the header")));
  EXPECT_EQ(Guessed::from("0,1,2\n3,4,0\n5,6,1\n7,8,1\n").data.train.features.rows(), 4);
  EXPECT_EQ(
      Guessed::from("id,a,label\n#a1,0.5,0\n#b2,0.7,1\n#c3,0.1,1\n").data.train.features.rows(), 3);
  EXPECT_THAT(refusal([] { caseFile("header_only.csv"); }), HasSubstr("no rows"));
  EXPECT_THAT(whyRefused("age;height;weight"), HasSubstr("no rows"));
  for (const char* name : {"bad_checksum.svm.gz", "bad_second_member.svm.gz"})
    EXPECT_THAT(refusal([&] { caseFile(name); }), HasSubstr("damaged"));
}

TEST(DataCases, NanIsAMissingValueWithANote) {
  const PreparedData data = readBytes("a,b,label\n1,nan,0\nNaN,4,1\n3,8,1\n5,5,nan\n");
  EXPECT_EQ(rowsOf(data.train), (Rows{{1, 6, 0}, {2, 4, 1}, {3, 8, 1}}));
  EXPECT_THAT(data.notes, Contains("NaN was taken as a missing value, in 3 cells."));
}

TEST(DataCases, AConstantAddedToTheTargetsChangesNothing) {
  const Optimum far = optimumFor(suggestionFor(caseFile("offset.csv")).problem);
  const Optimum close =
      optimumFor(suggestionFor(Guessed::from("x,y\n1,1\n2,2\n3,3\n4,4\n")).problem);
  EXPECT_NEAR(far.value, close.value, 1e-13);
  EXPECT_TRUE(near(toVector(far.w), toVector(close.w), 1e-12));
}

TEST(DataCases, ASplitOfOurOwnRunsWhateverItHoldsOut) {
  const Guessed read = caseFile("rare_class.csv");
  for (const ProblemKind kind :
       {ProblemKind::Softmax, ProblemKind::Network, ProblemKind::Logistic}) {
    Experiment experiment = suggestExperiment(read.spec, read.data, read.report, kind);
    experiment.problem.data.testFraction = 0.5;
    for (std::uint32_t seed = 1; seed <= 8; ++seed) {
      experiment.problem.data.splitSeed = seed;
      Monitor monitor;
      EXPECT_EQ(refusal([&] { loadAndCheck(experiment, monitor); }), "") << seed;
    }
  }
}

TEST(DataCases, ScalingNeitherInventsNorLosesAFeature) {
  EXPECT_NEAR(optimumFor(readExperiment(fixtureFile("cases/const_missing.json")).problem).value,
              std::numbers::ln2, 1e-15);
  for (const Scaling scaling : {Scaling::Range, Scaling::Standardise, Scaling::MaxAbs}) {
    const auto optimumAt = [&](const std::string& power) {
      const std::string rows = fmt::format("a,y\n1{0},1\n-1{0},0\n2{0},1\n-3{0},0\nNA,1\n", power);
      return optimumFor(
                 {.kind = ProblemKind::Logistic,
                  .data = {.source = "rows", .scaling = scaling, .embedded = SharedText(rows)},
                  .l2 = Quantity(0.1)})
          .value;
    };
    for (const char* power : {"e170", "e-170", "e307"})
      EXPECT_NEAR(optimumAt(power), optimumAt(""), 1e-14) << power;
  }
  EXPECT_NEAR(optimumFor(suggestionFor(caseFile("huge.csv")).problem).value,
              optimumFor(suggestionFor(Guessed::from("a,y\n1,1\n-1,0\n2,1\n-3,0\n")).problem).value,
              1e-14);
}

TEST(Suggestion, LeavesIndicatorsAloneAndScalesTheRest) {
  const std::string rows = "size,colour,flag,label\n10,red,1,0\n30,blue,0,1\n20,?,0,1\n";
  EXPECT_EQ(rowsOf(readBytes(rows, {.scaling = Scaling::Range, .keepIndicators = true}).train),
            (Rows{{-1, 0, 1, 1, 0}, {1, 1, 0, 0, 1}, {0, 0.5, 0.5, 0, 1}}));
  EXPECT_EQ(rowsOf(readBytes("1 1:4 2:-2\n0 1:1\n", {.scaling = Scaling::MaxAbs}).train),
            (Rows{{1, -1, 1}, {0.25, 0, 0}}));
  EXPECT_TRUE(suggestionFor(Guessed::from(rows)).problem.data.keepIndicators);
  EXPECT_EQ(suggestionFor(Guessed({.source = "digits"})).problem.data.scaling, Scaling::MaxAbs);
}

TEST(Suggestion, IsTunedAlikeOnAnyNumberOfThreads) {
  const Experiment plain = suggestionFor(Guessed({.source = "breast-cancer"}));
  const Experiment better = tuned(plain);
  setThreadCount(1);
  EXPECT_TRUE(tuned(plain) == better);
  setThreadCount(0);
  const Results before = resultsOf(plain);
  const Results after = resultsOf(better);
  const double best = after.baseline().value;
  for (std::size_t k = 0; k < plain.methods.size(); ++k)
    EXPECT_LT(after.traces[k].outcome.objective - best,
              (before.traces[k].outcome.objective - best) / 2)
        << k;
  EXPECT_TRUE(experimentFrom(experimentText(better, {})) == better);
}

TEST(Suggestion, FitsThePapersSignsWhenLeastSquaresIsChosenForTwoClasses) {
  Experiment experiment = openingExperiment();
  switchKind(experiment, ProblemKind::Squares);
  for (const auto& [name, positive] : {std::pair("mushrooms", "2"), std::pair("phishing", "1")}) {
    switchData(experiment, name);
    EXPECT_THAT(experiment.problem.positive, testing::ElementsAre(positive));
    switchKind(experiment, ProblemKind::Softmax);
    switchKind(experiment, ProblemKind::Squares);
    EXPECT_THAT(experimentText(experiment, {}), HasSubstr("\"positive\""));
  }
  const Guessed read = Guessed::from("1 1:1\n2 1:-1\n");
  EXPECT_THAT(
      suggestExperiment(read.spec, read.data, read.report, ProblemKind::Squares).problem.positive,
      testing::ElementsAre("2"));
}

class SharedFiles : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(sharedFile("data"))) GTEST_SKIP() << "../shared is absent";
  }
  static Guessed read(const std::string& name) {
    return Guessed({.source = sharedFile("data/" + name)});
  }
};

TEST_F(SharedFiles, GetTheRightProblem) {
  using enum ProblemKind;
  const std::vector<std::tuple<std::string, std::string, Index, Index, ProblemKind>> cases{
      {"wdbc.data", "2", 569, 30, Logistic},
      {"wine.data", "1", 178, 13, Softmax},
      {"Auto.csv", "mpg", 397, 7, Squares},
      {"digits.csv.gz", "65", 1797, 64, Softmax},
      {"iris.data", "5", 150, 4, Softmax},
      {"adult.data.xz", "15", 32'561, 105, Logistic},
      {"longley.csv", "7", 16, 6, Squares},
      {"diabetes.arff", "class", 768, 8, Logistic},
      {"soybean.arff", "class", 683, 100, Softmax},
      {"Default.xlsx", "default", 10'000, 4, Logistic},
      {"penguins.csv", "species", 344, 10, Softmax},
      {"breast-cancer-wisconsin.data", "11", 699, 9, Logistic}};
  for (const auto& [name, label, rows, features, kind] : cases) {
    const PreparedData data = read(name).data;
    EXPECT_EQ(std::tuple(data.labelColumn, data.train.features.rows(),
                         data.train.features.columns(), suggestKind(data)),
              std::tuple(label, rows, features, kind))
        << name;
  }
  const ProblemSpec longley = suggestionFor(read("longley.csv")).problem;
  EXPECT_NEAR(problemFrom(longley)->loss(toVector(optimumFor(longley).w)), 0.16, 0.01);
}

TEST_F(SharedFiles, SarahGainsDigitsOnEveryClassificationFile) {
  for (const char* name : {"a3a",
                           "a3a.t.xz",
                           "adult.data.xz",
                           "agaricus.txt.train.xz",
                           "australian",
                           "australian_scale",
                           "breast-cancer-wisconsin.data",
                           "Default.xlsx",
                           "diabetes.arff",
                           "digits.csv.gz",
                           "heart_scale",
                           "ijcnn1.bz2",
                           "iris.data",
                           "mushrooms",
                           "penguins.csv",
                           "phishing.xz",
                           "soybean.arff",
                           "w1a",
                           "w1a.t.xz",
                           "wdbc.data",
                           "wine.data",
                           "wine_scale",
                           "winequality-red.csv"}) {
    Experiment experiment = suggestionFor(read(name));
    experiment.methods = {experiment.methods.at(1)};
    ASSERT_EQ(experiment.methods[0].spec.id, "sarah");
    EXPECT_LE(experiment.passes, 100);
    const Results results = resultsOf(tuned(experiment));
    const Trace& trace = results.traces[0];
    const Baseline best = results.baseline();
    EXPECT_TRUE(best.certified) << name;
    EXPECT_LT(trace.outcome.objective - best.value,
              std::pow(10, -2.5) * (trace.samples[0][Measure::Objective] - best.value))
        << name;
  }
}

TEST_F(SharedFiles, EveryMethodLearnsMnist) {
  const Experiment experiment = tuned(suggestionFor(read("t10k-images-idx3-ubyte.gz")));
  const auto problem = problemFrom(experiment.problem);
  for (const MethodEntry& entry : experiment.methods) {
    sarah::Run run(*problem, entry.spec, Vector::Zero(problem->d()), experiment.seed);
    run.advanceTo(callBudget(experiment.passes, problem->n()));
    EXPECT_LT(problem->testError(run.iterate()), 0.12) << entry.spec.id;
  }
}

TEST(Tuning, SeesThroughAClimbThatEverySettingMakes) {
  const std::string path = sharedFile("data/ijcnn1.t.bz2");
  if (!std::filesystem::exists(path)) GTEST_SKIP() << "../shared is absent";
  const auto problem = problemFrom(ProblemSpec{
      .kind = ProblemKind::Logistic, .data = {.source = path}, .l2 = Quantity::parse("1/n")});
  const Optimum optimum = optimumOf(*problem);
  Monitor monitor;
  // With this seed SARAH's first loop ends far above the start.
  const TuningRecord record = searchSettings(
      *problem, {.trial = {.method = {"sarah"}, .seed = 1001, .passes = 17}, .tries = 24}, optimum,
      monitor);
  EXPECT_GT(record.tries[0].score.first - optimum.value, 1e-8);
  EXPECT_LT(std::ranges::min(record.tries, {}, &Try::score).score.first - optimum.value, 1e-10);
}

}  // namespace
}  // namespace sarah::test
