#include <gmock/gmock.h>

#include <QDockWidget>
#include <QTest>

#include "tests/support/scripts.h"
#include "tests/ui/window_fixture.h"
#include "ui/qt_text.h"
#include "ui/safe_file.h"
#include "ui/scripts/code_editor.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class Editor : public Window {
 protected:
  ui::CodeEditor& editor() { return find<ui::CodeEditor>("script.editor"); }
  std::string status() { return find<QLabel>("script.status").text().toStdString(); }
  std::string pane(const QString& name) {
    return find<QPlainTextEdit>(name).toPlainText().toStdString();
  }
  const MethodEntry& mine() { return experiment().methods.back(); }

  void paste(const std::string& text) {
    editor().selectAll();
    editor().insertPlainText(ui::qt(text));
    showWholeRun();
  }
  void typeLines(const QStringList& lines) {
    for (const QString& line : lines) {
      QTest::keyClicks(&editor(), line);
      QTest::keyClick(&editor(), Qt::Key_Return);
    }
    showWholeRun();
  }
};

TEST_F(Editor, IndentsWhatIsTypedAndRunsIt) {
  trigger("write-script");
  editor().clear();
  typeLines({"local h = param('rate', 0.2)", "while true do", "if n > 1 then", "ending = 1", "else",
             "h = 0", "end", "w = step(w, full_grad(w), h)", "end"});
  EXPECT_EQ(mine().spec.script->source, R"(local h = param('rate', 0.2)
while true do
  if n > 1 then
    ending = 1
  else
    h = 0
  end
  w = step(w, full_grad(w), h)
end
)");
  EXPECT_EQ(experiment().studies.seeds.count, 1) << "letters must not act as shortcuts";
  EXPECT_THAT(status(), HasSubstr("61 updates"));
  type("2.rate", "0.4");
  settle();
  EXPECT_EQ(results().traces[2].samples.back()[Measure::Step], 0.4);
}

TEST_F(Editor, MarksAFaultAndDimsTheLastGoodCurve) {
  trigger("write-script");
  paste(kSarahScript);
  const ui::Curve good = plot("residual").model().curves[2];
  paste("print('n is', n)\n" + replaced(kSarahScript, "step(w, v, eta)", "w - u"));
  EXPECT_EQ(editor().faultLine(), 6);
  EXPECT_EQ(status(), "Line 6: w is a vector of 2, but u is nil.");
  EXPECT_EQ(pane("script.output"), "n is  5");
  const ui::Curve dimmed = plot("residual").model().curves[2];
  EXPECT_EQ(dimmed.points.size(), good.points.size());
  EXPECT_GT(dimmed.stroke.colour.lightness(), good.stroke.colour.lightness() + 40);
  paste(kSarahScript);
  EXPECT_EQ(editor().faultLine(), 0);
  EXPECT_EQ(plot("residual").model().curves[2].stroke.colour, good.stroke.colour);
}

TEST_F(Editor, TabIndentsAndEscapeLeaves) {
  trigger("write-script");
  paste("a = 1\nb = 2");
  editor().selectAll();
  QTest::keyClick(&editor(), Qt::Key_Tab);
  EXPECT_EQ(editor().source(), "  a = 1\n  b = 2");
  EXPECT_EQ(window.focusWidget(), &editor());
  QTest::keyClick(&editor(), Qt::Key_Escape);
  EXPECT_NE(window.focusWidget(), &editor());
}

TEST_F(Editor, AHalfTypedCommentResetsNoSlider) {
  trigger("write-script");
  paste(kSarahScript);
  type("2.inner", "17");
  paste("--[[" + kSarahScript);
  EXPECT_THAT(mine().spec.parameters, testing::IsEmpty());
  paste("--[[ ]]" + kSarahScript);
  EXPECT_EQ(mine().spec.parameters, (Parameters{{"inner", Quantity(17)}}));
}

TEST_F(Editor, FollowsUndoAndItsOwnMethod) {
  trigger("write-script");
  const std::string starter = editor().source();
  paste(kSarahScript);
  trigger("undo");
  EXPECT_EQ(editor().source(), starter);
  trigger("redo");
  trigger("0.remove");
  paste("-- mine");
  EXPECT_EQ(experiment().methods[1].spec.script->source, "-- mine");
  trigger("1.remove");
  EXPECT_TRUE(find<QDockWidget>("script").isHidden());
}

