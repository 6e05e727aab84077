// The header, the methods' cards and their sliders.

#include <QAbstractButton>
#include <QApplication>
#include <QLabel>
#include <set>

#include "core/experiment/links.h"
#include "core/experiment/study_setup.h"
#include "core/methods/registry.h"
#include "tests/ui/window_fixture.h"
#include "ui/plot/callouts.h"
#include "ui/plot/description.h"
#include "ui/plot/ghosts.h"
#include "ui/window/ink_layer.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class Tweaking : public Window {
 protected:
  std::string valueOf(const QString& control) {
    return find<ui::QuantityControl>(control).field().text().toStdString();
  }
  ui::ValueSlider& sliderOf(const QString& control) {
    return find<ui::QuantityControl>(control).slider();
  }
};

TEST_F(Tweaking, TheOpeningStepsMoveTogetherUntilTheyAreUnlinked) {
  trigger("new");
  type("0.step", "0.4/L");
  EXPECT_EQ(valueOf("1.step"), "0.4/L");
  trigger("undo");
  EXPECT_EQ(experiment(), linkedOpeningExperiment());
  click("1.step.link");
  type("0.step", "0.1/L");
  EXPECT_EQ(valueOf("1.step"), "0.2/L");
  click("0.step.link");
  EXPECT_EQ(valueOf("1.step"), "0.1/L");
}

TEST_F(Tweaking, ShiftMakesADragEightTimesFiner) {
  ui::ValueSlider& slider = sliderOf("1.step");
  const auto travel = [&](Qt::KeyboardModifiers keys) {
    const int before = slider.value();
    const QPoint from = slider.handleCentre().toPoint();
    const QPoint to = from - QPoint(32, 0);
    QTest::mousePress(&slider, Qt::LeftButton, keys, from);
    QMouseEvent move(QEvent::MouseMove, to, slider.mapToGlobal(to), Qt::NoButton, Qt::LeftButton,
                     keys);
    QApplication::sendEvent(&slider, &move);
    const int moved = before - slider.value();
    QTest::mouseRelease(&slider, Qt::LeftButton, keys, to);
    return moved;
  };
  const int fine = travel(Qt::ShiftModifier);
  EXPECT_GT(fine, 0);
  EXPECT_NEAR(travel({}), 8 * fine, 8);
}

TEST_F(Tweaking, EveryPressOfAnArrowKeyChangesTheValue) {
  type("1.inner", "2");
  for (const char* expected : {"3", "4"}) {
    QTest::keyClick(&sliderOf("1.inner"), Qt::Key_Right);
    EXPECT_EQ(valueOf("1.inner"), expected);
  }
}

TEST_F(Tweaking, ANumberThatDropsItsUnitIsShownInThatUnit) {
  type("1.step", "0.03");
  const std::string shown =
      find<QLabel>("conversion", &find<QWidget>("1.step")).text().toStdString();
  ASSERT_THAT(shown, testing::EndsWith("/L ="));
  EXPECT_NEAR(Quantity::parse(shown.substr(0, shown.size() - 2)).resolve(results().constants), 0.03,
              1e-4);
}

TEST_F(Tweaking, TheDieTakesTheNextSeed) {
  const auto before = experiment().seed;
  click("die");
  EXPECT_EQ(experiment().seed, before + 1);
}

TEST_F(Tweaking, AFoldedCardShowsItsSettingsInOneLine) {
  click("1.fold");
  EXPECT_FALSE(sliderOf("1.step").isVisible());
  EXPECT_THAT(find<QLabel>("1.summary").text().toStdString(), HasSubstr("η = 0.2/L"));
}

TEST_F(Tweaking, AMethodThatJoinsAScriptGetsAnotherColour) {
  trigger("write-script");
  trigger("add-saga");
  ASSERT_EQ(experiment().methods.size(), 4U);
  EXPECT_NE(lab().theme().methodColour(experiment().methods[2].colour),
            lab().theme().methodColour(experiment().methods[3].colour));
}

TEST_F(Tweaking, TheViewsTheLandscapeAndTheCourseAreOneClickAway) {
  click("view-3D");
  EXPECT_TRUE(find<QAbstractButton>("view-3D").isChecked());
  EXPECT_TRUE(plot("path-0").model().landscape);
  for (const Panel panel : {Panel::Theory, Panel::Map, Panel::Runs}) {
    click("tab-" + ui::qt(panelKey(panel)));
    EXPECT_EQ(experiment().studies.front, panel);
    EXPECT_TRUE(find<ui::FigureView>(ui::qt(panelKey(panel))).isVisible());
  }
  click("lessons-button");
  EXPECT_TRUE(find<QWidget>("gallery").isVisible());
  EXPECT_FALSE(find<QWidget>("gallery").isWindow());
  click("laboratory-button");
  EXPECT_FALSE(find<QWidget>("gallery").isVisible());
}

