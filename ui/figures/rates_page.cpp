#include "core/analysis/theory/rates.h"
#include "ui/figures/page_figure.h"
#include "ui/figures/rates_figures.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

FigureModel ratesFigure(const Results& results, double /*position*/, const Theme& theme) {
  const RatesStudy& study = results.experiment.studies.rates.value();
  const ComplexityTable* table = study.complexities();
  return table != nullptr ? workFigure(*table, study.size(), theme) : loopRatesFigure(study, theme);
}

void addPlan(SideText& side, const QString& heading, const SarahPlan& plan) {
  side.addHeading(heading);
  side.addValue("η", prettyNumber(plan.step) + "/L");
  side.addValue("m", prettyNumber(plan.inner, 4));
  side.addValue("Outer loops", prettyNumber(plan.outerLoops, 6));
  side.addValue("Effective passes", prettyNumber(plan.passes, 4));
}

void writeRatesText(SideText& side, const Results& results) {
  const RatesStudy& study = results.experiment.studies.rates.value();
  const ComplexityTable* table = study.complexities();
  if (table == nullptr) {
    side.addText("To bring ‖∇F‖² down by the factor " + prettyNumber(study.epsilon) + ":");
    addPlan(side, "Corollary 3, rate 7/9", corollary3(study.kappa, study.n, study.epsilon));
    addPlan(side, "Lemma 6, rate " + prettyNumber(study.sigma),
            lemma6(study.kappa, study.n, study.epsilon, study.sigma));
    return;
  }
  side.addHeading(qt(table->source));
  for (const Complexity& method : table->methods) side.addValue(qt(method.name), qt(method.order));
  if (side.theme().isPresented()) return;
  for (const auto& [heading, text] : table->explanations) {
    side.addHeading(qt(heading));
    side.addText(qt(text));
  }
}

}  // namespace

PageFigure ratesPageFigure() {
  return {.figure = ratesFigure, .needsProblem = false, .writeSideText = writeRatesText};
}

}  // namespace sarah::ui
