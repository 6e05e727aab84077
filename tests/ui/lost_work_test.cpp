// The ways in which a student's or a teacher's work could be lost.

#include <QInputDialog>

#include "core/course/coursework_file.h"
#include "core/course/grading.h"
#include "core/course/lesson_file.h"
#include "core/experiment/script_edits.h"
#include "core/methods/scripts/script.h"
#include "tests/ui/seat.h"
#include "ui/window/recovery.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class LostWork : public testing::Test {
 protected:
  std::string scriptOf(Seat& seat) {
    return seat.find<QPlainTextEdit>("script.editor").toPlainText().toStdString();
  }
  static void paste(Seat& seat, const std::string& fixture) {
    seat.window().lab().document().replace(
        {.problem = {.kind = ProblemKind::Logistic,
                     .data = {.source = "pasted data",
                              .embedded = SharedText(readFile(fixtureFile("work/" + fixture)))}}},
        {});
  }
  std::string copyOf(const std::string& name) {
    return disk.folder.write(name, readFile(fixtureFile("work/" + name)));
  }
  void crashWithDraft(const std::string& text) {
    one.trigger("write-lesson");
    one.write("editor-text", text);
    crash();
  }
  void crash() {
    one.keepCopy();
    one.kill();
    one.start();
  }

  TestStorage disk;
  Seat one{disk};
  const Lesson& workshop = courseLesson("write-svrg");
  const std::string solution = workshop.steps[0].exercise.value().solution;
};

TEST_F(LostWork, ASpaceInAnotherWindowUndoesNoSolution) {
  Seat other(disk);
  for (Seat* seat : {&one, &other}) seat->openStep(workshop, 0);
  const std::string skeleton = scriptOf(one);
  one.write("script.editor", solution);
  other.write("script.editor", skeleton + " ");
  ASSERT_TRUE(other.close());
  one.classroom().progress().flush();
  const Coursework saved = readCoursework(ui::toFsPath(ui::ProgressStore::usualPath()));
  EXPECT_TRUE(gradeLesson(workshop, saved.workOn("write-svrg")).marks[0].right);

  // Both texts can be had again.
  other.start();
  other.openStep(workshop, 0);
  for (const std::string& expected : {solution, skeleton + " "}) {
    other.click("exercise-versions");
    auto& menu = *other.find<QWidget>("exercise-versions").findChild<QMenu*>();
    ASSERT_EQ(menu.actions().size(), 1);
    menu.actions()[0]->trigger();
    menu.hide();
    settle(other.window());
    EXPECT_EQ(scriptOf(other), expected);
  }
}

TEST_F(LostWork, TwoPastedTablesComeBackAsTwo) {
  paste(one, "pasteA.tsv");
  one.trigger("write-lesson");
  paste(one, "pasteB.tsv");
  EXPECT_THAT(one.message("stage-banner"), HasSubstr("not the experiment of step 1"));
  one.click("editor-add");
  crash();
  one.remedy("recovery-banner");
  const std::vector<LessonStep>& steps = one.draft().lesson().steps;
  ASSERT_EQ(steps.size(), 2U);
  EXPECT_EQ(steps[0].experiment.problem.data.embedded.view(),
            readFile(fixtureFile("work/pasteA.tsv")));
  EXPECT_EQ(steps[1].experiment.problem.data.embedded.view(),
            readFile(fixtureFile("work/pasteB.tsv")));
}

TEST_F(LostWork, TwoLessonsOfOneTitleAreTwoLessons) {
  const std::string first = copyOf("week1.json");
  const std::string second = copyOf("week2.json");
  one.open(first);
  one.trigger("write-lesson");
  one.write("editor-text", "Week 1, edited");
  one.open(second);
  one.trigger("write-lesson");
  one.answer("Save");
  EXPECT_EQ(one.find<QPlainTextEdit>("editor-text").toPlainText(), "Text of week 2");
  one.write("editor-text", "Week 2, edited");
  one.trigger("save");
  EXPECT_EQ(readLessonDraft(first).steps[0].text, "Week 1, edited");
  EXPECT_EQ(readLessonDraft(second).steps[0].text, "Week 2, edited");
}

TEST_F(LostWork, ALessonThatHasChangedOnDiskIsNotSavedOverUnasked) {
  const std::string path = copyOf("week1.json");
  one.open(path);
  one.trigger("write-lesson");
  one.write("editor-text", "Mine");
  disk.folder.write("week1.json", readFile(fixtureFile("work/week2.json")));
  one.click("editor-save");
  EXPECT_EQ(readLessonDraft(path).steps[0].text, "Text of week 2");
  one.remedy("banner", "other-remedy");
  EXPECT_EQ(readLessonDraft(path).steps[0].text, "Mine");
}