TEST_F(Tweaking, AMethodIsFoundByItsNameAndShowsItsRule) {
  click("add-method");
  auto& search = find<QLineEdit>("method-search");
  const auto rule = [&] { return find<ui::TextView>("method-rule").toPlainText().toStdString(); };
  QTest::keyClicks(&search, "no such thing");
  EXPECT_EQ(rule(), "No method matches.");
  QTest::keyClick(&search, Qt::Key_Return);
  search.clear();
  QTest::keyClicks(&search, "saga");
  EXPECT_THAT(rule(), HasSubstr(methodInfo("saga").summary));
  QTest::keyClick(&search, Qt::Key_Return);
  settle();
  ASSERT_EQ(experiment().methods.size(), 3U);
  EXPECT_EQ(experiment().methods[2].spec.id, "saga");
}

TEST_F(Tweaking, FiveBowlsLeadsBackToTheOpeningExperiment) {
  trigger("new");
  chooseProblem("formula-1");
  chooseProblem("quadratics");
  EXPECT_EQ(experiment(), linkedOpeningExperiment());
}

TEST_F(Tweaking, ADragPassesThroughEveryRoundStep) {
  auto& slider = find<ui::QuantityControl>("0.step").slider();
  const QPoint from = slider.handleCentre().toPoint();
  std::set<std::string> steps;
  QTest::mousePress(&slider, Qt::LeftButton, {}, from);
  for (int x = 0; x < 70; ++x) {
    moveMouse(slider, from + QPoint(x, 0), Qt::LeftButton);
    steps.insert(std::get<Quantity>(experiment().methods[0].spec.parameters.at("step")).text());
  }
  QTest::mouseRelease(&slider, Qt::LeftButton, {}, from);
  EXPECT_THAT(steps, testing::IsSupersetOf({"0.3/L", "0.4/L", "0.5/L", "0.8/L"}));
}

TEST_F(Tweaking, APresenterHasOneSliderForLinkedSteps) {
  trigger("new");
  click("present-button");
  const auto& strip = find<QWidget>("presenter-strip");
  const auto sliders = [&] {
    std::vector<std::string> names;
    for (const auto* control : strip.findChildren<ui::QuantityControl*>()) {
      if (control->isVisible()) names.push_back(control->objectName().toStdString());
    }
    return names;
  };
  EXPECT_THAT(sliders(), testing::ElementsAre("0.step", "0.inner", "1.inner"));
  type("0.step", "0.4/L");
  for (const MethodEntry& entry : experiment().methods)
    EXPECT_EQ(std::get<Quantity>(entry.spec.parameters.at("step")).text(), "0.4/L");
  trigger("add-saga");
  trigger("0.remove");
  EXPECT_THAT(sliders(), testing::ElementsAre("0.step", "1.step", "0.inner"));
  click("leave-presenting-button");
  EXPECT_FALSE(window.isFullScreen());
  EXPECT_FALSE(strip.isVisible());
}

TEST_F(Tweaking, InkStaysUntilTheFigureChanges) {
  click("present-button");
  click("pen");
  auto& ink = find<ui::InkLayer>("ink");
  dragMouse(ink, {100, 100}, {200, 150});
  settle();
  ASSERT_EQ(ink.strokes().size(), 1);
  EXPECT_EQ(ink.strokes()[0].back(), QPointF(200, 150));
  trigger("open-rates");
  EXPECT_TRUE(ink.strokes().isEmpty());
  EXPECT_EQ(ink.parentWidget()->childAt(100, 100), &ink);
  click("leave-presenting-button");
  EXPECT_FALSE(ink.isVisible());
}

TEST_F(Tweaking, CourseLeadsBackToTheOpenStepAndItsPage) {
  ui::Classroom& classroom = window.teaching().classroom();
  classroom.openAt(builtInLesson("sgd-noise"), 1);
  settle();
  ASSERT_EQ(experiment().studies.front, Panel::Mechanism);
  click("laboratory-button");
  click("tab-runs");
  click("lessons-button");
  EXPECT_TRUE(classroom.guiding());
  EXPECT_EQ(experiment().studies.front, Panel::Mechanism);
  click("lessons-button");
  EXPECT_TRUE(window.teaching().showsCourse());
}

