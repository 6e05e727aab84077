#include <QAbstractButton>
#include <QComboBox>
#include <QMessageBox>

#include "core/files/experiment_file.h"
#include "core/methods/registry.h"
#include "tests/ui/window_fixture.h"
#include "ui/text/figure_text.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

TEST_F(Window, OpensOnFigureOneAlreadyPlaying) {
  EXPECT_TRUE(lab().playback().playing());
  showWholeRun();
  EXPECT_EQ(plot("path-0").model().title, "SVRG");
  EXPECT_EQ(plot("path-1").model().curves[0].points.size(), 151U);
  EXPECT_NE(plot("path-1").model().contours, nullptr);
  EXPECT_EQ(plot("estimate_norm2").model().curves[1].points.back().y,
            std::log10(results().traces[1].outcome.estimate));
  EXPECT_EQ(ui::spelt(plot("residual").model().y.label), "F(w) − F*");
}

TEST_F(Window, InputThatArrivesAfterItsStudyHasClosedIsDropped) {
  trigger("open-map");
  auto& range = find<QLineEdit>("map.x.range");
  auto& map = find<ui::FigureView>("map");
  trigger("close-study");
  const Experiment before = experiment();
  range.setText("0.1/L to 1/L");
  range.setModified(true);
  EXPECT_NO_THROW(emit range.editingFinished());
  EXPECT_NO_THROW(emit map.plotClicked("map", {}));
  EXPECT_EQ(experiment(), before);
}

TEST_F(Window, AClickOnTheTimelineJumpsThere) {
  showWholeRun();
  auto& timeline = find<QSlider>("timeline");
  QTest::mouseClick(&timeline, Qt::LeftButton, {}, {timeline.width() / 4, timeline.height() / 2});
  EXPECT_NEAR(lab().playback().position(), 0.25, 0.02);
}

TEST_F(Window, ThePictureFollowsASliderWhileItIsHeld) {
  showWholeRun();
  const auto before = plot("path-1").model().curves[0].points;
  const auto jobs = lab().session().jobCounts();
  ui::ValueSlider& slider = find<ui::QuantityControl>("1.step").slider();
  const QPoint handle = slider.handleCentre().toPoint();
  QTest::mousePress(&slider, Qt::LeftButton, {}, handle);
  for (const int distance : {10, 20}) {
    moveMouse(slider, handle - QPoint(distance, 0), Qt::LeftButton);
    settle();
  }
  EXPECT_NE(plot("path-1").model().curves.back().points, before);
  QTest::mouseRelease(&slider, Qt::LeftButton, {}, handle - QPoint(20, 0));

  const auto step = std::get<Quantity>(experiment().methods[1].spec.parameters.at("step"));
  EXPECT_LT(step.factor(), 0.2);
  EXPECT_THAT(step.text(), testing::EndsWith("/L"));
  EXPECT_EQ(lab().session().jobCounts().runs, jobs.runs + 2);
  EXPECT_EQ(lab().session().jobCounts().contours, jobs.contours);
  trigger("undo");
  EXPECT_EQ(experiment(), openingExperiment());
}

TEST_F(Window, FieldsTakeExactFormsAndExplainBadOnes) {
  type("1.inner", "2n");
  EXPECT_EQ(std::get<Quantity>(experiment().methods[1].spec.parameters.at("inner")).text(), "2n");
  const Experiment before = experiment();
  type("1.step", "fast");
  EXPECT_EQ(experiment(), before);
  EXPECT_THAT(find<QLabel>("error", &find<QWidget>("1.step")).text().toStdString(),
              HasSubstr("0.5/L"));
  EXPECT_EQ(find<ui::QuantityControl>("1.step").field().text(), "fast");
}

