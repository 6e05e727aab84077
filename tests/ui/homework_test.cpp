// A lesson that is written, given out, taken and marked, all in the window.

#include <QInputDialog>
#include <QTabWidget>

#include "core/course/lesson_file.h"
#include "tests/app/program.h"
#include "tests/ui/seat.h"
#include "ui/lessons/coursework_commands.h"
#include "ui/scripts/code_editor.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class Homework : public testing::Test {
 protected:
  void showTab(ui::EditorTab tab) {
    seat.find<QTabWidget>("editor-tabs").setCurrentIndex(static_cast<int>(tab));
    settle(seat.window());
  }
  void saveAs(const std::string& name) {
    std::exchange(disk.answer, {})(ui::qt(disk.folder.file(name)));
    settle(seat.window());
  }
  void becomeUser(const std::string& name) {
    ASSERT_TRUE(seat.close());
    disk.user = name;
    seat.start();
  }

  void writeAndGiveOut() {
    seat.trigger("write-lesson");
    showTab(ui::EditorTab::Prediction);
    seat.click("editor-add-prediction");
    for (const char* field : {"question", "choice-0", "choice-1"})
      seat.write(QString("editor-prediction-") + field, field);
    showTab(ui::EditorTab::Calculation);
    seat.click("editor-add-calculation");
    seat.write("editor-calculation-task", "Six sevens?");
    seat.find<QLineEdit>("editor-calculation-answer").setText("42");
    seat.click("editor-add");
    showTab(ui::EditorTab::Exercise);
    seat.click("editor-add-exercise");
    seat.write("editor-exercise-task", "Write SARAH.");
    solution = seat.draft().step().exercise.value().solution;
    seat.write("editor-exercise-skeleton", "-- Write it here.");
    seat.click("editor-check");
    ASSERT_THAT(seat.find<QLabel>("check-heading").text().toStdString(), HasSubstr("No faults"));
    seat.click("editor-give-out");
    saveAs("teacher.json");
    saveAs("given.json");
  }

  void takeAs(const std::string& name, int choice, const QString& number,
              const std::string& script) {
    becomeUser(name);
    seat.open(disk.folder.file("given.json"));
    EXPECT_FALSE(seat.find<QWidget>("lesson-next").isEnabled());
    seat.click(QString("choice-%1").arg(choice));
    // It is kept without a press of its button.
    QTest::keyClicks(&seat.find<QLineEdit>("number"), number);
    // Nothing tells a right answer from a wrong one.
    for (const QLabel* heading : seat.window().findChildren<QLabel*>("heading"))
      EXPECT_FALSE(heading->isVisible() &&
                   heading->text().contains(QRegularExpression("✓|Not this")));
    EXPECT_EQ(seat.shown<QWidget>("solution"), nullptr);
    seat.click("lesson-next");
    EXPECT_EQ(seat.shown<QWidget>("solution"), nullptr);
    seat.write("script.editor", script);
    seat.click("lesson-next");
    EXPECT_THAT(seat.find<QInputDialog>("name-dialog").labelText().toStdString(),
                HasSubstr(script == solution ? "finished every step" : "not finished step 2."));
    seat.find<QInputDialog>("name-dialog").setTextValue(ui::qt(name));
    seat.find<QInputDialog>("name-dialog").accept();
    std::filesystem::create_directories(disk.folder.path() / "class");
    saveAs("class/" + name + ".json");
  }

  TestStorage disk;
  Seat seat{disk};
  std::string solution;
};

