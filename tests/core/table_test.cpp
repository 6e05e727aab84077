#include "core/support/text.h"
#include "tests/support/data.h"

namespace sarah::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

const Rows kTableRows{{1.5, -2, 0}, {0.25, 1000, 1}, {3, 0, 1}};

std::string asUtf16(const std::string& ascii, bool bigEndian) {
  std::string wide;
  for (const char letter : ascii)
    wide += bigEndian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return wide;
}

TEST(Table, EveryWayOfSavingGivesTheSameRows) {
  const std::string clean = "a,b,label\n1.5,-2,0\n0.25,1000,1\n3,0,1\n";
  for (
      const std::string& text :
      {clean,
       "1.5,-2,0\n0.25,1000,1\n3,0,1"s,
       "a;b;Class\r\n1,5;-2;0\r\n0,25;1.000;1\r\n3;0;1\r\n"s,
       "a\tb\ty\r1.5\t-2\t0\r2.5e-1\t1E3\t1\r3\t0\t1\r"s,
       "  a   b  c\n 1.5  -2 0 \n.25 +1000\t1\n3 0 1\n"s,
       "1,5 -2 0\n0,25 1000 1\n3 0 1\n"s,
       "\"a, first\",\"b \"\"2\"\"\",\"TARGET\"\n\"1,5\",\"-2\",\"0\"\n\"0,25\",\"1000\",\"1\"\n\"3\",\"0\",\"1\"\n"s,
       "My results, 2024\n\na , b , label\n\n 1.5 , -2 , 0\n,,\n0.25,1000,1\n3,0,1\n\n"s,
       "Results,,\na,b,label\n1.5,-2,0\n0.25,\"1,000\",1\n3,0,1\nTotal,998,2\n"s,
       "sep=;\na;b;label\n1.5;-2;0\n0.25;1000;1\n3;0;1\n"s,
       "a,b,c,\n1.5,-2,0,\n0.25,1000,1,\n3,0,1,\n"s,
       "Label,a,b\n0,1.5,−2\n1,25%,1000\n1,3,0\n"s,
       ",a,b,label\n0,1.5,-2,0\n1,0.25,1000,1\n2,3,0,1\n"s,
       "\"a\",\"b\",\"c\"\n\"1\",1.5,-2,0\n\"2\",0.25,1000,1\n\"3\",3,0,1\n"s,
       "# a,b,label\n1.5,-2,0\n# checked\n0.25,1000,1\n3,0,1\n"s,
       "\"two\nlines\",b,c\n1.5,-2,0\n0.25,1000,1\n3,0,1\n"s,
       "\xEF\xBB\xBF" + clean,
       "\xFF\xFE" + asUtf16(clean, false),
       "\xFE\xFF" + asUtf16(clean, true),
       asUtf16(clean, false),
       "Gr\xF6\xDF"
       "e" +
           clean}) {
    EXPECT_EQ(refusal([&] { EXPECT_EQ(rowsOf(readBytes(text).train), kTableRows) << text; }), "")
        << text;
  }
}

const std::string kMessy =
    "id,size,colour,comment,class\n"
    "7,1,red,first one,yes\n8,NA,blue,quite large,no\n9,5,?,odd,yes\n10,3,red,none "
    "given,\n11,6,blue,last,no\n";

TEST(Table, EncodesCategoriesFillsGapsAndReportsItAll) {
  const PreparedData data = readBytes(kMessy);
  EXPECT_EQ(rowsOf(data.train),
            (Rows{{1, 0, 1, 1}, {4, 1, 0, 0}, {5, 2.0 / 3, 1.0 / 3, 1}, {6, 1, 0, 0}}));
  EXPECT_THAT(data.classNames, ElementsAre("no", "yes"));
  for (const char* note :
       {R"("id" was left out)", R"("comment" was left out)", R"("colour" was one-hot)",
        R"("size": 1 missing value took the column's mean)", "Dropped 1 row without a label"}) {
    EXPECT_THAT(data.notes, Contains(HasSubstr(note)));
  }
}

TEST(Table, EachDecisionCanBeOverridden) {
  const auto read = [](const ImportChoices& choices) {
    return rowsOf(readBytes(kMessy, {.import = choices}).train);
  };
  EXPECT_EQ(read({.columns = {{"id", ColumnRole::Number}, {"colour", ColumnRole::Ignore}},
                  .missing = MissingFeature::Zero,
                  .missingLabel = "no"}),
            (Rows{{7, 1, 1}, {8, 0, 0}, {9, 5, 1}, {10, 3, 0}, {11, 6, 0}}));
  EXPECT_EQ(read({.label = "SIZE", .missing = MissingFeature::DropRow}),
            (Rows{{0, 1, 0, 1, 1}, {1, 0, 1, 0, 6}}));
  EXPECT_EQ(read({.label = "2"}), read({.label = "size"}));
  EXPECT_THAT(whyRefused(kMessy, {.label = "sise"}), HasSubstr(R"(nearest is "size")"));
}

TEST(Table, NothingIsMisreadSilently) {
  const std::map<std::string, std::string> faults{
      {"a\tb\n1,234\t1\n2,500\t0\n", "line 2: \"1,234\" is ambiguous"},
      {"a;b\n1.5;1\n2,5;0\n", "line 3: \"2,5\" has a decimal comma"},
      {"a,b\n1,1\n1.2.3,0\n4,1\n", "line 3: \"1.2.3\" in column \"a\" is not a number"},
      {"a,b\n1,1\ninf,0\n", "line 3: \"inf\" in column \"a\" is not a finite number"},
      {"a,b,c\n1,2,1\n1,2\n3,4,0\n", "line 3: the row has 2 cells"},
      {"a,b,c\n1,2,1\n1,5,2,0\n3,4,0\n", "line 3: the row has 4 cells"},
      {"a,b\n1,1\n\"2,0\n3,1\n", "line 3: a quote opens"},
      {"1,x,3,1\n1,2,3,0\n4,5,6,1\n", "line 1: this row mixes numbers and text"},
      {"a,b,label\n", "no rows"},
      {"name\nx\ny\n", "only one column"}};
  for (const auto& [text, cause] : faults) EXPECT_THAT(whyRefused(text), HasSubstr(cause));
  EXPECT_EQ(rowsOf(readBytes("a\tb\n1,234\t1\n", {.import = {.decimal = "point"}}).train),
            (Rows{{1234, 1}}));
}

TEST(Table, ATestFileSharesTheTrainingFilesColumnsAndMeans) {
  const PreparedData data =
      readPair("a,kind,label\n1,x,p\n3,z,q\n", "label;kind;a\nq;new;\nq;z;8\n");
  EXPECT_EQ(rowsOf(data.test.value()), (Rows{{2, 0, 0, 1}, {8, 0, 1, 1}}));
  EXPECT_THAT(data.notes, Contains(AllOf(HasSubstr("Test file"), HasSubstr("category"))));
  EXPECT_THAT(refusal([] { readPair("a,label\n1,0\n", "b,label\n1,0\n"); }), HasSubstr("lacks"));
}

TEST(Table, AStraySpellingIsPointedOut) {
  EXPECT_THAT(readBytes("kind,label\nred,0\nred,1\nred.,1\n").notes,
              Contains(HasSubstr(R"(spelling of "red.")")));
}

TEST(Table, WindowsTextBecomesUtf8) {
  EXPECT_THAT(readBytes("a,label\n1,caf\xE9\n2,\x80uro\n").classNames, ElementsAre("café", "€uro"));
}

}  // namespace
}  // namespace sarah::test
