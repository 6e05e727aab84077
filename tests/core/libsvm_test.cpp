#include "core/data/idx_reader.h"
#include "core/data/limits.h"
#include "core/reports/data_advice.h"
#include "core/support/text.h"
#include "tests/support/data.h"
#include "tests/support/packing.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::HasSubstr;

const std::string kClean = "1 1:0.5 3:-2\n-1\n-1 2:1e-3\n";
const Rows kSparseRows{{0.5, 0, -2, 1}, {0, 0, 0, -1}, {0, 1e-3, 0, -1}};

TEST(Libsvm, EveryWayOfSavingGivesTheSameRows) {
  std::string wide = "\xFF\xFE";
  for (const char letter : kClean) wide += {letter, '\0'};
  for (const std::string& text :
       {kClean, "+1 1:+.5 3:-2.0\r\n-1.0\r\n-1 2:1E-3"s, "1 1:0.5 3:-2\r-1\r-1 2:1e-3\r"s,
        "# about\n\n1 qid:4 3:-2\t 1:0.5 # unsorted\n-1 2:0\n  -1 2:1e-3  \n\n"s,
        "1 0:0.5 2:-2\n-1\n-1 1:1e-3\n"s, "\xEF\xBB\xBF" + kClean, wide,
        packed(kClean, ARCHIVE_FILTER_GZIP), packed(kClean, ARCHIVE_FILTER_BZIP2),
        packed(kClean, ARCHIVE_FILTER_XZ)}) {
    EXPECT_EQ(rowsOf(readBytes(text).train), kSparseRows) << text;
  }
}

TEST(Libsvm, EachFaultHasItsOwnMessageAndLine) {
  const std::map<std::string, std::string> faults{
      {"1 2:1 2:3", "duplicate index"},
      {"1,2 2:1", "Multi-label"},
      {"2:1 3:1", "no label"},
      {"cat 2:1", "not a number"},
      {"1 2:nan", "NaN"},
      {"1 2:1e999", "infinite"},
      {"inf 2:1", "infinite"},
      {"1 -2:1", "index:value"},
      {"1 2:", "not a number"},
      {"1 2:0,5", "not a number"},
      {"1 2000000000:1", "above the limit"},
      {"1 99999999999999999999999:1", "above the limit"}};
  for (const auto& [line, cause] : faults) {
    EXPECT_THAT(whyRefused(kClean + line), AllOf(HasSubstr("input, line 4"), HasSubstr(cause)))
        << line;
  }
  EXPECT_THAT(whyRefused(kClean + std::string(limits::kLineBytes + (1 << 20), '1')),
              HasSubstr("line 4: the line is longer"));
}

TEST(DataFile, WhatIsNoDataSaysWhatItIs) {
  EXPECT_THAT(whyRefused(""), HasSubstr("empty"));
  EXPECT_THAT(whyRefused(" \n\n"), HasSubstr("empty"));
  EXPECT_THAT(whyRefused("# only a comment\n"), HasSubstr("no rows"));
  EXPECT_THAT(whyRefused("\x7F"
                         "ELF\2\1\1\0\0\0"s),
              HasSubstr("binary"));
  EXPECT_THAT(whyRefused("PK\3\4....[Content_Types].xml"), HasSubstr("damaged"));
  EXPECT_THAT(whyRefused("<!DOCTYPE html><title>404</title>"), HasSubstr("web page"));
  const std::string whole = packed(kClean, ARCHIVE_FILTER_XZ);
  EXPECT_THAT(whyRefused(whole.substr(0, whole.size() / 2)), HasSubstr("cut short"));
  ProblemSpec spec{.kind = ProblemKind::Logistic,
                   .data = {.source = "one", .embedded = SharedText("1 1:1\n1 1:2\n")}};
  EXPECT_THAT(refusal([&] { problemFrom(spec); }), HasSubstr("single class"));
}

TEST(Libsvm, TrainingAndTestFilesShareBaseWidthAndLabels) {
  const PreparedData data = readPair("2 1:5\n7 2:6\n", "7 0:1 3:2\n");
  EXPECT_EQ(rowsOf(data.train), (Rows{{0, 5, 0, 0, 2}, {0, 0, 6, 0, 7}}));
  EXPECT_EQ(rowsOf(data.test.value()), (Rows{{1, 0, 0, 2, 7}}));
  // The test file's only label is the training file's smaller one, so it is −1.
  ProblemSpec spec{.kind = ProblemKind::Logistic,
                   .data = {.source = "a",
                            .testSource = "b",
                            .embedded = SharedText("2 1:1\n7 1:2\n"),
                            .embeddedTest = SharedText("2 1:1\n")}};
  EXPECT_EQ(problemFrom(spec)->testError(Vector::Ones(1)), 1);
  spec.data.embeddedTest = SharedText("3 1:1\n");
  EXPECT_THAT(refusal([&] { problemFrom(spec); }), HasSubstr("training data does not have"));
}

