// Whatever the methods, the labels and the page, a figure names every curve and cuts no text.

#include <gmock/gmock.h>

#include <QPaintEngine>
#include <QPainter>

#include "core/experiment/studies.h"
#include "core/files/experiment_file.h"
#include "core/methods/registry.h"
#include "core/session/session.h"
#include "core/support/random.h"
#include "core/support/text.h"
#include "ui/export/figure_export.h"
#include "ui/figures/page_figure.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::test {
namespace {

/// Keeps the letters that are really painted, and the box around the ink of each stretch.
class LetterCatcher : public QPaintDevice, QPaintEngine {
 public:
  LetterCatcher() : QPaintEngine(AllFeatures) {}
  QPaintEngine* paintEngine() const override { return self_; }

  QString letters;
  std::vector<QRectF> inks;

 private:
  int metric(PaintDeviceMetric which) const override {
    return which == PdmDevicePixelRatioScaled ? static_cast<int>(devicePixelRatioFScale()) : 96;
  }
  bool begin(QPaintDevice* /*device*/) override { return true; }
  bool end() override { return true; }
  Type type() const override { return User; }
  void updateState(const QPaintEngineState& /*state*/) override {}
  void drawPath(const QPainterPath& /*path*/) override {}
  void drawPolygon(const QPointF* /*points*/, int /*count*/, PolygonDrawMode /*mode*/) override {}
  void drawPixmap(const QRectF& /*place*/, const QPixmap& /*pixmap*/,
                  const QRectF& /*part*/) override {}
  void drawTextItem(const QPointF& at, const QTextItem& item) override {
    letters += item.text().remove(' ');
    inks.push_back(painter()->worldTransform().mapRect(
        QFontMetricsF(item.font()).tightBoundingRect(item.text()).translated(at)));
  }

  QPaintEngine* self_ = this;
};

std::vector<ui::Inscription> inscriptionsOf(const ui::FigureDrawing& drawing) {
  std::vector<ui::Inscription> all = drawing.furniture.texts;
  const ui::Legend& legend = drawing.furniture.legend;
  for (std::size_t k = 0; k < legend.entries().size(); ++k)
    all.push_back(legend.textOf(k, drawing.theme));
  for (const auto& [plot, frame] : drawing.plots) {
    all.insert(all.end(), frame.labels.begin(), frame.labels.end());
    all.insert(all.end(), frame.captions.begin(), frame.captions.end());
    for (const ui::CurveName& name : frame.names) all.push_back(name.inscription);
  }
  std::erase_if(all, [](const ui::Inscription& text) { return text.lettering.text().isEmpty(); });
  return all;
}

void expectWholeFigure(const Results& results, const PageSetup& setup) {
  const ui::Page page = ui::Page::of(setup);
  const ui::FigureDrawing drawing = ui::drawOnPage(
      ui::chosenBy(setup,
                   ui::panelFigure(results, results.experiment.studies.front, 1, page.theme())),
      page);
  ASSERT_FALSE(drawing.isCramped);
  EXPECT_EQ(drawing.shrink < 1, ui::fitRemark(drawing, page).contains("shrink"));
  LetterCatcher painted;
  QPainter painter(&painted);
  drawing.paint(painter, drawing.size);
  painter.end();
  const QRectF paper = QRectF({}, drawing.size).adjusted(-0.5, -0.5, 0.5, 0.5);
  for (const QRectF& ink : painted.inks) EXPECT_TRUE(ink.isEmpty() || paper.contains(ink));

  const std::vector<ui::Inscription> texts = inscriptionsOf(drawing);
  const double blank = 2 * drawing.theme.scale;
  for (const ui::Inscription& text : texts) {
    const std::string words = ui::spelt(text.lettering.text()).toStdString();
    EXPECT_TRUE(paper.contains(text.box.adjusted(0, blank, 0, -blank))) << words;
    for (const ui::Inscription* other = texts.data(); other != &text; ++other) {
      EXPECT_FALSE(other->box.intersects(text.box.adjusted(0.1, blank, -0.1, -blank)))
          << words << " lies on " << ui::spelt(other->lettering.text()).toStdString();
    }
  }
  for (const auto& [plot, frame] : drawing.plots) {
    EXPECT_LT(frame.area.height(), 1.8 * frame.area.width()) << plot.id.toStdString();
    for (const ui::Curve& curve : plot.curves) {
      if (curve.name.isEmpty() || curve.points.empty()) continue;
      EXPECT_TRUE(std::ranges::any_of(texts, [&](const ui::Inscription& text) {
        return text.lettering.text().startsWith(curve.name);
      })) << ui::spelt(curve.name).toStdString();
      if (ui::spelt(curve.name) == curve.name)
        EXPECT_TRUE(painted.letters.contains(QString(curve.name).remove(' ')))
            << curve.name.toStdString();
    }
  }
}

class FigureMaker {
 public:
  explicit FigureMaker(std::uint32_t seed) : random_(seed) {}

