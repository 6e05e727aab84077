#include <QClipboard>
#include <QSvgRenderer>

#include "tests/ui/window_fixture.h"
#include "ui/export/dialog/export_dialog.h"
#include "ui/export/png_experiment.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Export : public Window {
 protected:
  ui::ExportDialog& dialog() {
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    if (window.findChild<ui::ExportDialog*>() == nullptr) trigger("export");
    return *window.findChild<ui::ExportDialog*>();
  }
  QString save(const std::string& name, int format) {
    choose("format", format, &dialog());
    QString path = ui::qt(folder.file(name));
    EXPECT_EQ(saveExport(dialog(), path), "");
    return path;
  }
  void resize(int width, int height) {
    find<QSpinBox>("width", &dialog()).setValue(width);
    find<QSpinBox>("height", &dialog()).setValue(height);
  }
};

int pixelsOfColour(const QImage& image, const QColor& colour) {
  int count = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) count += image.pixel(x, y) == colour.rgb() ? 1 : 0;
  }
  return count;
}

TEST_F(Export, RedrawsThePngAtTheChosenSize) {
  resize(2400, 1300);
  const QImage image(save("figure.png", 0));
  EXPECT_EQ(image.size(), QSize(2400, 1300));
  EXPECT_GT(pixelsOfColour(image, ui::Theme::light().methodColour(1)), 3000);
  EXPECT_GT(pixelsOfColour(image, ui::Theme::light().iterate), 300);
}

TEST_F(Export, OnePlotLeavesTheOthersOut) {
  for (const char* other : {"tick-path-1", "tick-estimate_norm2", "tick-residual"})
    click(other, &dialog());
  const QImage image = QImage(save("svrg.png", 0)).copy(0, 100, 1920, 980);
  EXPECT_GT(pixelsOfColour(image, ui::Theme::light().methodColour(0)), 3000);
  EXPECT_EQ(pixelsOfColour(image, ui::Theme::light().methodColour(1)), 0);
}

TEST_F(Export, BackgroundsAreWhiteDarkOrTransparent) {
  const std::vector<QColor> expected{Qt::white, ui::Theme::dark().background, QColor(0, 0, 0, 0)};
  for (int backdrop = 0; backdrop < 3; ++backdrop) {
    choose("backdrop", backdrop, &dialog());
    EXPECT_EQ(QImage(save("figure.png", 0)).pixelColor(0, 0), expected[backdrop]);
  }
}

TEST_F(Export, SvgAndPdfAreVectorsAndKeepLabelsAsText) {
  type("0.label", "<b>a&b</b>");
  const QString svg = save("figure.svg", 1);
  EXPECT_TRUE(QSvgRenderer(svg).isValid());
  EXPECT_THAT(readFile(svg.toStdString()),
              testing::AllOf(HasSubstr("&lt;b&gt;a&amp;b&lt;/b&gt;"), Not(HasSubstr("<image"))));
  EXPECT_THAT(readFile(save("figure.pdf", 2).toStdString()),
              testing::AllOf(testing::StartsWith("%PDF"), Not(HasSubstr("/Subtype /Image"))));
}

TEST_F(Export, WritesNumberedFramesAndNeverOverOlderOnes) {
  resize(640, 400);
  find<QSpinBox>("frames", &dialog()).setValue(3);
  const QString path = save("run.png", 4);
  const auto ink = [&](const char* name) {
    return pixelsOfColour(QImage(ui::qt(folder.file(name))), ui::Theme::light().methodColour(0));
  };
  EXPECT_LT(ink("run-0001.png"), ink("run-0002.png"));
  EXPECT_LT(ink("run-0002.png"), ink("run-0003.png"));
  choose("format", 4, &dialog());
  EXPECT_THAT(saveExport(dialog(), path), HasSubstr("run-0001.png already exists"));
}

TEST_F(Export, CopiesToTheClipboard) {
  click("copy", &dialog());
  ASSERT_TRUE(waitUntil([] { return !QApplication::clipboard()->image().isNull(); }));
  EXPECT_EQ(QApplication::clipboard()->image().size(), QSize(1920, 1080));
}

TEST_F(Export, APngCarriesItsExperimentWithNoAbsolutePath) {
  folder.write("data/rows.txt", "1 1:1\n-1 1:2 3:1\n");
  load(R"({"format": 1, "problem": {"kind": "logistic", "data": "data/rows.txt", "l2": 1},
           "methods": [{"id": "gd", "label": "η:  two  spaces\n\n"}]})");
  const QString path = save("figure.png", 0);
  EXPECT_EQ(ui::extractExperiment(path), experiment());
  EXPECT_THAT(QImage(path).text().toStdString(), Not(HasSubstr(folder.path().filename().string())));
  click("embed", &dialog());
  EXPECT_THAT(refusal([&] { ui::extractExperiment(save("bare.png", 0)); }),
              HasSubstr("holds no experiment"));
}

TEST_F(Export, AFailureIsShownInTheDialog) {
  EXPECT_THAT(saveExport(dialog(), ui::qt(folder.file("missing/figure.png"))),
              HasSubstr("Could not write"));
  EXPECT_TRUE(QFile::exists(save("figure.png", 0)));
}

TEST_F(Export, CancelEndsALongExportAndTheWindowGoesOnMeanwhile) {
  choose("format", 4, &dialog());
  find<QSpinBox>("frames", &dialog()).setValue(5000);
  dialog().saveTo(ui::qt(folder.file("run.png")));
  ASSERT_TRUE(waitUntil([&] { return QFile::exists(ui::qt(folder.file("run-0002.png"))); }));
  EXPECT_TRUE(dialog().isSaving());
  dialog().reject();
  const auto files = [&] {
    return QDir(ui::qt(folder.path().string())).entryList({"run-*"}).size();
  };
  const qsizetype written = files();
  save("figure.png", 0);
  EXPECT_LE(files(), written + 1);
}

TEST(FigureDrawing, LeavesContoursToTheWorkerAndTracesThemOnceForAllFrames) {
  std::atomic<int> values = 0;
  const auto bowl = [&](Point at) {
    ++values;
    return at.x * at.x + at.y * at.y;
  };
  const ui::FigureModel figure{{{{.id = "bowl", .surface = Surface{bowl, 21}}}}};
  std::shared_ptr<const Contours> latest;
  Monitor monitor;
  for (const int before : {0, 441}) {
    ui::FigureDrawing drawing = ui::layOutOnPage(figure, {});
    EXPECT_EQ(values, before);
    drawing.traceContours(latest, monitor);
    EXPECT_EQ(values, 441);
    EXPECT_NE(drawing.plots[0].first.contours, nullptr);
  }
}

}  // namespace
}  // namespace sarah::test
