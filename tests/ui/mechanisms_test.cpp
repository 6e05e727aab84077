#include <gmock/gmock.h>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QStatusBar>

#include "core/course/coursework_file.h"
#include "core/course/grading.h"
#include "core/course/lesson_file.h"
#include "core/course/lesson_prose.h"
#include "core/methods/settings.h"
#include "core/problems/problem.h"
#include "core/session/mechanism_findings.h"
#include "core/support/json_node.h"
#include "tests/ui/lesson_fixture.h"
#include "ui/authoring/lesson_editor.h"
#include "ui/plot/pointing.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

template <class Part>
const Part& taggedAs(const std::vector<Part>& parts, Pictured tag) {
  const auto found =
      std::find_if(parts.rbegin(), parts.rend(), [&](const Part& part) { return part.tag == tag; });
  if (found == parts.rend())
    throw std::runtime_error("no part is tagged " + std::string(picturedName(tag)));
  return *found;
}

double gapOf(Point a, Point b) {
  return std::sqrt(squaredLength(a - b));
}

class Mechanisms : public LessonWindow {
 protected:
  const ui::PlotModel& picture(const QString& id) { return plot(id, "mechanism").model(); }
  QWidget& canvas(const QString& view = "mechanism") {
    return *find<ui::FigureView>(view).viewport();
  }
  QPoint pixel(Point at) { return pixelOf("update", at, "mechanism"); }
  void show(const QString& key) {
    trigger("open-mechanism");
    click("mechanism.picture." + key);
    showWholeRun();
  }
};

TEST_F(Mechanisms, TheArrowsAddUpToTheDotOfTheEnginesEstimate) {
  show("update");
  for (const char* rule : {"svrg", "saga", "sarah"}) {
    click(QString("mechanism.rule.") + rule);
    const ui::PlotModel& shown = picture("update");
    const Point iterate = results().mechanism->pose.iterate;
    const PosedUpdate& posed = results().mechanism->update.value();
    const std::vector<Point>& dots = taggedAs(shown.marks, Pictured::Dots).points;
    ASSERT_EQ(dots.size(), 5U);
    for (const auto& [i, estimate] : posed.possible)
      EXPECT_LT(gapOf(dots[i], iterate - estimate * 0.4), 1e-12);
    Point tip = iterate;
    for (const Pictured term : {Pictured::Fresh, Pictured::Stale, Pictured::Memory})
      EXPECT_EQ(taggedAs(shown.arrows, term).from,
                std::exchange(tip, taggedAs(shown.arrows, term).to));
    EXPECT_LT(gapOf(tip, dots[4]), 1e-12) << rule;
    EXPECT_LT(gapOf(taggedAs(shown.arrows, Pictured::Estimate).to, dots[4]), 1e-12);
  }
}

TEST_F(Mechanisms, TheDotsMeetAsTheSnapshotIsDraggedOntoTheIterate) {
  show("update");
  const UpdatePose pose = results().mechanism->pose;
  dragMouse(canvas(), pixel(pose.snapshot), pixel(pose.iterate) + QPoint(3, -2));
  settle();
  for (const Point dot : taggedAs(picture("update").marks, Pictured::Dots).points)
    EXPECT_LT(gapOf(dot, taggedAs(picture("update").arrows, Pictured::Truth).to), 1e-12);
  trigger("undo");
  EXPECT_EQ(results().mechanism->pose, pose);

  QTest::mouseClick(&canvas(), Qt::LeftButton, {}, pixel({1.2, 1}));
  settle();
  EXPECT_EQ(experiment().studies.mechanism->sample, 1);
  find<QWidget>("mechanism").setFocus();
  for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Down, Qt::Key_Down}) press(key);
  EXPECT_LT(results().mechanism->pose.iterate.y, pose.iterate.y - 0.1);
}

TEST_F(Mechanisms, ASnapshotThatLiesOnTheIterateComesOffAgain) {
  show("update");
  const UpdatePose pose = results().mechanism->pose;
  for (const auto& [from, to] :
       {std::pair(pose.snapshot, pose.iterate), std::pair(pose.iterate, pose.snapshot)}) {
    dragMouse(canvas(), pixel(from), pixel(to));
    settle();
  }
  EXPECT_EQ(results().mechanism->pose.iterate, pose.iterate);
  EXPECT_LT(gapOf(results().mechanism->pose.snapshot, pose.snapshot), 0.05);
}