TEST_F(Window, TheStartCanBeDragged) {
  showWholeRun();
  dragMouse(*find<ui::FigureView>("runs").viewport(), pixelOf("path-0", {-4, 3}),
            pixelOf("path-0", {1, 2}));
  settle();
  EXPECT_NEAR(experiment().start[0], 1, 0.05);
  EXPECT_NEAR(experiment().start[1], 2, 0.05);
  EXPECT_EQ(plot("path-1").model().curves.back().points[0].x, experiment().start[0]);
  EXPECT_EQ(lab().document().history().count(), 1);
}

TEST_F(Window, StepsOneUpdateAtATimeInBothDirections) {
  const auto shown = [&] { return plot("path-1").model().curves[0].points.size(); };
  showWholeRun();
  trigger("step-back");
  EXPECT_EQ(shown(), 150U);
  trigger("step-back");
  EXPECT_EQ(shown(), 149U);
  QTest::keyClick(&find<QSlider>("timeline"), Qt::Key_Home);
  settle();
  for (std::size_t count = 1; count < 12; ++count, trigger("step")) {
    EXPECT_EQ(shown(), count);
    EXPECT_EQ(plot("residual").model().curves[0].points.size(), count);
  }
}

TEST_F(Window, ZoomsPansResetsAndReadsOut) {
  showWholeRun();
  auto& view = find<ui::FigureView>("runs");
  const Box home = plot("path-0").frame().box;
  const QPoint centre = pixelOf("path-0", {0, 0});
  QWheelEvent wheel(centre, view.mapToGlobal(centre), {}, {0, 240}, {}, {}, Qt::NoScrollPhase,
                    false);
  QApplication::sendEvent(view.viewport(), &wheel);
  EXPECT_NEAR(plot("path-1").frame().box.y.length(), 0.64 * home.y.length(), 1e-9);
  dragMouse(*view.viewport(), centre, centre - QPoint(30, 0));
  EXPECT_NEAR(pixelOf("path-0", {0, 0}).x(), centre.x() - 30, 1);
  trigger("zoom-reset");
  EXPECT_EQ(plot("path-0").frame().box, home);

  moveMouse(*view.viewport(), pixelOf("estimate_norm2", {60.55, -5}));
  ASSERT_EQ(view.readout().lines.size(), 3U);
  EXPECT_EQ(view.readout().lines[2].text,
            "SARAH: " + ui::prettyNumber(results().traces[1].outcome.estimate));
}

TEST_F(Window, MethodsCanBeDuplicatedHiddenAndRemoved) {
  trigger("1.duplicate");
  type("2.step", "0.1/L");
  EXPECT_EQ(ui::spelt(plot("path-2").model().title), "SARAH, η = 0.1/L");
  click("0.shown");
  EXPECT_EQ(plot("residual").model().curves.size(), 2U);
  const QColor colour = plot("residual").model().curves[1].stroke.colour;
  trigger("1.remove");
  EXPECT_EQ(plot("residual").model().curves[0].stroke.colour, colour);
  trigger("1.paper");
  EXPECT_EQ(std::get<Quantity>(experiment().methods[1].spec.parameters.at("inner")).text(),
            "4.5kappa");
}

TEST_F(Window, EveryMethodPlotAndProblemIsReachable) {
  for (const MethodInfo& method : allMethods()) find<QAction>("add-" + ui::qt(method.id)).trigger();
  for (const MeasureInfo& info : allMeasures()) {
    if (auto& action = find<QAction>("plot-" + ui::qt(info.key)); !action.isChecked())
      action.trigger();
  }
  showWholeRun();
  EXPECT_EQ(plot("residual").model().curves.size(), allMethods().size() + 2);
  EXPECT_EQ(plot("mse").model().curves.size(),
            std::ranges::count_if(results().traces,
                                  [](const Trace& trace) { return !trace.outcome.lacksMoments; }));
  EXPECT_THAT(results().troubles(), testing::IsEmpty());
  lab().document().replace(openingExperiment(), {});
  for (const ProblemKindInfo& kind : problemKinds()) {
    chooseProblem(kind.kind == ProblemKind::Formula ? "formula-0" : ui::qt(kind.id));
    showWholeRun();
    ASSERT_EQ(experiment().problem.kind, kind.kind);
    EXPECT_GT(plot("residual").model().curves[1].points.size(), 10U) << kind.id;
    EXPECT_EQ(plot("residual").model().y.label.contains("best found"),
              !kind.isConvexModel && kind.kind != ProblemKind::Quadratics);
  }
}