TEST_F(Homework, IsSetTakenByThreeStudentsAndMarked) {
  writeAndGiveOut();
  std::string wrong = solution;
  wrong.replace(wrong.rfind("grad(i,"), 7, "grad(sample(),");
  takeAs("A", 0, "42", solution);
  takeAs("B", 1, "13", wrong);
  takeAs("C", 1, "42", "-- mine\n" + wrong);
  becomeUser("own");
  disk.folder.write("class/D.json", "{\"format\": 1, \"coursework\": {\"na");
  seat.window().files().openAll({QUrl::fromLocalFile(ui::qt(disk.folder.file("class")))});
  settle(seat.window());

  auto& table = seat.find<QTableWidget>("class-table");
  const auto rowText = [&](int row) {
    QStringList cells;
    for (int column = 0; column < table.columnCount() && table.item(row, column) != nullptr;
         ++column)
      cells << table.item(row, column)->text();
    return cells.join('|').toStdString();
  };
  ASSERT_EQ(table.rowCount(), 5);
  EXPECT_EQ(rowText(0), "The whole class|mean 1.3|1 of 3|2 of 3|1 of 3");
  EXPECT_EQ(rowText(1), "A|3 of 3|✓|✓|✓");
  EXPECT_EQ(rowText(3), "C|1 of 3|✗|✓|✗");
  EXPECT_EQ(rowText(4), "D.json|unreadable");
  const QList<QWidget*> votes = seat.window().findChildren<QWidget*>("votes");
  EXPECT_EQ(votes.at(0)->accessibleName() + votes.at(1)->accessibleName(), "1 vote ✓2 votes");
  const QList<QLabel*> faults = seat.window().findChildren<QLabel*>("common-fault");
  ASSERT_EQ(faults.size(), 2);
  EXPECT_THAT(faults[1]->text().toStdString(), HasSubstr("sample"));

  QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                    table.visualItemRect(table.item(2, 4)).center());
  settle(seat.window());
  EXPECT_EQ(seat.find<ui::CodeEditor>("student-script").source(), wrong);
  EXPECT_GT(seat.find<ui::CodeEditor>("student-script").faultLine(), 0);

  seat.click("class-export");
  saveAs("class/A.json");
  EXPECT_THAT(seat.message("class-banner"), HasSubstr("would replace A.json"));
  seat.click("class-export");
  saveAs("marks.csv");
  std::vector<std::string> command{"grade", disk.folder.file("teacher.json")};
  for (const char* name : {"A", "B", "C", "D"})
    command.push_back(disk.folder.file(fmt::format("class/{}.json", name)));
  EXPECT_EQ(readFile(disk.folder.file("marks.csv")), runProgram(command).out);

  // On another computer, it asks for the teacher's copy and takes no other.
  becomeUser("elsewhere");
  seat.open(disk.folder.file("class"));
  EXPECT_THAT(seat.message("class-banner"), HasSubstr("your own copy"));
  for (const char* name : {"given.json", "teacher.json"}) {
    EXPECT_EQ(seat.shown<QWidget>("class-table"), nullptr);
    seat.find<ui::ClassView>("class").useLessonFile(ui::qt(disk.folder.file(name)));
    settle(seat.window());
  }
  EXPECT_EQ(seat.find<QTableWidget>("class-table").item(1, 1)->text(), "3 of 3");
}

TEST_F(Homework, JoinsTheStudentsCourseWithItsProgress) {
  writeAndGiveOut();
  const QString tile = "tile-" + ui::qt(lessonKey(seat.draft().lesson()));
  takeAs("A", 1, "13", "-- not yet");
  std::filesystem::remove(disk.folder.file("given.json"));
  becomeUser("A");
  seat.trigger("lessons");
  EXPECT_EQ(seat.find<QWidget>(tile).accessibleDescription(), "1 of 2 steps done");
  EXPECT_EQ(seat.find<QPushButton>("resume").text(), "Go on: My lesson, step 2");
  seat.click(tile);
  EXPECT_EQ(seat.find<QPlainTextEdit>("script.editor").toPlainText(), "-- not yet");
  seat.trigger("lessons");
  seat.click("unshelve");
  EXPECT_EQ(seat.shown<QWidget>(tile), nullptr);
}

TEST_F(Homework, KeepsItsIdentityUnlessItIsSavedAsANewLesson) {
  const std::string released =
      disk.folder.write("week1.json", readFile(fixtureFile("work/week1.json")));
  seat.open(released);
  seat.trigger("write-lesson");
  QTest::keyClicks(&seat.find<QLineEdit>("editor-title"), " again");
  for (const char* name : {"Another version", "A new lesson"}) {
    seat.trigger("save-as");
    saveAs(name);
    seat.answer(name);
  }
  EXPECT_EQ(lessonKey(readLessonDraft(disk.folder.file("Another version"))), "own:My lesson");
  EXPECT_THAT(lessonKey(readLessonDraft(disk.folder.file("A new lesson"))),
              testing::MatchesRegex("own:[0-9a-f]{8}"));
}

TEST_F(Homework, CanBeSavedUnfinishedAndThenOpensOnlyInTheEditor) {
  seat.trigger("write-lesson");
  showTab(ui::EditorTab::Calculation);
  seat.click("editor-add-calculation");
  const Lesson unfinished = seat.draft().lesson();
  seat.click("editor-save");
  saveAs("half.json");
  seat.remedy("banner");
  becomeUser("own");
  seat.open(disk.folder.file("half.json"));
  EXPECT_THAT(seat.message(), HasSubstr("needs its answer"));
  seat.remedy("banner");
  EXPECT_EQ(seat.draft().lesson(), unfinished);
}

}  // namespace
}  // namespace sarah::test
