#include <QMenuBar>
#include <QScrollArea>
#include <QScrollBar>
#include <QTextBlock>
#include <cmath>

#include "core/course/lesson_prose.h"
#include "core/math/prose.h"
#include "tests/ui/lesson_fixture.h"
#include "ui/lessons/lesson_page.h"
#include "ui/look/look.h"
#include "ui/math/formula.h"
#include "ui/text/markdown.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Lessons : public LessonWindow {
 protected:
  ui::LessonText& text() { return find<ui::LessonText>("lesson-text"); }
  QTextCursor found(const QString& words) { return text().document()->find(words); }
  /// Every displayed formula must fit its page with no more shrinking than to `least` of its size.
  void expectFormulasToFit(const std::string& prose, double least) {
    auto& page = find<ui::LessonPage>("lesson-page");
    const ui::MathStyle style = ui::styleBeside(page.context().font(), true);
    for (const ProsePiece& piece : splitProse(page.context().filled(prose))) {
      if (piece.kind != ProsePiece::Kind::Display) continue;
      EXPECT_LT(least * ui::typeset(piece.text, style).width, page.width() - 24) << piece.text;
    }
  }
};

TEST_F(Lessons, TheGalleryDrawsThumbnailsAndOpensALesson) {
  trigger("lessons");
  EXPECT_THAT(find<QPushButton>("resume").text().toStdString(), HasSubstr("Start: Finite sums"));
  ASSERT_TRUE(waitUntil([&] { return window.findChild<ui::Gallery*>()->complete(); }));
  EXPECT_TRUE(find<ui::LessonTile>("tile-write-sarah").hasThumbnail());
  click("tile-sarah-vs-svrg");
  EXPECT_EQ(classroom().lesson()->title, "SARAH against SVRG");
  EXPECT_TRUE(lab().playback().playing());
}

TEST_F(Lessons, EveryStepDrawsShowsItsControlsAndFitsItsFormulas) {
  for (const std::string& id : lessonIds()) {
    open(id);
    for (const LessonStep& step : courseLesson(id).steps) {
      SCOPED_TRACE(id + ": " + step.title);
      ASSERT_EQ(classroom().awaitsPrediction(), step.prediction || step.sketch);
      if (step.prediction) click("choice-0");
      if (step.sketch) trigger("answer");
      showWholeRun();
      ASSERT_EQ(experiment(), step.experiment);
      for (const std::string& control : step.controls) {
        const QString name = control == "inspector.update" ? "inspector.next" : ui::qt(control);
        EXPECT_TRUE(find<QWidget>(name).isVisible()) << control;
      }
      const auto figure = find<ui::Pages>("pages").frontView().figure(lab().theme());
      for (const ui::PlotModel* shown : figure.plots()) EXPECT_EQ(shown->placeholder, "");
      const auto& page = find<QScrollArea>("lesson-page");
      if (const auto& more = find<QWidget>("lesson-more", &page); more.isVisible())
        EXPECT_GT(more.y(), page.viewport()->geometry().bottom());
      for (const std::string& prose : proseOf(step)) expectFormulasToFit(prose, 0.85);
      expectFormulasToFit("$$" + step.formula + "$$", 0.72 * 1.55 / 1.12);
      click("lesson-next");
    }
    EXPECT_NE(textOf("lesson-recap"), "");
  }
}

TEST_F(Lessons, RevealsResetsAndOpensTheLaboratory) {
  const int laboratoryWidth = find<QWidget>("controls").width();
  openStep("sarah-vs-svrg", 3);
  const Experiment own = experiment();
  EXPECT_EQ(textOf("lesson-answer"), "");
  click("reveal");
  EXPECT_THAT(textOf("lesson-answer"), HasSubstr("in proportion to the step size"));
  EXPECT_FALSE(find<QWidget>("problem").isVisible());
  type("1.step", "1/L");
  EXPECT_NE(experiment(), own);
  click("lesson-reset");
  EXPECT_EQ(experiment(), own);
  click("laboratory-button");
  EXPECT_TRUE(find<QWidget>("problem").isVisible());
  EXPECT_TRUE(waitUntil([&] { return find<QWidget>("controls").width() == laboratoryWidth; }));
  trigger("back-to-lesson");
  EXPECT_TRUE(text().isVisible());
}

