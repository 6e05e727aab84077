#include "ui/studies/page_controls.h"

namespace sarah::ui {
namespace {

void addRatesControls(Form& form, Laboratory& /*lab*/) {
  const auto addIf = [&](std::string_view id, bool (*matters)(const RatesStudy&)) {
    form.onlyWhen([matters](const Experiment& experiment) {
      const auto& study = experiment.studies.rates;
      return study && matters(*study);
    });
    form.add(id);
  };
  const auto always = [](const RatesStudy& /*study*/) { return true; };
  addIf("rates.show", always);
  addIf("rates.kappa", [](const RatesStudy& study) {
    const ComplexityTable* table = study.complexities();
    return table == nullptr ||
           std::ranges::count(table->variables, "kappa", &SizeVariable::key) > 0;
  });
  addIf("rates.n", always);
  addIf("rates.epsilon", always);
  addIf("rates.sigma", [](const RatesStudy& study) { return study.view == RatesView::Loop; });
  addIf("rates.spread",
        [](const RatesStudy& study) { return study.view == RatesView::LooplessStrong; });
}

}  // namespace

PageControls ratesPageControls() {
  return {.tab = {Glyph::Bars, "Rates", "Compare what the theorems promise"},
          .labelWidth = 16,
          .presented = {"rates.show", "rates.kappa", "rates.n"},
          .addControls = addRatesControls};
}

}  // namespace sarah::ui
