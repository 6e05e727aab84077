#include <QContextMenuEvent>
#include <QMenu>

#include "core/analysis/shapes.h"
#include "core/experiment/comparison.h"
#include "core/problems/problem.h"
#include "tests/ui/window_fixture.h"
#include "ui/controls/side_text_view.h"
#include "ui/export/figure_export.h"
#include "ui/text/figure_text.h"
#include "ui/text/side_text.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class Study : public Window {
 protected:
  Study() { showWholeRun(); }
  /// Every edit of a test can be undone, back to the opening experiment.
  void TearDown() override {
    lab().document().history().setIndex(0);
    if (lab().document().path().isEmpty()) {
      EXPECT_EQ(experiment(), openingExperiment());
    }
  }

  std::string readout(const QString& panel) {
    return find<ui::SideTextView>(panel + ".readout").html().toStdString();
  }
  QWidget& canvas(const QString& view = "runs") { return *find<ui::FigureView>(view).viewport(); }
  double setting(const char* key) {
    return std::get<Quantity>(experiment().methods[1].spec.parameters.at(key)).factor();
  }
  void rightClick(Point at, const QString& entry) {
    const QPoint pixel = pixelOf("paths", at);
    QContextMenuEvent event(QContextMenuEvent::Mouse, pixel, canvas().mapToGlobal(pixel));
    QApplication::sendEvent(&canvas(), &event);
    auto& menu = find<QMenu>("plot-menu");
    const QList<QAction*> actions = menu.actions();
    const auto action = std::ranges::find(actions, entry, &QAction::text);
    ASSERT_NE(action, actions.end());
    // Under Qt 6.8 a simulated click does not choose the entry, although a real one does.
    menu.setActiveAction(*action);
    QTest::keyClick(&menu, Qt::Key_Return);
    settle();
  }
};

TEST_F(Study, TheInspectorFollowsTheTimelineAndLightsTheLine) {
  trigger("open-inspector");
  EXPECT_THAT(readout("inspector"), HasSubstr("SARAH, update 150"));
  click("inspector.previous");
  EXPECT_EQ(plot("arrows", "inspector").model().title, "Update 149");
  EXPECT_EQ(plot("arrows", "inspector").model().arrows.size(), 5U);
  lab().playback().seek(0);
  settle();
  EXPECT_THAT(readout("inspector"), testing::ContainsRegex("class='lit'[^>]*>v ← ∇F"));
  click("inspector.next");
  EXPECT_THAT(readout("inspector"), testing::ContainsRegex("class='lit'[^>]*>draw i"));
  choose("inspector.method", 0);
  EXPECT_THAT(readout("inspector"), HasSubstr("SVRG, update 2"));
  trigger("close-study");
  EXPECT_FALSE(experiment().studies.inspector);
}

TEST_F(Study, ManySeedsDrawABandAndAScatter) {
  type("seeds", "50");
  choose("seeds.centre", 1);
  EXPECT_EQ(plot("residual").model().subtitle, "median of 50 seeds, 10–90%");
  EXPECT_EQ(plot("residual").model().bands.size(), 2U);
  EXPECT_EQ(plot("path-0").model().marks[0].points.size(), 50U);
}

TEST_F(Study, TheCalculatorFollowsItsFields) {
  trigger("open-rates");
  type("rates.kappa", "100");
  EXPECT_THAT(readout("rates"), HasSubstr(">450<"));
  EXPECT_EQ(ui::spelt(plot("best-step", "rates").model().subtitle), "κ = 100");
}

TEST_F(Study, TheRatesPageShowsTheTotalWork) {
  trigger("open-rates");
  choose("rates.show", 1);
  EXPECT_EQ(plot("work-kappa", "rates").model().curves.size(), 5U);
  EXPECT_THAT(readout("rates"), HasSubstr("nκ log(1/ε)"));
  choose("rates.show", 2);
  type("rates.n", "100");
  EXPECT_EQ(ui::spelt(plot("work-epsilon", "rates").model().subtitle), "n = 100");
  EXPECT_THAT(readout("rates"), HasSubstr("Corollary 2"));
}

TEST_F(Study, AClickAdoptsACellOfTheMapWithoutRedoingIt) {
  trigger("open-map");
  EXPECT_EQ(plot("map", "map").model().patches.size(), 24U * 24);
  EXPECT_FALSE(plot("map", "map").model().lines.empty());
  QTest::mouseClick(&canvas("map"), Qt::LeftButton, {},
                    pixelOf("map", {std::log10(0.5), std::log10(2.0)}, "map"));
  EXPECT_EQ(results().map.size(), 24U * 24);
  EXPECT_NEAR(setting("step"), 0.5, 0.08);
  EXPECT_NEAR(setting("inner"), 2, 0.3);
}