  Experiment experimentWith(Index methods) {
    Experiment experiment = openingExperiment();
    experiment.methods.clear();
    experiment.passes = 8;
    const Index wordy = random_.below(10);
    for (Index k = 0; k < methods; ++k) {
      addMethod(experiment, {allMethods()[random_.below(20)].id, {}});
      experiment.methods.back().label = words(random_.below(wordy + 1));
    }
    View& view = experiment.view;
    view.usesTex = true;
    view.paths = static_cast<PathLayout>(random_.below(3));
    view.pathAxes = sometimes();
    view.surface = sometimes();
    view.rules = sometimes();
    view.caption = sometimes();
    view.plots.resize(1 + random_.below(2));
    if (sometimes()) view.legend = LegendPlace::Below;
    if (sometimes()) view.target = 1e-2;
    if (sometimes()) view.title = words(12);
    if (sometimes()) view.styles["estimate_norm2"] = {words(14), {words(9)}, {words(9)}};
    return experiment;
  }

 private:
  bool sometimes() { return random_.below(3) == 0; }

  std::string words(Index count) {
    static const std::vector<std::string> all{"SARAH+",
                                              "with",
                                              "a",
                                              "step",
                                              "tuned",
                                              "by",
                                              "grid",
                                              "search,",
                                              "$\\eta=\\frac{1}{2L}$",
                                              "Schrittweitensteuerung",
                                              "Шаг"};
    std::vector<std::string> chosen;
    chosen.reserve(count);
    for (Index k = 0; k < count; ++k) chosen.push_back(all[random_.below(std::ssize(all))]);
    return joined(chosen, " ");
  }

  Random random_;
};

TEST(FigureProperty, EveryCurveIsNamedAndNoTextIsCutOrCovered) {
  Session session;
  const int first = qEnvironmentVariableIntValue("SARAHLAB_FIGURE_SEED");
  for (int seed = first; seed < first + 48; ++seed) {
    session.submit(FigureMaker(seed).experimentWith(1 + seed % 16));
    session.finish();
    for (const PagePreset& preset : pagePresets()) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", " << preset.key);
      PageSetup setup;
      setup.usePreset(preset.key);
      expectWholeFigure(session.results(), setup);
    }
  }
}

TEST(FigureProperty, ItHoldsForLongLabelsInAColumnAndForEveryStudy) {
  Session session;
  for (const std::string name : {"plot-eight-column.json", "plot-long-legend.json"}) {
    session.submit(readExperiment(SARAHLAB_SOURCE_DIR "/tests/fixtures/figures/" + name));
    session.finish();
    expectWholeFigure(session.results(),
                      {.width = 1980, .height = 1500, .dpi = 600, .fontPoints = 7});
  }
  session.submit(openingExperiment());
  session.finish();
  for (const ui::PageFigure& page : ui::allPages()) {
    Experiment experiment = openingExperiment();
    experiment.view.caption = true;
    openPanel(experiment, page.panel, session.results().constants);
    session.submit(experiment);
    session.finish();
    for (const PagePreset& preset : pagePresets()) {
      SCOPED_TRACE(page.name.toStdString() + ", " + preset.key);
      PageSetup setup;
      setup.usePreset(preset.key);
      expectWholeFigure(session.results(), setup);
    }
  }
}

}  // namespace
}  // namespace sarah::test
