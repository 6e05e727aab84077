// A student's predictions, challenges and exercises in the real window, and what is kept of them.

#include <QApplication>
#include <QDir>
#include <QMessageBox>
#include <QPlainTextEdit>

#include "core/course/coursework_file.h"
#include "core/methods/scripts/script.h"
#include "tests/app/program.h"
#include "tests/ui/lesson_fixture.h"
#include "ui/lessons/coursework_commands.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Activities : public LessonWindow {
 protected:
  StepWork work() { return classroom().record().work(); }
  void awaitVerdict(const std::string& words) {
    ASSERT_TRUE(waitUntil([&] { return find<QLabel>("verdict").text().contains(ui::qt(words)); }))
        << find<QLabel>("verdict").text().toStdString();
  }
  void write(const std::string& script) {
    find<QPlainTextEdit>("script.editor").setPlainText(ui::qt(script));
    settle();
  }
  std::string solution() { return classroom().step().exercise.value().solution; }
};

TEST_F(Activities, APredictionComesBeforeItsRun) {
  openStep("sgd-noise", 1);
  EXPECT_TRUE(experiment().methods[1].hidden);
  EXPECT_TRUE(window.findChildren<QWidget*>("reply-1").isEmpty());
  EXPECT_FALSE(find<QWidget>("curtain").isVisible());
  const Prediction prediction = classroom().step().prediction.value();
  const auto placeOf = [&](bool right) {
    return std::ranges::find(prediction.choices, right, &PredictionChoice::right) -
           prediction.choices.begin();
  };
  click(QString("choice-%1").arg(placeOf(false)));
  EXPECT_FALSE(experiment().methods[1].hidden);
  EXPECT_EQ(headingOf("prediction"), "Not this time");
  EXPECT_NE(textOf(QString("reply-%1").arg(placeOf(false))), "");
  EXPECT_THAT(textOf("lesson-outcome"), HasSubstr("noise floor"));

  click(QString("choice-%1").arg(placeOf(true)));
  click("lesson-reset");
  EXPECT_EQ(work().choice, placeOf(false)) << "the first answer stands";
  EXPECT_FALSE(classroom().awaitsPrediction());

  Lesson covered = builtInLesson("inner-loop");
  covered.steps[2].prediction->before.clear();
  classroom().openAt(covered, 2);
  settle();
  EXPECT_TRUE(find<QWidget>("curtain").isVisible());
  trigger("answer");
  EXPECT_FALSE(find<QWidget>("curtain").isVisible());
  EXPECT_FALSE(work().choice.has_value());
}

TEST_F(Activities, AChoicesLetterChoosesIt) {
  for (const int choice : {0, 2}) {
    classroom().progress().reset();
    openStep("sgd-noise", 1);
    press(Qt::Key_Z);
    ASSERT_TRUE(classroom().awaitsPrediction());
    press(static_cast<Qt::Key>(Qt::Key_A + choice));
    EXPECT_EQ(work().choice, choice);
    openStep("sgd-noise", 2);
  }
}

TEST_F(Activities, TheClosingQuestionTakesItsLetterAndNextLeadsToTheNextLesson) {
  openStep("finite-sums", 6);
  click("lesson-next");
  press(Qt::Key_B);
  EXPECT_EQ(headingOf("closing"), "✓ Right");
  click("lesson-next");
  EXPECT_EQ(classroom().record().lesson, "sgd-noise");
}

TEST_F(Activities, AnUnfinishedTryOutlastsALookAtAnotherStep) {
  openStep("finite-sums", 5);
  lab().document().edit("", [](Experiment& edited) {
    edited = withSettings(edited, {{"0.step", "0.8/L"}});
  });
  settle();
  const Experiment tried = experiment();
  click("lesson-next");
  click("lesson-back");
  EXPECT_EQ(experiment(), tried);
}

TEST_F(Activities, TabGoesRoundTheWindowAtAnOpenPrediction) {
  openStep("inner-loop", 3);
  std::vector<QString> visited;
  for (int presses = 0; presses < 60; ++presses) {
    press(Qt::Key_Tab);
    visited.push_back(QApplication::focusWidget()->objectName());
  }
  for (const char* name : {"choice-0", "choice-1", "present-button"})
    EXPECT_GE(std::ranges::count(visited, name), 2) << name;
}

