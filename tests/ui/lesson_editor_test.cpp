#include <QComboBox>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QTabWidget>

#include "core/course/coursework.h"
#include "core/methods/method_info.h"
#include "tests/ui/lesson_fixture.h"
#include "ui/authoring/editor_tabs.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;
using ui::EditorTab;

class LessonEditing : public LessonWindow {
 protected:
  ui::LessonEditor& editor() { return window.teaching().editor(); }
  void showTab(EditorTab tab) {
    find<QTabWidget>("editor-tabs").setCurrentIndex(static_cast<int>(tab));
    settle();
  }
  void fill(const QString& id, const QString& text) {
    auto& field = find<QWidget>("editor-" + id);
    field.setProperty(field.inherits("QLineEdit") ? "text" : "plainText", text);
  }
  /// Chooses an entry of a button's menu, or of one of its submenus.
  void pick(const QString& button, const QString& entry) {
    click("editor-" + button);
    auto& menu = *find<QWidget>("editor-" + button).findChild<QMenu*>();
    menu.hide();
    find<QAction>(entry, &menu).trigger();
    settle();
  }
  void showStep(int row) { choose("editor-steps", row); }
  void awaitPreview(const QString& id, const std::string& words) {
    ASSERT_TRUE(waitUntil([&] { return textOf(id).find(words) != std::string::npos; }))
        << textOf(id);
  }
  void saveAndOpen() {
    ASSERT_TRUE(editor().saving().saveTo(ui::qt(folder.file("lesson.json"))))
        << banner().toStdString();
    find<QWidget>("editor").hide();
    open(folder.file("lesson.json"));
  }
};

TEST_F(LessonEditing, ALessonOpensWithoutItsDataFile) {
  const std::string rows = folder.write("rows.csv", "a,b,label\n1,2,0\n2,1,1\n3,3,1\n");
  load(
      R"({"format": 1, "problem": {"kind": "logistic", "data": "rows.csv", "l2": 1}, "methods": [{"id": "sarah"}]})");
  trigger("write-lesson");
  QTest::keyClicks(&find<QPlainTextEdit>("editor-text"), "Watch **this**.");
  pick("controls", "add-0.step");
  click("editor-add");
  type("0.step", "0.1/L");
  ASSERT_TRUE(editor().saving().saveTo(ui::qt(folder.file("lesson.json"))));
  std::filesystem::remove(rows);

  open(folder.file("lesson.json"));
  EXPECT_EQ(textOf("lesson-text"), "Watch this.");
  EXPECT_TRUE(find<QWidget>("0.step").isVisible());
  EXPECT_EQ(results().constants.n, 3);
  EXPECT_FALSE(experiment().methods[0].spec.parameters.contains("step"));
  click("lesson-next");
  EXPECT_EQ(std::get<Quantity>(experiment().methods[0].spec.parameters.at("step")).text(), "0.1/L");
}

TEST_F(LessonEditing, ARenamedStepKeepsItsAnswersAndANewOneGetsNone) {
  open("sgd-noise");
  trigger("write-lesson");
  const std::string key = stepKey(courseLesson("sgd-noise"), 0);
  QTest::keyClicks(&find<QLineEdit>("editor-step-title"), "!");
  click("editor-add");
  ASSERT_TRUE(editor().saving().saveTo(ui::qt(folder.file("lesson.json"))));
  open(folder.file("lesson.json"));
  ASSERT_NE(classroom().step().title, key);
  EXPECT_EQ(classroom().record().step, key);
  EXPECT_THAT(classroom().lesson()->steps.at(1).id.value(), testing::MatchesRegex("[0-9a-f]{8}"));
}

