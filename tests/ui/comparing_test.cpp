// Ghosts, pins, the scoreboard, linked plots and the first minute, through the real widgets.

#include <QApplication>
#include <QClipboard>
#include <QSettings>
#include <QTableWidget>
#include <set>

#include "tests/ui/window_fixture.h"
#include "ui/panels/method_card.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class Comparing : public Window {
 protected:
  Comparing() { showWholeRun(); }

  ui::FigureView& view() { return find<ui::FigureView>("runs"); }
  std::vector<std::vector<Point>> ghostsIn(const QString& id) {
    std::vector<std::vector<Point>> ghosts;
    for (const ui::Curve& curve : plot(id).model().curves) {
      if (curve.isGhost) ghosts.push_back(curve.points);
    }
    return ghosts;
  }
  const ui::Curve& curveOf(std::size_t method, const QString& id) {
    return *std::ranges::find(plot(id).model().curves, ui::Owner(method), &ui::Curve::owner);
  }
  QPoint legendEntry(std::size_t place) {
    return view().shown().legend().boxes().at(place).center().toPoint();
  }
};

TEST_F(Comparing, ADraggedSliderLeavesGhostsAndHoldsTheAxesUntilItIsReleased) {
  const std::vector<Point> before = curveOf(1, "estimate_norm2").points;
  const ui::PlotFrame frame = plot("estimate_norm2").frame();
  ui::ValueSlider& slider = find<ui::QuantityControl>("1.step").slider();
  const QPoint handle = slider.handleCentre().toPoint();
  QTest::mousePress(&slider, Qt::LeftButton, {}, handle);
  // The last move diverges, and its message must not move the plots either.
  for (const int pixels : {6, 12, 120}) {
    moveMouse(slider, handle + QPoint(pixels, 0), Qt::LeftButton);
    settle();
    EXPECT_THAT(ghostsIn("estimate_norm2"), testing::ElementsAre(before));
    EXPECT_EQ(plot("estimate_norm2").frame().box, frame.box);
    EXPECT_EQ(plot("estimate_norm2").frame().area, frame.area);
  }
  EXPECT_THAT(notes(), HasSubstr("SARAH diverged"));
  QTest::mouseRelease(&slider, Qt::LeftButton, {}, handle + QPoint(120, 0));
  const Box goal = view().figure(lab().theme()).only({"estimate_norm2"}).rows[0][0].box;
  EXPECT_NE(goal, frame.box);
  ASSERT_TRUE(waitUntil([&] { return ghostsIn("estimate_norm2").empty(); }));
  EXPECT_EQ(plot("estimate_norm2").frame().box, goal);
  for (const auto& [note, place] : view().shown().notes())
    EXPECT_FALSE(place.intersects(plot("residual").frame().outer));
}

TEST_F(Comparing, DraggingTheStartLeavesGhostsOfThePaths) {
  const std::vector<Point> before = curveOf(0, "path-0").points;
  QWidget& viewport = *view().viewport();
  QTest::mousePress(&viewport, Qt::LeftButton, {}, pixelOf("path-0", {-4, 3}));
  moveMouse(viewport, pixelOf("path-0", {-3, 0}), Qt::LeftButton);
  settle();
  EXPECT_THAT(ghostsIn("path-0"), testing::ElementsAre(before));
  EXPECT_EQ(ghostsIn("residual").size(), 2U);
  QTest::mouseRelease(&viewport, Qt::LeftButton, {}, pixelOf("path-0", {-3, 0}));
}

TEST_F(Comparing, APinStaysAsALabelledGhostAndIsSaved) {
  const std::vector<Point> before = curveOf(1, "residual").points;
  trigger("pin");
  type("1.inner", "20");
  lab().document().save(ui::qt(folder.file("pinned.json")));
  trigger("unpin");
  EXPECT_TRUE(ghostsIn("residual").empty());
  open(folder.file("pinned.json"));
  showWholeRun();
  EXPECT_THAT(ghostsIn("residual"), testing::ElementsAre(before));
  EXPECT_EQ(ghostsIn("path-1").size(), 1U);
  EXPECT_TRUE(ghostsIn("path-0").empty());
  const std::vector<ui::CurveName>& names = plot("residual").frame().names;
  EXPECT_TRUE(std::ranges::any_of(names, [](const ui::CurveName& name) {
    return name.inscription.lettering.text() == "SARAH, m = 150 (pinned)";
  }));
}

TEST_F(Comparing, TheScoreboardFollowsTheTargetsLineAndTheTimeline) {
  EXPECT_FALSE(find<QWidget>("scoreboard").isVisible());
  click("fold-scoreboard");
  const double line = plot("residual").model().target.value();
  dragMouse(*view().viewport(), pixelOf("residual", {30, line}), pixelOf("residual", {30, 0.03}));
  settle();
  EXPECT_EQ(experiment().view.target, 1);
  const auto& samples = results().traces[1].samples;
  const auto reached = std::ranges::find_if(samples, [&](const Sample& sample) {
    return sample[Measure::Objective] - results().baseline().value <= 1;
  });
  const auto& table = find<QTableWidget>("scores");
  EXPECT_EQ(table.item(1, 3)->text().toInt(), reached->updates);
  lab().playback().seek(0);
  settle();
  EXPECT_EQ(table.item(1, 1)->text(),
            ui::prettyNumber(samples[0][Measure::Objective] - results().baseline().value));
  type("target", "1e-9");
  EXPECT_EQ(table.item(1, 2)->text(), "not reached");
  trigger("copy-latex");
  EXPECT_THAT(QApplication::clipboard()->text().toStdString(), HasSubstr("reach $10^{-9}$"));
  click("fold-scoreboard");
  EXPECT_FALSE(table.isVisible());
}