TEST_F(Activities, ShowingAKeptCurveEndsThePredictionWithNoChoice) {
  for (const bool inLaboratory : {false, true}) {
    openStep("momentum-adam", 2);
    classroom().showLaboratory(inLaboratory);
    lab().document().edit("Hide", [](Experiment& e) { e.methods[0].hidden = true; });
    settle();
    EXPECT_TRUE(classroom().awaitsPrediction());
    lab().document().edit("Show", [](Experiment& e) { e.methods[1].hidden = false; });
    settle();
    EXPECT_FALSE(classroom().awaitsPrediction());
    EXPECT_FALSE(work().choice.has_value());
    EXPECT_EQ(experiment().methods[2].hidden, inLaboratory);
    EXPECT_EQ(classroom().guiding(), !inLaboratory);
    lab().document().setScratch(true);
  }
}

TEST_F(Activities, AChallengeIsJudgedAsTheControlsMove) {
  openStep("finite-sums", 5);
  EXPECT_EQ(find<QLabel>("goal-value-0").text(), "not reached");
  EXPECT_FALSE(find<QWidget>("solution").isVisible());
  click("hint");
  EXPECT_THAT(textOf("hints"), testing::AllOf(HasSubstr("Hint 1"), Not(HasSubstr("Hint 2"))));
  type("0.step", "1.8/L");
  EXPECT_EQ(find<QLabel>("goal-value-0").text(), "35");
  EXPECT_EQ(headingOf("challenge"), "✓ Challenge solved");
  EXPECT_THAT(textOf("explanation"), HasSubstr("equally fast"));

  type("0.step", "3/L");
  EXPECT_EQ(find<QLabel>("goal-0").text(), "○");
  EXPECT_EQ(work().challenge, (Attempt{1, false, true}));
  EXPECT_EQ(work().settings, (ControlSettings{{"0.step", "1.8/L"}}));

  click("lesson-next");
  click("lesson-back");
  EXPECT_EQ(experiment(), withSettings(classroom().step().experiment, work().settings));
  click("lesson-reset");
  EXPECT_EQ(experiment(), classroom().step().experiment);
}

TEST_F(Activities, ASummaryShowsTheSolvedStateAndSolvesNothing) {
  openStep("write-sgd", 4);
  click("lesson-next");
  ASSERT_TRUE(classroom().atRecap());
  EXPECT_EQ(experiment().methods[1].spec.script->source, solution());
  lab().document().edit("Reseed", [](Experiment& e) { e.seed = 5; });
  EXPECT_EQ(work(), StepWork());
  click("laboratory-button");
  EXPECT_EQ(work().exercise, (Attempt{0, true, false}));
  lab().document().setScratch(true);

  const Lesson& lesson = courseLesson("inner-loop");
  openStep("inner-loop", lesson.steps.size());
  click("lesson-next");
  const LessonStep& last = lesson.steps.back();
  EXPECT_EQ(experiment(), withSettings(last.experiment, last.challenge.value().solution));
  EXPECT_FALSE(work().challenge.solved);
}

TEST_F(Activities, MovingTheStartSolvesNothingAndASolutionIsOnRecord) {
  openStep("finite-sums", 5);
  lab().document().edit("Cheat", [](Experiment& e) { e.start = {1e-3, 0}; });
  settle();
  EXPECT_THAT(find<QLabel>("objection").text().toStdString(), HasSubstr("do not count"));
  EXPECT_FALSE(work().challenge.solved);
  for (const char* button : {"hint", "hint", "solution"}) click(button);
  EXPECT_EQ(work().challenge, (Attempt{2, true, true}));
}

TEST_F(Activities, AnExerciseShowsTheFirstWrongUpdateAndKeepsTheScript) {
  openStep("write-sarah", 3);
  awaitVerdict("parts from SARAH at update 3");
  const std::string skeleton = experiment().methods[1].spec.script->source;
  EXPECT_FALSE(find<QLabel>("verdict").text().contains("Line")) << "the fault is the exercise";
  write(skeleton + "\n-- a first try");
  awaitVerdict("adds the loop's full gradient. SARAH adds the previous estimate.");
  write("this is not Lua");
  awaitVerdict("line 1");
  click("lesson-next");
  click("lesson-back");
  EXPECT_EQ(find<QPlainTextEdit>("script.editor").toPlainText(), "this is not Lua");

  write(solution());
  awaitVerdict("agree");
  EXPECT_EQ(headingOf("exercise"), "✓ Exercise solved");
  click("exercise-restart");
  EXPECT_EQ(experiment().methods[1].spec.script->source, skeleton);
  EXPECT_EQ(work().passingScript, solution());
  trigger("undo");
  EXPECT_EQ(work().script, solution());

  // Another experiment with a script in the same place is not the student's answer.
  const ui::StepRecord record = classroom().record();
  const std::string answer = solution();
  lab().document().replace(courseLesson("write-sgd").steps[0].experiment, {});
  settle();
  EXPECT_EQ(record.work().script, answer);
  EXPECT_FALSE(find<QWidget>("script").isVisible());
}

