#pragma once

#include "core/data/table_survey.h"

namespace sarah {

/// For each column, the numbers that stand for a missing value.
using MissingCodes = std::vector<std::vector<double>>;

/// Reads ImportChoices::missingCodes. Throws InputError for one that is no number, or names no
/// column.
MissingCodes missingCodesOf(const TableSurvey& table, const std::vector<std::string>& codes);

/// Turns those numbers into NaN, row by row.
class CodeEraser {
 public:
  explicit CodeEraser(Index width) : codes_(width) {}

  void setCodes(Index column, const std::vector<double>& codes);
  /// The result is valid until the next call.
  Row erased(const Row& row) { return hasCodes_ ? erasedCopy(row) : row; }
  void addNotes(std::vector<std::string>& notes) const;

 private:
  Row erasedCopy(Row row);

  MissingCodes codes_;
  bool hasCodes_ = false;
  bool hasZero_ = false;
  std::vector<double> values_;
  std::map<double, Index> counts_;
};

/// Points out each value that recurs far from the others in some of these columns, with a note and
/// an offer to take it as missing. The survey must come from a close look.
void offerMissingCodes(const TableSurvey& table, const std::vector<Index>& columns,
                       std::vector<ImportOffer>& offers, std::vector<std::string>& notes);

}  // namespace sarah
