#include <gmock/gmock.h>

#include <QJsonArray>
#include <QJsonObject>

#include "tests/app/program.h"
#include "tests/support/files.h"
#include "tests/support/scripts.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

TEST(ScriptCommands, SourcePrintsAScriptThatCheckAccepts) {
  const ScratchFolder folder;
  EXPECT_THAT(runProgram({"list", "methods"}).out, HasSubstr("\nl-katyusha "));
  const std::string file = folder.write("sarge.lua", runProgram({"source", "sarge"}).out);
  const Exit exit = runProgram({"check", file, "--against", "sarge"});
  EXPECT_EQ(exit.status, 0);
  EXPECT_THAT(exit.out, HasSubstr("agree with SARGE"));
  EXPECT_EQ(runProgram({"source", "../lessons/race"}).status, 2);
  EXPECT_THAT(runProgram({"check", file, "--against", "sarg"}).err, HasSubstr("nearest"));
}

TEST(ScriptCommands, CheckTellsADifferenceFromAFault) {
  const ScratchFolder folder;
  const Exit differs =
      runProgram({"check", folder.write("a.lua", kSarahScript), "--against", "svrg", "--json"});
  EXPECT_EQ(differs.status, 1);
  EXPECT_EQ(differs.json()["difference"]["update"], 3);
  EXPECT_EQ(differs.json()["difference"]["script"]["w"].toArray().size(), 2);
  const Exit fails = runProgram(
      {"check", folder.write("b.lua", replaced(kSarahScript, "+ v", "+ u")), "--against", "sarah"});
  EXPECT_EQ(fails.status, 2);
  EXPECT_THAT(fails.err, HasSubstr("b.lua, line 8: "));
}

TEST(ScriptCommands, RunPrintsToStandardErrorAndFailsWithTheLine) {
  const ScratchFolder folder;
  const Exit runs =
      runProgram({"run", folder.write("mine.lua", "print('hello', n)\n" + kSarahScript), "--json"});
  EXPECT_EQ(runs.json()["runs"][2]["label"], "mine");
  EXPECT_EQ(runs.err, "hello  5\n");
  const Exit fails =
      runProgram({"run", folder.write("bad.lua", "print('so far')\nwhile true do end"), "--json"});
  EXPECT_EQ(fails.status, 2);
  EXPECT_EQ(fails.out, "");
  EXPECT_THAT(fails.err, testing::AllOf(HasSubstr("so far"), HasSubstr("line 2")));
}

TEST(ScriptCommands, AnImageHoldsTheScriptItself) {
  const ScratchFolder folder;
  const std::string file = folder.write("mine.lua", "-- η,  and\ta tab\n" + kSarahScript);
  const Exit first = runProgram({"run", file, "--json", "--png", folder.file("figure.png")});
  std::filesystem::remove(file);
  const Exit again = runProgram({"run", folder.file("figure.png"), "--json"});
  ASSERT_EQ(again.status, 0) << again.err;
  EXPECT_EQ(again.json()["runs"][2]["w"], first.json()["runs"][2]["w"]);
  EXPECT_EQ(again.json()["runs"][2]["label"], "mine");
}

}  // namespace
}  // namespace sarah::test