TEST_F(Activities, ALookAtTheLaboratoryIsNoUnsavedWork) {
  openStep("write-sgd", 2);
  write("-- begun");
  for (const char* button : {"laboratory-button", "lessons-button", "lesson-next"}) click(button);
  EXPECT_EQ(classroom().stepIndex(), 2U);
}

TEST_F(Activities, ProgressOutlivesTheWindowAndCanBeReset) {
  open("finite-sums");
  click("lesson-next");
  click("lesson-next");
  click("choice-1");
  classroom().progress().flush();
  {
    ui::MainWindow later;
    EXPECT_EQ(later.teaching().classroom().progress().coursework(),
              classroom().progress().coursework());
  }
  trigger("lessons");
  EXPECT_EQ(find<QPushButton>("resume").text(), "Go on: Finite sums, step 4");
  click("resume");
  EXPECT_EQ(classroom().stepIndex(), 3U);

  trigger("reset-progress");
  for (QAbstractButton* button : window.findChild<QMessageBox*>()->buttons()) {
    if (button->text() == "This lesson") button->click();
  }
  settle();
  EXPECT_EQ(classroom().progress().coursework().workOn("finite-sums").size(), 1U);
  EXPECT_EQ(classroom().stepIndex(), 0U);
}

TEST_F(Activities, WhatIsHandedInIsGradedOnTheCommandLine) {
  openStep("write-sgd", 2);
  write(solution());
  awaitVerdict("agree");
  click("lesson-next");
  write("-- no idea");
  classroom().progress().setName("A student");
  const std::string file = folder.file("answers.json");
  ASSERT_TRUE(ui::handIn({window, lab(), window.errand(), find<ui::Banner>("banner")},
                         classroom().progress(), ui::qt(file)));
  const auto graded = runProgram({"grade", "write-sgd", file});
  EXPECT_EQ(graded.status, 0);
  EXPECT_THAT(graded.out, HasSubstr(R"("A student",1,4,,1,0,,0,0,"")"));
  const auto partly = runProgram({"grade", "write-sgd", file, "nowhere.json"});
  EXPECT_EQ(partly.status, 2);
  EXPECT_EQ(std::ranges::count(partly.out, '\n'), 3);
}

TEST(ProgressStore, TwoWindowsKeepEachOthersWork) {
  const ScratchFolder folder;
  const QString path = ui::qt(folder.file("new/progress.json"));
  {
    ui::ProgressStore one(path);
    ui::ProgressStore other(path);
    one.changeStep("a", "first", [](StepWork& work) { work.choice = 2; });
    one.flush();
    other.changeStep("a", "first", [](StepWork& /*seen*/) {});
    other.changeStep("a", "second", [](StepWork& work) { work.script = "mine"; });
  }
  const LessonWork work = readCoursework(ui::toFsPath(path)).workOn("a");
  EXPECT_EQ(work.at("first").choice, 2U);
  EXPECT_EQ(work.at("second").script, "mine");
}

TEST(ProgressStore, ADamagedFileIsSetAsideAndAFailedWriteIsReported) {
  const ScratchFolder folder;
  QStringList messages;
  const auto useStore = [&](const std::string& path) {
    ui::ProgressStore store(ui::qt(path));
    QObject::connect(&store, &ui::ProgressStore::fileSetAside,
                     [&](const QString& why) { messages << why; });
    store.changeStep("a", "first", [](StepWork& work) { work.choice = 0; });
    store.flush();
    EXPECT_EQ(store.coursework().workOn("a").size(), 1U);
    if (store.isAtRisk()) messages << store.trouble();
  };
  const std::string path = folder.write("progress.json", "{\"format\": 1, \"coursew");
  useStore(path);
  EXPECT_THAT(messages.value(0).toStdString(), HasSubstr("has been moved"));
  EXPECT_EQ(QDir(ui::qt(folder.file(""))).entryList(QDir::Files).size(), 2);
  useStore(path + "/inside-a-file.json");
  EXPECT_THAT(messages.value(1).toStdString(), HasSubstr("Could not write"));
}

}  // namespace
}  // namespace sarah::test
