#ifndef _WIN32
#include <sys/resource.h>
#endif

#include <QFileDialog>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QSettings>
#include <csignal>

#include <QPainter>
#include <QTimer>
#include "core/files/experiment_file.h"
#include "tests/ui/window_fixture.h"
#include "ui/controls/widgets.h"
#include "ui/data/catalogue_dialog.h"
#include "ui/export/figure_export.h"
#include "ui/export/png_experiment.h"
#include "ui/safe_file.h"
#include "ui/window/recovery.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class NothingLost : public Window {
 protected:
  void TearDown() override { QSettings().clear(); }

  void answerWith(QMessageBox::StandardButton button) {
    qobject_cast<QMessageBox*>(QApplication::activeModalWidget())->button(button)->click();
  }
};

#ifndef _WIN32
TEST_F(NothingLost, AFullDiskLeavesTheOldFileWhole) {
  const std::string path = folder.write("mine.json", "the old file");
  type("seed", "5");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit tiny{100, usual.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &tiny);
  const bool saved = window.files().saveTo(ui::qt(path));
  setrlimit(RLIMIT_FSIZE, &usual);
  EXPECT_FALSE(saved);
  EXPECT_EQ(readFile(path), "the old file");
  EXPECT_THAT(banner().toStdString(), HasSubstr("File too large"));
  EXPECT_TRUE(window.isWindowModified());
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}
#endif

TEST_F(NothingLost, ClosingAsksAboutUnsavedWork) {
  ASSERT_TRUE(window.files().saveTo(ui::qt(folder.file("mine.json"))));
  type("seed", "5");
  EXPECT_FALSE(window.close());
  answerWith(QMessageBox::Cancel);
  EXPECT_TRUE(window.isVisible());
  EXPECT_FALSE(window.close());
  answerWith(QMessageBox::Save);
  EXPECT_FALSE(window.isVisible());
  EXPECT_EQ(readExperiment(folder.path() / "mine.json").seed, 5U);
}

TEST_F(NothingLost, WorkIsOfferedBackAfterACrashButNotWhileItsWindowLives) {
  trigger("write-lesson");
  QTest::keyClicks(&find<QPlainTextEdit>("editor-text"), "Half a sentence");
  type("seed", "77");
  const std::filesystem::path root = ui::toFsPath(ui::Recovery::root());
  ASSERT_TRUE(
      waitUntil([&] { return std::filesystem::exists(root) && !std::filesystem::is_empty(root); }));
  window.findChild<ui::Recovery*>()->keepCopy();
  EXPECT_EQ(ui::MainWindow().findChild<ui::Banner*>("recovery-banner")->message(), "");

  // What a crash leaves: the folder, with no living process behind its lock.
  std::filesystem::copy(std::filesystem::directory_iterator(root)->path(), root / "crashed");
  std::filesystem::remove(root / "crashed/lock");
  ui::MainWindow next;
  const auto& offer = *next.findChild<ui::Banner*>("recovery-banner");
  EXPECT_THAT(offer.message().toStdString(), HasSubstr("unsaved work"));
  offer.findChild<QPushButton*>("remedy")->click();
  EXPECT_EQ(next.lab().experiment(), experiment());
  EXPECT_TRUE(next.teaching().editor().draft().modified());
  EXPECT_EQ(next.teaching().editor().draft().lesson().steps.at(0).text, "Half a sentence");
  EXPECT_FALSE(std::filesystem::exists(root / "crashed"));
}

TEST_F(NothingLost, RecentFilesAndTheLayoutPersist) {
  ASSERT_TRUE(window.files().saveTo(ui::qt(folder.file("a&b.json"))));
  window.resize(760, 520);
  find<ui::Section>("section-View").setOpen(true);
  trigger("dark");
  ASSERT_TRUE(window.close());
  ui::MainWindow next;
  EXPECT_EQ(next.height(), 520);
  EXPECT_TRUE(next.lab().theme().isDark);
  EXPECT_TRUE(next.findChild<ui::Section*>("section-View")->isOpen());
  auto& recent = *next.findChild<QMenu*>("recent");
  emit recent.aboutToShow();
  EXPECT_EQ(recent.actions().at(0)->text(), "a&&b.json");
}