TEST_F(Mechanisms, DraggingTheThresholdSetsGammaAndAPannedPlotOffersItsReset) {
  show("threshold");
  const Point level = picture("threshold-2").handles.at(0).at;
  const auto at = [&](double rise) {
    return pixelOf("threshold-2", level + Point{0, rise}, "mechanism");
  };
  dragMouse(canvas(), at(0), at(-1));
  settle();
  EXPECT_NEAR(Settings(experiment().methods[2].spec, results().constants).number("gamma"), 0.0125,
              0.002);

  auto& reset = find<QToolButton>("unzoom", &find<QWidget>("mechanism"));
  EXPECT_FALSE(reset.isVisible());
  const Box before = picture("threshold-2").box;
  find<QWidget>("mechanism").setFocus();
  press(Qt::Key_Plus);
  ASSERT_TRUE(reset.isVisible());
  reset.click();
  EXPECT_EQ(picture("threshold-2").box, before);
  EXPECT_FALSE(reset.isVisible());
}

TEST_F(Mechanisms, TheProofsPicturesDrawTheRunsOwnUpdate) {
  show("disc");
  const ProofStep last = results().mechanism->proof.back();
  EXPECT_EQ(taggedAs(picture("disc").marks, Pictured::Dots).points, last.possible);
  EXPECT_EQ(taggedAs(picture("disc").arrows, Pictured::Estimate).to, last.estimate);
  const double radius = Settings(experiment().methods[1].spec, results().constants).number("step") *
                        results().constants.smoothness.value() / 2;
  for (const Point corner : taggedAs(picture("disc").regions, Pictured::Bound).corners)
    EXPECT_NEAR(gapOf(corner, {1 - radius, 0}), radius, 1e-12);

  show("descent");
  const ProofStep move = results().mechanism->proof.back();
  EXPECT_EQ(taggedAs(picture("descent").curves, Pictured::Truth).points, move.cut);
  EXPECT_EQ(taggedAs(picture("triangle").arrows, Pictured::Truth).to, move.gradient);
  EXPECT_EQ(taggedAs(picture("descent").arrows, Pictured::Target).to,
            (Point{2 * radius, move.ceiling(2 * radius)}));
}

TEST_F(Mechanisms, SarahRestsAtTheTiltedBottomAndSarahPlusOnItsThreshold) {
  show("drift");
  const std::vector<double>& end = results().traces[1].outcome.w;
  EXPECT_LT(gapOf(taggedAs(picture("tilt").marks, Pictured::Tilt).points[0], {end[0], end[1]}),
            1e-4);
  const Vector slope = results().problem->smoothGradient(toVector(end));
  EXPECT_LT(gapOf(taggedAs(picture("walk").arrows, Pictured::Error).to, {-slope[0], -slope[1]}),
            1e-4);

  show("threshold");
  const ui::PlotModel& loops = picture("threshold-2");
  const double first = results().traces[2].samples[1][Measure::Estimate];
  EXPECT_NEAR(loops.lines.at(0).from.y, std::log10(first / 8), 1e-12);
  EXPECT_LE(taggedAs(loops.marks, Pictured::Threshold).points.at(0).y, loops.lines[0].from.y);

  lab().document().setScratch(true);
  openStep("drift", 4);
  click("choice-2");
  showWholeRun();
  const std::vector<Point>& tilted = taggedAs(picture("cut").curves, Pictured::Tilt).points;
  const Point iterate = taggedAs(picture("cut").marks, Pictured::Iterate).points[0];
  const Point felt = taggedAs(picture("cut").marks, Pictured::Tilt).points[0];
  EXPECT_EQ(felt.x, iterate.x);
  EXPECT_NEAR(felt.y / std::ranges::min(tilted, {}, &Point::y).y, 1, 0.01);
  EXPECT_NEAR(iterate.y, results().traces[0].outcome.objective - results().optimum->value, 1e-3);
}

