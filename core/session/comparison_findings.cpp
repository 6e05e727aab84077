#include "core/session/comparison_findings.h"

#include <fmt/format.h>

#include "core/experiment/comparison.h"
#include "core/experiment/links.h"
#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/support/json_node.h"
#include "core/support/plural.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// "η", or "SARAH's m", for each parameter that is locked.
std::vector<std::string> lockedNames(const Experiment& experiment) {
  const std::vector<std::string> names = legendNames(experiment);
  std::map<std::string, std::vector<std::string>> locked;
  std::set<std::string> tuned;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const MethodEntry& entry = experiment.methods[k];
    for (const std::string& key :
         entry.hidden ? std::vector<std::string>() : tunableKeys(entry.spec)) {
      const std::string& symbol = methodInfo(entry.spec).findParameter(key)->symbol;
      if (lockedKeys(experiment, k).contains(key))
        locked[symbol].push_back(names[k]);
      else
        tuned.insert(symbol);
    }
  }
  std::vector<std::string> parts;
  parts.reserve(locked.size());
  for (const auto& [symbol, owners] : locked)
    parts.push_back(tuned.contains(symbol) ? symbol + " of " + joined(owners, " and ") : symbol);
  return parts;
}

bool tunesAnything(const Experiment& experiment) {
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    const MethodEntry& entry = experiment.methods[k];
    if (!entry.hidden && tunableKeys(entry.spec).size() > lockedKeys(experiment, k).size())
      return true;
  }
  return false;
}

}  // namespace

Baseline ComparisonRow::baseline() const {
  if (!facts.optimum) return {};
  Optimum best = *facts.optimum;
  for (const ComparisonCell& cell : cells) {
    if (cell.seeds && !best.certified)
      best.value = std::min(best.value, cell.seeds->mean.bestObjective);
  }
  return {best.value, best.certified, best.precisionFloor()};
}

CellScores scoresOf(const ComparisonRow& row, const SeedSummary& seeds, double target) {
  const Baseline baseline = row.baseline();
  // Large, but finite, so that a percentile between two values has one.
  constexpr double kLost = 1e300;
  std::vector<double> residuals;
  CellScores scores;
  for (const auto& [objective, diverged] : seeds.endings) {
    residuals.push_back(diverged ? kLost : objective - baseline.value);
    scores.diverged += diverged ? 1 : 0;
  }
  std::ranges::sort(residuals);
  const auto at = [&](double share) {
    const double value = percentile(residuals, share);
    return value > 1e-10 * kLost ? kInfinity : value;
  };
  scores.median = at(0.5);
  scores.spread = {at(0.1), at(0.9)};
  const auto reached = std::ranges::find_if(seeds.median.samples, [&](const Sample& sample) {
    return sample.updates > 0 && Results::value(sample, Measure::Residual, baseline) <= target;
  });
  if (reached != seeds.median.samples.end() && std::isfinite(scores.median))
    scores.passesToTarget = reached->position(XAxis::Passes, row.facts.constants.n);
  return scores;
}

std::string tunedSettingsText(const MethodSpec& method, const Constants& constants) {
  std::vector<std::string> parts;
  for (const std::string& key : tunableKeys(method)) {
    const ParameterInfo& parameter = *methodInfo(method).findParameter(key);
    parts.push_back(parameter.symbol + " = " +
                    valueText(effectiveValue(method, parameter, constants)));
  }
  return joined(parts);
}

std::string comparedProblemsText(const Experiment& experiment, bool withScaling) {
  const std::vector<ComparedData>& all = experiment.studies.comparison.value().data;
  const std::vector<std::string> names = comparedNames(experiment);
  // The data sets under each description, in the order of their first use.
  std::vector<std::pair<std::string, std::vector<std::string>>> groups;
  for (std::size_t k = 0; k < all.size(); ++k) {
    const ProblemSpec problem = all[k].on(experiment.problem);
    std::string words = kindInfo(problem.kind).name;
    if (problem.l2.factor() != 0) words += ", λ = " + problem.l2.text();
    if (problem.l1.factor() != 0) words += ", ℓ₁ = " + problem.l1.text();
    if (withScaling && problem.data.scaling != Scaling::None)
      words += ", scaling " + keyOf(problem.data.scaling, kScalingKeys);
    if (withScaling && problem.data.intercept) words += ", intercept";
    auto same =
        std::ranges::find_if(groups, [&](const auto& group) { return group.first == words; });
    if (same == groups.end()) same = groups.insert(same, {words, {}});
    same->second.push_back(names[k]);
  }
  std::vector<std::string> parts;
  parts.reserve(groups.size());
  for (const auto& [words, sets] : groups)
    parts.push_back(words +
                    (withScaling && groups.size() > 1 ? " (" + joined(sets, "; ") + ")" : ""));
  return joined(parts, ". ");
}

std::string protocolOf(const Experiment& experiment) {
  const ComparisonStudy& study = experiment.studies.comparison.value();
  const std::vector<std::string> locked = lockedNames(experiment);
  const std::string how =
      tunesAnything(experiment)
          ? fmt::format(
                "Each method was tuned on each data set with {} tries on {}{}, and then run with "
                "{}.",
                study.tries, counted(study.tuningSeeds.count, "seed"),
                locked.empty() ? "" : " (not tuned: " + joined(locked, "; ") + ")",
                counted(study.seeds.count, "other seed"))
          : fmt::format("Each method was run with its given settings, untuned, and with {}.",
                        counted(study.seeds.count, "seed"));
  const std::string problems = comparedProblemsText(experiment, true);
  return fmt::format(
      "{}{} Residuals are medians at a budget of {:g} passes, with their 10th and 90th "
      "percentiles.",
      problems.empty() ? "" : problems + ". ", how, experiment.passes);
}

void openComparedRun(Experiment& experiment, const ComparisonFindings& found, std::size_t row) {
  const Experiment before = experiment;
  const ComparisonRow& opened = found.rows.at(row);
  adoptComparedData(experiment, row);
  for (std::size_t k = 0; k < std::min(opened.cells.size(), experiment.methods.size()); ++k) {
    if (opened.cells[k].tuning) experiment.methods[k].spec = opened.cells[k].tuning->best;
  }
  unlinkChanged(before, experiment);
  if (std::ssize(experiment.start) != opened.facts.constants.d) experiment.start.clear();
  const std::vector<std::uint32_t> seeds = reportingSeeds(experiment);
  experiment.seed = seeds[0];
  const bool areInARow = std::ranges::adjacent_find(seeds, [](std::uint32_t a, std::uint32_t b) {
                           return b != a + 1;
                         }) == seeds.end();
  experiment.studies.seeds = {areInARow ? std::ssize(seeds) : 1, true};
  experiment.studies.front = Panel::Runs;
}

}  // namespace sarah
