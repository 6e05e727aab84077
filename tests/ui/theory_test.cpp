#include "tests/ui/window_fixture.h"
#include "ui/controls/side_text_view.h"
#include "ui/export/dialog/export_dialog.h"
#include "ui/text/side_text.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

class TheoryPages : public Window {
 protected:
  TheoryPages() { showWholeRun(); }

  ui::SideTextView& side(const QString& page) { return find<ui::SideTextView>(page + ".readout"); }
  const ui::PlotModel& theory() { return plot("theory", "theory").model(); }
  ui::FigureModel figure(const QString& page) {
    return find<ui::FigureView>(page).figure(lab().theme());
  }
  std::string figureNotes(const QString& page) {
    std::string all;
    for (const ui::Note& note : figure(page).notes) all += note.text.toStdString();
    return all;
  }
  void show(Theorem theorem) {
    choose("theory.theorem",
           find<QComboBox>("theory.theorem").findText(ui::qt(theoremInfo(theorem).name)));
  }
  /// Tabs to the first link, as a user of the keyboard would, and presses Enter.
  void takeFirstRemedy(const QString& page) {
    side(page).setFocus(Qt::TabFocusReason);
    QTest::keyClick(&side(page), Qt::Key_Tab);
    QTest::keyClick(&side(page), Qt::Key_Return);
    settle();
  }
};

TEST_F(TheoryPages, ABoundIsDrawnOnlyWhileItsAssumptionsHold) {
  trigger("open-theory");
  EXPECT_EQ(theory().curves.size(), 2U);
  show(Theorem::Sarah4);
  EXPECT_EQ(theory().curves.size(), 1U);
  EXPECT_THAT(side("theory").html().toStdString(),
              testing::ContainsRegex("✗</b></td><td[^>]*>The restart rule is uniform"));
  EXPECT_THAT(figureNotes("theory"), HasSubstr("No bound, as this fails: The restart rule"));
  takeFirstRemedy("theory");
  EXPECT_EQ(theory().curves.size(), 2U);
  trigger("undo");
  EXPECT_EQ(experiment().methods, openingExperiment().methods);
}

TEST_F(TheoryPages, EveryTheoremCanBeMetAndShowsItsFloorAndItsError) {
  trigger("open-theory");
  type("theory.seeds", "20");
  for (const TheoremInfo& info : allTheorems()) {
    show(info.theorem);
    click("theory.meet");
    SCOPED_TRACE(info.key);
    EXPECT_GE(theory().curves.size(), 2U);
    EXPECT_TRUE(theory().precisionFloor && !theory().distantFloor.isEmpty());
    EXPECT_EQ(theory().bands.empty(), info.theorem == Theorem::Gd);
    EXPECT_EQ(theory().subtitle.contains("from these runs"), !info.takenFromRuns.empty());
    EXPECT_THAT(side("theory").html().toStdString(), HasSubstr("Why it is true"));
  }
}

TEST_F(TheoryPages, TheFloorIsDrawnAndExplainedWhereTheMeanMeetsIt) {
  open(fixtureFile("theory/rounding-floor.json"));
  EXPECT_TRUE(theory().box.y.contains(theory().precisionFloor.value()));
  EXPECT_THAT(figureNotes("theory"), HasSubstr("rounding error"));
}

TEST_F(TheoryPages, AnEstimateGetsAQuestionMark) {
  open(fixtureFile("theory/not-smooth.json"));
  EXPECT_THAT(side("theory").html().toStdString(),
              testing::ContainsRegex(R"(\?</b></td><td[^>]*>Each fᵢ is L-smooth)"));
  EXPECT_FALSE(find<ui::QuantityControl>("0.step").slider().zone());
}

TEST_F(TheoryPages, TheMapSaysWhatIsInTheWayAndRemovesIt) {
  open(fixtureFile("theory/map-bb.json"));
  EXPECT_TRUE(plot("map", "map").model().lines.empty());
  EXPECT_THAT(figureNotes("map"), HasSubstr("“BB-SARAH's rate” assumes: The restart rule"));
  lab().document().edit("", [](Experiment& edited) { edited.methods[0].spec.id = "sbb-sarah"; });
  settle();
  EXPECT_THAT(figureNotes("map"), HasSubstr("SBB-SARAH, which sets its own steps"));
  takeFirstRemedy("map");
  ASSERT_EQ(experiment().methods.size(), 2U);
  EXPECT_EQ(experiment().methods[experiment().studies.map->method].spec.id, "sarah");
}

TEST_F(TheoryPages, TheOutlineAndTheMarkFollowTheRestartRule) {
  trigger("open-map");
  const ui::ValueSlider& slider = find<ui::QuantityControl>("1.step").slider();
  const double before = slider.zone().value().low;
  EXPECT_EQ(figure("map").legend.at(0).text, "covered by SARAH, restart from the end");
  EXPECT_THAT(slider.toolTip().toStdString(), HasSubstr("from the end” covers steps from"));
  lab().document().edit("", [](Experiment& edited) {
    edited.methods[1].spec.parameters["restart"] = std::string("uniform");
  });
  settle();
  EXPECT_EQ(figure("map").legend.at(0).text, "covered by SARAH, Theorem 4");
  EXPECT_GT(slider.zone().value().low, before + 0.1);
  EXPECT_THAT(slider.toolTip().toStdString(), HasSubstr("“SARAH, Theorem 4” covers steps from"));
}

TEST_F(TheoryPages, TheDialogExportsAStudysNumbersAndTheBands) {
  const auto exported = [&](const QString& format) {
    trigger("export");
    auto& dialog = *window.findChildren<ui::ExportDialog*>().last();
    choose("format", find<QComboBox>("format", &dialog).findText(format), &dialog);
    EXPECT_EQ(saveExport(dialog, ui::qt(folder.file("out.csv"))), "");
    return readFile(folder.file("out.csv"));
  };
  type("seeds", "5");
  EXPECT_THAT(exported("CSV of many seeds"), HasSubstr("percentile_90\nsvrg,"));
  trigger("open-theory");
  EXPECT_THAT(exported("CSV of the numbers"), testing::StartsWith("at,mean,"));
}

}  // namespace
}  // namespace sarah::test