TEST_F(LessonEditing, ThePreviewFollowsTheTypingAndNamesFaults) {
  trigger("write-lesson");
  fill("text", R"(There are $n = @{n}$ bowls, and $\eta^2$.)");
  awaitPreview("lesson-text", "There are n = 5 bowls, and η².");
  fill("text", R"(Now $\fracc12$)");
  awaitPreview("lesson-text", "Now");
  EXPECT_THAT(find<QLabel>("preview-faults").text().toStdString(),
              HasSubstr(R"(nearest is \frac)"));
  showTab(EditorTab::Lesson);
  click("editor-add-term");
  fill("term-0", "bowl");
  fill("term-0-definition", "A quadratic.");
  awaitPreview("term", "A quadratic.");
}

TEST_F(LessonEditing, ATeacherWritesAPredictionAndAChallenge) {
  trigger("write-lesson");
  pick("controls", "add-0.inner");
  showTab(EditorTab::Prediction);
  click("editor-add-prediction");
  fill("prediction-choice-1-reply", "Tempting.");
  click("1.shown");
  click("editor-prediction-before");
  showTab(EditorTab::Challenge);
  click("editor-add-challenge");
  pick("challenge-goal-0-value", "value-0.residual");
  type("editor-challenge-goal-0-most", "1e-9");
  EXPECT_EQ(editor().draft().step().challenge.value().goals.at(0),
            (Goal{"SVRG's residual is at most 10⁻⁹", "0.residual", {}, 1e-9}));
  click("editor-challenge-add-hint");
  fill("challenge-hint-0", "Shorter.");
  EXPECT_FALSE(editor().saving().saveTo(ui::qt(folder.file("lesson.json"))));
  EXPECT_EQ(banner(), "Step 1 is not finished. A challenge needs a solution.");
  type("0.inner", "15");
  click("editor-challenge-solution");
  EXPECT_EQ(find<QLabel>("editor-challenge-settings").text(), "SVRG m = 15");
  EXPECT_EQ(editor().draft().step().experiment, openingExperiment());
  saveAndOpen();

  EXPECT_TRUE(experiment().methods[1].hidden);
  click("choice-1");
  EXPECT_EQ(textOf("reply-1"), "Tempting.");
  click("hint");
  EXPECT_THAT(textOf("hints"), HasSubstr("Shorter."));
  click("solution");
  EXPECT_EQ(headingOf("challenge"), "✓ Challenge solved");
  EXPECT_TRUE(
      classroom().progress().coursework().lessons.contains(lessonKey(editor().draft().lesson())));
}

TEST_F(LessonEditing, ATeacherWritesACalculationAndAStudentSolvesIt) {
  trigger("write-lesson");
  showTab(EditorTab::Calculation);
  click("editor-add-calculation");
  EXPECT_FALSE(editor().saving().saveTo(ui::qt(folder.file("lesson.json"))));
  EXPECT_EQ(banner(), "Step 1 is not finished. A calculation needs its answer.");
  type("editor-calculation-answer", "0.25");
  click("editor-calculation-add-mistake");
  type("editor-calculation-mistake-0", "4");
  fill("calculation-mistake-0-reply", "Upside down.");
  saveAndOpen();

  type("number", "4");
  EXPECT_EQ(textOf("number-reply"), "Upside down.");
  EXPECT_EQ(headingOf("calculation"), "Calculation: not this time");
  // The lesson's own letter keys must not take what is typed.
  type("number", "2.5e-1");
  EXPECT_EQ(headingOf("calculation"), "✓ Calculation solved");
  type("number", "5");
  EXPECT_EQ(headingOf("calculation"), "Calculation (you have solved it before)");
  EXPECT_EQ(classroom().record().work().number, "2.5e-1");
  click("lesson-reset");
  EXPECT_EQ(headingOf("calculation"), "✓ Calculation solved");
}

