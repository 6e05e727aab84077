#include <array>
#include <map>
#include "core/support/text.h"
#include "tests/support/data.h"
#include "tests/support/packing.h"
#include "tests/support/workbooks.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using namespace std::string_literals;

const Rows kRows{{1.5, -2, 0}, {0.25, 1000, 1}, {3, 0, 1}};
const std::string kCsv = "a,b,label\n1.5,-2,0\n0.25,1000,1\n3,0,1\n";
const std::string kArffHead =
    "% made up\n@RELATION 'a test'\n@attribute 'a one' REAL\n@attribute b\tnumeric % why\n"
    "@Attribute class { no, 'yes, sure' }\n\n@data\n";

std::string fixture(const std::string& name) {
  return readFile(fixtureFile("formats/" + name));
}

std::string npyOf(const std::string& type, const std::string& shape, const std::string& values) {
  const std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': {}, }}\n", type, shape);
  return "\x93NUMPY\1\0"s + static_cast<char>(header.size()) + '\0' + header + values;
}

TEST(Formats, AllGiveTheSameRows) {
  const std::string arff =
      kArffHead + "1.5,-2,no\n% between\n0.25, 1e3, 'yes, sure'\r\n3\t0\t\"yes, sure\",{2}\n";
  std::vector<std::string> files{
      arff,
      "\xEF\xBB\xBF" + arff,
      kArffHead + "{0 1.5, 1 -2}\n{0 .25,1 1000,2 'yes, sure'}\n{ 0 3 , 2 'yes, sure' }",
      zipped({{"__MACOSX/._a.csv", "junk"}, {"data/README.txt", "words"}, {"data/a.csv", kCsv}}),
      zipped({{"a.arff.gz", packed(arff, ARCHIVE_FILTER_GZIP)}}),
      zipped({{"inner.npz", fixture("split.npz")}}),
      packed(kCsv.substr(0, 20), ARCHIVE_FILTER_GZIP) +
          packed(kCsv.substr(20), ARCHIVE_FILTER_GZIP) + "\0\0"s,
      packed(packed(kCsv, ARCHIVE_FILTER_BZIP2), ARCHIVE_FILTER_GZIP)};
  for (const char* name : {"float64.npy", "float16-fortran.npy", "strings.npy", "records.npy",
                           "positional.npz", "split.npz", "named.npz"})
    files.push_back(fixture(name));
  for (const std::string& bytes : files) {
    SCOPED_TRACE(printable(bytes, 100));
    EXPECT_EQ(refusal([&] {
                EXPECT_EQ(rowsOf(readBytes(bytes).train), kRows);
                EXPECT_EQ(rowsOf(Guessed::from(bytes).data.train), kRows);
              }),
              "");
  }
}

TEST(Formats, ATestFileMayBeOfAnotherFormatWithColumns) {
  EXPECT_EQ(rowsOf(readPair(kCsv, fixture("records.npy")).test.value()), kRows);
  EXPECT_THAT(refusal([] { readPair(kCsv, "1 1:2\n"); }), HasSubstr("same format"));
}

TEST(Arff, GoesByWhatIsDeclared) {
  const PreparedData data = readBytes(
      "@relation r\n@attribute size {3,1,2}\n@attribute note string\n@attribute class "
      "{0,1}\n@data\n"
      "1,'it\\'s one',0\n?,two,1\n3,three,1\n3,four,?\n");
  EXPECT_EQ(rowsOf(data.train), (Rows{{1, 0, 0, 0}, {0.5, 0, 0.5, 1}, {0, 0, 1, 1}}));
  EXPECT_THAT(data.notes, Contains(HasSubstr(R"("note" was left out)")));
  const std::map<std::string, std::string> faults{
      {"1,2,maybe", "line 8: \"maybe\" is not among the declared"},
      {"1,2", "line 8: the row has 2 values"},
      {"1,2,no,4", "line 8: the row has more"},
      {"1,x,no", "line 8: \"x\" is not a finite number"},
      {"1,2,'no", "line 8: a quote opens"},
      {"{1 2, 0 1}", "line 8: \"0\" is no index"},
      {"{3 1}", "line 8: \"3\" is no index"},
      {"{0 1", "line 8: the closing brace"},
      {"", "no rows"}};
  for (const auto& [row, cause] : faults)
    EXPECT_THAT(whyRefused(kArffHead + row), HasSubstr(cause));
  EXPECT_THAT(whyRefused("@relation r\n@attribute bag relational\n"),
              HasSubstr("line 2: the type"));
}

