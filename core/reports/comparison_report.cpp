#include "core/reports/comparison_report.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/experiment/comparison.h"
#include "core/files/method_file.h"
#include "core/session/comparison_findings.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

Json comparedCellJson(const Experiment& experiment, const ComparisonRow& row, std::size_t method) {
  const ComparisonCell& cell = row.cells[method];
  MethodEntry tuned = experiment.methods[method];
  if (cell.tuning) tuned.spec = cell.tuning->best;
  // Nobody knows where this will be saved, so a script's path is absolute.
  Json json{{"method", methodsToJson({tuned}, std::filesystem::current_path().root_path())[0]},
            {"label", legendNames(experiment)[method]},
            {"tries", cell.tuning ? cell.tuning->tries.size() : 0},
            {"tuning_seeds", tuningSeeds(experiment)},
            {"seeds", reportingSeeds(experiment)},
            {"objectives", Json::array()}};
  if (!cell.seeds) {
    json["message"] = row.trouble + cell.trouble;
    return json;
  }
  for (const auto& [objective, diverged] : cell.seeds->endings)
    json["objectives"].push_back(objective);
  const CellScores scores = scoresOf(row, *cell.seeds, comparisonTarget(experiment));
  json["diverged"] = scores.diverged;
  json["median_residual"] = scores.median;
  json["passes_to_target"] = scores.passesToTarget;
  json["warnings"] = cell.tuning->warnings;
  return json;
}

Cells comparedScores(const ComparisonRow& row, const ComparisonCell& cell, double target,
                     const Markup& markup) {
  if (!cell.seeds) {
    const bool fails = !row.trouble.empty() || !cell.trouble.empty();
    return {!row.missing.empty() ? "no data" : (fails ? "cannot run" : "not finished"), "", "", ""};
  }
  const CellScores scores = scoresOf(row, *cell.seeds, target);
  const auto residual = [&](double value) {
    if (value <= row.baseline().precisionFloor)
      return std::string(row.baseline().certified ? "floor" : "best");
    return std::isfinite(value) ? markup.number(roundedToDigits(value, 2)) : "diverged";
  };
  const std::string low = residual(scores.spread.low);
  const std::string high = residual(scores.spread.high);
  return {residual(scores.median), low == high ? low : low + " to " + high,
          markup.number(scores.passesToTarget),
          markup.text(tunedSettingsText(cell.tuning->best, row.facts.constants) +
                      (cell.tuning->warnings.empty() ? "" : " (!)"))};
}

}  // namespace

Json comparisonJson(const Results& results) {
  const Experiment& experiment = results.experiment;
  Json json{{"protocol", protocolOf(experiment)},
            {"target", comparisonTarget(experiment)},
            {"data", Json::array()},
            {"cells", Json::array()}};
  for (std::size_t place = 0; results.comparison && place < results.comparison->rows.size();
       ++place) {
    const ComparisonRow& row = results.comparison->rows[place];
    json["data"].push_back({{"name", row.name},
                            {"n", row.facts.constants.n},
                            {"d", row.facts.constants.d},
                            {"optimum", row.baseline().value},
                            {"optimum_certified", row.baseline().certified}});
    if (!row.trouble.empty()) json["data"].back()["message"] = row.trouble;
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      if (experiment.methods[k].hidden) continue;
      Json cell{{"data", place}};
      cell.update(comparedCellJson(experiment, row, k));
      json["cells"].push_back(std::move(cell));
    }
  }
  return json;
}

std::string comparisonTableIn(const Results& results, const Markup& markup) {
  const Experiment& experiment = results.experiment;
  if (!results.comparison) refuse("This experiment has no comparison, and so no such table.");
  const std::vector<std::string> names = legendNames(experiment);
  std::vector<Cells> rows{
      {"Data set", "Method", "Residual", markup.text("10–90%"), "Passes", "Settings"}};
  std::set<std::string> notes;
  for (const ComparisonRow& row : results.comparison->rows) {
    if (row.facts.optimum && !row.baseline().certified)
      notes.insert(fmt::format(
          "On {} the optimum is not certified, so residuals count from the best value found.",
          row.name));
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      if (experiment.methods[k].hidden) continue;
      const Cells scores = comparedScores(row, row.cells[k], comparisonTarget(experiment), markup);
      if (scores[0] == "floor" || scores[1].starts_with("floor"))
        notes.insert("“Floor” means that only rounding error is left.");
      if (row.cells[k].seeds && !row.cells[k].tuning->warnings.empty())
        notes.insert("(!) marks a winner at the edge of what was tried.");
      rows.push_back({markup.text(row.name), markup.text(names[k])});
      rows.back().insert(rows.back().end(), scores.begin(), scores.end());
    }
  }
  std::string caption = markup.text(protocolOf(experiment)) +
                        " The passes are those to the target of " +
                        markup.number(comparisonTarget(experiment)) + ".";
  for (const std::string& note : notes) caption += " " + markup.text(note);
  return markup.table(rows, "llrrrl", caption);
}

}  // namespace sarah
