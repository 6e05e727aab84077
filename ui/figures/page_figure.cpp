#include "ui/figures/page_figure.h"

#include "core/experiment/study_setup.h"
#include "ui/figures/caption.h"
#include "ui/figures/finishing.h"
#include "ui/figures/runs_figure.h"
#include "ui/qt_text.h"

namespace sarah::ui {

#define SARAH_DECLARE(Settings, name, ...) PageFigure name##PageFigure();
SARAH_STUDIES(SARAH_SKIP_STUDY, SARAH_DECLARE)
#undef SARAH_DECLARE

namespace {

PageFigure runsPageFigure() {
  return {.figure = runsFigure,
          .hasTimeline = true,
          .caption =
              [](const Results& results) {
                return captionOf(results, {.seeds = results.experiment.studies.seeds.count});
              },
          .name = "Runs"};
}

PageFigure listedAs(Panel panel, PageFigure page) {
  page.panel = panel;
  page.name = qt(findStudySetup(panel)->name);
  return page;
}

}  // namespace

const std::vector<PageFigure>& allPages() {
#define SARAH_PAGE(Settings, name, findings, page) listedAs(Panel::page, name##PageFigure()),
  static const std::vector<PageFigure> all{runsPageFigure(),
                                           SARAH_STUDIES(SARAH_SKIP_STUDY, SARAH_PAGE)};
#undef SARAH_PAGE
  return all;
}

const PageFigure& pageOf(Panel panel) {
  const auto found = std::ranges::find(allPages(), panel, &PageFigure::panel);
  if (found == allPages().end()) throw std::out_of_range("There is no such page.");
  return *found;
}

bool followsTimeline(const Studies& studies) {
  const PageFigure& page = pageOf(studies.front);
  return page.hasTimeline && (page.isStill == nullptr || !page.isStill(studies));
}

bool standsAlone(const Experiment& experiment) {
  const PageFigure& page = pageOf(experiment.studies.front);
  return page.writeSideText == nullptr || !experiment.view.sideText ||
         (page.wantsFigureAlone != nullptr && page.wantsFigureAlone(experiment.studies));
}

FigureModel panelFigure(const Results& results, Panel panel, double position, const Theme& theme) {
  const PageFigure& page = pageOf(panel);
  // The figure of the runs says what is loading, or why it failed.
  if (page.needsProblem && !results.problem) return runsFigure(results, position, theme);
  if (panel != Panel::Runs && !results.experiment.studies.isOpen(panel)) return {};
  if (panel != Panel::Runs && results.studyTrouble.contains(panel))
    return {.placeholder = "This cannot run: " + qt(results.studyTrouble.at(panel))};
  FigureModel figure = page.figure(results, position, theme);
  if (results.experiment.view.caption && page.caption != nullptr)
    figure.notes.push_back({page.caption(results)});
  return finished(std::move(figure), results.experiment);
}

SideText panelSideText(const Results& results, Panel panel, const Theme& theme) {
  const PageFigure& page = pageOf(panel);
  SideText side(theme);
  if (page.writeSideText != nullptr && results.experiment.studies.isOpen(panel))
    page.writeSideText(side, results);
  return side;
}

}  // namespace sarah::ui