TEST_F(Tweaking, AllLabelsHaveTheThemesTypeface) {
  const QString family = QFontInfo(lab().theme().font()).family();
  for (const QLabel* label : window.findChildren<QLabel*>()) {
    if (!label->isVisible()) continue;
    EXPECT_EQ(label->fontInfo().family().toStdString(), family.toStdString())
        << label->text().toStdString();
  }
}

TEST_F(Tweaking, TheWindowFitsASmallScreen) {
  open("sgd-noise");
  click("laboratory-button");
  window.fitInto({1024, 688});
  click("tab-rates");
  EXPECT_LE(window.width(), 1024);
  EXPECT_LE(window.height(), 640);
  for (const char* name : {"tab-inspector", "export-button"}) {
    const auto& button = find<QWidget>(name);
    EXPECT_TRUE(button.isVisible());
    EXPECT_GE(button.width(), button.sizeHint().width()) << name;
  }
}

TEST_F(Tweaking, ZoomingOutShowsNoNegativePasses) {
  showWholeRun();
  const double before = plot("residual").frame().box.x.length();
  auto& view = find<ui::FigureView>("runs");
  const QPoint centre = plot("residual").frame().area.center().toPoint();
  QWheelEvent wheel(centre, view.mapToGlobal(centre), {}, {0, -240}, {}, {}, Qt::NoScrollPhase,
                    false);
  QApplication::sendEvent(view.viewport(), &wheel);
  EXPECT_GT(plot("residual").frame().box.x.length(), 1.5 * before);
  EXPECT_EQ(plot("residual").frame().box.x.low, 0);
}

TEST_F(Tweaking, NoLensHidesASample) {
  trigger("open-inspector");
  std::size_t lenses = 0;
  for (int tenth = 1; tenth <= 10; ++tenth) {
    lab().playback().seek(tenth / 10.0);
    settle();
    const ui::Plot& cloud = plot("cloud", "inspector");
    for (const ui::PlacedLens& lens : placeLenses(cloud.model(), cloud.frame(), lab().theme())) {
      ++lenses;
      for (const ui::Marks& marks : cloud.model().marks) {
        for (const Point& point : marks.points)
          EXPECT_GT(QLineF(cloud.frame().toPixel(point), lens.centre).length(), lens.radius)
              << tenth;
      }
    }
  }
  EXPECT_GT(lenses, 0U);
}

ui::PlotModel logPlotOf(const std::map<QString, std::vector<double>>& exponents) {
  ui::PlotModel plot;
  plot.id = "residual";
  plot.y.logarithmic = true;
  plot.box = {{0, 1}, {0, 0}};
  for (const auto& [name, heights] : exponents) {
    ui::Curve& curve = plot.curves.emplace_back();
    curve.name = name;
    curve.ordered = true;
    for (const double height : heights) {
      curve.points.push_back({static_cast<double>(curve.points.size()), height});
      plot.box.include(curve.points.back());
    }
  }
  return plot;
}

TEST(HeldAxes, GrowOnlyWhereACurveWouldLeaveThem) {
  const auto figureOf = [](const std::vector<double>& heights) {
    ui::FigureModel figure;
    figure.rows = {{logPlotOf({{"SVRG", heights}})}};
    return figure;
  };
  ui::Ghosts ghosts(figureOf({0, -1, -2, -3}));
  const auto heldFor = [&](const std::vector<double>& heights) {
    ui::FigureModel figure = figureOf(heights);
    ghosts.addTo(figure, 0);
    return figure.rows[0][0].box.y;
  };
  EXPECT_EQ(heldFor({0, -1, -3, -5}), (Span{-3, 0}));
  EXPECT_EQ(heldFor({0, 2, 3, 4}), (Span{-3, 4}));
  EXPECT_EQ(heldFor({0, -1, -2, -3}), (Span{-3, 4}));
}

TEST(Description, SaysWhatEachCurveDoes) {
  const ui::PlotModel plot =
      logPlotOf({{"A", {1, 0, -1}}, {"B", {1, 1.1, 1, 1}}, {"C", {0, 2, 0}}, {"D", {0, 1}}});
  EXPECT_THAT(describePlot(plot).toStdString(),
              HasSubstr("A falls from 10 to 0.1; B stays near 10; C climbs from 1 to 100 and ends "
                        "at 1; D rises from 1 to 10."));
}

}  // namespace
}  // namespace sarah::test
