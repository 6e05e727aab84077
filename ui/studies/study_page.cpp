#include "ui/studies/study_page.h"

#include "core/engine/studies/study_info.h"
#include "ui/figures/finishing.h"
#include "ui/figures/runs_figure.h"
#include "ui/qt_text.h"
#include "ui/studies/plane_editing.h"

namespace sarah::ui {

#define SARAH_DECLARE(Settings, name, ...) StudyPage name##Page();
SARAH_STUDIES(SARAH_SKIP_STUDY, SARAH_DECLARE)
#undef SARAH_DECLARE

namespace {

StudyPage runsPage() {
  return {.figure = runsFigure,
          .hasTimeline = true,
          .connectView = connectPlaneEditing,
          .name = "Runs"};
}

StudyPage listedAs(Panel panel, StudyPage page) {
  page.panel = panel;
  page.name = qt(findStudy(panel)->name);
  return page;
}

}  // namespace

const std::vector<StudyPage>& allPages() {
#define SARAH_PAGE(Settings, name, findings, page) listedAs(Panel::page, name##Page()),
  static const std::vector<StudyPage> all{runsPage(), SARAH_STUDIES(SARAH_SKIP_STUDY, SARAH_PAGE)};
#undef SARAH_PAGE
  return all;
}

const StudyPage& pageOf(Panel panel) {
  const auto found = std::ranges::find(allPages(), panel, &StudyPage::panel);
  if (found == allPages().end()) throw std::out_of_range("There is no such page.");
  return *found;
}

FigureModel panelFigure(const Results& results, Panel panel, double position, const Theme& theme) {
  const StudyPage& page = pageOf(panel);
  // The figure of the runs says what is loading, or why it failed.
  if (panel == Panel::Runs || (page.needsProblem && !results.problem))
    return finished(runsFigure(results, position, theme), results.experiment);
  if (!results.experiment.studies.isOpen(panel)) return {};
  if (results.studyTrouble.contains(panel))
    return {.placeholder = "This cannot run: " + qt(results.studyTrouble.at(panel))};
  return finished(page.figure(results, position, theme), results.experiment);
}

SideText panelSideText(const Results& results, Panel panel, const Theme& theme) {
  const StudyPage& page = pageOf(panel);
  SideText side(theme);
  if (page.writeSideText != nullptr && results.experiment.studies.isOpen(panel))
    page.writeSideText(side, results);
  return side;
}

}  // namespace sarah::ui
