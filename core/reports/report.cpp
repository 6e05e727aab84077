#include "core/reports/report.h"

#include <nlohmann/json.hpp>

#include "core/methods/run.h"
#include "core/reports/comparison_report.h"
#include "core/reports/data_advice.h"
#include "core/reports/scoreboard.h"
#include "core/session/comparison_findings.h"
#include "core/session/curve_table.h"
#include "core/session/study_info.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string statusKey(const Outcome& outcome) {
  return outcome.status == RunStatus::Diverged ? "diverged" : "finished";
}

double startObjective(const Results& results) {
  const Experiment& experiment = results.experiment;
  if (!results.problem) return kNaN;
  const Vector start = resolveStart(*results.problem, experiment.start, experiment.seed);
  return start.size() == results.problem->d() ? results.problem->objective(start) : kNaN;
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

}  // namespace

std::string summaryJson(const Results& results) {
  const Constants& constants = results.constants;
  const Baseline baseline = results.baseline();
  const ProblemSpec& spec = results.experiment.problem;
  const std::string label = results.data ? results.data->labelColumn : "";
  // The library writes non-finite numbers as null.
  Json json{
      {"problem",
       {{"kind", kindInfo(spec.kind).id},
        {"label", label.empty() ? Json() : Json(label)},
        {"scale",
         results.data ? Json(kScalingKeys[static_cast<std::size_t>(spec.data.scaling)]) : Json()},
        {"n", constants.n},
        {"d", constants.d},
        {"L", constants.smoothness.value_or(kNaN)},
        {"start_objective", startObjective(results)},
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
    if (const std::optional<double> target = results.experiment.view.target) {
      const std::optional<Effort> effort = effortToReach(trace, *target, baseline, constants.n);
      run["passes_to_target"] = effort ? effort->passes : kNaN;
    }
    if (!outcome.trouble.empty()) run["message"] = outcome.trouble;
    if (k < results.seeds.size() && results.seeds[k]) run["seeds"] = seedsJson(*results.seeds[k]);
    run["w"] = outcome.w;
    json["runs"].push_back(std::move(run));
  }
  for (const StudyInfo& study : allStudies()) {
    if (study.report && study.isOpen(results.experiment.studies))
      json[study.key] = study.report(results);
  }
  if (results.comparison) json["comparison"] = comparisonJson(results);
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
  if (results.experiment.studies.front == Panel::Comparison)
    return comparisonTableIn(results, plainMarkup());
  std::string text = problemText(results.experiment.problem, results.data.get());
  if (!text.empty()) text += '\n';
  text += fmt::format("{}, {} = {:.14g}\n", constantsText(results.constants), reference,
                      baseline.value);
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    const Outcome& outcome = results.traces[k].outcome;
    const auto shown = [](double value) {
      return std::isnan(value) ? "no value" : fmt::format("{:.3g}", value);
    };
    text +=
        fmt::format("{:<16} {:<9} F − {} = {:<10} ‖v‖² = {:<10} {} updates in {:.3g} s\n", names[k],
                    statusKey(outcome), reference, shown(outcome.objective - baseline.value),
                    shown(outcome.estimate), outcome.updates, outcome.seconds);
  }
  if (results.comparison && !results.comparison->rows.empty())
    text += "\n" + comparisonTableIn(results, plainMarkup());
  return text;
}

std::string curvesCsv(const Results& results) {
  CurveTable table(results, {"method", "label"});
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < results.traces.size(); ++k)
    table.add({Identifier{results.experiment.methods[k].spec.id}, names[k]}, results.traces[k]);
  return toCsv(table.take());
}

std::vector<std::string> tableKeys(const Experiment& experiment) {
  std::vector<std::string> keys{panelKey(Panel::Runs)};
  for (const StudyInfo& study : allStudies()) {
    if (study.isOpen(experiment.studies)) keys.push_back(study.key);
  }
  return keys;
}

void checkTableKey(const Experiment& experiment, const std::string& key) {
  if (const std::vector<std::string> keys = tableKeys(experiment);
      std::ranges::count(keys, key) == 0)
    refuse("This experiment has no table {}. Its tables are: {}.", inQuotes(key), joined(keys));
}

std::string tableCsv(const Results& results, const std::string& key) {
  checkTableKey(results.experiment, key);
  const StudyInfo* study = findStudy(key);
  return study != nullptr ? toCsv(study->table(results)) : curvesCsv(results);
}

}  // namespace sarah