TEST_F(Comparing, ConvergencePlotsShareTheirXZoomAndTheirMoment) {
  const Span heights = plot("residual").frame().box.y;
  moveMouse(*view().viewport(), pixelOf("estimate_norm2", {21, -3}));
  trigger("zoom-in");
  EXPECT_LT(plot("residual").frame().box.x.length(), 50);
  EXPECT_EQ(plot("residual").frame().box.x, plot("estimate_norm2").frame().box.x);
  EXPECT_EQ(plot("residual").frame().box.y, heights);

  const ui::PlotModel& hovered = plot("estimate_norm2").model();
  const Sample& sample = *std::ranges::find(results().traces[1].samples, 105, &Sample::calls);
  EXPECT_EQ(ui::pointsAtMoment(plot("path-1").model(), hovered, 21).at(0).point,
            (Point{sample.w[0], sample.w[1]}));
  EXPECT_EQ(ui::pointsAtMoment(plot("residual").model(), hovered, 21).at(1).point.value().x, 21);
}

TEST_F(Comparing, PointingBringsACurveForwardAndAClickHidesIt) {
  moveMouse(*view().viewport(),
            plot("estimate_norm2").frame().names[0].inscription.box.center().toPoint());
  EXPECT_LT(curveOf(1, "residual").stroke.colour.alpha(), 128);
  lab().document().edit("Legend",
                        [](Experiment& changed) { changed.view.legend = LegendPlace::Above; });
  settle();
  moveMouse(*view().viewport(), legendEntry(0));
  EXPECT_EQ(plot("residual").model().curves.back().owner, 0U);
  EXPECT_LT(curveOf(1, "residual").stroke.colour.alpha(), 128);
  QTest::mouseClick(view().viewport(), Qt::LeftButton, {}, legendEntry(0));
  settle();
  EXPECT_TRUE(experiment().methods[0].hidden);
  EXPECT_EQ(curveOf(1, "residual").stroke.colour.alpha(), 255);
  QTest::mouseClick(view().viewport(), Qt::LeftButton, {}, legendEntry(0));
  settle();
  EXPECT_FALSE(experiment().methods[0].hidden);

  QEnterEvent enter({}, {}, {});
  QApplication::sendEvent(window.findChildren<ui::MethodCard*>().at(1), &enter);
  EXPECT_EQ(curveOf(0, "residual").stroke.colour.alpha(), 255) << "its sliders are for comparing";
  QApplication::sendEvent(&find<QLabel>("1.name"), &enter);
  EXPECT_LT(curveOf(0, "residual").stroke.colour.alpha(), 128);
}

TEST_F(Comparing, TheOpeningLineLeadsToTheCourseAndShowsOnlyWhileTrue) {
  const auto& welcome = find<QWidget>("welcome");
  EXPECT_TRUE(welcome.isVisible());
  trigger("add-adam");
  EXPECT_FALSE(welcome.isVisible());
  trigger("undo");
  click("start-course");
  EXPECT_EQ(*window.teaching().classroom().lesson(), builtInLesson(lessonIds().front()));
  EXPECT_FALSE(welcome.isVisible());
}

TEST_F(Comparing, TheOpeningLineStaysDismissed) {
  click("dismiss-welcome");
  ui::MainWindow next;
  next.show();
  EXPECT_FALSE(find<QWidget>("welcome", &next).isVisible());
  QSettings().clear();
}

TEST_F(Comparing, SymbolsAreNamedAndACardShowsItsRule) {
  QStringList labels;
  for (const QLabel* label : window.findChild<ui::MethodCard*>()->findChildren<QLabel*>())
    labels << label->text();
  EXPECT_THAT(labels, testing::IsSupersetOf({QString("Step η"), QString("Loop length m")}));
  EXPECT_THAT(find<QLabel>("facts").text().toStdString(), HasSubstr("condition number κ = 2.12"));
  EXPECT_THAT(find<QLabel>("facts").toolTip().toStdString(), HasSubstr("κ is L/μ"));
  trigger("1.show-rule");
  EXPECT_TRUE(find<QLabel>("1.rule").isVisible());
  EXPECT_THAT(find<QLabel>("1.rule").text().toStdString(), HasSubstr("∇fᵢ(w) − ∇fᵢ(wₜ₋₁) + v"));
}

TEST_F(Comparing, NoTwoCommandsShareAKey) {
  std::set<QKeySequence> keys;
  for (const QAction* action : window.actions()) {
    for (const QKeySequence& key : action->shortcuts())
      EXPECT_TRUE(keys.insert(key).second) << key.toString().toStdString();
  }
  EXPECT_GT(keys.size(), 30U);
}

}  // namespace
}  // namespace sarah::test
