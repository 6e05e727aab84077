#include "core/experiment/comparison.h"
#include "core/session/comparison_findings.h"
#include "core/session/comparison_task.h"
#include "core/session/study_info.h"
#include "core/support/text.h"

namespace sarah {
namespace {

ReportTable comparisonTable(const Results& results) {
  const Experiment& experiment = results.experiment;
  ReportTable table{{"data", "label", "median_residual", "percentile_10", "percentile_90",
                     "optimum_certified", "passes_to_target", "diverged", "settings", "tries",
                     "remark", "protocol"}};
  if (!results.comparison) return table;
  const std::string protocol =
      fmt::format("{} The target is {:g}.", protocolOf(experiment), comparisonTarget(experiment));
  const std::vector<std::string> names = legendNames(experiment);
  for (const ComparisonRow& row : results.comparison->rows) {
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      const ComparisonCell& cell = row.cells[k];
      if (experiment.methods[k].hidden) continue;
      const CellScores scores =
          cell.seeds ? scoresOf(row, *cell.seeds, comparisonTarget(experiment)) : CellScores();
      const TuningRecord tuning = cell.tuning ? *cell.tuning : TuningRecord();
      const std::string trouble = row.trouble + cell.trouble;
      table.rows.push_back({row.name, names[k], scores.median, scores.spread.low,
                            scores.spread.high, row.baseline().certified, scores.passesToTarget,
                            scores.diverged,
                            cell.tuning ? tunedSettingsText(tuning.best, row.facts.constants) : "",
                            std::ssize(tuning.tries),
                            cell.seeds ? joined(tuning.warnings, " ")
                                       : (trouble.empty() ? "Not finished." : trouble),
                            protocol});
    }
  }
  return table;
}

std::vector<std::string> comparisonRemarks(const Results& results) {
  std::vector<std::string> remarks;
  if (!results.comparison) return remarks;
  const std::vector<std::string> names = legendNames(results.experiment);
  for (const ComparisonRow& row : results.comparison->rows) {
    if (!row.trouble.empty())
      remarks.push_back(fmt::format("{} is left out. {}", row.name, row.trouble));
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      const ComparisonCell& cell = row.cells[k];
      if (!cell.trouble.empty())
        remarks.push_back(fmt::format("{} cannot run on {}: {}", names[k], row.name, cell.trouble));
      for (const std::string& warning :
           cell.tuning ? cell.tuning->warnings : std::vector<std::string>())
        remarks.push_back(fmt::format("{} on {}: {}", names[k], row.name, warning));
    }
  }
  return remarks;
}

}  // namespace

/// Its JSON holds methods as files write them, and so is made in core/reports.
StudyWork comparisonWork() {
  return {.makeTask = makeComparisonTask, .table = comparisonTable, .remarks = comparisonRemarks};
}

}  // namespace sarah
