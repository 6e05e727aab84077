#include <cmath>
#include "tests/app/program.h"
#include "tests/support/files.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

const std::string kTable =
    "kind;a;b;note\np;1,5;2;5\nq;0,5;1;7\nr;2,5;3;1\np;1;2,5;3\nq;0;1;2\nr;3;4;9\n";

TEST(DataCommands, RunNamesItsChoicesAndSaysThatItTuned) {
  const ScratchFolder folder;
  const std::string file = folder.write("rows.csv", kTable);
  const Exit json = runProgram({"run", file, "--json"});
  ASSERT_EQ(json.status, 0) << json.err;
  const QJsonValue problem = json.json()["problem"];
  EXPECT_EQ(problem["kind"], "softmax");
  EXPECT_EQ(problem["label"], "kind");
  EXPECT_DOUBLE_EQ(problem["start_objective"].toDouble(), std::log(3));
  EXPECT_THAT(json.err, testing::AllOf(HasSubstr(R"(The label is "kind": it is the first column)"),
                                       HasSubstr("were tuned")));
  EXPECT_THAT(runProgram({"run", file}).out,
              testing::StartsWith(R"(kind softmax, label "kind", scaling standardise)"));
  EXPECT_EQ(runProgram({"data", file, "--json"}).json()["label"], "kind");
  EXPECT_TRUE(runProgram({"run", "sgd-noise", "--json"}).json()["problem"]["label"].isNull());
}

TEST(DataCommands, RunAndTuneTakeTheImportFlagsAndAKind) {
  const ScratchFolder folder;
  const std::string file = folder.write("rows.csv", kTable);
  const Exit tuned =
      runProgram({"tune", file, "--label", "a", "--column", "note=ignore", "--kind", "squares"});
  ASSERT_EQ(tuned.status, 0) << tuned.err;
  EXPECT_THAT(tuned.err, HasSubstr(R"(kind squares, label "a")"));
  EXPECT_EQ(tuned.json()["problem"]["centre_targets"], true);
  const std::string saved = folder.write("saved.json", tuned.out);
  EXPECT_EQ(runProgram({"run", saved, "--json"}).json()["problem"]["d"], 3 + 1 + 1);
  EXPECT_EQ(runProgram({"run", saved, "--json", "--label", "b"}).json()["problem"]["label"], "b");
  EXPECT_EQ(runProgram({"run", file, "--json", "--kind", "network"}).json()["problem"]["kind"],
            "network");
  EXPECT_EQ(runProgram({"run", file, "--kind", "formula"}).status, 2);
  EXPECT_THAT(runProgram({"run", "sgd-noise", "--label", "a"}).err,
              HasSubstr("reads no data file"));
}

TEST(DataCommands, TheFlagsForLinesCodesAndTheSplitAreOfferedAndSaved) {
  const ScratchFolder folder;
  std::string text = "1,2,3,4\nlen,it's mass,sick,set\n";
  for (int row = 0; row < 30; ++row)
    text += fmt::format("{}.5,{},{},{}\n", row % 7, row % 6 == 0 ? -999 : row, row % 2,
                        row < 20 ? "train" : "test");
  const std::string file = folder.write("rows.csv", text + "the,end\n");
  EXPECT_THAT(runProgram({"data", file, "--header-line", "2", "--last-line", "32"}).out,
              testing::AllOf(HasSubstr("30 rows, 2 features"), HasSubstr("--test-rows 'set=test'"),
                             HasSubstr(R"(--missing-code 'it'\''s mass=-999')")));
  const Exit tuned = runProgram({"tune", file, "--header-line", "2", "--last-line", "32",
                                 "--missing-code", "-999", "--test-rows", "set=test"});
  ASSERT_EQ(tuned.status, 0) << tuned.err;
  EXPECT_EQ(tuned.json()["problem"]["import"]["missing_codes"][0], "-999");
  const std::string saved = folder.write("saved.json", tuned.out);
  EXPECT_EQ(runProgram({"run", saved, "--json"}).json()["problem"]["n"], 20);
  EXPECT_EQ(runProgram({"data", file, "--header-line", "0"}).status, 2);
}

}  // namespace
}  // namespace sarah::test