TEST_F(Lessons, TextFollowsTheRunAndExplainsItsTerms) {
  openStep("finite-sums", 6);
  EXPECT_THAT(textOf("lesson-text"), HasSubstr("κ = 315"));
  type("l2", "100/n");
  EXPECT_THAT(textOf("lesson-text"), HasSubstr("κ = 32.4"));

  QTextCursor inside = found("ridge term");
  inside.setPosition(inside.position() - 3);
  const QPoint point = text().cursorRect(inside).center();
  QHelpEvent hover(QEvent::ToolTip, point, text().mapToGlobal(point));
  QApplication::sendEvent(text().viewport(), &hover);
  EXPECT_THAT(textOf("definition"), HasSubstr("penalty"));

  press(Qt::Key_G);
  QTest::keyClicks(&find<QLineEdit>("glossary-search"), "strongly");
  EXPECT_THAT(textOf("glossary-definition"), HasSubstr("introduced in Finite sums"));
}

TEST_F(Lessons, AMethodsNameHasItsColourAndALinkOpensALesson) {
  openStep("sarah-vs-svrg", 1);
  for (const std::size_t k : {0, 1}) {
    EXPECT_EQ(found(ui::qt(legendNames(experiment())[k])).charFormat().foreground().color(),
              lab().theme().readable(lab().theme().methodColour(experiment().methods[k].colour),
                                     ui::look().tint));
  }
  auto& goal = find<ui::LessonText>("lesson-goal");
  QTextCursor link = goal.document()->find("Tables of");
  link.setPosition(link.position() - 6);
  QTest::mouseClick(goal.viewport(), Qt::LeftButton, {}, goal.cursorRect(link).center());
  settle();
  EXPECT_EQ(classroom().lesson()->title, "Tables of gradients");
}

TEST_F(Lessons, PicturesShowWhatTheTextSpeaksOf) {
  openStep("nn-pca", 1);
  showWholeRun();
  const ui::PlotModel& disc = plot("path-0").model();
  EXPECT_TRUE(disc.box.contains({0, 0}) && disc.box.contains({1, 1}));
  EXPECT_NEAR(std::hypot(disc.curves.at(0).points.at(20).x, disc.curves.at(0).points.at(20).y), 1,
              1e-12);

  openStep("sarah-vs-svrg", 3);
  showWholeRun();
  EXPECT_GT(plot("bias2").model().box.y.low, -5) << "SVRG's rounding error is no bias";

  openStep("inner-loop", 3);
  showWholeRun();
  EXPECT_EQ(notes(), "") << "they would give the answer away";
  click("choice-0");
  showWholeRun();
  EXPECT_THAT(notes(), testing::AllOf(HasSubstr("SARAH drifted"), Not(HasSubstr("the limit in"))));

  openStep("successors", 2);
  EXPECT_EQ(find<QWidget>("1.batch").findChild<QLineEdit*>()->text(), "24");
}

TEST_F(Lessons, ADollarSignOfReleaseOneStaysADollarSign) {
  open(folder.write("old.json", R"({"format": 1, "lesson": {"title": "Old", "steps": [{
      "text": "Pay $x$ or $$y$$ for @{n}", "experiment": {"methods": [{"id": "gd"}],
      "problem": {"kind": "formula", "components": ["x^2+y^2"]}}}]}})"));
  EXPECT_EQ(textOf("lesson-text"), "Pay $x$ or $$y$$ for @{n}");
  EXPECT_FALSE(find<QWidget>("lesson-next").isEnabled());
}

TEST_F(Lessons, ThePapersDataIsOfferedButNeverFetchedUnasked) {
  openStep("plateau", 3);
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
  EXPECT_EQ(textOf("lesson-text") + textOf("lesson-key"), "");
  press(Qt::Key_PageDown);
  EXPECT_EQ(experiment(), classroom().step().experiment) << "the first press shows the run";
  EXPECT_THAT(textOf("lesson-key"), HasSubstr("corrects its previous estimate"));
  EXPECT_NE(textOf("lesson-formula"), "");
  press(Qt::Key_PageDown);
  press(Qt::Key_PageDown);
  press(Qt::Key_PageUp);
  EXPECT_EQ(classroom().stepIndex(), 1U);
  EXPECT_EQ(classroom().progress().coursework().workOn("sarah-vs-svrg").size(), 1U);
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
  for (const bool tex : {false, true}) {
    ui::TextView view;
    ui::setLessonMarkdown(*view.document(),
                          "**bold** v_{t} ![](" + folder.file("picture.png") +
                              ") [link](file:///nowhere) [other](lesson:nosuch) &#xF8F3;7&#xF8F4; "
                              "<img src='picture.png'>",
                          tex);
    const std::string html = view.toHtml().toStdString();
    EXPECT_THAT(html, testing::AllOf(HasSubstr("font-weight:700"), HasSubstr("&lt;img")));
    EXPECT_THAT(html, testing::AllOf(Not(HasSubstr("<img")), Not(HasSubstr("href"))));
    EXPECT_EQ(html.find("vertical-align:sub") == html.npos, tex);
  }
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
