#pragma once

#include "core/data/table_survey.h"

namespace sarah {

struct ImportGuess {
  /// Which column is the label and why, and its close rivals. Empty if the label was given.
  std::string labelNote;
  std::map<Index, std::string> whyIgnored;
  std::vector<ImportOffer> offers;
  std::vector<std::string> notes;
};

/// Writes into `choices` the label, if none is given, and the roles that the fixed rules get
/// wrong. The survey must come from a close look. Throws InputError if no column can be the label.
ImportGuess guessColumns(const TableSurvey& table, ImportChoices& choices);

}  // namespace sarah
