#include "core/experiment/studies/study_parts.h"

namespace sarah {
namespace {

void readRates(const JsonNode& node, const std::vector<MethodEntry>& /*methods*/,
               Studies& studies) {
  Experiment read{.studies = {.rates = RatesStudy()}};
  parseControlGroup(node, "rates", read);
  studies.rates = read.studies.rates;
}

Json writeRates(const Studies& studies) {
  Json json = controlGroupToJson("rates", {.studies = studies});
  if (studies.rates->view == RatesStudy().view) json.erase("show");
  if (studies.rates->spread == RatesStudy().spread) json.erase("spread");
  return json;
}

ControlValue inRates(double RatesStudy::*member) {
  return valueAt(&Experiment::studies, &Studies::rates, member);
}

std::vector<ControlInfo> ratesControls() {
  return {{.id = "rates.kappa",
           .name = "κ",
           .noun = "kappa",
           .help = "The condition number L/μ",
           .value = inRates(&RatesStudy::kappa),
           .slider = {10, 1e8},
           .valid = {1, 1e15},
           .marks = powersOfTen(),
           .inLessons = always,
           .inHandouts = true,
           .inSettings = true},
          {.id = "rates.n",
           .name = "n",
           .help = "The number of components",
           .value = inRates(&RatesStudy::n),
           .slider = {10, 1e8},
           .valid = {1, 1e15},
           .marks = powersOfTen(),
           .inLessons = always,
           .inHandouts = true,
           .inSettings = true},
          {.id = "rates.epsilon",
           .name = "ε",
           .noun = "epsilon",
           .help = "The accuracy that is wanted",
           .value = inRates(&RatesStudy::epsilon),
           .slider = {1e-16, 0.1},
           .valid = {1e-100, 0.9},
           .inLessons = always},
          {.id = "rates.sigma",
           .name = "σ",
           .noun = "sigma",
           .help = "The wanted rate per outer loop, for Lemma 6",
           .value = inRates(&RatesStudy::sigma),
           .slider = {0.1, 0.99},
           .valid = {0.001, 0.999},
           .inLessons = always},
          {.id = "rates.spread",
           .name = "L/Lmean",
           .help = "How many times the steepest component exceeds the mean, for D2S",
           .value = inRates(&RatesStudy::spread),
           .slider = {1, 1000},
           .valid = {1, 1e15},
           .inLessons = always},
          {.id = "rates.show",
           .name = "What the Rates page shows",
           .symbol = "",
           .noun = "what is shown",
           .help = "What the page shows",
           .value = choiceAt(
               kRatesViewKeys,
               {"One outer loop", "Total work, strongly convex", "Total work, convex",
                "L2S and D2S, strongly convex", "L2S, convex", "Pulls and BB steps, convex",
                "Biased, strongly convex", "Biased, convex", "Nonconvex"},
               &Experiment::studies, &Studies::rates, &RatesStudy::view),
           .inLessons = always}};
}

}  // namespace

const ComplexityTable* RatesStudy::complexities() const {
  if (view == RatesView::Loop) return nullptr;
  using enum RatesView;
  static const std::map<RatesView, const ComplexityTable& (*)()> tables{
      {Work, stronglyConvexWork},           {ConvexWork, convexWork},
      {LooplessStrong, looplessStrongWork}, {LooplessConvex, looplessConvexWork},
      {Regularised, regularisedWork},       {BiasedStrong, biasedStrongWork},
      {BiasedConvex, biasedConvexWork},     {Nonconvex, nonconvexWork}};
  return &tables.at(view)();
}

StudySetup ratesSetup() {
  return {.name = "Rates",
          .open = [](Experiment& experiment, const Constants& /*constants*/,
                     std::size_t /*method*/) { experiment.studies.rates.emplace(); },
          .read = readRates,
          .write = writeRates,
          .controls = ratesControls()};
}

}  // namespace sarah
