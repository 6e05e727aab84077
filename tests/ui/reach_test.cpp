// The window is within reach of everyone, of a small screen, and of a system without nested loops.

#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QApplication>
#include <QDirIterator>
#include <QMessageBox>
#include <QRegularExpression>
#include <QScrollArea>
#include <QTableWidget>
#include <set>

#include "core/experiment/study_setup.h"
#include "tests/ui/window_fixture.h"
#include "ui/figures/page_figure.h"
#include "ui/look/look.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"
#include "ui/window/manual.h"

namespace sarah::test {
namespace {

class Reach : public Window {
 protected:
  /// Calls `check` on each view, and with each editor open.
  void inEveryView(const std::function<void()>& check) {
    const auto visit = [&](const QString& action) {
      SCOPED_TRACE(action.toStdString());
      trigger(action);
      check();
    };
    type("passes", "3");
    for (const ui::PageFigure& page : ui::allPages()) visit("open-" + ui::qt(panelKey(page.panel)));
    for (const char* action : {"open-runs", "scores", "write-script"}) visit(action);
    emit lab().editorDismissed();
    visit("write-lesson");
  }
};

TEST(Contrast, EveryTextReachesFourAndAHalfOnEveryGround) {
  for (const ui::Theme& theme : {ui::Theme::light(), ui::Theme::dark()}) {
    const ui::Look look = ui::lookOf(theme);
    for (const QColor& ground :
         {look.paper, look.desk, look.well, look.tint, theme.warningBackground}) {
      for (const QColor& text :
           {theme.text, theme.mutedText, theme.warning, theme.link(), theme.success()})
        EXPECT_GE(ui::contrastBetween(text, ground), 4.5)
            << text.name().toStdString() << ground.name().toStdString();
      for (int colour = 0; colour < 30; ++colour)
        EXPECT_GE(ui::contrastBetween(theme.readable(theme.methodColour(colour), ground), ground),
                  4.5);
    }
    EXPECT_GE(ui::contrastBetween(Qt::white, look.accent), 4.5);
    EXPECT_GE(ui::contrastBetween(theme.text, theme.litLine()), 4.5);
  }
}

TEST_F(Reach, TabComesToEveryControlAndItShowsTheFocus) {
  std::set<const QWidget*> seen;
  inEveryView([&] {
    for (QWidget* widget : window.findChildren<QWidget*>()) {
      const bool isControl = widget->inherits("QAbstractButton") || widget->inherits("QSlider") ||
                             widget->inherits("QComboBox") || widget->inherits("QLineEdit");
      // A star is in the presenter's menu, and a dock's own buttons are Qt's.
      if (!isControl || !widget->isVisible() || !widget->isEnabled() ||
          ui::kindOf(widget) == ui::ButtonKind::Shy || widget->objectName().startsWith("qt_") ||
          !seen.insert(widget).second)
        continue;
      const auto* button = qobject_cast<QAbstractButton*>(widget);
      const QString name = widget->accessibleName() + (button != nullptr ? button->text() : "");
      EXPECT_NE(name, "") << widget->metaObject()->className()
                          << widget->objectName().toStdString();
      EXPECT_TRUE(widget->focusPolicy() & Qt::TabFocus) << name.toStdString();
      widget->clearFocus();
      const QImage before = widget->grab().toImage();
      window.setAttribute(Qt::WA_KeyboardFocusChange);
      widget->setFocus(Qt::TabFocusReason);
      EXPECT_NE(widget->grab().toImage(), before) << name.toStdString();
    }
  });
  EXPECT_GT(seen.size(), 80U);
}

TEST_F(Reach, EveryViewFitsASmallScreen) {
  window.resize(1024, 640);
  inEveryView([&] {
    EXPECT_EQ(window.size(), QSize(1024, 640));
    for (const QScrollArea* area : window.findChildren<QScrollArea*>()) {
      if (area->isVisible()) EXPECT_LE(area->widget()->width(), area->viewport()->width());
    }
  });
}

TEST_F(Reach, TheScoreboardKeepsItsNamesBesideTheEditor) {
  window.resize(1024, 640);
  for (const char* action : {"scores", "write-script"}) trigger(action);
  showWholeRun();
  const auto& table = *find<QWidget>("scoreboard").findChild<QTableWidget*>();
  EXPECT_GT(table.columnWidth(0), table.fontMetrics().horizontalAdvance("SARAH") + 30);
}

TEST(SystemTheme, IsFollowedUntilTheUserChooses) {
  QApplication::setPalette(QPalette(Qt::darkGray, Qt::black));
  if (!ui::systemIsDark())
    GTEST_SKIP() << "An earlier window of this process has seen a light system.";
  ui::MainWindow first;
  EXPECT_TRUE(first.lab().theme().isDark);
  first.findChild<QAction*>("dark")->trigger();
  EXPECT_FALSE(ui::MainWindow().lab().theme().isDark);
}

TEST(NestedLoops, TheWindowsSourceStartsNoneAndKeepsToItsStorage) {
  const QRegularExpression blocking(
      R"(\bexec\(|QEventLoop|processEvents|setMenu\(|Dialog::get|QMessageBox::(about|question|warning|information|critical)\()");
  const QRegularExpression storing("QSettings|QFileDialog\\b(?!\\w)|QStandardPaths|QSaveFile");
  int files = 0;
  for (QDirIterator file(SARAHLAB_SOURCE_DIR "/ui", {"*.cpp"}, QDir::Files,
                         QDirIterator::Subdirectories);
       file.hasNext(); ++files) {
    const QString source = ui::qt(readFile(file.next().toStdString()));
    EXPECT_EQ(blocking.match(source).captured().toStdString(), "") << file.fileName().toStdString();
    if (file.fileName() != "storage.cpp" && file.fileName() != "safe_file.cpp")
      EXPECT_EQ(storing.match(source).captured().toStdString(), "")
          << file.fileName().toStdString();
  }
  EXPECT_GT(files, 100);
}

/// Answers later, and writes nothing to the disk.
class MemoryStorage : public ui::DesktopStorage {
 public:
  MemoryStorage() { ui::useStorage(this); }
  MemoryStorage(const MemoryStorage&) = delete;
  MemoryStorage& operator=(const MemoryStorage&) = delete;
  ~MemoryStorage() override { ui::useStorage(nullptr); }

