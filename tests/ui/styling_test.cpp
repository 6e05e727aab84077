// Finishing a figure by hand: styles, texts in place, the caption and the export's choices.

#include <gmock/gmock.h>

#include <QImageReader>
#include <QLineEdit>
#include <QProcess>
#include <QTest>
#include <QXmlStreamReader>
#include <set>

#include "core/files/experiment_file.h"
#include "tests/ui/window_fixture.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class Styling : public Window {
 protected:
  Styling() { showWholeRun(); }

  void retype(const ui::Inscription& text, const QString& typed, Qt::Key last = Qt::Key_Return) {
    QTest::mouseClick(find<ui::FigureView>("runs").viewport(), Qt::LeftButton, {},
                      text.box.center().toPoint());
    auto& field = find<QLineEdit>("in-place");
    QTest::keyClicks(&field, typed);
    QTest::keyClick(&field, last);
    settle();
  }
  ui::Inscription labelOf(const QString& plotId, ui::TextPart part) {
    return *std::ranges::find(plot(plotId).frame().labels, part, &ui::Inscription::part);
  }
  ui::FigureDrawing drawn(const ui::Page& page) {
    return ui::drawOnPage(find<ui::FigureView>("runs").figure(page.theme()), page);
  }
  /// Returns its standard error.
  std::string runProgram(const QStringList& arguments) {
    QProcess program;
    program.start(SARAHLAB_PROGRAM, QStringList{"run"} + arguments);
    EXPECT_TRUE(program.waitForFinished(-1) && program.exitCode() == 0);
    return program.readAllStandardError().toStdString();
  }
};

TEST_F(Styling, ASwatchSetsTheCurvesLookEverywhere) {
  click("1.swatch");
  click("style.dotted");
  click("style.triangle");
  type("style.colour", "#123456");
  type("style.width", "4");
  EXPECT_EQ(plot("residual").model().curves[1].stroke,
            (ui::Stroke{QColor(0x123456), 4, ui::methodDashes(3), ui::MarkShape::Triangle}));
  EXPECT_EQ(plot("path-1").model().curves[0].stroke.colour, QColor(0x123456));
  click("style.automatic");
  EXPECT_EQ(experiment().methods[1].style, MethodStyle());
}

TEST_F(Styling, TextsAreEditedWhereTheyStand) {
  retype(labelOf("residual", ui::TextPart::Title), "Dropped", Qt::Key_Escape);
  EXPECT_TRUE(experiment().view.styles.empty());
  retype(labelOf("residual", ui::TextPart::XLabel), "$x$ costs");
  EXPECT_EQ(plot("residual").model().x.label, "$x$ costs");
  click("markup");
  EXPECT_EQ(plot("residual").model().x.label, ui::formulaText("x") + " costs");
  retype(plot("estimate_norm2").frame().names.back().inscription, "Ours, $\\eta_t$");
  EXPECT_EQ(experiment().methods[1].label, "Ours, $\\eta_t$");
  EXPECT_EQ(ui::spelt(plot("path-1").model().title), "Ours, ηₜ");
}

TEST_F(Styling, TheCaptionFollowsTheSettings) {
  click("caption");
  type("1.step", "0.4/L");
  type("seeds", "3");
  EXPECT_EQ(ui::spelt(ui::qt(notes())).simplified().toStdString(),
            "Quadratics, n = 5, d = 2. SVRG: η = 0.2/L, m = 150. SARAH: η = 0.4/L, m = 150. 3 "
            "seeds, from seed 1.");
}

TEST_F(Styling, ASavedExperimentGivesTheExportedFigureOnTheCommandLine) {
  trigger("export");
  auto& dialog = *window.findChild<ui::ExportDialog*>();
  for (const char* button :
       {"preset-column", "tick-path-0", "tick-estimate_norm2", "rules", "caption"})
    click(button, &dialog);
  choose("arrangement", 2, &dialog);
  const QString exported = ui::qt(folder.file("window.png"));
  ASSERT_EQ(saveExport(dialog, exported), "");
  EXPECT_EQ(find<ui::FigureView>("runs").shown().plots().size(), 4U);
  const QString saved = ui::qt(folder.file("saved.json"));
  ASSERT_TRUE(window.files().saveTo(saved));
  const QString again = ui::qt(folder.file("again.png"));
  runProgram({saved, "--png", again});
  EXPECT_EQ(QImage(again), QImage(exported));
  runProgram({saved, "--png", again, "--plot", "path-1", "--plot", "residual"});
  EXPECT_EQ(QImage(again), QImage(exported));
  runProgram({saved, "--png", again, "--plot", "residual", "--plot", "path-1"});
  EXPECT_NE(QImage(again), QImage(exported));
  // The window's own contours would suit this page.
  trigger("export");
  auto& second = *window.findChild<ui::ExportDialog*>();
  for (const char* button : {"preset-screen", "tick-path-0", "tick-estimate_norm2"})
    click(button, &second);
  choose("arrangement", 0, &second);
  ASSERT_EQ(saveExport(second, exported), "");
  runProgram({exported, "--png", again});
  EXPECT_EQ(QImage(again), QImage(exported));
}