TEST_F(Window, ADivergedRunIsExplainedAndLeavesTheScaleAlone) {
  type("0.step", "9/L");
  showWholeRun();
  EXPECT_THAT(notes(), HasSubstr("9/L is above 1/(4L)"));
  EXPECT_LT(plot("estimate_norm2").frame().box.y.high, 3);
  type("1.step", "1e100");
  EXPECT_TRUE(std::isfinite(plot("estimate_norm2").frame().box.y.length()));
}

TEST_F(Window, ABadFileLeavesTheExperimentAsItWas) {
  folder.write("data.txt", "1 1:1\n-1 1:x\n");
  open(folder.write(
      "bad.json",
      R"({"format": 1, "problem": {"kind": "logistic", "data": "data.txt"}, "methods": []})"));
  EXPECT_THAT(banner().toStdString(), HasSubstr("data.txt, line 2: the value \"x\""));
  EXPECT_EQ(experiment(), openingExperiment());
}

TEST_F(Window, SavesAndOpens) {
  type("seed", "7");
  const Experiment saved = experiment();
  ASSERT_TRUE(window.files().saveTo(ui::qt(folder.file("mine.json"))));
  EXPECT_FALSE(window.isWindowModified());
  trigger("new");
  open(folder.file("mine.json"));
  EXPECT_EQ(experiment(), saved);
}

TEST_F(Window, AnInspectorThatIsOutOfSightRestsUntilItIsShown) {
  load(R"({"format": 1, "problem": {"kind": "logistic", "generate": {"n": 20, "d": 2}},
           "methods": [{"id": "sarah"}], "studies": {"inspector": {}}})");
  EXPECT_FALSE(results().inspections.at(0));
  lab().document().edit("Show it",
                        [](Experiment& edited) { edited.studies.front = Panel::Inspector; });
  settle();
  EXPECT_TRUE(results().inspections.at(0));
}

TEST_F(Window, StaysResponsiveDuringAnEndlessRun) {
  auto& field = find<ui::QuantityControl>("passes").field();
  field.setText("1e9");
  QTest::keyClick(&field, Qt::Key_Return);
  ASSERT_TRUE(waitUntil([&] { return !results().traces[0].samples.empty(); }));
  ASSERT_TRUE(lab().session().activity());
  trigger("stop-computing");
  find<QAction>("play").trigger();
  EXPECT_TRUE(lab().session().activity());
  type("passes", "2");
  showWholeRun();
  EXPECT_EQ(plot("residual").model().curves[0].points.size(), 5U);
}

TEST_F(Window, StoppingWithNothingToStopLeavesTheTimelineAlone) {
  showWholeRun();
  trigger("step-back");
  trigger("stop-computing");
  EXPECT_EQ(plot("path-1").model().curves[0].points.size(), 150U);
}

TEST_F(Window, EveryControlHasANameAndATooltip) {
  for (const QWidget* widget : window.findChildren<QWidget*>()) {
    const bool control = widget->inherits("QSlider") || widget->inherits("QLineEdit") ||
                         widget->inherits("QComboBox") || widget->inherits("QCheckBox") ||
                         widget->inherits("QPushButton");
    if (!control || widget->objectName() == "remedy") continue;
    EXPECT_FALSE(widget->accessibleName().isEmpty()) << widget->metaObject()->className();
    EXPECT_FALSE(widget->toolTip().isEmpty()) << widget->accessibleName().toStdString();
  }
}

}  // namespace
}  // namespace sarah::test