TEST(Arff, SparseRowsStaySparse) {
  std::string text = "@relation words\n";
  for (int k = 0; k < 5000; ++k) text += fmt::format("@attribute w{} {{0,1}}\n", k);
  text += "@attribute class {a,b}\n@data\n";
  for (int k = 0; k < 100; ++k)
    text += fmt::format("{{{} 1{}}}\n", 7 * k + 1, k % 2 == 0 ? "" : ", 5000 b");
  const PreparedData data = Guessed::from(text).data;
  EXPECT_EQ(data.train.features.columns(), 5000);
  EXPECT_EQ(data.train.features.storedValues(), 100);
  EXPECT_THAT(data.classNames, ElementsAre("a", "b"));
}

TEST(Numpy, ReadsImagesNamesAndGaps) {
  EXPECT_EQ(rowsOf(readBytes(fixture("images.npz")).train),
            (Rows{{0, 1, 2, 3, 4, 5, 7}, {6, 7, 8, 9, 10, 11, -7}}));
  EXPECT_THAT(readBytes(fixture("named.npz")).classNames, ElementsAre("nein", "süß"));
  const Guessed test = Guessed::from(fixture("split.npz"), {.sheet = "x_test"});
  EXPECT_EQ(rowsOf(test.data.train), (Rows{{13.5, -18, 0}, {2.25, 9000, 1}}));
  EXPECT_THAT(test.report.sheets, ElementsAre("x_train", "x_test"));
  const PreparedData gaps = readBytes(npyOf("<f2", "(2, 2)", "\0\x7E\0\0\0\x40\0\x3C"s));
  EXPECT_EQ(rowsOf(gaps.train), (Rows{{2, 0}, {2, 1}}));
  EXPECT_THAT(gaps.notes, Contains(HasSubstr("NaN was taken as a missing value")));
}

TEST(Numpy, AnExactYWinsAndTheLabelCanNameAnArray) {
  const std::string bytes = zipped({{"y_clean.npy", npyOf("|u1", "(3,)", "\1\2\3")},
                                    {"labels.npy", npyOf("|u1", "(3,)", "\4\5\6")},
                                    {"X.npy", fixture("float64.npy")},
                                    {"y.npy", npyOf("|u1", "(3,)", "\7\7\1")},
                                    {"few.npy", npyOf("|u1", "(2,)", "ab")}});
  const Guessed read = Guessed::from(bytes);
  EXPECT_THAT(read.data.train.labels, ElementsAre(7, 7, 1));
  EXPECT_THAT(read.report.labelArrays, ElementsAre("labels", "y_clean"));
  EXPECT_THAT(readBytes(bytes, {.import = {.label = "y_clean"}}).train.labels,
              ElementsAre(1, 2, 3));
  EXPECT_THAT(whyRefused(bytes, {.label = "few"}), HasSubstr("\"few\" has 2 rows"));
}

