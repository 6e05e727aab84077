// Finishing a figure from a plot's menu, and the landscape.

#include <QApplication>
#include <QContextMenuEvent>
#include <QInputDialog>
#include <QSvgRenderer>
#include <cmath>

#include "tests/app/program.h"
#include "tests/ui/window_fixture.h"
#include "ui/export/figure_export.h"
#include "ui/plot/callouts.h"
#include "ui/plot/terrain_image.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class Finishing : public Window {
 protected:
  Finishing() { showWholeRun(); }

  ui::FigureView& view() { return find<ui::FigureView>("runs"); }
  void fromMenu(const QString& action, QPoint pixel) {
    QContextMenuEvent event(QContextMenuEvent::Mouse, pixel, pixel);
    QApplication::sendEvent(view().viewport(), &event);
    auto& menu = find<QMenu>("plot-menu");
    find<QAction>(action, &menu).trigger();
    menu.close();
    settle();
  }
  void fromMenu(const QString& action, const QString& plotId) {
    fromMenu(action, plot(plotId).frame().area.center().toPoint());
  }
  /// What `sarahlab run` draws from the saved file is what the window would export.
  void expectSameFigureFromTheCommandLine() {
    lab().document().save(ui::qt(folder.file("figure.json")));
    ASSERT_EQ(
        runProgram({"run", folder.file("figure.json"), "--png", folder.file("figure.png")}).status,
        0);
    ui::FigureModel figure = view().figure(ui::Theme::light());
    // Contours are traced for the page's own shape, on the command line as here.
    for (ui::PlotModel* model : figure.plots()) model->contours.reset();
    EXPECT_EQ(
        QImage(ui::qt(folder.file("figure.png"))).convertToFormat(QImage::Format_RGB32),
        ui::renderImage(ui::drawOnPage(figure, {}), {}).convertToFormat(QImage::Format_RGB32));
  }
};

TEST_F(Finishing, TitlesLimitsScalesAndTheLegendArePartOfTheExperiment) {
  fromMenu("plot-style", "residual");
  type("style.title", "<b>Mine</b>");
  type("style.y-label", "gap");
  type("style.y-from", "1e-3");
  type("style.y-to", "1e-4");
  EXPECT_FALSE(experiment().view.styles.at("residual").y.to);
  type("style.y-to", "10");
  type("style.x-to", "20");
  find<QDialog>("style-dialog").reject();
  EXPECT_EQ(plot("residual").model().title, "<b>Mine</b>");
  EXPECT_EQ(plot("residual").model().y.label, "gap");
  EXPECT_EQ(plot("residual").frame().box, (Box{{0, 20}, {-3, 1}}));

  fromMenu("plot-y-linear", "residual");
  EXPECT_EQ(plot("residual").frame().box.y, (Span{1e-3, 10}));
  EXPECT_EQ(plot("residual").model().curves[0].points[0].y,
            results().traces[0].samples[0][Measure::Objective] - results().baseline().value);
  fromMenu("plot-x-log", "residual");
  EXPECT_TRUE(plot("estimate_norm2").model().x.logarithmic);
  fromMenu("plot-legend-bottom-left", "estimate_norm2");
  EXPECT_TRUE(plot("estimate_norm2").frame().area.contains(view().shown().legend().boxes().at(0)));
  expectSameFigureFromTheCommandLine();
}

TEST_F(Finishing, ANoteIsWrittenMovedAndRemoved) {
  const Point onCurve = plot("residual").model().curves[1].points[100];
  fromMenu("plot-add-note", pixelOf("residual", onCurve));
  auto& dialog = find<QInputDialog>("note-dialog");
  dialog.setTextValue("Stuck <here>");
  dialog.accept();
  settle();
  const auto note = [&] { return plot("residual").model().annotations.at(0); };
  const auto text = [&] {
    return ui::annotationBox(note(), plot("residual").frame(), lab().theme()).center().toPoint();
  };
  EXPECT_NEAR(note().at.y, onCurve.y, 0.05);
  const QPoint wanted = text() + QPoint(-40, -15);
  dragMouse(*view().viewport(), text(), wanted);
  settle();
  EXPECT_LE((text() - wanted).manhattanLength(), 2);
  dragMouse(*view().viewport(), pixelOf("residual", note().at), pixelOf("residual", {50, -2}));
  settle();
  EXPECT_NEAR(experiment().view.styles.at("residual").annotations[0].at.y, 0.01, 0.001);
  EXPECT_THAT(
      ui::renderSvg(ui::drawOnPage(view().figure(ui::Theme::light()), {}), {}).toStdString(),
      HasSubstr("Stuck &lt;here&gt;"));
  fromMenu("plot-remove-note", text());
  EXPECT_TRUE(experiment().view.styles.empty());
}