TEST_F(Mechanisms, TheTableFadesAndEachDiscIsAsLargeAsItsChance) {
  show("table");
  lab().playback().seek(0.05);
  settle();
  const auto updates = results().mechanism->histories[0].second.upTo(0.05 * 60.5 * 5);
  const std::vector<StoredGradient> table = tableAfter(*results().problem, updates);
  const std::vector<ui::Arrow>& arrows = picture("table").arrows;
  for (const StoredGradient& entry : table) {
    EXPECT_LT(gapOf(arrows[entry.sample].to, entry.takenAt - entry.gradient * 0.5), 1e-12);
    for (const StoredGradient& other : table)
      EXPECT_EQ(
          entry.age<other.age, arrows[entry.sample].stroke.colour.alphaF()> arrows[other.sample]
              .stroke.colour.alphaF());
  }

  show("importance");
  const std::vector<ui::Marks>& discs = picture("chances").marks;
  const std::vector<RowChance>& rows = results().mechanism->rows;
  for (std::size_t k = 0; k < rows.size(); ++k)
    EXPECT_NEAR(std::pow(discs[k].radius / discs[0].radius, 2), rows[k].chance / rows[0].chance,
                1e-12);

  show("control-variate");
  const std::vector<ui::Arrow>& corrections = picture("variate").arrows;
  EXPECT_NEAR(corrections[1].to.x,
              ControlVariate::corrected(results().mechanism->variate->pupils[4]), 1e-12);
}

TEST_F(Mechanisms, APathLightsTheBowlThatItDrewAndMarksItsSnapshot) {
  load(R"({"format": 1, "start": [-4, 3], "passes": 6, "view": {"bowls": true, "snapshot": true},
    "problem": {"kind": "quadratics", "components": [{"hessian": [[1, 0], [0, 1]], "centre": [1, 0]},
                                                     {"hessian": [[1, 0], [0, 1]], "centre": [-1, 0]}]},
    "methods": [{"id": "sgd", "step": 1}, {"id": "svrg", "inner": 2}]})");
  for (const double position : {0.25, 0.5, 0.75, 1.0}) {
    lab().playback().seek(position);
    settle();
    // With this step, SGD lands on the bottom of whichever bowl it drew.
    const ui::PlotModel& path = plot("path-0").model();
    const std::vector<Point>& rim = taggedAs(path.regions, Pictured::DrawnBowl).corners;
    EXPECT_LT(gapOf((rim[0] + rim[32]) * 0.5, path.curves[0].points.back()), 1e-9);
  }
  const std::vector<double>& w = results().traces[1].samples.at(4).w;
  EXPECT_EQ(taggedAs(plot("path-1").model().marks, Pictured::Snapshot).points[0],
            (Point{w[0], w[1]}));
}

TEST_F(Mechanisms, WordsAndTermsLightThePictureAndTheOtherWayRound) {
  openStep("control-variates", 2);
  EXPECT_FALSE(window.statusBar()->isVisible());
  auto& text = find<ui::LessonText>("lesson-text");
  text.repaint();
  const auto pointNaming = [&](Pictured part) {
    for (int y = 0; y < text.height(); y += 4) {
      for (int x = 0; x < text.width(); x += 6) {
        if (text.partAt({x, y}) == part) return QPoint(x, y);
      }
    }
    return QPoint(-1, -1);
  };
  moveMouse(*text.viewport(), pointNaming(Pictured::Stale));
  EXPECT_EQ(picture("update").lines.back().to,
            taggedAs(picture("update").arrows, Pictured::Stale).to);
  moveMouse(*text.viewport(), pointNaming(Pictured::Snapshot));
  EXPECT_TRUE(picture("update").lines.empty());
  EXPECT_EQ(picture("update").marks.front().points, (std::vector<Point>{{-4, 1.65}}));

  moveMouse(canvas(), pixel(taggedAs(picture("update").marks, Pictured::Dots).points[1]));
  EXPECT_EQ(text.litPart(), Pictured::Dots);
  EXPECT_EQ(text.extraSelections().at(0).cursor.selectedText(), "dots");

  LessonStep step = classroom().step();
  step.text = "The [dot](pic:dot) of $\\pic{stal}{x}$.";
  EXPECT_THAT(
      faultsOf({.usesTex = true}, step),
      testing::ElementsAre(HasSubstr("nearest is \"stale\""), HasSubstr("nearest is \"dots\"")));
}

