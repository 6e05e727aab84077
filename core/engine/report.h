#pragma once

#include <string>

#include "core/engine/report_table.h"
#include "core/engine/results.h"

namespace sarah {

/// What `sarahlab run --json` prints.
std::string summaryJson(const Results& results);
/// The same for people: a line on the problem and a line per run.
std::string summaryText(const Results& results);
/// One row per method and recorded point.
std::string curvesCsv(const Results& results);
/// "runs" for those curves, then the key of each open study.
std::vector<std::string> tableKeys(const Experiment& experiment);
/// The table with that key. Throws InputError if it is not among tableKeys().
std::string tableCsv(const Results& results, const std::string& key);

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

/// "n = 5, d = 2, L = 2, …", with what is known.
std::string constantsText(const Constants& constants);

}  // namespace sarah
