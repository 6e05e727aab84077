// Finding the table in a file: what stands above it, under its header, and below it.

#include "core/support/random.h"
#include "core/support/text.h"
#include "tests/support/data.h"

namespace sarah::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

const Rows kLaidOut{{7.04, 16.5, 86.9}, {2.44, 18.8, 43.2}, {5.42, 23.5, 77.7},
                    {4.43, 22.3, 66.6}, {4.55, 20.4, 65.9}, {4.78, 9.7, 70.5}};
const std::string kNames = "len,mass,price\n";

/// `start` may hold {} for the row's number.
std::string laidOutRows(const std::string& start = "") {
  std::string text;
  int number = 0;
  for (const std::vector<double>& row : kLaidOut)
    text += fmt::format(fmt::runtime(start), ++number) +
            fmt::format("{},{},{}\n", row[0], row[1], row[2]);
  return text;
}

std::string withDelimiter(std::string text, char delimiter) {
  std::ranges::replace(text, ',', delimiter);
  if (delimiter == ';') std::ranges::replace(text, '.', ',');
  return text;
}

void expectTheTable(const std::string& text, const ImportChoices& choices = {}) {
  SCOPED_TRACE(text.substr(0, 400));
  EXPECT_EQ(refusal([&] {
              const PreparedData data = readBytes(text, {.import = choices});
              EXPECT_EQ(rowsOf(data.train), kLaidOut);
              EXPECT_THAT(data.featureNames, ElementsAre("len", "mass"));
              EXPECT_EQ(Guessed::from(text, choices).data.labelColumn, "price");
            }),
            "");
}

void expectWithEveryDelimiter(const std::string& text) {
  for (const char delimiter : {',', ';', '\t', '|'}) expectTheTable(withDelimiter(text, delimiter));
}

TEST(Layout, SettingsAboveTheHeaderAreSkipped) {
  std::string many;
  std::string padded;
  for (int k = 0; k < 300; ++k) {
    many += fmt::format("Key{0},{0}.5\n", k);
    padded += fmt::format("Key{0},{0}.5,\n", k);
  }
  for (const std::string& above : std::vector<std::string>{
           "Device,Logger\nSerial,4411\n", "Device,Logger,\nSerial,4411,\n,,\n",
           "Range,0,100\nGain,2,3\n\n", "Name,Value,Unit\nInterval,0.5,s\n\n",
           "[Header]\nDate,2024-03-01\n[Data]\n", many, padded}) {
    expectWithEveryDelimiter(above + kNames + laidOutRows());
    expectWithEveryDelimiter(above + kNames + "cm,kg,$\n" + laidOutRows());
  }
  EXPECT_THAT(readBytes(many + kNames + laidOutRows()).notes,
              Contains(HasSubstr("Lines 1 to 300")));
  EXPECT_EQ(rowsOf(readBytes("Device,Logger,\nSerial,4411,\n" + laidOutRows()).train), kLaidOut);
  expectTheTable(withDelimiter("time," + kNames + laidOutRows("12:00:0{},"), '\t'));
}

TEST(Layout, UnitsDoNotReplaceTheNames) {
  for (const char* units :
       {"cm,kg,-\n", "[cm],[kg],\n", "cm,kg\n", "mm,g,1\n", "°C,m/s,flag\n", "furlong,stone,\n",
        "furlong,stone\n", "# checked, twice\n", "ell,ell,ducat\n", "cm,kg,$\nAvg,Smp,\n"})
    expectWithEveryDelimiter(kNames + units + laidOutRows());
  for (const char* title : {"Our,second,trial\n", "Size,Size,Outcome\n"})
    expectWithEveryDelimiter(title + kNames + laidOutRows());
  EXPECT_THAT(whyRefused(kNames + "lost,3,1\n" + laidOutRows()), HasSubstr("line 2"));
}

TEST(Layout, AnExperimentThatKnowsTheColumnsByTheirUnitsStillFindsThem) {
  const PreparedData data =
      readBytes(kNames + "cm,cm,-\n" + laidOutRows(),
                {.import = {.label = "cm (2)", .columns = {{"-", ColumnRole::Ignore}}}});
  EXPECT_EQ(data.labelColumn, "mass");
  EXPECT_THAT(data.featureNames, ElementsAre("len"));
}

TEST(Layout, RsHeaderIsOneNameShort) {
  for (const char delimiter : {' ', '\t', ',', ';'}) {
    for (const char* rowName : {"{},", "Car{}x,"})
      expectTheTable(withDelimiter(kNames + laidOutRows(rowName), delimiter));
    expectTheTable(
        withDelimiter("\"len\",\"mass\",\"price\"\n" + laidOutRows("\"{}7\","), delimiter));
  }
  EXPECT_EQ(rowsOf(readBytes(withDelimiter("My results\n" + laidOutRows(), ' ')).train), kLaidOut);
}