  void askWhereToSave(QWidget& /*parent*/, const QString& /*title*/, const QString& /*suggestion*/,
                      PathTaker then) override {
    answer = std::move(then);
  }
  void write(const QString& path, const QByteArray& bytes) override { files[path] = bytes; }

  PathTaker answer;
  std::map<QString, QByteArray> files;
};

TEST_F(Reach, UnsavedWorkStaysUntilItHasReallyBeenSaved) {
  MemoryStorage memory;
  type("seed", "7");
  trigger("new");
  window.findChild<QMessageBox*>()->button(QMessageBox::Save)->click();
  EXPECT_EQ(experiment().seed, 7U);
  memory.answer("/nowhere/mine.json");
  EXPECT_TRUE(memory.files["/nowhere/mine.json"].contains("\"seed\": 7"));
  EXPECT_EQ(experiment().seed, 1U);
}

TEST_F(Reach, HelpHasEveryPageOfTheManualAndFindsWords) {
  trigger("manual");
  auto& pages = find<QListWidget>("manual-pages");
  EXPECT_EQ(pages.count(), QDir(SARAHLAB_SOURCE_DIR "/docs").entryList({"*.md"}).size());
  const auto& text = find<QTextBrowser>("manual-text");
  EXPECT_FALSE(
      text.document()->resource(QTextDocument::ImageResource, QUrl("images/window.png")).isNull());
  find<ui::Manual>("manual").follow(QUrl("export.md"));
  EXPECT_THAT(text.toPlainText().toStdString(), testing::StartsWith("Export"));
  find<QLineEdit>("manual-search").setText("DeclareMathOperator");
  EXPECT_EQ(text.textCursor().selectedText(), "DeclareMathOperator");
}

}  // namespace
}  // namespace sarah::test
