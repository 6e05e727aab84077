// What a column is: a date, a counter, a flag, or numbers with gaps.

#include <cmath>
#include <functional>

#include "core/data/date_text.h"
#include "core/experiment/suggestion.h"
#include "core/support/random.h"
#include "tests/support/data.h"

namespace sarah::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

using CellOfRow = std::function<std::string(int row)>;

/// Thirty rows of "len" and "sick", and then this column.
std::string besideColumn(const std::string& name, const CellOfRow& cell) {
  std::string text = "len,sick," + name + "\n";
  for (int row = 0; row < 30; ++row)
    text += fmt::format("{}.25,{},{}\n", row * 7 % 11, row % 2, cell(row));
  return text;
}

CellOfRow inTurn(std::vector<std::string> cells) {
  return [cells = std::move(cells)](int row) { return cells[row % cells.size()]; };
}

/// The guess must be written into the choices, so that they give the same rows by the fixed rules.
Guessed guessedAndKept(const std::string& text, const ImportChoices& choices = {}) {
  Guessed read = Guessed::from(text, choices);
  EXPECT_EQ(rowsOf(readBytes(text, {.import = read.spec.import}).train), rowsOf(read.data.train));
  return read;
}

void expectLeftOut(const std::string& text, const std::string& reason) {
  SCOPED_TRACE(text.substr(0, 80));
  const Guessed read = guessedAndKept(text);
  EXPECT_EQ(read.data.labelColumn, "sick");
  EXPECT_EQ(read.data.train.features.columns(), 1);
  EXPECT_THAT(read.data.notes, Contains(HasSubstr(reason)));
  EXPECT_GT(readBytes(text, {.import = {.label = "sick"}}).train.features.columns(), 1)
      << "as it was saved";
}

TEST(Columns, DatesAreNeitherFeaturesNorLabels) {
  for (const char* form :
       {"2024-03-0{}", "0{}/03/2024", "3/{}/24", "{}.3.2024", "{}-Mar-24", "\"March {}, 2024\"",
        "2024030{}", "1{}:30", "{}:30 PM", "2024-03-01T10:00:0{}Z", "2024年3月{}日", "1{}.00.00",
        "2024030{}T000000", "2024-0{}", "Fri Mar {} 2024", "2024Q{}", "Q{} 2024", "2024-W0{}"}) {
    expectLeftOut(
        besideColumn("when", [&](int row) { return fmt::format(fmt::runtime(form), 1 + row % 3); }),
        "dates or times");
  }
  expectLeftOut(besideColumn("timestamp", inTurn({"1700000000", "1700000061"})), "dates or times");
  for (const char* text : {"may", "10-19", "10.0.0.1", "1:100", "A-12", "3/4", "Sun", "Q1", ""})
    EXPECT_FALSE(looksLikeDate(text)) << text;
}

TEST(Columns, CountersAreLeftOutButCyclesStay) {
  expectLeftOut(besideColumn("X", [](int row) { return std::to_string(row + 1); }), "an id");
  expectLeftOut(besideColumn("row.names", [](int row) { return std::to_string(row % 21 + 1); }),
                "an id");
  EXPECT_EQ(Guessed::from(besideColumn("rep", [](int row) { return std::to_string(row % 15); }),
                          {.label = "sick"})
                .data.train.features.columns(),
            2);
  const Guessed only = Guessed::from(besideColumn("t", [](int row) { return std::to_string(row); }),
                                     {.columns = {{"len", ColumnRole::Ignore}}});
  EXPECT_EQ(only.data.train.features.columns(), 1) << "there is no other feature";
}

TEST(Columns, AFlagIsOfferedAsTheSplit) {
  const std::vector<std::array<std::string, 3>> flags{{"is_train", "1", "0"},
                                                      {"train", "T", "F"},
                                                      {"isTest", "FALSE", "TRUE"},
                                                      {"part", "Training", "Test"},
                                                      {"set", "train", "valid"}};
  for (const auto& [name, training, test] : flags) {
    const std::string text = besideColumn(name, inTurn({training, training, test}));
    expectLeftOut(text, "10 rows");
    const std::string offered = Guessed::from(text).report.offers.at(0).testRows;
    EXPECT_EQ(offered, fmt::format("{}={}", name, test));
    const Guessed split = guessedAndKept(text, {.testRows = offered});
    EXPECT_EQ(split.data.train.labels.size(), 20U);
    EXPECT_THAT(rowsOf(split.data.test.value()).at(0), ElementsAre(3.25, 0));
    EXPECT_THAT(split.report.offers, IsEmpty());
    EXPECT_EQ(suggestExperiment(split.spec, split.data, split.report, ProblemKind::Network)
                  .problem.data.testFraction,
              0);
  }
  EXPECT_EQ(Guessed::from(besideColumn("test", inTurn({"0", "1", "1"}))).data.labelColumn, "test");
}

