#include "ui/figures/runs_figure.h"
#include "ui/figures/study_figures.h"
#include "ui/qt_text.h"

namespace sarah::ui {

FigureModel panelFigure(const Results& results, Panel panel, double position, const Theme& theme) {
  const Studies& studies = results.experiment.studies;
  if (panel == Panel::Rates && studies.rates) return ratesFigure(*studies.rates, theme);
  if (panel == Panel::Runs || !results.problem) return runsFigure(results, position, theme);
  if (!studies.isOpen(panel)) return {};
  if (results.studyTrouble.contains(panel))
    return {.placeholder = "This cannot run: " + qt(results.studyTrouble.at(panel))};
  if (panel == Panel::Inspector) return inspectorFigure(results, position, theme);
  if (panel == Panel::Theory) return theoryFigure(results, theme);
  return panel == Panel::Map ? mapFigure(results, theme) : sweepFigure(results, position, theme);
}

}  // namespace sarah::ui