TEST_F(Editor, ACopyHasItsOriginalsRunUntilTheCheckSaysOtherwise) {
  trigger("1.copy");
  settle();
  EXPECT_EQ(mine().label, "My SARAH");
  EXPECT_NEAR(results().traces[2].outcome.objective, results().traces[1].outcome.objective, 1e-12);
  trigger("2.check-sarah");
  EXPECT_TRUE(waitUntil([&] { return pane("script.verdict").starts_with("The iterates agree"); }));
  paste(replaced(editor().source(), "before) + v", "before) + 0.99 * v"));
  EXPECT_TRUE(waitUntil([&] {
    return pane("script.verdict").starts_with("The script parts from SARAH at update 2");
  }));
}

TEST_F(Editor, ACheckMarksTheFaultyLineAndThePartingUntilTheyAreMended) {
  trigger("1.copy");
  trigger("2.check-sarah");
  const auto partingMarks = [&] {
    std::vector<Point> points;
    const ui::FigureModel figure = find<ui::FigureView>("runs").figure(lab().theme());
    for (const ui::PlotModel* plot : figure.plots()) {
      for (const ui::Caption& caption : plot->captions) {
        if (caption.text == "parts from SARAH") points.push_back(caption.at);
      }
    }
    return points;
  };
  paste(replaced(kSarahScript, "before, w = w, step", "w = step"));
  ASSERT_TRUE(waitUntil([&] { return editor().faultLine() == 8; }));
  settle();
  lab().playback().seek(1);
  EXPECT_THAT(find<QLabel>("script.status").text().toStdString(),
              HasSubstr("second gradient at the loop's start"));
  const std::vector<double>& second = results().traces[2].samples.at(2).w;
  EXPECT_THAT(partingMarks(), testing::ElementsAre(Point{second[0], second[1]}));

  paste(kSarahScript);
  EXPECT_THAT(partingMarks(), testing::IsEmpty());
  EXPECT_TRUE(waitUntil([&] { return editor().faultLine() == 0; }));
}

TEST_F(Editor, ReloadsAFileUntilItIsEditedHere) {
  const std::string path = folder.write("mine.lua", kSarahScript);
  open(path);
  EXPECT_EQ(editor().source(), kSarahScript);
  // In place, and then twice by putting a new file there.
  for (const std::string heading : {"-- one\n", "-- two\n", "-- three\n"}) {
    heading == "-- one\n"
        ? void(folder.write("mine.lua", heading + kSarahScript))
        : ui::writeSafely(ui::qt(path), QByteArray::fromStdString(heading + kSarahScript));
    EXPECT_TRUE(waitUntil([&] { return editor().source() == heading + kSarahScript; }));
  }
  std::filesystem::remove(path);
  EXPECT_TRUE(waitUntil([&] { return banner().contains("no such file"); }));
  EXPECT_EQ(mine().scriptFile, path);
  typeLines({"-- here"});
  EXPECT_EQ(mine().scriptFile, "");
  EXPECT_EQ(mine().label, "mine");
}

TEST_F(Editor, TheInspectorLightsTheLinesOfTheUpdate) {
  trigger("write-script");
  paste(kSarahScript);
  trigger("open-inspector");
  EXPECT_TRUE(find<QDockWidget>("script").isHidden()) << "it makes room for the study";
  lab().playback().seek(7 / (60.5 * 5));
  settle();
  EXPECT_THAT(editor().litLines(), testing::IsSupersetOf({7, 8, 9}));
  EXPECT_THAT(editor().litLines(), testing::Not(testing::Contains(3)));
  EXPECT_EQ(results().inspections[2].value().cloud.size(), 5U);
  trigger("open-runs");
  EXPECT_TRUE(editor().isVisible());
}

TEST_F(Editor, AScriptWithNothingToVaryIsNotMapped) {
  trigger("write-script");
  paste("while true do w = step(w, full_grad(w), 0.1) end");
  trigger("0.remove");
  trigger("0.remove");
  trigger("open-map");
  EXPECT_THAT(banner().toStdString(), HasSubstr("no number to vary"));
  EXPECT_FALSE(experiment().studies.map);
}

}  // namespace
}  // namespace sarah::test
