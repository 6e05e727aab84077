#include "core/support/text.h"
#include "tests/support/data.h"
#include "tests/support/workbooks.h"

namespace sarah::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// A cell is XML if it starts with <, a text if it starts with ', empty, or else a number.
std::string sheetOf(const std::vector<std::vector<std::string>>& rows,
                    const std::vector<std::string>& merged = {}) {
  std::string xml = "<sheet>";
  for (const std::vector<std::string>& row : rows) {
    xml += "<row>";
    for (const std::string& cell : row) {
      if (cell.starts_with('\'')) {
        xml += R"(<c t="inlineStr"><is><t>)" + cell.substr(1) + "</t></is></c>";
      } else {
        xml += cell.starts_with('<') ? cell : "<c><v>" + cell + "</v></c>";
      }
    }
    xml += "</row>";
  }
  for (const std::string& range : merged) xml += R"(<mergeCell ref=")" + range + R"("/>)";
  return xml + "</sheet>";
}

TEST(WorkbookCells, AMergedValueHoldsForAllOfItsCellsButATitleStaysOne) {
  const PreparedData data = readBytes(workbookOf(
      sheetOf({{"'Trial"},
               {"'Size", "", "", "'label"},
               {"'len", "'mass"},
               {"1", "2", "", "'oak"},
               {"3", "4"},
               {"5", "", "", "'elm"},
               {"'Our own data"}},
              {"A1:D1", "A2:C2", "D2:D3", "D4:D5", "A6:B6", "A7:D7", "A9:XFD1048576", "B:A"})));
  EXPECT_EQ(rowsOf(data.train), (Rows{{1, 2, 1}, {3, 4, 1}, {5, 5, 0}}));
  EXPECT_THAT(data.featureNames, ElementsAre("len", "mass"));
  EXPECT_THAT(data.notes, Contains(HasSubstr("merged cell")));
}

TEST(WorkbookCells, TheDecimalMarkBearsOnTextAlone) {
  const auto withText = [](const std::string& text) {
    return workbookOf(
        sheetOf({{"'a", "'b", "'y"}, {"1.125", text, "0.5"}, {"2.375", "4.125", "1"}}));
  };
  const auto expected = [](double value) { return Rows{{1.125, value, 0.5}, {2.375, 4.125, 1}}; };
  EXPECT_EQ(rowsOf(readBytes(withText("'1.000,5")).train), expected(1000.5));
  EXPECT_EQ(rowsOf(readBytes(withText("'1.250"), {.import = {.decimal = "comma"}}).train),
            expected(1250));
  EXPECT_THAT(refusal([&] { Guessed::from(withText("'1,250")); }), HasSubstr("ambiguous"));
  EXPECT_EQ(rowsOf(readBytes(withText("'1,250")).train), expected(1250)) << "as it was saved";
}

TEST(WorkbookCells, ErrorsAreMissingAndEscapesAreResolved) {
  const std::string bytes =
      workbookOf(sheetOf({{"'a_x000D_", "'y"},
                          {"2", "'_x00E9__xD83D__xDE00_"},
                          {R"(<c t="e"><v>#GETTING_DATA</v></c>)", "'_x005F_x000D_"},
                          {"4", R"(<c t="e"><v>#SPILL!</v></c>)"}}));
  const PreparedData data = readBytes(bytes);
  EXPECT_EQ(rowsOf(data.train), (Rows{{2, 1}, {2, 0}}));
  EXPECT_THAT(data.classNames, ElementsAre("_x000D_", "é😀"));
  EXPECT_THAT(data.notes, Contains(HasSubstr("error")));
  EXPECT_EQ(readBytes(bytes, {.import = {.label = "a_x000D_"}}).labelColumn, "a");
}

TEST(WorkbookCells, ZerosThatWereNeverCalculatedAreMissing) {
  const std::string zero = "<c><f>A1</f><v>0</v></c>";
  const std::string sheet =
      sheetOf({{"'a", "'b", "'c", "'y"},
               {zero, R"(<c><f t="array" ref="B2:B3">A1</f><v>0</v></c>)", zero, "0"},
               {zero, "0", "<c><f>A1</f><v>7</v></c>", "1"}});
  const PreparedData data = readBytes(workbookOf(sheet, "", "", R"(<calcPr fullCalcOnLoad="1"/>)"));
  EXPECT_EQ(rowsOf(data.train), (Rows{{0, 0}, {7, 1}}));
  EXPECT_THAT(data.notes,
              Contains(HasSubstr("without their results count as missing, in 4 cells")));
  EXPECT_EQ(rowsOf(readBytes(workbookOf(sheet)).train), (Rows{{0, 0, 0, 0}, {0, 0, 7, 1}}));
}

/// A format is a built-in one's number, or its code.
std::string shownAs(const std::string& format, const std::string& value) {
  const bool builtIn = wholeNumbersIn(format, 1, 163).has_value();
  const std::string styles = fmt::format(
      "<numFmt numFmtId='164' formatCode='{}'/><cellXfs><xf/><xf numFmtId='{}'/></cellXfs>", format,
      builtIn ? format : "164");
  const std::string sheet =
      sheetOf({{"'when", "'a", "'y"}, {R"(<c s="1"><v>)" + value + "</v></c>", "1", "0"}});
  return Guessed::from(workbookOf(sheet, "", styles)).report.preview[0][0];
}

TEST(WorkbookCells, EveryFormatOfADateIsKnownAndTimesKeepTheirSeconds) {
  for (const char* format : {"14", "22", "27", "31", "36", "47", "50", "58", "71", "81", "mmm",
                             "[$-411]ge.m.d", "mm:ss.000", "m/d/yy h:mm AM/PM;@"})
    EXPECT_EQ(shownAs(format, "45352"), "2024-03-01") << format;
  for (const char* format :
       {"2", "37", "49", "General", "0.0\" days\"", "0.0 mm", "[Red]0.00E+00", "0\\h"})
    EXPECT_EQ(shownAs(format, "45352"), "45352") << format;
  EXPECT_EQ(shownAs("22", "45352.37501157408"), "2024-03-01 09:00:01");
  EXPECT_EQ(shownAs("21", "0.500002893518"), "12:00:00.250");
  EXPECT_EQ(shownAs("14", "1"), "1900-01-01");
  for (const char* duration : {"45", "46", "[h]:mm"})
    EXPECT_EQ(shownAs(duration, "0.03125"), "0.03125");
}

TEST(WorkbookCells, ThePartsAreFoundThroughTheirRelationships) {
  const std::vector<std::string> parts =
      splitAt("\f", readFile(fixtureFile("tables/workbook-parts.txt")));
  const Guessed read = Guessed::from(zipped({{"_rels/.rels", parts[0]},
                                             {"b/_rels/w.xml.rels", parts[1]},
                                             {"b/w.xml", parts[2]},
                                             {"b/styles.xml", parts[3]},
                                             {"b/strings.xml", parts[4]},
                                             {"b/sheet.xml", parts[5]}}),
                                     {.header = false});
  EXPECT_THAT(read.report.preview[0], ElementsAre("1.125", "0,5", "2027-03-16 12:00", "", "y 😀"));
  EXPECT_EQ(rowsOf(read.data.train), (Rows{{1.125, 0.5, 1}, {1.125, 0.5, 0}}));
}

}  // namespace
}  // namespace sarah::test