TEST(Layout, PipesMayComeWithRulesButDoNotSplitCellsOfAnotherDelimiter) {
  expectTheTable(withDelimiter("," + kNames + ",---,---:,:---\n" + laidOutRows(","), '|'));
  expectTheTable(withDelimiter(kNames + "----+----+----\n" + laidOutRows(), '|') + "(6 rows)\n");
  EXPECT_THAT(readBytes("kind,label\na|b,p|q\nc|d,r|s\na|b,p|q\n").classNames,
              ElementsAre("p|q", "r|s"));
}

TEST(Layout, ClosingSumsAndMeansAreNoData) {
  const std::string sums = "28.66,111.2,410.8\n";
  const std::string means = "4.78,18.53,68.47\n";
  const std::string table = kNames + laidOutRows();
  const std::string shops = "shop," + kNames + laidOutRows("Shop{}x,");
  for (const std::string& below : std::vector<std::string>{
           sums, means, sums + means, "29,111,411\n", ",,410.8\n", ",Summe,410.8\n",
           "Mean,18.5,68.5\n", "4.78,18.53,410.8\n", means + "1.49,4.99,14.68\n2.44,9.7,43.2\n",
           "99,111.2,410.8\n", "Totals\n" + sums, sums + "Source: our own\n", "\nEnd,12:00\n"}) {
    expectWithEveryDelimiter(table + below);
    EXPECT_THAT(readBytes(table + below).notes, Contains(HasSubstr("was skipped")));
  }
  for (const std::string& below :
       {"合計," + sums, "Mittelwert," + means, "," + sums, "Grand total:," + sums,
        "Min,1,2,3\nAverage," + means + "Median,4,5,6\n"})
    expectWithEveryDelimiter(shops + below);
  EXPECT_EQ(
      readPair(kNames + laidOutRows(), kNames + laidOutRows() + sums).test.value().labels.size(),
      6U);
}

TEST(Layout, RowsThatOnlyResembleSumsStay) {
  for (const std::string& text :
       {"name," + kNames + laidOutRows("Bob{}x,") + "Max,3,9,50\n",
        "grade," + kNames + laidOutRows("Good,") + "Average,3,9,50\n",
        kNames + laidOutRows() + "4.776667,18.533333,50\n", kNames + "0,0,0\n2,3,1\n4,6,2\n6,9,3\n",
        kNames + "-1,-1,4\n1,-1,6\n-1,1,3\n1,1,7\n0,0,5\n"}) {
    EXPECT_EQ(std::ssize(readBytes(text).train.labels), std::ranges::count(text, '\n') - 1) << text;
  }
  Random random(7);
  for (int trial = 0; trial < 500; ++trial) {
    std::string text = kNames;
    const Index most = 2 + random.below(6);
    for (int row = 0; row < 12; ++row)
      text += fmt::format("{},{},{}\n", random.below(most), random.below(most), random.below(most));
    EXPECT_EQ(readBytes(text).train.labels.size(), 12U) << text;
  }
}

TEST(Layout, TheUserCanNameTheHeaderAndTheLastLine) {
  const std::string text =
      "1;2;3\n4,5,6\n\n" + kNames + "ell,stone,ducat\n" + laidOutRows() + "9,9,9\n\"x";
  expectTheTable(text, {.headerLine = 4, .lastLine = 11});
  EXPECT_EQ(readBytes(kNames + laidOutRows() + "28.66,111.2,410.8\n", {.import = {.lastLine = 8}})
                .train.labels.size(),
            7U);
  const PreparedData pair =
      readPair(text, kNames + laidOutRows(), {.import = {.headerLine = 4, .lastLine = 8}});
  EXPECT_EQ(pair.train.labels.size(), 3U);
  EXPECT_EQ(rowsOf(pair.test.value()), kLaidOut);
  EXPECT_THAT(whyRefused(text, {.headerLine = 3, .lastLine = 11}),
              HasSubstr("no row starts there"));
  EXPECT_THAT(whyRefused(kNames + laidOutRows(), {.headerLine = 99}),
              HasSubstr("no row starts there"));
  EXPECT_THAT(whyRefused(text, {.headerLine = 4, .lastLine = 2}),
              HasSubstr("before its first row"));
  EXPECT_THAT(whyRefused(text, {.header = false, .headerLine = 4, .lastLine = 11}),
              HasSubstr("no header"));
  EXPECT_THAT(whyRefused("1 1:2\n", {.lastLine = 1}), HasSubstr("only a table or a workbook"));
}

TEST(Layout, ThePreviewShowsBothEndsAndWhatWasSkipped) {
  const Guessed read =
      Guessed::from("Trial\n\n" + kNames + laidOutRows() + laidOutRows() + "Total,1,2\n");
  std::vector<std::string> shown;
  shown.reserve(read.report.lines.size());
  for (const PreviewLine& line : read.report.lines)
    shown.push_back(
        fmt::format("{}{}{}", line.afterGap ? "… " : "", line.skipped ? "-" : "", line.number));
  EXPECT_EQ(joined(shown, " "), "-1 4 5 6 7 8 9 … 14 15 -16");
}

}  // namespace
}  // namespace sarah::test
