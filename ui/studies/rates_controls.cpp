#include "ui/studies/page_controls.h"

namespace sarah::ui {
namespace {

void addRatesControls(Form& form, Laboratory& /*lab*/) {
  const auto addUnless = [&](std::string_view id, const std::vector<RatesView>& unused) {
    form.onlyWhen([unused](const Experiment& experiment) {
      const auto& study = experiment.studies.rates;
      return study && std::ranges::count(unused, study->view) == 0;
    });
    form.add(id);
  };
  addUnless("rates.show", {});
  addUnless("rates.kappa", {RatesView::ConvexWork});
  addUnless("rates.n", {});
  addUnless("rates.epsilon", {});
  addUnless("rates.sigma", {RatesView::Work, RatesView::ConvexWork});
}

}  // namespace

PageControls ratesPageControls() {
  return {.tab = {Glyph::Bars, "Rates", "Compare what the theorems promise"},
          .labelWidth = 16,
          .presented = {"rates.show", "rates.kappa", "rates.n"},
          .addControls = addRatesControls};
}

}  // namespace sarah::ui
