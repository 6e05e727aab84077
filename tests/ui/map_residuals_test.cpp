#include <gmock/gmock.h>

#include <cmath>

#include "core/experiment/control_settings.h"
#include "core/files/experiment_file.h"
#include "core/session/session.h"
#include "ui/figures/map_figure.h"
#include "ui/plot/pointing.h"

namespace sarah::test {
namespace {

Experiment smallMap(const std::string& passes) {
  return parseExperiment(JsonNode::parse(R"({"format": 1, "passes": )" + passes + R"(,
      "problem": {"kind": "quadratics", "components": [
          {"hessian": [[2, 0], [0, 1]], "centre": [1, 0]},
          {"hessian": [[1, 0], [0, 2]], "centre": [0, 1]}]},
      "start": [-4, 3], "methods": [{"id": "sarah", "restart": "uniform"}],
      "studies": {"map": {"x": {"key": "step", "from": "0.1/L", "to": "0.9/L", "count": 3},
                          "y": {"key": "inner", "from": 4, "to": 16, "count": 3}}}})",
                                         "map.json"),
                         {});
}

ui::FigureModel finishedMap(Session& session, const Experiment& experiment) {
  session.submit(experiment);
  session.finish();
  return ui::mapFigure(session.results(), ui::Theme::light());
}

TEST(MapResiduals, CanBeLeftOutSoThatOnlyTheOutlineShows) {
  const Experiment bare = withSettings(smallMap("40"), {{"map.residuals", "false"}});
  EXPECT_EQ(parseExperiment(JsonNode::parse(experimentText(bare, {}), "map.json"), {}), bare);
  Session session;
  const ui::FigureModel figure = finishedMap(session, bare);
  EXPECT_TRUE(ui::pictures(figure, Pictured::Bound));
  const ui::PlotModel& plot = figure.rows.at(0).at(0);
  EXPECT_TRUE(plot.patches.empty());
  EXPECT_TRUE(plot.captions.empty());
  const QString readout = plot.describe({plot.box.x.middle(), plot.box.y.middle()}).join(' ');
  EXPECT_THAT(readout.toStdString(), testing::AllOf(testing::HasSubstr("Click"),
                                                    testing::Not(testing::HasSubstr("Residual"))));
}

TEST(MapResiduals, NameTheBestCellUnlessRoundingDecides) {
  Session session;
  const ui::PlotModel plot = finishedMap(session, smallMap("40")).rows.at(0).at(0);
  ASSERT_EQ(plot.captions.size(), 1U);
  const MapCell best = std::ranges::min(session.results().map, {}, &MapCell::objective);
  EXPECT_EQ(std::floor(3 * plot.box.x.shareOf(plot.captions[0].at.x)), best.column);
  EXPECT_EQ(std::floor(3 * plot.box.y.shareOf(plot.captions[0].at.y)), best.row);
  EXPECT_TRUE(finishedMap(session, smallMap("1000")).rows.at(0).at(0).captions.empty());
}

}  // namespace
}  // namespace sarah::test