TEST(Idx, ReadsAPairFromEitherFile) {
  const ScratchFolder folder;
  const std::string images = "\0\0\x08\3\0\0\0\2\0\0\0\1\0\0\0\2\xFF\0\0\7"s;
  folder.write("a-images-idx3-ubyte.gz", packed(images, ARCHIVE_FILTER_GZIP));
  Monitor monitor;
  const auto load = [&](const char* name) {
    return rowsOf(loadData({.source = folder.file(name)}, monitor).train);
  };
  EXPECT_THAT(refusal([&] { load("a-images-idx3-ubyte.gz"); }),
              HasSubstr("other one was not found"));
  folder.write("a-labels-idx1-ubyte", "\0\0\x08\1\0\0\0\2\4\x09"s);
  EXPECT_EQ(load("a-images-idx3-ubyte.gz"), (Rows{{255, 0, 4}, {0, 7, 9}}));
  EXPECT_EQ(load("a-labels-idx1-ubyte"), load("a-images-idx3-ubyte.gz"));
  folder.write("a-images-idx3-ubyte", images.substr(0, 19));
  EXPECT_THAT(refusal([&] { load("a-images-idx3-ubyte"); }), HasSubstr("cut short"));
  folder.write("a-images-idx3-ubyte", "\0\0\x08\3"s + std::string(12, '\xFF'));
  EXPECT_THAT(refusal([&] { load("a-images-idx3-ubyte"); }), HasSubstr("past the limit"));
}

TEST(Preparation, IsFittedOnTrainingRowsOnly) {
  const std::string train = "1 1:2 2:5\n-1 1:6 2:5\n";
  const std::string test = "1 1:10 2:9\n";
  for (const Scaling scaling : {Scaling::Range, Scaling::Standardise}) {
    const PreparedData data = readPair(train, test, {.scaling = scaling, .intercept = true});
    EXPECT_EQ(rowsOf(data.train), (Rows{{-1, 0, 1, 1}, {1, 0, 1, -1}}));
    EXPECT_EQ(rowsOf(data.test.value()), (Rows{{3, 0, 1, 1}}));
  }
  EXPECT_EQ(rowsOf(readBytes("1 1:3 2:4\n-1\n", {.scaling = Scaling::UnitRows}).train),
            (Rows{{0.6, 0.8, 1}, {0, 0, -1}}));
}

TEST(Preparation, KeepsLargeSparseDataSparseAndSaysSo) {
  Monitor monitor;
  const PreparedData data =
      loadData({.generator = GeneratorSpec{.rows = 3000, .features = 50'000, .nonzeros = 4},
                .scaling = Scaling::Standardise},
               monitor);
  EXPECT_EQ(data.train.features.storedValues(), 12'000);
  EXPECT_THAT(data.notes, testing::ElementsAre(HasSubstr("not centred")));
}

TEST(Preparation, ASplitIsSeededAndLosesNoRow) {
  std::string text;
  for (int k = 1; k <= 20; ++k) text += fmt::format("{} 1:1\n", k);
  const PreparedData data = readBytes(text, {.testFraction = 0.25});
  std::vector<double> labels = data.test.value().labels;
  EXPECT_EQ(labels.size(), 5U);
  EXPECT_EQ(labels, readBytes(text, {.testFraction = 0.25}).test.value().labels);
  EXPECT_NE(labels, readBytes(text, {.testFraction = 0.25, .splitSeed = 2}).test.value().labels);
  labels.insert(labels.end(), data.train.labels.begin(), data.train.labels.end());
  EXPECT_EQ(distinctLabels(labels).size(), 20U);
}

TEST(SharedData, EveryFileLoadsOrIsRefusedForTheRightReason) {
  if (!std::filesystem::exists(sharedFile("data"))) GTEST_SKIP() << "../shared is absent";
  const std::map<std::string, std::pair<Index, Index>> shapes{
      {"a3a.t.xz", {29'376, 123}},
      {"w1a", {2477, 300}},
      {"w1a.t.xz", {47'272, 300}},
      {"australian", {690, 14}},
      {"reuters.tst.bz2", {3299, 8315}},
      {"t10k-images-idx3-ubyte.gz", {10'000, 784}},
      {"t10k-labels-idx1-ubyte.gz", {10'000, 784}},
      {"winequality-red.csv", {1599, 11}},
      {"breast-cancer-wisconsin.data", {699, 9}},
      {"penguins.csv", {344, 12}},
      {"svmlight_classification.txt", {6, 21}},
      {"svmlight_classification_qid.txt", {3, 20}},
      {"svmlight_invalid_order.txt", {1, 15}}};
  Monitor monitor;
  const auto load = [&](const std::string& name) {
    return loadData({.source = sharedFile("data/" + name)}, monitor);
  };
  for (const auto& [name, shape] : shapes) {
    const FeatureMatrix features = load(name).train.features;
    EXPECT_EQ(std::pair(features.rows(), features.columns()), shape) << name;
  }
  EXPECT_THAT(refusal([&] { load("svmlight_invalid.txt"); }),
              HasSubstr(R"(line 1: the label "python")"));
  EXPECT_THAT(refusal([&] { load("svmlight_multilabel.txt"); }), HasSubstr("Multi-label"));
}

}  // namespace
}  // namespace sarah::test
