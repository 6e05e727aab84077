// What the commands refuse before they run, and how they bear streams that cannot be written.

#include <gmock/gmock.h>

#include "tests/app/program.h"
#include "tests/support/files.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class Refusals : public testing::Test {
 protected:
  /// Runs a shell's command in the folder, with the program as $lab.
  Exit shell(const std::string& command) {
    QProcess process;
    process.setWorkingDirectory(ui::qt(folder.file("")));
    process.start("bash", {"-c", ui::qt("lab=$0; " + command), SARAHLAB_PROGRAM});
    process.waitForFinished(-1);
    return {process.exitCode(), process.readAllStandardOutput().toStdString(),
            process.readAllStandardError().toStdString()};
  }

  void expectRefusal(const std::string& arguments, const std::string& cause, int status = 2) {
    const Exit done = shell("$lab run " + arguments);
    EXPECT_EQ(done.status, status) << arguments;
    EXPECT_THAT(done.err, HasSubstr(cause)) << arguments;
    EXPECT_EQ(done.out, "") << arguments;
  }

  ScratchFolder folder;
};

TEST_F(Refusals, NoExportReplacesAnInputByAnyPath) {
  const std::string rows = "a,b,label\n1,2,0\n2,1,1\n3,3,1\n";
  const std::string script = "while true do w = step(w, grad(sample(), w), 0.1) end";
  for (const char* name : {"data.csv", "test.csv", "other.csv"}) folder.write(name, rows);
  folder.write("own.lua", script);
  folder.write("e.json", R"({"format": 1, "methods": [{"id": "script", "file": "own.lua"}],
    "problem": {"kind": "logistic", "data": "data.csv", "test_data": "test.csv"},
    "studies": {"comparison": {"data": [{"data": "other.csv"}]}}})");
  ASSERT_EQ(shell("mkdir sub && ln -s data.csv soft && ln data.csv hard && ln -s . here").status,
            0);
  for (const char* target :
       {"data.csv", "./sub/../data.csv", "soft", "hard", "here/data.csv", "- >> data.csv"})
    expectRefusal(std::string("data.csv --csv ") + target, "would replace data.csv");
  for (const char* target : {"e.json", "data.csv", "test.csv", "other.csv", "own.lua"})
    expectRefusal(std::string("e.json --png ") + target, std::string("would replace ") + target);
  EXPECT_EQ(readFile(folder.file("data.csv")), rows);
  EXPECT_EQ(readFile(folder.file("own.lua")), script);
}

TEST_F(Refusals, NoTwoExportsShareATarget) {
  ASSERT_EQ(shell("ln -s out pending").status, 0);
  for (const char* flags : {"--png out --svg out", "--png out --svg ./out",
                            "--png out --svg pending", "--png - --svg /dev/stdout"})
    expectRefusal(std::string("race ") + flags, "--png and --svg would both write");
  EXPECT_EQ(shell("$lab run sgd-noise --png /dev/null --csv /dev/null").status, 0);
}

TEST_F(Refusals, ComeBeforeTheRun) {
  // This run would not end within the test's time.
  std::string endless = readFile(fixtureFile("work/late-refusal.json"));
  folder.write("e.json", endless.replace(endless.find("10,"), 2, "1e9"));
  expectRefusal("e.json --png missing/a.png", "there is no folder missing", 1);
  expectRefusal("e.json --csv .", "it is a folder", 1);
  expectRefusal("e.json --csv a.csv --table theory", "no table \"theory\"");
  expectRefusal("e.json --png a.png --plot nosuch", "whose plots are");
  expectRefusal("e.json --png a.png --size 5x5", "100");
  expectRefusal("e.json --gif a.gif --background transparent", "white or a dark");
  expectRefusal("e.json --gif a.gif --sweep 9.step", "9.step");
  expectRefusal("e.json --latex a.tex", "no comparison");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST_F(Refusals, TheTrialRunChangesNoResult) {
  const auto resultOf = [&](const std::string& flags) {
    return shell("$lab run flat-minima --json " + flags + " | grep -v seconds").out;
  };
  EXPECT_THAT(resultOf(""), HasSubstr("objective"));
  EXPECT_TRUE(resultOf("") == resultOf("--png a.png --plot path-0"));
}

TEST_F(Refusals, AFullDiskIsCalledByItsName) {
  if (!std::filesystem::exists("/dev/full")) GTEST_SKIP() << "There is no /dev/full.";
  for (const char* command : {"run sgd-noise --csv /dev/full", "run sgd-noise >/dev/full",
                              "grade write-svrg nowhere.json >/dev/full"}) {
    const Exit done = shell(std::string("LC_ALL=C $lab ") + command);
    EXPECT_EQ(done.status, 1) << command;
    EXPECT_THAT(done.err, HasSubstr("No space left on device")) << command;
  }
}

TEST_F(Refusals, AMessageThatCannotBeWrittenEndsNothing) {
  if (!std::filesystem::exists("/dev/full")) GTEST_SKIP() << "There is no /dev/full.";
  // Both the script and Qt have something to say.
  folder.write("own.lua", "print(1) while true do w = step(w, grad(sample(), w), 0.01) end");
  const std::string run = "QT_LOGGING_RULES='*.debug=true' $lab run own.lua --png a.png ";
  ASSERT_THAT(shell(run).err, HasSubstr("plugin"));
  const std::string picture = readFile(folder.file("a.png"));
  for (const char* stream : {"2>/dev/full", "2>&-", "2> >(exec true)"}) {
    EXPECT_EQ(shell("rm a.png; " + run + stream).status, 0) << stream;
    EXPECT_EQ(readFile(folder.file("a.png")), picture) << stream;
  }
}

TEST_F(Refusals, AScriptRunsAlikeInAnyLocale) {
  if (shell("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8").status != 0)
    GTEST_SKIP() << "A German locale cannot be made here.";
  folder.write("own.lua", readFile(fixtureFile("work/locale.lua")).insert(0, "assert('Z' < 'a') "));
  // A sweep runs its scripts after Qt has started, as the window does.
  const auto sweepIn = [&](const std::string& locale) {
    const Exit done =
        shell("LOCPATH=$PWD LC_ALL=" + locale +
              " $lab run own.lua --gif a.gif --sweep 2.step --frames 2 --size 500x400");
    EXPECT_THAT(done.err, HasSubstr("0.25  8"));
    EXPECT_EQ(done.status, 0) << done.err;
    return readFile(folder.file("a.gif"));
  };
  EXPECT_TRUE(sweepIn("de_DE.UTF-8") == sweepIn("C.UTF-8"));
}

}  // namespace
}  // namespace sarah::test