TEST_F(LessonEditing, ATeacherWritesAnExerciseAndTriesItWithoutLeavingARecord) {
  lab().document().replace(courseLesson("write-sgd").steps[1].experiment, {});
  trigger("write-lesson");
  showTab(EditorTab::Exercise);
  click("editor-add-exercise");
  fill("exercise-task", "Make it SGD.");
  const Exercise exercise = editor().draft().step().exercise.value();
  EXPECT_EQ(exercise.method, 1U);
  EXPECT_EQ(find<QLabel>("editor-exercise-solution-verdict").text(), "✓ It passes.");
  fill("exercise-skeleton", "-- Begin here.");
  EXPECT_EQ(experiment().methods[1].spec.script->source, "-- Begin here.");
  click("editor-preview");
  EXPECT_EQ(textOf("task"), "Make it SGD.");
  EXPECT_TRUE(find<QWidget>("script.editor").isVisible());
  EXPECT_TRUE(classroom().progress().coursework().lessons.empty());
  click("remedy", &find<QWidget>("trying-banner"));
  EXPECT_TRUE(find<QWidget>("editor-exercise-task").isVisible());
}

TEST_F(LessonEditing, ValuesAndLinksAreInsertedFromAMenu) {
  trigger("write-lesson");
  pick("text-insert", "value-1.residual.min");
  QTest::keyClicks(&find<QPlainTextEdit>("editor-text"), " near ");
  pick("text-insert", "insert-pic-optimum");
  EXPECT_EQ(editor().draft().step().text, "@{1.residual.min} near [the optimum](pic:optimum)");
}

TEST_F(LessonEditing, AFaultOfTheCheckLeadsToItsFields) {
  trigger("write-lesson");
  showTab(EditorTab::Calculation);
  click("editor-add-calculation");
  fill("calculation-task", "How many?");
  click("editor-add");
  fill("text", "Words.");
  click("editor-check");
  auto& faults = find<QListWidget>("check-faults");
  ASSERT_EQ(faults.count(), 1);
  EXPECT_EQ(faults.item(0)->text(), "Step 1: A calculation needs its answer.");
  QTest::mouseClick(faults.viewport(), Qt::LeftButton, {}, {20, 5});
  type("editor-calculation-answer", "3");
  click("editor-check");
  EXPECT_THAT(find<QLabel>("check-heading").text().toStdString(), HasSubstr("No faults"));
  // That verdict goes once it may be untrue, and what is removed can be had back.
  click("editor-remove-calculation");
  EXPECT_FALSE(find<QWidget>("check-panel").isVisible());
  click("remedy", &find<QWidget>("banner"));
  EXPECT_EQ(editor().draft().step().calculation.value().answer, 3);
}

TEST_F(LessonEditing, FitsASmallWindowWithNoScrollBarInsideAnother) {
  window.resize(1280, 720);
  for (const auto& [id, step] :
       {std::pair("finite-sums", 5), std::pair("write-sarah", 2), std::pair("drift", 1)}) {
    openStep(id, step);
    trigger("write-lesson");
    auto& tabs = find<QTabWidget>("editor-tabs");
    for (int tab = 0; tab < tabs.count(); ++tab) {
      showTab(static_cast<EditorTab>(tab));
      EXPECT_EQ(window.size(), QSize(1280, 720));
      const auto& area = *qobject_cast<QScrollArea*>(tabs.currentWidget());
      EXPECT_LE(area.widget()->width(), area.viewport()->width()) << id << tab;
      for (const QPlainTextEdit* field : area.widget()->findChildren<QPlainTextEdit*>()) {
        EXPECT_FALSE(field->verticalScrollBar()->isVisible() ||
                     field->horizontalScrollBar()->isVisible());
        EXPECT_EQ(field->verticalScrollBar()->maximum(), 0)
            << id << field->objectName().toStdString();
      }
    }
  }
}

TEST_F(LessonEditing, BrowsingACopyOfABuiltInLessonChangesNothing) {
  window.resize(1280, 720);
  openStep("drift", 2);
  trigger("write-lesson");
  EXPECT_EQ(window.width(), 1280);
  for (int row = 0; row < find<QComboBox>("editor-steps").count(); ++row) {
    showStep(row);
    EXPECT_EQ(experiment(), courseLesson("drift").steps[row].experiment);
  }
  EXPECT_EQ(editor().draft().lesson(), courseLesson("drift"));
  EXPECT_FALSE(editor().draft().modified());
}

}  // namespace
}  // namespace sarah::test