TEST(Numpy, RefusesObjectsAndWhatItsHeaderGetsWrong) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {fixture("objects.npy"), "never unpickled"},
      {zipped({{"X.npy", fixture("objects.npy")}}), "never unpickled"},
      {npyOf("<c16", "(1, 2)", std::string(32, '\0')), "neither real numbers nor text"},
      {npyOf("|u1", "(4,)", "abcd"), "only one column"},
      {npyOf("|u1", "(3, 2)", "abcd"), "cut short"},
      {npyOf("|u1", "(1, 2)", "abcd"), "more than its header"},
      {npyOf("|u1", "(0, 2)", ""), "no rows"},
      {npyOf("<f8", "(40000000, 900000)", ""), "past the limit"},
      {npyOf("<f2", "(1, 2)", "\0\x7C\0\0"s), "infinite"},
      {zipped({{"X.npy", fixture("float64.npy")}, {"y.npy", npyOf("|u1", "(2,)", "ab")}}),
       "\"y\" has 2 rows"}};
  for (const auto& [bytes, cause] : faults) EXPECT_THAT(whyRefused(bytes), HasSubstr(cause));
}

TEST(Workbook, ReadsTheFirstSheetWithATableOrTheChosenOne) {
  const Guessed read = Guessed::from(fixture("sheets.xlsx"));
  EXPECT_THAT(read.report.sheets, ElementsAre("About", "Größen", "Faulty"));
  EXPECT_EQ(read.spec.import.sheet, "Größen");
  EXPECT_EQ(rowsOf(read.data.train),
            (Rows{{1.5, -2, 0}, {0.25, 1000, 1}, {3, 0, 1}, {2, 998.0 / 3, 0}}));
  EXPECT_THAT(read.data.classNames, ElementsAre("FALSE", "TRUE"));
  EXPECT_EQ(read.report.preview[0][1], "2024-02-29");
  EXPECT_EQ(read.report.preview[2][1], "2024-03-02 14:30");

  for (const char* sheet : {"3", "faulty"}) {
    EXPECT_THAT(
        readBytes(fixture("sheets.xlsx"), {.import = {.sheet = sheet}}).notes,
        AllOf(Contains(HasSubstr("without their results")), Contains(HasSubstr("#DIV/0!"))));
  }
  EXPECT_THAT(whyRefused(fixture("sheets.xlsx"), {.sheet = "About"}),
              HasSubstr("does not hold a table"));
  EXPECT_THAT(whyRefused(fixture("sheets.xlsx"), {.sheet = "Fault"}),
              HasSubstr(R"(nearest is "Faulty")"));
  EXPECT_THAT(whyRefused(kCsv, {.sheet = "1"}), HasSubstr("only a workbook"));
}

TEST(Workbook, TakesOtherWritersHabitsAndRefusesAbuse) {
  const PreparedData data = readBytes(
      workbookOf(
          R"(<s><row><c><v>1</v></c><c t="s"><v>0</v></c></row><row><c><v>2</v></c><c t="inlineStr"><is><t>a"	b</t></is></c></row></s>)",
          "<si><r><t>ri</t></r><r><t>ch</t></r><rPh><t>sound</t></rPh></si>"),
      {.import = {.header = false}});
  EXPECT_THAT(data.classNames, ElementsAre("a\"\tb", "rich"));
  std::string wide = "<s>";
  for (int row = 0; row < 70'000; ++row) wide += R"(<row><c r="A"><v>1</v></c></row>)";
  const std::vector<std::pair<std::string, std::string>> faults{
      {R"(<!DOCTYPE s [<!ENTITY a "b">]><s/>)", "document type"},
      {"<s><row>", "XML cannot be read"},
      {R"(<s><row><c t="s"><v>5</v></c></row></s>)", "workbook lacks"},
      {R"(<s><row r="99999999"/></s>)", "out of order"},
      {wide + R"(<row><c r="XFD"><v>1</v></c></row></s>)", "more than the limit"}};
  for (const auto& [sheet, cause] : faults)
    EXPECT_THAT(whyRefused(workbookOf(sheet)), HasSubstr(cause));
}

