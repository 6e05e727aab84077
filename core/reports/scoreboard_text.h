#pragma once

#include "core/reports/scoreboard.h"

/// The scoreboard, written out for a spreadsheet or a document.
namespace sarah {

/// With every digit, and an empty cell for what is not known.
std::string scoreboardCsv(const Scoreboard& board);
/// These two round to three digits, and end with a caption.
std::string scoreboardMarkdown(const Scoreboard& board);
std::string scoreboardLatex(const Scoreboard& board);

}  // namespace sarah
