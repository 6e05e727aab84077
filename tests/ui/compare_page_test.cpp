#include <QDropEvent>
#include <QMimeData>
#include <QTableWidget>

#include "core/experiment/comparison.h"
#include "core/session/comparison_findings.h"
#include "tests/ui/window_fixture.h"
#include "ui/export/dialog/export_dialog.h"
#include "ui/figures/page_figure.h"
#include "ui/studies/tries_dialog.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class ComparePage : public Window {
 protected:
  /// Two files that can be read, and between them one that cannot.
  void dropFiles() {
    std::string rows;
    for (int k = 0; k < 30; ++k)
      rows += fmt::format("{} 1:{} 2:{}\n", k % 3 == 0 ? 1 : -1, k % 7 / 7.0, k % 5 / 5.0);
    QMimeData mime;
    mime.setUrls({QUrl::fromLocalFile(ui::qt(folder.write("first.txt", rows))),
                  QUrl::fromLocalFile(ui::qt(folder.write("broken.txt", "1 3:x\n"))),
                  QUrl::fromLocalFile(ui::qt(folder.write("second.txt", rows + "1 3:1\n")))});
    QDragEnterEvent enter({500, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
    QDropEvent drop({500, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
    QApplication::sendEvent(&window, &enter);
    QApplication::sendEvent(&window, &drop);
    settle();
  }

  QTableWidget& table() { return find<QTableWidget>("comparison-table"); }
};

TEST_F(ComparePage, DroppedFilesBecomePanelsAndColumns) {
  dropFiles();
  EXPECT_THAT(banner().toStdString(), HasSubstr("broken.txt"));
  EXPECT_EQ(plot("estimate_norm2-2", "comparison").model().title, "second");
  EXPECT_EQ(plot("residual-2", "comparison").model().curves.size(), 2);
  ASSERT_EQ(table().columnCount(), 2);
  EXPECT_THAT(table().item(1, 1)->text().toStdString(), HasSubstr("Settings: η = "));

  click("compared-data");
  find<QAction>("compared-0").trigger();
  settle();
  EXPECT_EQ(comparedNames(experiment()), std::vector<std::string>{"second"});
}

TEST_F(ComparePage, SaysWhatIsMinimisedAndNamesEachPlotThatIsExportedAlone) {
  dropFiles();
  EXPECT_EQ(find<QLabel>("compared-problems").text(), "Logistic regression, λ = 1/n");
  const ui::FigureModel lower =
      ui::panelFigure(results(), Panel::Comparison, 1, lab().theme()).only({"residual-2"});
  EXPECT_EQ(lower.rows.at(0).at(0).title, "second");
  EXPECT_NE(lower.rows[0][0].y.label, "");
  trigger("export");
  EXPECT_EQ(find<QAbstractButton>("tick-residual-2").text(), "second: F(w) − F*");
}

TEST_F(ComparePage, ACellShowsItsTriesAndOpensItsRuns) {
  dropFiles();
  const MethodSpec tuned = results().comparison->rows[1].cells[1].tuning->best;
  QTest::mouseClick(table().viewport(), Qt::LeftButton, {},
                    table().visualItemRect(table().item(1, 1)).center());
  auto& dialog = find<ui::TriesDialog>("tries");
  std::size_t marks = 0;
  for (const ui::Marks& kind :
       dialog.findChild<ui::FigureView*>()->figure(lab().theme()).rows[0][0].marks)
    marks += kind.points.size();
  EXPECT_EQ(marks, kUsualTries);
  click("offer", &dialog);
  EXPECT_EQ(experiment().studies.front, Panel::Runs);
  EXPECT_EQ(experiment().methods[1].spec, tuned);
  EXPECT_EQ(results().constants.n, 31);
}

TEST_F(ComparePage, APadlockKeepsAValueOutOfTheTuning) {
  dropFiles();
  click("1.inner.lock");
  const TuningRecord& record = *results().comparison->rows[0].cells[1].tuning;
  EXPECT_EQ(record.keys, std::vector<std::string>{"step"});
  EXPECT_EQ(record.best.parameters.at("inner"),
            experiment().methods[1].spec.parameters.at("inner"));
}

TEST_F(ComparePage, StopsAndGoesOn) {
  dropFiles();
  lab().document().edit("Tries",
                        [](Experiment& edited) { edited.studies.comparison.value().tries = 30; });
  lab().stop();
  settle();
  EXPECT_EQ(table().item(1, 1)->text(), "stopped");
  click("comparison-resume");
  EXPECT_EQ(results().comparison->rows[1].cells[1].tuning->tries.size(), 30);
}

TEST_F(ComparePage, ExportsItsTable) {
  dropFiles();
  trigger("export");
  auto& dialog = *window.findChild<ui::ExportDialog*>();
  choose("format", find<QComboBox>("format", &dialog).findText("The table, as LaTeX"), &dialog);
  EXPECT_EQ(saveExport(dialog, ui::qt(folder.file("table.tex"))), "");
  EXPECT_THAT(readFile(folder.file("table.tex")),
              testing::ContainsRegex("textbf.second.*\nSVRG & .*\nSARAH & "));
}

TEST_F(ComparePage, TuneOffersWhatItTried) {
  trigger("tune");
  EXPECT_THAT(banner().toStdString(), HasSubstr("Tuned in hindsight"));
  window.findChild<ui::Banner*>()->findChild<QPushButton*>()->click();
  EXPECT_THAT(find<QLabel>("summary", &find<ui::TriesDialog>("tries")).text().toStdString(),
              HasSubstr("the winner has η = "));
}

}  // namespace
}  // namespace sarah::test
