#pragma once

#include "core/data/table_survey.h"

namespace sarah {

struct ColumnVerdict {
  ColumnRole role = ColumnRole::Number;
  std::string whyLeftOut;
  /// It counts the rows, and so is no feature unless there is no other.
  bool isCounter = false;
  /// Of a column that flags training and test rows, the value that marks the latter.
  std::string testMark;
};

/// What becomes of a column that is not the label, unless the choices say otherwise. Saved
/// experiments rely on these rules, so they must not change.
ColumnVerdict judgeColumn(const TableSurvey& table, Index column);

/// A better guess, which counts only once it has been written into the choices. Nothing if it has
/// none. The survey must come from a close look.
std::optional<ColumnVerdict> judgeColumnClosely(const TableSurvey& table, Index column);

}  // namespace sarah
