#include "core/analysis/rates.h"
#include "core/analysis/complexity.h"
#include "core/engine/studies/study_parts.h"

namespace sarah {
namespace {

void read(const JsonNode& node, const std::vector<MethodEntry>& /*methods*/, Studies& studies) {
  node.allowKeys({"kappa", "n", "epsilon", "sigma", "show"});
  RatesStudy& study = studies.rates.emplace();
  if (const auto value = node.find("kappa")) study.kappa = value->number(1, 1e15);
  if (const auto value = node.find("n")) study.n = value->number(1, 1e15);
  if (const auto value = node.find("epsilon")) study.epsilon = value->number(1e-100, 0.9);
  if (const auto value = node.find("sigma")) study.sigma = value->number(0.001, 0.999);
  if (const auto value = node.find("show")) study.view = value->choice<RatesView>(kRatesViewKeys);
}

Json write(const Studies& studies) {
  const RatesStudy& study = *studies.rates;
  Json json{
      {"kappa", study.kappa}, {"n", study.n}, {"epsilon", study.epsilon}, {"sigma", study.sigma}};
  if (study.view != RatesStudy().view)
    json["show"] = kRatesViewKeys[static_cast<std::size_t>(study.view)];
  return json;
}

ReportTable loopTable(double kappa) {
  ReportTable table{{"m", "sarah_step", "sarah_rate", "svrg_step", "svrg_rate"}};
  for (const double m : loopLengthsToShow(kappa)) {
    const BestRate sarah = bestSarahRate(kappa, m);
    const BestRate svrg = bestSvrgRate(kappa, m);
    table.rows.push_back({m, sarah.step, sarah.rate, svrg.step, svrg.rate});
  }
  return table;
}

ReportTable workTable(const ComplexityTable& complexities, const ProblemSize& present) {
  ReportTable table{{"varied", "n", "kappa", "epsilon", "method", "order", "work"}};
  for (const SizeVariable& variable : complexities.variables) {
    for (const Complexity& method : complexities.methods) {
      for (const ProblemSize& size : variable.sizesAround(present)) {
        table.rows.push_back({variable.key, size.n, size.kappa, size.epsilon, method.name,
                              method.order, method.work(size)});
      }
    }
  }
  return table;
}

ReportTable curves(const Results& results) {
  const RatesStudy& study = *results.experiment.studies.rates;
  const ComplexityTable* complexities = study.complexities();
  return complexities != nullptr ? workTable(*complexities, study.size()) : loopTable(study.kappa);
}

}  // namespace

const ComplexityTable* RatesStudy::complexities() const {
  if (view == RatesView::Loop) return nullptr;
  return view == RatesView::Work ? &stronglyConvexWork() : &convexWork();
}

StudyInfo ratesStudy() {
  return {.name = "Rates",
          .open = [](Experiment& experiment, const Constants& /*constants*/,
                     std::size_t /*method*/) { experiment.studies.rates.emplace(); },
          .read = read,
          .write = write,
          .table = curves,
          .lessonControls = {{"rates.kappa", "κ"},
                             {"rates.n", "n"},
                             {"rates.epsilon", "ε"},
                             {"rates.sigma", "σ"},
                             {"rates.show", "What the Rates page shows"}}};
}

}  // namespace sarah
