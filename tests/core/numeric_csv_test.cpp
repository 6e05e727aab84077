#include "core/data/numeric_csv.h"
#include <fmt/ranges.h>
#include <cmath>
#include "core/data/preparation.h"
#include "core/data/table_encoder.h"
#include "core/support/random.h"
#include "core/support/text.h"
#include "tests/support/data.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

/// Longer than the head from which the layout is taken, with numbers spelt in many ways.
std::string longTable(const std::string& head, const std::string& delimiter,
                      const std::string& lineEnd, const std::string& gap) {
  Random random(3);
  std::string text = head;
  for (int row = 0; text.size() < kTableHeadBytes * 3 / 2; ++row) {
    const double value = random.normal() * std::pow(10, static_cast<double>(random.below(12) - 6));
    text += joined({std::to_string(row), fmt::format("{}", value), fmt::format("{:.6f}", value),
                    fmt::format("{:.3E}", value), fmt::format("{:.15g}", value),
                    row % 97 == 5 ? gap : std::to_string(random.below(2)),
                    std::to_string(random.below(3))},
                   delimiter) +
            lineEnd;
  }
  return text;
}

bool streams(const std::string& text) {
  Monitor monitor;
  ByteSource source("input", text, monitor);
  ImportReport report;
  std::vector<std::string> notes;
  return readNumericCsv(source, {}, report, notes).has_value();
}

void expectAsFromCells(const std::string& text) {
  Monitor monitor;
  ByteSource source("input", text, monitor);
  ImportReport report;
  std::vector<std::string> notes;
  const Table table = parseTable(source, {}, report, notes);
  TablePlan plan = planTable(table, {}, report, notes, monitor);
  PreparedData expected{encodeTable(table, plan, {}, report, notes, monitor)};
  prepare(expected, {});
  const PreparedData read = readBytes(text);
  EXPECT_TRUE(read.train.features == expected.train.features);
  EXPECT_TRUE(read.train.labels == expected.train.labels);
  EXPECT_EQ(read.notes, notes);
}

TEST(NumericCsv, GivesExactlyWhatTheCellByCellReaderDoes) {
  for (const std::string& text :
       {longTable("", ",", "\n", ""),
        longTable("Results\n\nid,a,b,c,d,e,label\r\n", ", ", "\r\n", "NA"),
        longTable("", "\t", "\n\n", "nan"), longTable("# a note\n", "  ", " \n", "?"),
        longTable("Rate,2\nid,a,b,c,d,e,label\n-,cm,cm,kg,s,s,-\n", ",", "\n", "."),
        longTable("", "|", "\n", "#DIV/0!"), longTable("", ";", "\n", "NaN") + "7;1;2;3;4;5;2"}) {
    SCOPED_TRACE(text.substr(0, 80));
    EXPECT_TRUE(streams(text));
    expectAsFromCells(text);
  }
}

TEST(NumericCsv, KeepsEveryValueAcrossDenseBlocks) {
  constexpr int kColumns = 30;
  Rows rows(5000);
  std::string text;
  for (int i = 0; i < std::ssize(rows); ++i) {
    for (int j = 0; j < kColumns; ++j)
      rows[i].push_back((i + 3 * j) % 41 == 0 ? 0 : i % 977 + j + 0.5);
    text += fmt::format("{}\n", fmt::join(rows[i], ","));
  }
  EXPECT_TRUE(streams(text));
  EXPECT_TRUE(readBytes(text).train.features.dense());
  EXPECT_TRUE(rowsOf(readBytes(text).train) == rows);
}

TEST(NumericCsv, FindsAClosingRowOfSumsAndShowsTheTrueLastLines) {
  Random random(5);
  std::string text = "a,b,c\n";
  std::array<Index, 3> sums{};
  Index rows = 0;
  for (; text.size() < 2 * kTableHeadBytes; ++rows) {
    const std::array<Index, 3> row{random.below(1000), random.below(1000), random.below(50)};
    for (std::size_t k = 0; k < row.size(); ++k) sums[k] += row[k];
    text += fmt::format("{}\n", fmt::join(row, ","));
  }
  EXPECT_EQ(readBytes(text + fmt::format("{}\n", fmt::join(sums, ","))).train.features.rows(),
            rows);
  const auto mean = [&](std::size_t k) {
    return static_cast<double>(sums[k]) / static_cast<double>(rows);
  };
  EXPECT_EQ(readBytes(text + fmt::format("{:.2f},{:.2f},{:.2f}\n", mean(0), mean(1), mean(2)))
                .train.features.rows(),
            rows);
  EXPECT_EQ(readBytes(text, {.import = {.lastLine = rows}}).train.features.rows(), rows - 1);
  ASSERT_TRUE(streams(text + "\n7,8,9\n"));
  const PreviewLine last = Guessed::from(text + "\n7,8,9\n").report.lines.back();
  EXPECT_EQ(last.number, rows + 3);
  EXPECT_THAT(last.cells, testing::ElementsAre("7", "8", "9"));
}

TEST(NumericCsv, HandsOverWhateverIsNotPlain) {
  const std::string plain = longTable("id,a,b,c,d,e,label\n", ",", "\n", "");
  for (const char* line : {"Total,1,2,3,4,5,6\n", "1,\"2\",3,4,5,6,1\n", "1,2%,3,4,5,6,1\n",
                           ",,,,,,\n", "# end\n", "1,2,3,4,5,6,1\r2,2,3,4,5,6,1\n"}) {
    EXPECT_FALSE(streams(plain + line)) << line;
    expectAsFromCells(plain + line);
  }
  const std::string lastLine = fmt::format("line {}:", std::ranges::count(plain, '\n') + 1);
  for (const char* line :
       {"1,2,3\n", "1,2,3,4,5,6,7,8\n", "1,2,3,4,1e999,6,1\n", "1,2,3,4,5x,6,1\n"})
    EXPECT_THAT(whyRefused(plain + line), HasSubstr(lastLine)) << line;
}

}  // namespace
}  // namespace sarah::test