TEST(Columns, TheMarkedRowsFollowDroppedOnesAndYieldToAnotherSplit) {
  const std::string text = "a,y,set\n1,,0\n2,0,1\n3,1,0\n4,1,1\n";
  EXPECT_EQ(rowsOf(readBytes(text, {.import = {.testRows = "set=0.0"}}).test.value()),
            (Rows{{3, 1}}));
  const PreparedData withFile = readPair(text, "a,y\n9,1\n", {.import = {.testRows = "set=0"}});
  EXPECT_EQ(withFile.train.labels.size(), 3U);
  EXPECT_THAT(withFile.notes, Contains(HasSubstr("is not used")));
  EXPECT_THAT(whyRefused(text, {.testRows = "set=7"}), HasSubstr("holds for no row"));
  EXPECT_THAT(whyRefused(text, {.testRows = "set"}), HasSubstr("COLUMN=VALUE"));
  EXPECT_THAT(whyRefused(text, {.testRows = "y=1"}), HasSubstr("both be the label"));
}

TEST(Columns, NumbersNeverBecomeCategoriesBecauseManyAreMissing) {
  for (const char* gap : {".", "-", "--", "n.a.", "None", "not measured", "#VALUE!"}) {
    const Guessed read = guessedAndKept(besideColumn("mass", inTurn({gap, "1.5", gap, gap, "2.5"})),
                                        {.label = "sick"});
    EXPECT_THAT(rowsOf(read.data.train).at(0), ElementsAre(0.25, 2, 0)) << gap;
  }
  EXPECT_EQ(rowsOf(readBytes(". 1 0\n2 . 1\n4 3 .\n4 3 1\n").train),
            (Rows{{3, 1, 0}, {2, 2, 1}, {4, 3, 1}}));
  EXPECT_THAT(readBytes("a,label\n1,.\n2,x\n3,x\n").classNames, ElementsAre(".", "x"));
  EXPECT_EQ(Guessed::from(besideColumn("doors", inTurn({"2", "4", "more", "more", "more"})),
                          {.label = "sick"})
                .data.train.features.columns(),
            4);
}

TEST(Columns, AFarValueThatRecursIsPointedOutAndCanBeMadeMissing) {
  for (const char* code : {"-200", "-999", "9999", "-99.9", "-1", "0"}) {
    const std::string text = besideColumn("mass", inTurn({code, "50", "52", "54", "56", "58"}));
    const Guessed read = Guessed::from(text, {.label = "sick"});
    EXPECT_THAT(read.data.notes, Contains(HasSubstr(fmt::format("value {} occurs 5 times", code))));
    const Guessed taken = guessedAndKept(
        text, {.label = "sick", .missingCodes = read.report.offers.at(0).missingCodes});
    EXPECT_THAT(rowsOf(taken.data.train).at(0), ElementsAre(0.25, 54, 0)) << code;
    EXPECT_THAT(taken.report.offers, IsEmpty());
  }
  for (const std::vector<std::string>& cells :
       std::vector<std::vector<std::string>>{{"-1", "0", "1", "2", "3", "4"},
                                             {"0", "999"},
                                             {"0", "0", "5", "30", "60", "99"},
                                             {"1", "10", "100"}})
    EXPECT_THAT(Guessed::from(besideColumn("mass", inTurn(cells))).report.offers, IsEmpty())
        << cells[1];
}

TEST(Columns, AMissingCodeHoldsForTheLabelAndTheTestFileToo) {
  const PreparedData data = readPair("a,b,y\n9,-9,0\n1,2,-9\n3,9,1\n", "a,b,y\n-9,-9,1\n",
                                     {.import = {.missingCodes = {"-9", "a=9"}}});
  EXPECT_EQ(rowsOf(data.train), (Rows{{3, 9, 0}, {3, 9, 1}}));
  EXPECT_EQ(rowsOf(data.test.value()), (Rows{{3, 9, 1}}));
  EXPECT_THAT(whyRefused("a,y\n1,0\n", {.missingCodes = {"lost"}}), HasSubstr("neither a number"));
  EXPECT_THAT(whyRefused("a,y\n1,0\n", {.missingCodes = {"b=1"}}), HasSubstr("no column"));
}

TEST(Columns, ManyOrderedCountsAreARegression) {
  const auto kindFor = [](const std::string& name,
                          const std::function<Index(double, Random&)>& label) {
    Random random(2);
    std::string text = "a," + name + "\n";
    for (int row = 0; row < 600; ++row) {
      const double share = (row + 0.5) / 600;
      text += fmt::format("{:.3f},{}\n", share + 0.05 * random.normal(), label(share, random));
    }
    return suggestKind(Guessed::from(text).data);
  };
  const auto hill = [](double, Random& random) {
    return random.below(7) + random.below(7) + random.below(7);
  };
  const auto rising = [](double share, Random&) { return static_cast<Index>(20 * share); };
  const auto shuffled = [](double share, Random&) {
    return static_cast<Index>(20 * share) * 7 % 20;
  };
  EXPECT_EQ(kindFor("goals", hill), ProblemKind::Squares);
  EXPECT_EQ(kindFor("y", rising), ProblemKind::Squares);
  EXPECT_EQ(kindFor("n_visits", shuffled), ProblemKind::Squares);
  EXPECT_EQ(kindFor("y", shuffled), ProblemKind::Softmax);
  EXPECT_EQ(kindFor("class", rising), ProblemKind::Softmax);
}

}  // namespace
}  // namespace sarah::test