TEST_F(NothingLost, AMovedDataFileIsAskedFor) {
  const std::string moved = folder.write("elsewhere/rows.txt", "1 1:1\n-1 1:2\n");
  open(folder.write(
      "mine.json",
      R"({"format": 1, "problem": {"kind": "logistic", "data": "rows.txt"}, "methods": []})"));
  EXPECT_THAT(banner().toStdString(), HasSubstr("Has it moved?"));
  click("remedy");
  QDialog& dialog = *window.findChild<QFileDialog*>();
  dialog.findChild<QLineEdit*>("fileNameEdit")->setText(ui::qt(moved));
  dialog.accept();
  settle();
  EXPECT_EQ(experiment().problem.data.source, moved);
  EXPECT_TRUE(window.isWindowModified());
}

TEST_F(NothingLost, AnExportedPngBringsTheExperimentBackAndIsNeverSavedOver) {
  Experiment exported = openingExperiment();
  exported.seed = 9;
  const QString path = ui::qt(folder.file("figure.png"));
  QImage image(10, 10, QImage::Format_RGB32);
  image.fill(Qt::white);
  ui::embedExperiment(image, exported, path);
  ui::writeSafely(path, ui::encodePng(image));
  open(path.toStdString());
  EXPECT_EQ(experiment(), exported);
  EXPECT_EQ(lab().document().path(), "");
}

TEST_F(NothingLost, AnExperimentPastTheChunkLimitComesBackFromItsPng) {
  std::string rows = "a,b,label\n";
  for (int k = 0; rows.size() < 3'900'000; ++k)
    rows += fmt::format("{}, 1,\t\t\t\t{}\n", k % 7, k % 2 == 0 ? "😀" : "b |");
  Experiment exported{.problem = {.kind = ProblemKind::Logistic,
                                  .data = {.source = "a",
                                           .testSource = "b",
                                           .embedded = SharedText(rows),
                                           .embeddedTest = SharedText(rows)}}};
  const QString path = ui::qt(folder.file("figure.png"));
  QImage image(10, 10, QImage::Format_RGB32);
  image.fill(Qt::white);
  ui::embedExperiment(image, exported, path);
  ui::writeSafely(path, ui::encodePng(image));
  ASSERT_GT(experimentText(exported, {}).size(), 8'000'000U);
  EXPECT_TRUE(ui::extractExperiment(path) == exported);
}

TEST_F(NothingLost, AnEditMadeWhileADataSetLoadsStays) {
  window.files().showCatalogue();
  emit window.findChild<ui::CatalogueDialog*>()->chosen("breast-cancer");
  lab().document().edit("Seed", [](Experiment& e) { e.seed = 77; });
  settle();
  EXPECT_EQ(experiment().problem.data.source, "breast-cancer");
  EXPECT_EQ(experiment().seed, 77U);
}

TEST_F(NothingLost, AFaultInASlotOrInDrawingIsToldAndTheWorkStays) {
  struct Faulty : QWidget {
    void paintEvent(QPaintEvent* /*event*/) override {
      const QPainter painter(this);
      throw std::runtime_error("Planted in drawing");
    }
  };
  type("0.step", "0.3/L");
  const Experiment before = experiment();
  QTimer::singleShot(0, &window, [] { throw std::logic_error("Planted in a slot"); });
  ASSERT_TRUE(waitUntil([&] { return banner().contains("Planted in a slot. Your work"); }));
  Faulty faulty;
  faulty.show();
  ASSERT_TRUE(waitUntil([&] { return banner().contains("Planted in drawing"); }));
  faulty.hide();
  EXPECT_EQ(experiment(), before);
  trigger("undo");
  EXPECT_EQ(experiment(), openingExperiment());
}

TEST(UndoHistory, SharesWhatAnEditLeftAlone) {
  Experiment experiment = openingExperiment();
  const ui::Snapshot first(experiment, {});
  experiment.methods[0].hidden = true;
  experiment.seed = 5;
  const ui::Snapshot second(experiment, first);
  EXPECT_EQ(&second.problem(), &first.problem());
  EXPECT_EQ(second.restored(), experiment);
  EXPECT_EQ(first.restored(), openingExperiment());
  experiment.problem.l2 = Quantity(1);
  EXPECT_EQ(ui::Snapshot(experiment, second).restored(), experiment);
}

}  // namespace
}  // namespace sarah::test
