#include <gmock/gmock.h>
#include <future>

#include "tests/ui/window_fixture.h"
#include "ui/export/figure_export.h"
#include "ui/figures/page_figure.h"
#include "ui/view/figure_scene.h"

namespace sarah::test {
namespace {

QImage sceneImage(const ui::FigureModel& figure, ui::CurveLayerMaker makeCurves) {
  QImage image(900, 600, QImage::Format_RGB32);
  image.fill(Qt::white);
  ui::FigureScene scene(makeCurves);
  scene.show(figure, image.size(), ui::Theme::light());
  QPainter painter(&image);
  painter.setRenderHint(QPainter::Antialiasing);
  scene.scene().render(&painter);
  return image;
}

int pixelsThatDiffer(const QImage& a, const QImage& b) {
  int count = 0;
  for (int y = 0; y < a.height(); ++y) {
    for (int x = 0; x < a.width(); ++x)
      count += std::abs(qGray(a.pixel(x, y)) - qGray(b.pixel(x, y))) > 32 ? 1 : 0;
  }
  return count;
}

TEST_F(Window, QtChartsAndThePlainPainterDrawTheSameCurves) {
  ui::FigureModel figure = ui::panelFigure(results(), Panel::Runs, 1, ui::Theme::light());
  const QImage charted = sceneImage(figure, ui::makeUsualCurves);
  const QImage painted = sceneImage(figure, ui::makePaintedCurves);
  for (ui::PlotModel* model : figure.plots()) model->curves.clear();
  const int ink = pixelsThatDiffer(painted, sceneImage(figure, ui::makePaintedCurves));
  EXPECT_GT(ink, 3000);
  EXPECT_LT(pixelsThatDiffer(charted, painted), ink / 50);
}

TEST_F(Window, AFileIsLaidOutAndPaintedAlikeOnAWorker) {
  const ui::Page page{{800, 500}};
  const auto draw = [&, finished = results()] {
    return ui::renderImage(
        ui::drawOnPage(ui::panelFigure(finished, Panel::Runs, 1, page.theme()), page), page);
  };
  EXPECT_EQ(std::async(std::launch::async, draw).get(), draw());
}

}  // namespace
}  // namespace sarah::test
