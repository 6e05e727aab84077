#include "core/engine/report.h"

#include <nlohmann/json.hpp>

#include "core/engine/json_node.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string statusKey(const Outcome& outcome) {
  return outcome.status == RunStatus::Diverged ? "diverged" : "finished";
}

/// Quoted, and behind an apostrophe if a spreadsheet would take it for a formula.
std::string csvText(std::string_view text) {
  const std::string_view start = trimmed(text).substr(0, 1);
  const bool risky = start.find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0;
  std::string cell = risky ? "\"'" : "\"";
  for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
  return cell + "\"";
}

Json seedsJson(const SeedSummary& summary) {
  const auto last = [](const Trace& trace) {
    return trace.samples.empty() ? kNaN : trace.samples.back()[Measure::Objective];
  };
  return {{"count", summary.seeds},
          {"diverged", summary.diverged},
          {"mean_objective", last(summary.mean)},
          {"median_objective", last(summary.median)}};
}

std::string csvNumber(double value) {
  return std::isfinite(value) ? fmt::format("{}", value) : "";
}

}  // namespace

std::string summaryJson(const Results& results) {
  const Constants& constants = results.constants;
  const Baseline baseline = results.baseline();
  // The library writes non-finite numbers as null.
  Json json{{"problem",
             {{"n", constants.n},
              {"d", constants.d},
              {"L", constants.smoothness.value_or(kNaN)},
              {"optimum", baseline.value},
              {"optimum_certified", baseline.certified},
              {"optimum_gap", baseline.certified ? results.optimum->gap : kNaN}}},
            {"runs", Json::array()}};
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    const Trace& trace = results.traces[k];
    const Outcome& outcome = trace.outcome;
    Json run{{"id", results.experiment.methods[k].spec.id},
             {"label", names[k]},
             {"status", statusKey(outcome)},
             {"calls", outcome.calls},
             {"updates", outcome.updates},
             {"objective", outcome.objective},
             {"estimate_norm2", outcome.estimate},
             {"seconds", outcome.seconds}};
    if (results.hasTestData) run["test_error"] = outcome.testError;
    if (!outcome.trouble.empty()) run["message"] = outcome.trouble;
    if (k < results.seeds.size() && results.seeds[k]) run["seeds"] = seedsJson(*results.seeds[k]);
    run["w"] = outcome.w;
    json["runs"].push_back(std::move(run));
  }
  return formatJson(json);
}

std::string constantsText(const Constants& constants) {
  std::vector<std::string> parts{fmt::format("n = {}", constants.n),
                                 fmt::format("d = {}", constants.d)};
  if (constants.smoothness) parts.push_back(fmt::format("L = {:.4g}", *constants.smoothness));
  if (constants.convexity) parts.push_back(fmt::format("μ = {:.4g}", *constants.convexity));
  if (const auto kappa = constants.kappa()) {
    parts.push_back(*kappa >= 1e3 && *kappa < 1e7 ? fmt::format("κ = {:.0f}", *kappa)
                                                  : fmt::format("κ = {:.3g}", *kappa));
  }
  return joined(parts);
}

std::string summaryText(const Results& results) {
  const Baseline baseline = results.baseline();
  const std::string reference = baseline.certified ? "F*" : "best found";
  std::string text = fmt::format("{}, {} = {:.14g}\n", constantsText(results.constants), reference,
                                 baseline.value);
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    const Outcome& outcome = results.traces[k].outcome;
    text += fmt::format("{:<16} {:<9} F − {} = {:<10.3g} ‖v‖² = {:<10.3g} {} updates in {:.3g} s\n",
                        names[k], statusKey(outcome), reference, outcome.objective - baseline.value,
                        outcome.estimate, outcome.updates, outcome.seconds);
  }
  return text;
}

std::string curvesCsv(const Results& results) {
  const MeasureSet extra = extraMeasures(results.experiment.view.plots);
  const Baseline baseline = results.baseline();
  std::vector<Measure> columns;
  std::string csv = "method,label,passes,updates,seconds,snapshot";
  for (const MeasureInfo& info : allMeasures()) {
    if (info.onDemand && !extra.has(info.measure)) continue;
    columns.push_back(info.measure);
    const bool relative = info.measure == Measure::Residual && !baseline.certified;
    csv.append(",").append(relative ? "above_best_found" : info.key);
  }
  const bool planar = results.constants.d == 2;
  csv += planar ? ",w1,w2\n" : "\n";
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    const std::string method = results.experiment.methods[k].spec.id + "," + csvText(names[k]);
    for (const Sample& sample : results.traces[k].samples) {
      csv += fmt::format("{},{},{},{},{:d}", method,
                         sample.position(XAxis::Passes, results.constants.n), sample.updates,
                         sample.seconds, sample.snapshot);
      for (const Measure measure : columns) {
        csv.append(",").append(csvNumber(Results::value(sample, measure, baseline)));
      }
      if (planar) csv += fmt::format(",{},{}", csvNumber(sample.w[0]), csvNumber(sample.w[1]));
      csv += "\n";
    }
  }
  return csv;
}

}  // namespace sarah
