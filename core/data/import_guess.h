#pragma once

#include "core/data/table_survey.h"

namespace sarah {

struct ImportGuess {
  /// Which column is the label and why, and its close rivals. Empty if the label was given.
  std::string labelNote;
  std::map<Index, std::string> whyIgnored;
};

/// Writes into `choices` the label, if none is given, and the ids to leave out that the fixed rules
/// miss. The survey must come from a close look. Throws InputError if no column can be the label.
ImportGuess guessColumns(const TableSurvey& table, ImportChoices& choices);

}  // namespace sarah
