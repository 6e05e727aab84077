// Handouts and GIFs as files. tests/browser has the handouts at work.

#include "ui/handout/handout.h"

#include <QFileOpenEvent>
#include <QImageReader>

#include "core/files/experiment_file.h"
#include "tests/app/program.h"
#include "tests/ui/window_fixture.h"
#include "ui/handout/web_prose.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Sharing : public Window {
 protected:
  ui::ExportDialog& dialogFor(const QString& format) {
    trigger("export");
    auto& dialog = *window.findChildren<ui::ExportDialog*>().last();
    auto& formats = find<QComboBox>("format", &dialog);
    formats.setCurrentIndex(formats.findText(format));
    return dialog;
  }
};

std::vector<QImage> framesOf(const std::string& gif) {
  QImageReader reader(ui::qt(gif));
  std::vector<QImage> frames;
  while (reader.canRead()) frames.push_back(reader.read());
  return frames;
}

/// The share of pixels that differ visibly.
double unlikeness(const QImage& a, const QImage& b) {
  double unlike = 0;
  for (int y = 0; y < a.height(); ++y) {
    for (int x = 0; x < a.width(); ++x)
      unlike += std::abs(qGray(a.pixel(x, y)) - qGray(b.pixel(x, y))) > 24 ? 1 : 0;
  }
  return unlike / a.width() / a.height();
}

TEST(Gif, OfTheOpeningFigureLoopsIsSmallAndStartsWithTheFinishedFigure) {
  const ScratchFolder folder;
  const std::string file = folder.write("figure.json", experimentText(openingExperiment(), {}));
  const std::string gif = folder.file("out.gif");
  ASSERT_EQ(runProgram({"run", file, "--gif", gif}).status, 0);
  ASSERT_EQ(runProgram({"run", file, "--png", folder.file("out.png"), "--size", "1280x720"}).status,
            0);
  EXPECT_LT(std::filesystem::file_size(gif), 3'000'000U);
  EXPECT_EQ(QImageReader(ui::qt(gif)).loopCount(), -1);
  const std::vector<QImage> frames = framesOf(gif);
  const QImage still(ui::qt(folder.file("out.png")));
  ASSERT_EQ(frames.at(0).size(), QSize(1280, 720));
  EXPECT_LT(unlikeness(frames[0], still), 1e-4);
  EXPECT_GT(unlikeness(frames.at(1), still), unlikeness(frames.at(50), still));
  EXPECT_GT(unlikeness(frames.at(50), still), unlikeness(frames.back(), still));
  EXPECT_THAT(runProgram({"run", file, "--gif", gif, "--background", "transparent"}).err,
              HasSubstr("white or a dark"));
}

TEST_F(Sharing, TheDialogSweepsAParameterThereAndBack) {
  ui::ExportDialog& dialog = dialogFor("GIF animation");
  find<QComboBox>("motion", &dialog).setCurrentIndex(1);
  find<QSpinBox>("frames", &dialog).setValue(3);
  ASSERT_EQ(saveExport(dialog, ui::qt(folder.file("sweep.gif"))), "");
  const std::vector<QImage> frames = framesOf(folder.file("sweep.gif"));
  ASSERT_EQ(frames.size(), 4U);
  EXPECT_EQ(frames[1], frames[3]);
  EXPECT_GT(unlikeness(frames[0], frames[1]), 1e-3);
}

TEST_F(Sharing, TheDialogWritesAPageThatOffersItsExperiment) {
  type("0.label", "</script><b>");
  ASSERT_EQ(saveExport(dialogFor("Web page of the experiment"), ui::qt(folder.file("page.html"))),
            "");
  const std::string page = readFile(folder.file("page.html"));
  EXPECT_THAT(page, testing::AllOf(HasSubstr("&lt;/script&gt;&lt;b&gt; η"),
                                   Not(HasSubstr("</script><b>"))));
  const QString offered =
      ui::qt(page).section("data:application/json;base64,", 1).section('"', 0, 0);
  EXPECT_EQ(readExperiment(folder.write("offered.json",
                                        QByteArray::fromBase64(offered.toLatin1()).toStdString())),
            experiment());
}

TEST_F(Sharing, TheSystemCanAskForAFileToBeOpened) {
  Experiment other = openingExperiment();
  other.seed = 77;
  QFileOpenEvent request(ui::qt(folder.write("Übung.json", experimentText(other, {}))));
  QApplication::sendEvent(QApplication::instance(), &request);
  settle();
  EXPECT_EQ(experiment().seed, 77U);
}

TEST(WebProse, KeepsMarkdownAndMathematicsAndNothingElse) {
  ui::WebProse prose({.usesTex = true}, "test", false);
  const auto html = [&](const std::string& markdown) {
    return prose.html(markdown, false).toStdString();
  };
  EXPECT_EQ(
      html("a *b* `<c>`\n\n- d\n- **e**"),
      "<p>a <em>b</em> <code>&lt;c&gt;</code></p><ul><li>d</li><li><strong>e</strong></li></ul>");
  EXPECT_EQ(
      html("<img src=x onerror=y> [link](https://example.org) ![alt](a.png)[race](lesson:race)"),
      "<p>&lt;img src=x onerror=y&gt; link race</p>");
  EXPECT_THAT(html("$x^2$"),
              testing::AllOf(HasSubstr("aria-label=\"x²\""), HasSubstr("<use href=\"#test-1\"/>")));
  EXPECT_THAT(prose.outlines().toStdString(), testing::StartsWith("<path id=\"test-1\" d=\"M"));
  EXPECT_EQ(html("$\\nope{<i>}$"),
            R"(<p><code class="unread" title="The command \nope is unknown, at character 1. )"
            R"(The nearest is \ne.">\nope{&lt;i&gt;}</code></p>)");
}

TEST(Handout, NamesTheStepThatCannotRun) {
  Experiment experiment = openingExperiment();
  experiment.problem = {.kind = ProblemKind::Logistic, .data = {.source = "/no/such/file"}};
  Monitor monitor;
  EXPECT_THAT(refusal([&] { ui::lessonPage(ui::lessonAround(experiment, ""), {}, monitor); }),
              HasSubstr("Step 1 cannot run"));
}

#ifdef Q_OS_LINUX
TEST(Display, ThatCannotBeReachedEndsWithAMessageAndNoAbort) {
  const ScratchFolder folder;
  QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
  for (const char* name : {"DISPLAY", "QT_QPA_PLATFORM"}) environment.remove(name);
  environment.insert("WAYLAND_DISPLAY", ui::qt(folder.file("no-compositor")));
  QProcess process;
  process.setProcessEnvironment(environment);
  process.start(SARAHLAB_PROGRAM, QStringList());
  ASSERT_TRUE(process.waitForFinished(300'000));
  EXPECT_EQ(process.exitStatus(), QProcess::NormalExit);
  EXPECT_EQ(process.exitCode(), 1);
  EXPECT_THAT(process.readAllStandardError().toStdString(),
              testing::ContainsRegex("sarahlab: .*display"));
}
#endif

}  // namespace
}  // namespace sarah::test
