#pragma once

#include "core/session/results.h"
#include "core/support/report_table.h"

namespace sarah {

/// Builds a table with a row for each recorded point of some runs.
class CurveTable {
 public:
  /// `leading` are the columns that tell the runs apart.
  CurveTable(const Results& results, std::vector<std::string> leading);

  void add(const std::vector<ReportTable::Cell>& leading, const Trace& trace);
  ReportTable take() { return std::move(table_); }

 private:
  Constants constants_;
  Baseline baseline_;
  std::vector<Measure> measures_;
  ReportTable table_;
};

}  // namespace sarah
