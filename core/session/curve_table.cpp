#include "core/session/curve_table.h"

namespace sarah {

CurveTable::CurveTable(const Results& results, std::vector<std::string> leading)
    : constants_(results.constants), baseline_(results.baseline()), table_{std::move(leading)} {
  const MeasureSet extra = extraMeasures(results.experiment.view.plots);
  std::vector<std::string>& columns = table_.columns;
  columns.insert(columns.end(), {"passes", "updates", "seconds", "snapshot"});
  for (const MeasureInfo& info : allMeasures()) {
    if (info.onDemand && !extra.has(info.measure)) continue;
    measures_.push_back(info.measure);
    columns.push_back(columnName(info.measure, baseline_));
  }
  if (constants_.d == 2) columns.insert(columns.end(), {"w1", "w2"});
}

void CurveTable::add(const std::vector<ReportTable::Cell>& leading, const Trace& trace) {
  for (const Sample& sample : trace.samples) {
    std::vector<ReportTable::Cell>& row = table_.rows.emplace_back(leading);
    row.insert(row.end(), {sample.position(XAxis::Passes, constants_.n), sample.updates,
                           sample.seconds, sample.snapshot});
    for (const Measure measure : measures_)
      row.emplace_back(Results::value(sample, measure, baseline_));
    if (constants_.d == 2) row.insert(row.end(), {sample.w[0], sample.w[1]});
  }
}

}  // namespace sarah