TEST_F(Styling, TheCommandNamesAFormulaThatItCannotReadAndASizeThatIsTooSmall) {
  Experiment faulty = openingExperiment();
  faulty.view.usesTex = true;
  faulty.methods[0].label = "$\\frak{x}$";
  const QString file = ui::qt(folder.write("faulty.json", experimentText(faulty, {})));
  EXPECT_THAT(runProgram({file, "--svg", file + ".svg", "--size", "200x120", "--font-size", "20"}),
              testing::AllOf(HasSubstr("\\frak is unknown"), HasSubstr("too small")));
}

TEST_F(Styling, AnSvgIsValidWhateverALabelHolds) {
  lab().document().edit(
      "Label", [](Experiment& changed) { changed.methods[0].label = "a\033b\001\uffff c"; });
  settle();
  QXmlStreamReader reader(ui::renderSvg(drawn({}), {}));
  QStringList texts;
  while (!reader.atEnd()) {
    if (reader.readNext() == QXmlStreamReader::Characters) texts << reader.text().toString();
  }
  EXPECT_FALSE(reader.hasError()) << reader.errorString().toStdString();
  EXPECT_TRUE(texts.contains("a b c"));
}

TEST_F(Styling, APdfsTextKeepsItsSigns) {
  const auto mapsPlus = [&] { return ui::renderPdf(drawn({}), {}).contains("<002B>"); };
  EXPECT_FALSE(mapsPlus());
  type("1.label", "SARAH+");
  EXPECT_TRUE(mapsPlus());
}

TEST_F(Styling, APaperFigureTellsItsCurvesApartWithoutColour) {
  for (const char* method :
       {"add-sgd", "add-saga", "add-gd", "add-sag", "add-l2s", "add-sarah+", "add-adam"})
    trigger(method);
  const ui::FigureDrawing drawing = drawn({.design = Design::Paper});
  const ui::PlotModel& residual = drawing.plots.back().first;
  std::set<std::pair<QList<qreal>, std::optional<ui::MarkShape>>> looks;
  for (const ui::Curve& curve : residual.curves)
    looks.emplace(curve.stroke.dashes, curve.stroke.marker);
  EXPECT_EQ(looks.size(), 9U);
  EXPECT_EQ(std::ranges::count(residual.marks, ui::MarkShape::Diamond, &ui::Marks::shape), 0);
}

TEST_F(Styling, ABoundaryUsesTheFilesOwnNamesAndATheoremCarriesItsInequality) {
  trigger("open-theory");
  EXPECT_THAT(ui::spelt(plot("theory", "theory").model().formula).toStdString(),
              HasSubstr("‖vₜ‖² ≤"));
  folder.write("people.csv",
               "Sex,Height,Weight\nMale,1.8,8\nFemale,1.6,6\nMale,1.7,9\nFemale,1.7,5\n");
  load(
      R"({"format": 1, "problem": {"kind": "logistic", "data": "people.csv", "import": {"label": "Sex"}, "l2": 0.1},
           "methods": [{"id": "gd"}]})");
  const ui::FigureModel figure =
      find<ui::FigureView>("runs").figure(lab().theme()).only({"boundary"});
  EXPECT_EQ(figure.rows[0][0].x.label + figure.rows[0][0].y.label, "HeightWeight");
  const auto nameOf = [&](ui::MarkShape shape) {
    return std::ranges::find(figure.legend, shape, &ui::LegendEntry::shape)->text;
  };
  EXPECT_EQ(nameOf(ui::MarkShape::Square), "Male");
  EXPECT_EQ(nameOf(ui::MarkShape::Cross), "Female");
  EXPECT_EQ(figure.rows[0][0].marks[0].points[0].y, 8);
}

TEST_F(Styling, AGifLastsEightSeconds) {
  const QString file = ui::qt(folder.write("run.json", experimentText(experiment(), {})));
  runProgram({file, "--gif", file + ".gif", "--frames", "8", "--size", "320x200"});
  QImageReader gif(file + ".gif");
  int milliseconds = 0;
  while (!gif.read().isNull()) milliseconds += gif.nextImageDelay();
  EXPECT_EQ(milliseconds, 8000);
}

TEST(FigureText, OnlySymbolsAreSetAsMathematics) {
  const auto typed = [](const QString& text) {
    return ui::typedForm(ui::withSymbols(text), true).toStdString();
  };
  EXPECT_EQ(typed("Update t of the first inner loop"), "Update $t$ of the first inner loop");
  EXPECT_EQ(typed("‖G‖² at a drawn iterate"), "$‖G‖²$ at a drawn iterate");
  EXPECT_EQ(typed("η, in units of 1/L"), "$η$, in units of $1/L$");
  EXPECT_EQ(typed("Estimator's error"), "Estimator's error");
  EXPECT_EQ(ui::spelt(ui::withSymbols("F(w) − F*")), "F(w) − F*");
}

}  // namespace
}  // namespace sarah::test