TEST_F(LostWork, TheScriptIsKeptWhileOtherMethodsComeAndGo) {
  one.openStep(workshop, 0);
  ui::Document& document = one.window().lab().document();
  for (const ui::Document::Change& change :
       std::vector<ui::Document::Change>{[](Experiment& e) { addMethod(e, {"saga"}); },
                                         [](Experiment& e) { removeMethod(e, 0); }}) {
    document.edit("Change the methods", change);
    const std::string typed = scriptOf(one) + "\n-- more";
    one.write("script.editor", typed);
    one.click("lesson-next");
    one.click("lesson-back");
    EXPECT_EQ(scriptOf(one), typed);
  }
  // A script of the student's own has no place in the progress.
  document.edit("Add a script", [](Experiment& e) { addScript(e, scriptSpec("-- mine")); });
  one.click("lesson-next");
  one.answer("Cancel");
  EXPECT_EQ(one.classroom().stepIndex(), 0U);
}

TEST_F(LostWork, TheWindowWritesOverNoneOfItsInputs) {
  const std::string rows = disk.folder.write("rows.csv", "a,b,label\n1,2,0\n2,1,1\n3,3,1\n");
  const std::string file = disk.folder.write(
      "e.json",
      R"({"format": 1, "problem": {"kind": "logistic", "data": "rows.csv"}, "methods": [{"id": "sgd"}]})");
  one.open(file);
  EXPECT_FALSE(one.window().files().saveTo(ui::qt(rows)));
  one.trigger("export");
  for (const std::string& input : {rows, file})
    EXPECT_THAT(saveExport(one.find<ui::ExportDialog>({}), ui::qt(input)),
                HasSubstr("would replace"));
  EXPECT_THAT(readFile(rows), testing::StartsWith("a,b,label"));
}

TEST_F(LostWork, RestoreAsksAboutANewerDraft) {
  crashWithDraft("The old one");
  one.trigger("write-lesson");
  one.write("editor-text", "The new one");
  one.remedy("recovery-banner");
  one.answer("Cancel");
  EXPECT_EQ(one.draft().step().text, "The new one");
  one.remedy("recovery-banner");
  one.answer("Discard");
  EXPECT_EQ(one.draft().step().text, "The old one");
  EXPECT_EQ(one.message("recovery-banner"), "");
}

TEST_F(LostWork, ADraftComesBackWhateverLimitsItBreaks) {
  Lesson lesson{.title = "T",
                .steps = {{.text = std::string(30'000, 'x'), .experiment = openingExperiment()}}};
  lesson.steps[0].controls = availableControls(openingExperiment());
  lesson.steps[0].controls.emplace_back("7.step");
  lesson.steps[0].challenge.emplace();
  ASSERT_GT(lesson.steps[0].controls.size(), 13U);
  one.window().teaching().editor().restore(lesson, {});
  crash();
  one.remedy("recovery-banner");
  EXPECT_EQ(one.draft().lesson(), lesson);
}

TEST_F(LostWork, ADamagedPartBlocksNoOtherAndIsKept) {
  const std::string script = disk.folder.write("own.lua", "-- in a file");
  one.window().lab().document().edit("Add", [&](Experiment& e) {
    addScript(e, scriptSpec("-- in a file"));
    e.methods.back().scriptFile = script;
  });
  one.keepCopy();
  one.kill();
  std::filesystem::remove(script);
  const std::filesystem::path left =
      *std::filesystem::directory_iterator(ui::toFsPath(ui::Recovery::root()));
  const std::string damaged = disk.folder.write((left / "lesson.json").string(), "{\"form");
  one.start();
  one.remedy("recovery-banner");
  EXPECT_EQ(one.window().lab().experiment().methods.at(2).spec.script->source, "-- in a file");
  EXPECT_THAT(one.message(), HasSubstr("stays in its file"));
  EXPECT_TRUE(std::filesystem::exists(damaged));
}

TEST_F(LostWork, TheOfferToRecoverOutlastsOpeningFiles) {
  crashWithDraft("Half a sentence");
  for (const std::string& file : {copyOf("week1.json"), disk.folder.file("missing.json"),
                                  fixtureFile("format-1/quadratics.json")})
    one.open(file);
  one.remedy("recovery-banner");
  EXPECT_EQ(one.draft().step().text, "Half a sentence");
}

TEST_F(LostWork, UnsavedProgressStaysInSightAndQuittingAsks) {
  disk.isFull = true;
  one.openStep(workshop, 0);
  one.write("script.editor", "-- my work");
  one.click("lesson-next");
  EXPECT_THAT(one.message("progress-banner"), HasSubstr("not being saved. The disk is full."));
  ASSERT_FALSE(one.close());
  one.answer("Save");
  one.find<QInputDialog>("name-dialog").accept();
  disk.answer(ui::qt(disk.folder.file("answers.json")));
  EXPECT_FALSE(one.window().isVisible());

  one.kill();
  disk.isFull = false;
  one.start();
  one.open(disk.folder.file("answers.json"));
  one.remedy("class-banner");
  one.openStep(workshop, 0);
  EXPECT_EQ(scriptOf(one), "-- my work");
}

TEST_F(LostWork, ProgressIsWrittenOnceItCanBe) {
  disk.isFull = true;
  one.openStep(workshop, 0);
  one.write("script.editor", "-- my work");
  disk.isFull = false;
  EXPECT_TRUE(one.close());
  one.start();
  one.openStep(workshop, 0);
  EXPECT_EQ(scriptOf(one), "-- my work");
}

}  // namespace
}  // namespace sarah::test