TEST_F(Finishing, TheZoomIsKeptOnRequestAndOnePlotCanStandAlone) {
  trigger("zoom-in");
  const Box zoomed = plot("residual").frame().box;
  EXPECT_TRUE(experiment().view.styles.empty());
  fromMenu("plot-keep-zoom", "residual");
  EXPECT_TRUE(view().zoom().isEmpty());
  EXPECT_NEAR(plot("residual").frame().box.x.low, zoomed.x.low, 0.01);
  EXPECT_NEAR(plot("residual").frame().box.y.high, zoomed.y.high, 0.01);
  fromMenu("plot-only", "residual");
  EXPECT_EQ(view().shown().plots().size(), 1U);
  expectSameFigureFromTheCommandLine();
}

TEST_F(Finishing, ALandscapeTurnsByDraggingAndExports) {
  fromMenu("plot-surface", "path-0");
  fromMenu("plot-sheet", "path-0");
  const QPoint middle = plot("path-0").frame().area.center().toPoint();
  dragMouse(*view().viewport(), middle, middle + QPoint(-40, 20));
  settle();
  EXPECT_EQ(experiment().view.camera, (Camera{45, 48}));
  const ui::Sheet sheet = plot("path-1").model().landscape.value().sheet.value();
  EXPECT_EQ(sheet.sample, results().inspections[1].value().samples.at(0));
  const std::vector<double>& lowest = experiment().problem.components[sheet.sample].centre;
  EXPECT_EQ(sheet.surface.height({lowest[0], lowest[1]}), 0);
  expectSameFigureFromTheCommandLine();
  const ui::FigureModel figure = view().figure(ui::Theme::light());
  EXPECT_THAT(ui::renderSvg(ui::drawOnPage(figure, {}), {}).toStdString(), HasSubstr("<image"));
  EXPECT_THAT(ui::renderPdf(ui::drawOnPage(figure, {}), {}).toStdString(),
              HasSubstr("/Subtype /Image"));

  dragMouse(*view().viewport(), pixelOf("path-0", {-4, 3}), pixelOf("path-0", {-2, 2}));
  EXPECT_NEAR(experiment().start[0], -2, 0.1);
  EXPECT_NEAR(experiment().start[1], 2, 0.1);
}

/// A ridge along the x axis, seen from the side of negative y.
ui::PlotModel ridgeSeenFrom(double tilt) {
  const Surface ridge{[](Point at) { return std::exp(-8 * at.y * at.y); }};
  ui::PlotModel plot{.box = {{-1, 1}, {-1, 1}}, .landscape = ui::Landscape{{0, tilt}}};
  Monitor monitor;
  plot.contours = std::make_shared<Contours>(traceContours(ridge, plot.box.scaled(1.2), monitor));
  return plot;
}

TEST(Landscape, HidesWhatLiesBehindARidge) {
  const auto frameFor = [](double tilt) {
    return ui::layOutPlot(ridgeSeenFrom(tilt), {0, 0, 600, 400}, ui::Theme::light());
  };
  const ui::PlotFrame low = frameFor(30);
  EXPECT_TRUE(low.shows({0, -0.4}));
  EXPECT_FALSE(low.shows({0, 0.4}));
  EXPECT_TRUE(frameFor(85).shows({0, 0.4}));
  EXPECT_EQ(frameFor(55).terrain->drape({{0, -0.9}, {0, 0.99}}).size(), 2U);
  // What is drawn at the pixel of a hidden point is the near slope.
  EXPECT_LT(low.toPlot(low.toPixel({0, 0.4})).y, 0);
  const QImage image = ui::terrainImage(ridgeSeenFrom(30), low, ui::Theme::light(), 1);
  const auto colourAt = [&](Point at) {
    return image.pixelColor((low.toPixel(at) - low.area.topLeft()).toPoint());
  };
  EXPECT_EQ(colourAt({0, -0.4}).alpha(), 255);
  EXPECT_NE(colourAt({0, -0.25}), colourAt({0, -0.9}));
  EXPECT_EQ(image.pixelColor(0, 0).alpha(), 0);
}

TEST(Svg, HeatMapsHaveNoSeamsAndTextHasFallbackFonts) {
  ui::PlotModel plot{.title = "Map", .box = {{0, 7}, {0, 7}}};
  for (int k = 0; k < 49; ++k) {
    const auto [row, column] = std::div(k, 7);
    plot.patches.push_back({{{column + 0.0, column + 1.0}, {row + 0.0, row + 1.0}}, Qt::black});
  }
  const ui::Page page{{500, 400}};
  const QByteArray svg = ui::renderSvg(ui::drawOnPage({{{plot}}}, page), page);
  EXPECT_THAT(svg.toStdString(), HasSubstr("Arial, sans-serif\""));
  QImage image(500, 400, QImage::Format_RGB32);
  QPainter painter(&image);
  QSvgRenderer(svg).render(&painter);
  for (int k = 80; k < 330; ++k) ASSERT_LT(qGray(image.pixel(k, k)), 3) << k;
}

}  // namespace
}  // namespace sarah::test
