#include "core/support/text.h"
#include "ui/figures/caption.h"
#include "ui/figures/page_figure.h"
#include "ui/figures/theory_figure.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Most of the list is known before the seeds have run, so it follows a slider at once.
std::vector<Assumption> checklist(const Results& results) {
  if (results.theory) return results.theory->assumptions;
  if (!results.optimum) return {};
  const TheoryStudy& study = results.experiment.studies.theory.value();
  try {
    return assumptionsOf(theoremInfo(study.theorem), results.facts(),
                         trialOf(results.experiment, study.method));
  } catch (const InputError&) {
    // The figure says why these settings cannot run.
    return {};
  }
}

void writeTheoryText(SideText& side, const Results& results) {
  const TheoremInfo& info = theoremInfo(results.experiment.studies.theory.value().theorem);
  // The figure carries the statement's first formula, as long as it has a plot.
  std::string rest = info.statement;
  if (rest.starts_with("$$") && !(results.theory && results.theory->mean.empty()))
    rest.erase(0, rest.find("$$", 2) + 2);
  if (!trimmed(rest).empty()) {
    side.addHeading("The claim");
    side.addMathText((rest == info.statement ? "" : "It stands above the plot.") + rest);
  }
  if (const std::vector<Assumption> assumptions = checklist(results); !assumptions.empty()) {
    side.addHeading("It assumes");
    for (const Assumption& assumption : assumptions) side.addAssumption(assumption);
  }
  // On a projector, the lecturer says the rest.
  if (side.theme().isPresented()) return;
  side.addHeading("What it means");
  side.addMathText(info.meaning);
  side.addHeading("Why it is true");
  side.addMathText(info.reason);
  side.addMutedText(qt(info.source) + ".");
}

}  // namespace

PageFigure theoryPageFigure() {
  return {.figure = [](const Results& results, double /*position*/,
                       const Theme& theme) { return theoryFigure(results, theme); },
          .writeSideText = writeTheoryText,
          .caption =
              [](const Results& results) {
                const TheoryStudy& study = results.experiment.studies.theory.value();
                return captionOf(results,
                                 {.method = study.method,
                                  .seeds = results.theory ? results.theory->seeds : study.seeds});
              }};
}

}  // namespace sarah::ui