TEST_F(Mechanisms, AGoalHoldsItsAxisAndAFormulaStaysInView) {
  openStep("sarah-vs-svrg", 5);
  showWholeRun();
  const Span held = plot("residual").model().box.y;
  EXPECT_EQ(taggedAs(plot("residual").model().lines, Pictured::Target).from.y, -10);
  type("0.inner", "150");
  showWholeRun();
  EXPECT_EQ(plot("residual").model().box.y.low, held.low);
  EXPECT_NEAR(plot("residual").model().box.y.high, held.high, 1e-9);

  window.resize(1280, 720);
  openStep("finite-sums", 4);
  click("choice-0");
  const auto& page = find<QScrollArea>("lesson-page");
  const auto& formula = find<QWidget>("lesson-reminder");
  EXPECT_TRUE(
      waitUntil([&] { return formula.isVisible() && formula.mapTo(&page, QPoint()).y() >= 0; }));
}

TEST_F(Mechanisms, ASketchIsDrawnJudgedKeptAndGraded) {
  const Lesson& lesson = courseLesson("sgd-noise");
  const auto markOf = [&](const std::string& activity) {
    const Coursework saved =
        parseCoursework(JsonNode::parse(courseworkText(classroom().progress().coursework()), ""));
    const Grade grade = gradeLesson(lesson, saved.workOn("sgd-noise"));
    const auto found = std::ranges::find(grade.marks, activity, &Mark::activity);
    return (found != grade.marks.end() ? *found : grade.closing.value()).right;
  };
  openStep("sgd-noise", 6);
  EXPECT_TRUE(experiment().methods[1].hidden);
  dragMouse(canvas("runs"), pixelOf("residual", {1, -2}), pixelOf("residual", {40, -2}));
  settle();
  EXPECT_FALSE(find<QPushButton>("sketch-done").isEnabled());
  dragMouse(canvas("runs"), pixelOf("residual", {40, -2}), pixelOf("residual", {99, -1.8}));
  settle();
  click("sketch-done");
  showWholeRun();
  EXPECT_EQ(headingOf("sketch"), "✓ You sketched it");
  EXPECT_EQ(plot("residual").model().curves.back().name, "your sketch");
  type("1.step", "0.01/L");
  EXPECT_EQ(headingOf("sketch"), "✓ You sketched it");
  click("lesson-next");
  click("choice-0");
  EXPECT_EQ(headingOf("closing"), "✓ Right");
  EXPECT_TRUE(markOf("sketch_6"));
  EXPECT_TRUE(markOf("closing"));

  classroom().progress().reset();
  openStep("sgd-noise", 6);
  QTest::keyClicks(&find<QLineEdit>("sketch-values"), "0.5, 1e-3, 1e-5");
  settle();
  click("sketch-done");
  showWholeRun();
  EXPECT_THAT(textOf("sketch-verdict"), HasSubstr("at pass 100, where it is too low"));
  EXPECT_FALSE(markOf("sketch_6"));
}

TEST_F(Mechanisms, ATeacherCanAskForASketchAndAClosingQuestion) {
  trigger("write-lesson");
  click("editor-add-sketch");
  click("editor-add-closing");
  Lesson lesson = window.findChild<ui::LessonEditor*>()->draft().lesson();
  EXPECT_THAT(faultsAroundSteps(lesson), testing::ElementsAre(HasSubstr("needs a summary")));
  lesson.recap = "Done.";
  EXPECT_EQ(parseLesson(JsonNode::parse(lessonText(lesson, {}), ""), {}), lesson);
  LessonStep& step = lesson.steps[0];
  step.sketch.value().from = 0;
  EXPECT_THAT(faultsOf(lesson, step), testing::ElementsAre(HasSubstr("must be above 0")));
  step.sketch->plot = Measure::Variance;
  EXPECT_THAT(faultsOf(lesson, step), testing::ElementsAre(HasSubstr("does not show")));
}

}  // namespace
}  // namespace sarah::test
