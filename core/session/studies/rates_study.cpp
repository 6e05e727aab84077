#include "core/analysis/complexity.h"
#include "core/analysis/theory/rates.h"
#include "core/session/study_info.h"
#include "core/session/study_task.h"

namespace sarah {
namespace {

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

ReportTable ratesCurves(const Results& results) {
  const RatesStudy& study = *results.experiment.studies.rates;
  const ComplexityTable* complexities = study.complexities();
  return complexities != nullptr ? workTable(*complexities, study.size()) : loopTable(study.kappa);
}

}  // namespace

StudyWork ratesWork() {
  return {.table = ratesCurves};
}

}  // namespace sarah
