#include <array>
#include <map>
#include "core/experiment/suggestion.h"
#include "core/support/random.h"
#include "core/support/text.h"
#include "tests/support/data.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

using testing::Contains;
using testing::Not;

/// Sixty rows. Each letter of `kinds` makes a column: a measurement, two codes, five codes, three
/// words, a constant, an id, a long number, one written as a float, free text, or a pixel that is
/// hardly ever lit.
std::string tableOf(const std::string& header, const std::string& kinds) {
  Random random(1);
  std::string text = header.empty() ? "" : header + "\n";
  for (Index row = 0; row < 60; ++row) {
    std::vector<std::string> cells;
    for (const char kind : kinds) {
      const std::map<char, std::string> options{
          {'m', fmt::format("{:.3f}", random.normal())},
          {'2', std::to_string(random.below(2))},
          {'5', std::to_string(random.below(5))},
          {'w', std::string(2, static_cast<char>('p' + random.below(3)))},
          {'c', "0"},
          {'i', std::to_string(501 + row)},
          {'l', std::to_string(row == 7 ? 8670 : 100'000 + random.below(900'000))},
          {'f', fmt::format("{:.18e}", 100'000.0 + 37 * static_cast<double>(row))},
          {'t', fmt::format("item no {}", row)},
          {'p', row == 30 ? "17" : "0"}};
      cells.push_back(options.at(kind));
    }
    text += joined(cells, ",") + "\n";
  }
  return text;
}

TEST(LabelGuess, GoesByNamePlaceAndContent) {
  const std::vector<std::array<std::string, 3>> cases{
      {"PassengerId,Survived,Pclass,Name,Sex,Age,Embarked", "i25twmw", "Survived"},
      {"survived,sex,age,class,alive", "2wmw2", "survived"},
      {"id,diagnosis,radius,texture", "lwmm", "diagnosis"},
      {"a,OUTCOME,b,c", "m2m2", "OUTCOME"},
      {"species,island,length,sex,year", "wwmw5", "species"},
      {"mpg,cylinders,origin,name", "m55t", "mpg"},
      {"sex,height,weight", "wmm", "weight"},
      {"x,y,z", "mmm", "z"},
      {"x,y,colour", "mmw", "colour"},
      {"carat,cut,price,x,y,z", "mwmmmm", "price"},
      {"y,a,b", "mmm", "y"},
      {"x,y", "mm", "y"},
      {"a,b,label", "m2c", "b"},
      {"a,b,user_id", "m2l", "b"},
      {"Loan_ID,amount,Loan_Status,term", "tm2m", "Loan_Status"},
      {"hits,Salary,league", "mm2", "Salary"},
      {"rooms,median_house_value,coast", "mmw", "median_house_value"},
      {"rooms,MedHouseVal,coast", "mmw", "MedHouseVal"},
      {"size,Monthly rent (USD),floor", "mm5", "Monthly rent (USD)"},
      {"age,EstimatedSalary,Purchased", "mm2", "Purchased"},
      {"heat,sensor_value,fault", "mm2", "fault"},
      {"open_price,close_price,up", "mm2", "up"},
      {"", "5ccmmmpp", "1"},
      {"", "5mmc", "1"},
      {"", "lwmmm", "2"},
      {"", "i2mmm", "2"},
      {"", "m2mm", "4"},
      {"", "55552", "5"},
      {"", "2wwww", "1"}};
  for (const auto& [header, kinds, label] : cases) {
    const Guessed read = Guessed::from(tableOf(header, kinds));
    EXPECT_EQ(read.spec.import.label, label) << header << " " << kinds;
    EXPECT_THAT(read.data.notes.at(0), testing::StartsWith("The label is")) << header;
    Monitor monitor;
    EXPECT_EQ(rowsOf(loadData(read.spec, monitor).train), rowsOf(read.data.train)) << header;
  }
}

TEST(LabelGuess, SaysWhyAndNamesCloseRivals) {
  EXPECT_EQ(
      Guessed::from(tableOf("a,b,outcome", "mm2")).report.labelGuess,
      R"(The label is "outcome": its name is that of a label, it is the last column, and it has only 2 different values.)");
  EXPECT_THAT(Guessed::from(tableOf("", "2mm2")).report.labelGuess,
              HasSubstr("close call: it could also be column 1."));
  EXPECT_EQ(Guessed::from(tableOf("a,b", "m2"), {.label = "a"}).report.labelGuess, "");
  EXPECT_THAT(refusal([] { Guessed::from(tableOf("a,b,id", "cti")); }),
              HasSubstr("no column can be the label"));
}

TEST(LabelGuess, LeavesOutIdsThatTheFixedRulesMiss) {
  for (const auto& [header, kinds] :
       {std::pair("", "lmm2"), std::pair("", "imm2"), std::pair("", "fmm2"),
        std::pair("Serial No.,a,b,c", "lmm2")}) {
    const Guessed read = Guessed::from(tableOf(header, kinds));
    EXPECT_EQ(read.data.train.features.columns(), 2) << header << kinds;
    EXPECT_THAT(read.data.notes, Contains(HasSubstr("looks like an id")));
  }
  EXPECT_THAT(Guessed::from(tableOf("income,a,b", "lm2")).data.notes,
              Not(Contains(HasSubstr("id"))));
}

TEST(LabelGuess, ChangesNothingForAnExperimentThatMakesNoChoice) {
  const PreparedData lastColumn = readBytes(tableOf("", "lwmm"));
  EXPECT_EQ(lastColumn.labelColumn, "4");
  EXPECT_EQ(lastColumn.train.features.columns(), 1 + 3 + 1);
  EXPECT_EQ(readBytes(tableOf("x,y,z", "mmm")).labelColumn, "y");
  EXPECT_EQ(readBytes(readFile(fixtureFile("cases/savetxt_space.txt"))).labelColumn, "3");
  EXPECT_EQ(readBytes(readFile(fixtureFile("cases/pandas_numeric_header.csv"))).train.labels.size(),
            5U);
}

TEST(KindGuess, TellsClassesFromAmounts) {
  const std::vector<std::tuple<std::string, std::string, ProblemKind>> cases{
      {"", "mm2", ProblemKind::Logistic},          {"", "mm5", ProblemKind::Softmax},
      {"", "mmw", ProblemKind::Softmax},           {"", "mmm", ProblemKind::Squares},
      {"a,b,target", "mm5", ProblemKind::Softmax}, {"a,b,target", "mmi", ProblemKind::Squares},
      {"a,b,price", "mm5", ProblemKind::Squares}};
  for (const auto& [header, kinds, kind] : cases)
    EXPECT_EQ(suggestKind(Guessed::from(tableOf(header, kinds)).data), kind) << header << kinds;
  std::string hundred;
  for (int row = 0; row < 600; ++row) hundred += fmt::format("{} 1:1\n", row % 100);
  EXPECT_EQ(suggestKind(readBytes(hundred)), ProblemKind::Softmax);
}

}  // namespace
}  // namespace sarah::test
