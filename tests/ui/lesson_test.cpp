#include <QMenuBar>
#include <QScrollBar>
#include <QTextBlock>

#include "tests/ui/window_fixture.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Lessons : public Window {
 protected:
  ui::Classroom& classroom() { return window.teaching().classroom(); }
  ui::LessonText& text() { return find<ui::LessonText>("lesson-text"); }
  std::string shownText() { return text().toPlainText().toStdString(); }
  void press(Qt::Key key) {
    window.activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
    QTest::keyClick(window.windowHandle(), key);
    settle();
  }
};

TEST_F(Lessons, TheGalleryDrawsThumbnailsAndOpensALesson) {
  trigger("lessons");
  auto& list = find<QListWidget>("gallery");
  const qint64 blank = list.item(16)->icon().cacheKey();
  ASSERT_TRUE(
      QTest::qWaitFor([&] { return window.findChild<ui::Gallery*>()->complete(); }, 500'000));
  EXPECT_NE(list.item(16)->icon().cacheKey(), blank);
  QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                    list.visualItemRect(list.item(1)).center());
  settle();
  EXPECT_EQ(classroom().lesson()->title, "SARAH against SVRG");
  EXPECT_TRUE(lab().playback().playing());
}

TEST_F(Lessons, EveryStepDrawsAndShowsItsControls) {
  for (const std::string& id : lessonIds()) {
    open(id);
    const Lesson lesson = builtInLesson(id);
    for (const LessonStep& step : lesson.steps) {
      showWholeRun();
      ASSERT_EQ(experiment(), step.experiment) << id;
      for (const std::string& control : step.controls)
        EXPECT_TRUE(find<QWidget>(ui::qt(control)).isVisible()) << id << " " << control;
      const auto figure = find<ui::Pages>("pages").frontView().figure(lab().theme());
      for (const ui::PlotModel& shown : figure.rows.at(0)) EXPECT_EQ(shown.placeholder, "") << id;
      click("lesson-next");
    }
  }
}

TEST_F(Lessons, RevealsResetsAndOpensTheLaboratory) {
  open("sarah-vs-svrg");
  EXPECT_THAT(shownText(), Not(HasSubstr("It shrinks")));
  click("reveal");
  EXPECT_THAT(shownText(), HasSubstr("It shrinks"));
  EXPECT_FALSE(find<QWidget>("kind").isVisible());
  type("1.step", "1/L");
  EXPECT_NE(experiment(), openingExperiment());
  click("lesson-reset");
  EXPECT_EQ(experiment(), openingExperiment());
  click("lesson-laboratory");
  EXPECT_TRUE(find<QWidget>("kind").isVisible());
  trigger("back-to-lesson");
  EXPECT_TRUE(text().isVisible());
}

TEST_F(Lessons, ThePapersDataIsOfferedButNeverFetchedUnasked) {
  open("plateau");
  const Experiment own = experiment();
  click("lesson-paper");
  EXPECT_THAT(banner().toStdString(), HasSubstr("a3a, which is not on this computer"));
  EXPECT_EQ(experiment(), own);
  folder.write("a3a", "1 1:1\n-1 1:2\n");
  qputenv("SARAHLAB_DATA", folder.file("").c_str());
  click("lesson-paper");
  qunsetenv("SARAHLAB_DATA");
  EXPECT_EQ(results().constants.n, 2);
  click("lesson-paper");
  EXPECT_EQ(experiment(), own);
}

TEST_F(Lessons, APresenterNeedsOnlyAClicker) {
  open("sarah-vs-svrg");
  press(Qt::Key_F5);
  EXPECT_TRUE(window.isFullScreen());
  EXPECT_FALSE(window.menuBar()->isVisible());
  EXPECT_GT(lab().theme().scale, 1.3);
  press(Qt::Key_PageDown);
  press(Qt::Key_PageDown);
  press(Qt::Key_PageUp);
  EXPECT_EQ(classroom().stepIndex(), 1U);
  lab().playback().pause();
  press(Qt::Key_Space);
  EXPECT_TRUE(lab().playback().playing());
  press(Qt::Key_Escape);
  EXPECT_FALSE(window.isFullScreen());
  EXPECT_EQ(lab().theme().scale, 1);
}

TEST_F(Lessons, SpacePressesAButtonThatWasReachedByTab) {
  lab().playback().pause();
  find<QWidget>("0.shown").setFocus(Qt::TabFocusReason);
  press(Qt::Key_Space);
  EXPECT_TRUE(experiment().methods[0].hidden);
  EXPECT_FALSE(lab().playback().playing());
}

TEST_F(Lessons, TextIsFormattedButLoadsNothing) {
  QImage(8, 8, QImage::Format_RGB32).save(ui::qt(folder.file("picture.png")));
  text().appendMarkdown("**bold** v_{t} ![](" + ui::qt(folder.file("picture.png")) +
                        ") [link](file:///nowhere) <img src='picture.png'>");
  const std::string html = text().toHtml().toStdString();
  EXPECT_THAT(html, testing::AllOf(HasSubstr("font-weight:700"), HasSubstr("vertical-align:sub"),
                                   HasSubstr("&lt;img")));
  EXPECT_THAT(html, testing::AllOf(Not(HasSubstr("<img")), Not(HasSubstr("href"))));
}

TEST_F(Lessons, ATeacherWritesOneThatOpensWithoutItsDataFile) {
  const std::string rows = folder.write("rows.csv", "a,b,label\n1,2,0\n2,1,1\n3,3,1\n");
  load(
      R"({"format": 1, "problem": {"kind": "logistic", "data": "rows.csv", "l2": 1}, "methods": [{"id": "sarah"}]})");
  trigger("write-lesson");
  QTest::keyClicks(&find<QPlainTextEdit>("editor-text"), "Watch **this**.");
  find<QListWidget>("editor-controls").item(0)->setCheckState(Qt::Checked);
  type("0.step", "0.1/L");
  click("editor-add");
  ASSERT_TRUE(window.teaching().editor().saveTo(ui::qt(folder.file("lesson.json"))));
  std::filesystem::remove(rows);

  open(folder.file("lesson.json"));
  EXPECT_THAT(shownText(), HasSubstr("Watch this."));
  EXPECT_TRUE(find<QWidget>("0.step").isVisible());
  EXPECT_EQ(results().constants.n, 3);
  click("lesson-next");
  EXPECT_EQ(std::get<Quantity>(experiment().methods[0].spec.parameters.at("step")).text(), "0.1/L");
}

TEST_F(Lessons, TheDarkThemeReachesWidgetsAndPlots) {
  trigger("dark");
  const QImage shot = window.grab().toImage();
  EXPECT_LT(shot.pixelColor(4, 400).lightness(), 70);
  EXPECT_LT(shot.pixelColor(shot.width() - 3, 400).lightness(), 70);
  trigger("dark");
}

}  // namespace
}  // namespace sarah::test
