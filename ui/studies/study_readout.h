#pragma once

#include <QString>

#include "core/engine/results.h"
#include "ui/theme.h"

namespace sarah::ui {

/// The words and numbers beside a study's figure, as rich text: the lit pseudocode, the checklist
/// of assumptions, or the calculator. None of it is a user's text. Empty for the other panels.
QString studyReadout(const Results& results, Panel panel, const Theme& theme);

}  // namespace sarah::ui
