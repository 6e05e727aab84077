// Pictures that were once hard to read.

#include "tests/ui/window_fixture.h"
#include "ui/plot/callouts.h"
#include "ui/text/figure_text.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

constexpr const char* kGeneratedData = R"({"format": 1, "passes": 9, "problem": {"kind": "logistic",
  "generate": {"n": 2000, "d": 40, "conditioning": 100}, "l2": "0.2/n", "scale": "unit-rows"}, )";

class Readable : public Window {
 protected:
  void loadRace(const std::string& rest) { load(kGeneratedData + rest + "}"); }
  void inspect() {
    trigger("open-inspector");
    choose("inspector.method", 1);
    lab().playback().seek(0.13);
    settle();
  }
};

TEST_F(Readable, AWideRangeShowsOnlyWhileItsMethodIsPointedAt) {
  loadRace(R"("methods": [{"id": "sarah", "step": "1/L"}, {"id": "sgd", "step": "2/L"}])");
  const auto shownBands = [&] {
    return std::ranges::count(plot("estimate_norm2").model().bands, false,
                              &ui::Band::onlyOnRequest);
  };
  EXPECT_EQ(shownBands(), 0);
  EXPECT_EQ(plot("estimate_norm2").model().subtitle, "local mean");
  emit lab().methodPointedAt(1);
  EXPECT_EQ(shownBands(), 1);
  EXPECT_THAT(notes(), HasSubstr("SARAH drifted"));
  EXPECT_EQ(plot("residual").model().captions.at(0).text, "drift");
}

TEST_F(Readable, RunsOfVeryUnequalLengthGetALogarithmicXAxis) {
  loadRace(R"("methods": [{"id": "gd"}, {"id": "sgd"}], "view": {"x_axis": "updates"})");
  const ui::PlotModel& model = plot("residual").model();
  EXPECT_TRUE(model.x.logarithmic);
  EXPECT_GT(model.box.x.shareOf(model.curves[0].points.back().x), 0.15);
  for (const ui::Curve& curve : model.curves) EXPECT_GE(curve.points.front().x, 0);
  choose("x_scale", 1);
  EXPECT_FALSE(plot("residual").model().x.logarithmic);
}

TEST_F(Readable, AnExcursionDoesNotTakeOverAProjection) {
  loadRace(R"("methods": [{"id": "svrg"}, {"id": "sarah", "step": "1/L", "inner": "4n"}],
    "view": {"projection": "principal"})");
  const ui::PlotModel& model = plot("paths").model();
  Box tame;
  for (const Point& point : model.curves[0].points) tame.include(point);
  EXPECT_GT(std::max(tame.x.length(), tame.y.length()),
            0.25 * std::max(model.box.x.length(), model.box.y.length()));
  EXPECT_EQ(model.y.label, "Principal direction 2");
  EXPECT_THAT(notes(), HasSubstr("SARAH strays"));
}

TEST_F(Readable, ThreePathPanelsHaveOneSizeAndRange) {
  trigger("add-sgd");
  trigger("plot-residual");
  trigger("plot-estimate_norm2");
  for (const char* id : {"path-1", "path-2"}) {
    EXPECT_EQ(plot(id).frame().area.size(), plot("path-0").frame().area.size());
    EXPECT_EQ(plot(id).frame().box, plot("path-0").frame().box);
  }
}

TEST_F(Readable, ACurveUnderAnotherShowsOnBothSidesOfIt) {
  loadRace(R"("methods": [{"id": "saga"}, {"id": "sgd"}, {"id": "saga"}])");
  const std::vector<ui::Curve>& curves = plot("residual").model().curves;
  EXPECT_GT(curves[0].stroke.width, curves[2].stroke.width + 3);
  EXPECT_EQ(curves[1].stroke.width, curves[2].stroke.width);
}

TEST_F(Readable, TheInspectorLabelsItsArrowsApartAndBuildsThemUp) {
  inspect();
  const ui::Plot& arrows = plot("arrows", "inspector");
  const std::vector<QRectF> labels =
      ui::placeArrowLabels(arrows.model(), arrows.frame(), lab().theme());
  ASSERT_EQ(labels.size(), 5U);
  for (std::size_t k = 0; k < labels.size(); ++k) {
    EXPECT_TRUE(arrows.frame().area.contains(labels[k]));
    for (std::size_t j = 0; j < k; ++j) EXPECT_FALSE(labels[k].intersects(labels[j]));
  }
  EXPECT_EQ(ui::spelt(arrows.model().arrows[2].label), "+η∇fᵢ(wₜ₋₁)");
  EXPECT_LE(find<ui::FigureView>("inspector").shown().legend().entries().size(), 5U);
  for (const std::size_t count : {1, 2, 3, 4, 5, 1}) {
    click("inspector.arrows");
    EXPECT_EQ(plot("arrows", "inspector").model().arrows.size(), count);
  }
}

TEST_F(Readable, OnlyACloudThatIsTooSmallIsMagnified) {
  inspect();
  const ui::Plot& cloud = plot("cloud", "inspector");
  ASSERT_EQ(cloud.model().lenses.size(), 2U);
  const auto placed = ui::placeLenses(cloud.model(), cloud.frame(), lab().theme());
  ASSERT_EQ(placed.size(), 1U);
  EXPECT_EQ(placed[0].lens, &cloud.model().lenses[1]);
  EXPECT_GE(placed[0].factor, 5);
}

}  // namespace
}  // namespace sarah::test
