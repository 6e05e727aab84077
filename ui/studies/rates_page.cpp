#include "core/analysis/rates.h"
#include "ui/figures/rates_figures.h"
#include "ui/qt_text.h"
#include "ui/studies/study_controls.h"
#include "ui/studies/study_page.h"

namespace sarah::ui {
namespace {

FigureModel figure(const Results& results, double /*position*/, const Theme& theme) {
  const RatesStudy& study = results.experiment.studies.rates.value();
  const ComplexityTable* table = study.complexities();
  return table != nullptr ? workFigure(*table, study.size(), theme) : loopRatesFigure(study, theme);
}

void addControl(Form& form, Laboratory& /*lab*/, const QString& id) {
  const auto add = [&](const Field& field, const NumberRange& range, double RatesStudy::*member) {
    if (field.id != id) return;
    form.bindNumber(
        field, range, [member](auto& experiment) -> auto& {
          return experiment.studies.rates.value().*member;
        });
  };
  add({"rates.kappa", "κ", "The condition number L/μ", "kappa"}, {{10, 1e8}, {1, 1e15}},
      &RatesStudy::kappa);
  add({"rates.n", "n", "The number of components"}, {{10, 1e8}, {1, 1e15}}, &RatesStudy::n);
  add({"rates.epsilon", "ε", "The accuracy that is wanted", "epsilon"},
      {{1e-16, 0.1}, {1e-100, 0.9}}, &RatesStudy::epsilon);
  add({"rates.sigma", "σ", "The wanted rate per outer loop, for Lemma 6", "sigma"},
      {{0.1, 0.99}, {0.001, 0.999}}, &RatesStudy::sigma);
  if (id != "rates.show") return;
  form.bindChoice(
      {id, "", "What the page shows", "what is shown"},
      {"One outer loop", "Total work, strongly convex", "Total work, convex"},
      [](auto& experiment) -> auto& { return experiment.studies.rates.value().view; });
}

void addControls(Form& form, Laboratory& lab) {
  const auto addUnless = [&](const QString& id, const std::vector<RatesView>& unused) {
    form.onlyWhen([unused](const Experiment& experiment) {
      const auto& study = experiment.studies.rates;
      return study && std::ranges::count(unused, study->view) == 0;
    });
    addControl(form, lab, id);
  };
  addUnless("rates.show", {});
  addUnless("rates.kappa", {RatesView::ConvexWork});
  addUnless("rates.n", {});
  addUnless("rates.epsilon", {});
  addUnless("rates.sigma", {RatesView::Work, RatesView::ConvexWork});
}

void addPlan(SideText& side, const QString& heading, const SarahPlan& plan) {
  side.addHeading(heading);
  side.addValue("η", prettyNumber(plan.step) + "/L");
  side.addValue("m", prettyNumber(plan.inner, 4));
  side.addValue("Outer loops", prettyNumber(plan.outerLoops, 6));
  side.addValue("Effective passes", prettyNumber(plan.passes, 4));
}

void writeSideText(SideText& side, const Results& results) {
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
  if (side.theme().scale > 1) return;
  for (const auto& [heading, text] : table->explanations) {
    side.addHeading(qt(heading));
    side.addText(qt(text));
  }
}

}  // namespace

StudyPage ratesPage() {
  return {.figure = figure,
          .needsProblem = false,
          .addControls = addControls,
          .labelWidth = 16,
          .addLessonControl = addControl,
          .writeSideText = writeSideText};
}

}  // namespace sarah::ui
