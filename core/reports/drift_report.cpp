#include "core/reports/drift_report.h"

#include <fmt/format.h>

#include "core/methods/registry.h"

namespace sarah {
namespace {

/// The highest loss in the loop that holds `calls`, from there to its end.
const Sample* peakAround(const Trace& trace, Index calls) {
  auto peak = std::ranges::lower_bound(trace.samples, calls, {}, &Sample::calls);
  if (peak == trace.samples.end()) return nullptr;
  for (auto next = peak + 1; next != trace.samples.end(); ++next) {
    if ((*next)[Measure::Objective] > (*peak)[Measure::Objective]) peak = next;
    if (next->snapshot) break;
  }
  return &*peak;
}

std::string factorText(double factor) {
  return factor > 1e6 ? "over a million" : fmt::format("{:.{}f}", factor, factor < 10 ? 1 : 0);
}

}  // namespace

std::vector<DriftReport> driftReports(const Results& results) {
  constexpr double kLeastClimb = 2;
  const Baseline baseline = results.baseline();
  const std::vector<std::string> names = legendNames(results.experiment);
  std::vector<DriftReport> reports;
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    const Trace& trace = results.traces[k];
    const MethodEntry& entry = results.experiment.methods[k];
    const std::optional<Drift>& drift = trace.outcome.drift;
    if (!drift || entry.hidden || results.experiment.studies.seeds.count > 1) continue;
    const Sample* peak = peakAround(trace, drift->calls);
    const double gap = Results::value(trace.samples.at(0), Measure::Residual, baseline);
    if (peak == nullptr || !(gap > baseline.precisionFloor)) continue;
    const double climb = Results::value(*peak, Measure::Residual, baseline) / gap;
    if (climb < kLeastClimb) continue;
    const bool hasLoop = methodInfo(entry.spec).findParameter("inner") != nullptr;
    const bool recovered =
        Results::value(trace.samples.back(), Measure::Residual, baseline) < 1e-6 * gap;
    const char* advice =
        hasLoop ? "A smaller step or a shorter loop helps." : "A smaller step helps.";
    reports.push_back(
        {k, peak,
         fmt::format(
             "{} drifted: its loss climbed to {} times the starting gap, while ‖v‖² became {} "
             "times smaller. Each sample leaves an error in v that stays until the next full "
             "gradient, and these errors turned its steps uphill. {}",
             names[k], factorText(climb), factorText(drift->estimateFall),
             recovered ? "It recovered later." : advice)});
  }
  std::ranges::stable_sort(reports, std::greater(), [](const DriftReport& report) {
    return (*report.peak)[Measure::Objective];
  });
  return reports;
}

}  // namespace sarah
