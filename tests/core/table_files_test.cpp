// Tables as spreadsheets, R and instruments write them, each with its right result.

#include <numeric>

#include "core/experiment/suggestion.h"
#include "tests/support/data.h"

namespace sarah::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

Guessed tableFile(const std::string& name, const ImportChoices& choices = {}) {
  return Guessed({.source = fixtureFile("tables/" + name), .import = choices});
}

std::vector<double> featureValues(const Guessed& read, std::size_t feature) {
  std::vector<double> values;
  for (const std::vector<double>& row : rowsOf(read.data.train)) values.push_back(row[feature]);
  return values;
}

TEST(TableFiles, HaveTheirRowsFeaturesLabelsAndNotes) {
  const std::vector<std::tuple<std::string, Index, Index, std::string, std::string>> cases{
      {"merged-label.xlsx", 30, 2, "species", "merged cell"},
      {"pandas-multiindex.xlsx", 60, 3, "label", "57 cells"},
      {"comma-text2.xlsx", 60, 2, "label", "The label"},
      {"errors.xlsx", 60, 2, "label", "spreadsheet's error"},
      {"errors-label.xlsx", 59, 2, "label", "spreadsheet's error"},
      {"xlsxwriter-formulas.xlsx", 60, 2, "label", "without their results"},
      {"seconds.xlsx", 600, 2, "label", "dates or times"},
      {"date-cjk.xlsx", 60, 1, "label", "dates or times"},
      {"sum-row.xlsx", 30, 2, "price", "Line 33 was skipped"},
      {"closing-average.csv", 30, 6, "price", "Line 32 was skipped"},
      {"dot-missing-many.csv", 30, 2, "sick", "18 missing values"},
      {"ytrue.npz", 60, 3, "y", "y_clean"}};
  for (const auto& [name, rows, features, label, note] : cases) {
    const PreparedData data = tableFile(name).data;
    EXPECT_EQ(
        std::tuple(data.train.features.rows(), data.train.features.columns(), data.labelColumn),
        std::tuple(rows, features, label))
        << name;
    EXPECT_THAT(data.notes, Contains(HasSubstr(note))) << name;
  }
}

TEST(TableFiles, OneTableInFourFormsGivesTheSameRows) {
  for (const char* name :
       {"r-write-table.txt", "units-row.csv", "instrument-preamble.csv", "pipes.txt"}) {
    const PreparedData data = tableFile(name).data;
    EXPECT_EQ(data.train.labels.size(), 30U) << name;
    EXPECT_NEAR(data.train.features.valueSum(), 151.74 + 589.8, 1e-10) << name;
    EXPECT_THAT(data.featureNames, ElementsAre("len", "mass")) << name;
    EXPECT_EQ(data.labelColumn, "sick") << name;
  }
}

TEST(TableFiles, HaveTheirValues) {
  const std::vector<double> doses = featureValues(tableFile("pandas-multiindex.xlsx"), 0);
  for (const double dose : {1, 10, 100}) EXPECT_EQ(std::ranges::count(doses, dose), 20);
  const std::vector<double> inches = featureValues(tableFile("comma-x1000.xlsx"), 0);
  EXPECT_EQ(std::reduce(inches.begin(), inches.end()), 292);
  EXPECT_EQ(featureValues(tableFile("comma-text2.xlsx", {.decimal = "comma"}), 1)[0], 0.5);
  for (const char* name : {"errors-label.xlsx", "xlsxwriter-cr.xlsx"})
    EXPECT_THAT(tableFile(name).data.classNames, ElementsAre("no", "yes"));
  EXPECT_EQ(tableFile("seconds.xlsx").report.preview[1][0], "2024-03-01 09:00:01");
  for (const char* array : {"y", "y_clean"})
    EXPECT_EQ(tableFile("ytrue.npz", {.label = array}).data.labelColumn, array);
  EXPECT_THAT(refusal([] { tableFile("d64.zip"); }),
              testing::AllOf(HasSubstr("Deflate64"), testing::Not(HasSubstr("damaged"))));
}

class RealTables : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(sharedFile("cases/real"))) GTEST_SKIP() << "../shared is absent";
  }
  static Guessed read(const std::string& name, const ImportChoices& choices = {}) {
    return Guessed({.source = sharedFile("cases/real/" + name + ".xz"), .import = choices});
  }
};

TEST_F(RealTables, GetTheRightProblem) {
  using enum ProblemKind;
  const std::vector<std::tuple<std::string, std::string, Index, ProblemKind>> cases{
      {"Hitters.csv", "Salary", 22, Squares},
      {"Vowel.txt", "y", 10, Softmax},
      {"abalone.csv", "9", 10, Squares},
      {"AirQualityUCI.csv", "AH", 12, Squares},
      {"height_weight_genders.csv", "Gender", 2, Logistic}};
  for (const auto& [name, label, features, kind] : cases) {
    const PreparedData data = read(name).data;
    EXPECT_EQ(std::tuple(data.labelColumn, data.train.features.columns(), suggestKind(data)),
              std::tuple(label, features, kind))
        << name;
  }
  const PreparedData people = read("height_weight_genders.csv").data;
  EXPECT_THAT(people.featureNames, ElementsAre("Height", "Weight"));
  EXPECT_THAT(people.classNames, ElementsAre("Female", "Male"));
}

TEST_F(RealTables, OfferTheirSplitAndTheirMissingCode) {
  EXPECT_EQ(read("Vowel.txt").report.offers.at(0).testRows, "is_train=0");
  EXPECT_EQ(read("Vowel.txt", {.testRows = "is_train=0"}).data.train.labels.size(), 528U);
  EXPECT_THAT(read("AirQualityUCI.csv").report.offers.at(0).missingCodes, ElementsAre("-200"));
  EXPECT_EQ(read("AirQualityUCI.csv", {.missingCodes = {"-200"}}).data.train.labels.size(), 8991U);
}

}  // namespace
}  // namespace sarah::test