TEST(Zip, MustHoldOneDataFileOfALawfulSize) {
  EXPECT_THAT(whyRefused(zipped({{"train.csv", kCsv}, {"test.csv", kCsv}})),
              HasSubstr(R"("train.csv", "test.csv")"));
  EXPECT_THAT(whyRefused(zipped({{"README.md", "words"}})), HasSubstr("no data file"));
  EXPECT_THAT(whyRefused(zipped({{"a.zip", zipped({{"a.csv", kCsv}})}})),
              HasSubstr("inside a zip"));
  std::string boastful = zipped({{"a.csv", kCsv}});
  // The top byte of its size, in its own header and in the directory; and no flag for a late size.
  const std::size_t directory = boastful.rfind("PK\1\2");
  boastful[25] = boastful[directory + 27] = '\x7F';
  boastful[6] = boastful[directory + 8] = '\0';
  EXPECT_THAT(whyRefused(boastful), HasSubstr("more than the limit"));
}

TEST(Formats, OthersAreRefusedByNameWithAWayOut) {
  const std::vector<std::array<std::string, 3>> others{
      {"MATLAB 5.0 MAT-file, Platform", ".mat", "writematrix"},
      {"\xD0\xCF\x11\xE0\xA1\xB1", ".xls", "Save As"},
      {"PAR1\x15\x04", "Parquet", "read_parquet"},
      {"\x80\x04\x95", "pickle", "savez"},
      {"\x89HDF\r\n", "HDF5", "h5py"},
      {packed("X\n\0\0\0\3"s, ARCHIVE_FILTER_GZIP), ".rds", "write.csv"},
      {R"([{"a": 1}])", "JSON", "read_json"},
      {zipped({{"content.xml", ""}, {"META-INF/manifest.xml", ""}}), ".ods", "Save As"}};
  for (const auto& [bytes, name, advice] : others)
    EXPECT_THAT(whyRefused(bytes), AllOf(HasSubstr(name), HasSubstr(advice)));
}

TEST(Damage, NoFlippedBitAndNoCutChangesTheRowsSilently) {
  const auto inTwo = [](int filter) {
    return packed(kCsv.substr(0, 31), filter) + packed(kCsv.substr(31), filter);
  };
  for (const std::string& whole :
       {inTwo(ARCHIVE_FILTER_GZIP), inTwo(ARCHIVE_FILTER_BZIP2), inTwo(ARCHIVE_FILTER_XZ),
        zipped({{"a.csv", kCsv}}), packed(fixture("float64.npy"), ARCHIVE_FILTER_GZIP)}) {
    ASSERT_EQ(rowsOf(readBytes(whole).train), kRows);
    for (std::size_t bit = 0; bit < 8 * whole.size(); ++bit) {
      std::string bytes = whole;
      bytes[bit / 8] =
          static_cast<char>(static_cast<unsigned char>(bytes[bit / 8]) ^ (1U << bit % 8));
      refusal([&] { EXPECT_EQ(rowsOf(readBytes(bytes).train), kRows) << "bit " << bit; });
    }
    for (std::size_t cut = 1; cut < 20; ++cut)
      EXPECT_THAT(whyRefused(whole.substr(0, whole.size() - cut)), HasSubstr("cut short")) << cut;
  }
}

TEST(Damage, IsFoundPastTheLastImageOfAnIdxFile) {
  const ScratchFolder folder;
  // Exactly one block of reading, so that nothing else would reach the checksum.
  std::string images =
      packed("\0\0\x08\2\0\0\0\2\0\2\0\2"s + std::string(std::size_t{2} * 0x20002, 'a'),
             ARCHIVE_FILTER_GZIP);
  images[images.size() - 6] = static_cast<char>(images[images.size() - 6] + 1);
  folder.write("a-labels-idx1-ubyte", "\0\0\x08\1\0\0\0\2\4\x09"s);
  const DataSpec spec{.source = folder.write("a-images-idx3-ubyte.gz", images)};
  Monitor monitor;
  EXPECT_THAT(refusal([&] { loadData(spec, monitor); }), HasSubstr("damaged"));
}

}  // namespace
}  // namespace sarah::test