TEST_F(Study, ASweepGivesAFamilyOfCurvesAndTuningImproves) {
  trigger("open-sweep");
  type("sweep.over.range", "0.1/L to 10/L");
  type("sweep.over.count", "3");
  const auto& curves = plot("residual", "sweep").model().curves;
  ASSERT_EQ(curves.size(), 3U);
  EXPECT_EQ(ui::spelt(curves[1].name), "η = 1/L");
  EXPECT_EQ(ui::spelt(curves[2].name), "η = 10/L (diverged)");
  trigger("tune");
  EXPECT_LT(results().traces[1].outcome.objective - results().optimum->value, 1e-14);
}

TEST_F(Study, QuadraticsAreMovedStretchedAddedAndRemovedWithTheMouse) {
  click("shaping");
  const auto component = [&] { return toEllipse(experiment().problem.components[4]); };
  dragMouse(canvas(), pixelOf("paths", component().centre), pixelOf("paths", {-3, 0}));
  settle();
  EXPECT_NEAR(component().centre.y, 0, 0.03);
  dragMouse(canvas(), pixelOf("paths", component().at(0)), pixelOf("paths", {-3, -2}));
  settle();
  EXPECT_NEAR(experiment().problem.components[4].hessian[1][1], 0.25, 0.02);
  rightClick({1, 3}, "Add a quadratic here");
  EXPECT_EQ(results().constants.n, 6);
  rightClick({-3, 0.2}, "Remove component 5");
  EXPECT_NEAR(component().centre.y, 3, 0.05);
  type("recipe.kappa", "30");
  EXPECT_NEAR(results().constants.kappa().value(), 30, 1e-6);
}

TEST_F(Study, AFormulasErrorShowsInPlace) {
  chooseProblem("formula-0");
  chooseProblem("formula-1");
  const Experiment before = experiment();
  type("formula.0", "x^2 + z");
  EXPECT_EQ(experiment(), before);
  EXPECT_THAT(find<QLineEdit>("formula.0").parent()->findChild<QLabel*>()->text().toStdString(),
              HasSubstr("position 6"));
  type("formula.0", "9*x^2 + y^2");
  EXPECT_NEAR(results().problem->componentLoss(0, Eigen::Vector2d(1, 2)), 13, 1e-12);
}

TEST_F(Study, TwoFeatureDataShowsAMovingBoundary) {
  load(
      R"({"format": 1, "problem": {"kind": "logistic", "generate": {"n": 80, "d": 2}, "intercept": true, "l2": 0.01}, "methods": [{"id": "sarah"}]})");
  const ui::Arrow line = plot("boundary").model().lines.at(0);
  const std::vector<double>& w = results().traces[0].outcome.w;
  EXPECT_NEAR(w[0] * line.to.x + w[1] * line.to.y + w[2], 0, 1e-9);
  lab().playback().seek(0.1);
  settle();
  EXPECT_NE(plot("boundary").model().lines.at(0).to, line.to);
}

TEST_F(Study, PathsAreProjectedOntoAChosenPlane) {
  load(
      R"({"format": 1, "problem": {"kind": "logistic", "generate": {"n": 80, "d": 6}, "l2": 0.01}, "methods": [{"id": "sarah"}]})");
  trigger("project");
  const double principal = results().plane->share;
  EXPECT_THAT(plot("paths").model().subtitle.toStdString(), HasSubstr("% of the motion"));
  EXPECT_NE(plot("paths").model().contours, nullptr);
  type("coordinates", "2, 5");
  EXPECT_LT(results().plane->share, principal);
  EXPECT_EQ(plot("paths").model().curves[0].points[0].y, -results().optimum->w[4]);
}

TEST_F(Study, EveryPageExports) {
  for (const QString& key : ui::qt(kPanelKeys)) {
    trigger("open-" + key);
    if (key == "comparison") {
      lab().document().edit("Add",
                            [](Experiment& edited) { addComparedData(edited, edited.problem); });
      settle();
    }
    const ui::FigureModel figure = find<ui::FigureView>(key).figure(ui::Theme::light());
    EXPECT_GT(ui::renderSvg(ui::drawOnPage(figure, {}), {}).count("<text"), 12)
        << key.toStdString();
  }
}

}  // namespace
}  // namespace sarah::test
