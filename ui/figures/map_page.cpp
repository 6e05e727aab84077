#include "core/analysis/theory/guarantees.h"
#include "ui/figures/caption.h"
#include "ui/figures/map_figure.h"
#include "ui/figures/page_figure.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// For each theorem that might cover the method: how many cells it does, or what is in the way.
void writeMapText(SideText& side, const Results& results) {
  const MapStudy& study = results.experiment.studies.map.value();
  if (std::ssize(results.map) < study.x.count * study.y.count) return;
  const Trial trial = trialOf(results.experiment, study.method);
  for (const Theorem theorem : candidateTheorems(trial.method.id)) {
    side.addHeading(qt(theoremInfo(theorem).name));
    const auto covered = std::ranges::count_if(
        results.map, [theorem](const MapCell& cell) { return cell.isCoveredBy(theorem); });
    if (covered > 0) {
      side.addAssumption(
          {fmt::format("It covers {} of {} cells", covered, results.map.size()), true});
      continue;
    }
    const MapObstacles blocked = mapObstacles(theorem, results.facts(), trial, study.x, study.y);
    side.addMutedText(blocked.corner.empty() ? "It assumes:"
                                             : "No cell meets it. At " + qt(blocked.corner) + ":");
    for (const Assumption& assumption : blocked.failed) side.addAssumption(assumption);
  }
}

}  // namespace

PageFigure mapPageFigure() {
  return {.figure = [](const Results& results, double /*position*/,
                       const Theme& theme) { return mapFigure(results, theme); },
          .writeSideText = writeMapText,
          .caption =
              [](const Results& results) {
                const MapStudy& study = results.experiment.studies.map.value();
                return captionOf(results,
                                 {.method = study.method, .varied = {study.x.key, study.y.key}});
              }};
}

}  // namespace sarah::ui
