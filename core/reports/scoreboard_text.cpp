#include "core/reports/scoreboard_text.h"

#include <fmt/format.h>

#include <cmath>

#include "core/reports/table_markup.h"
#include "core/support/report_table.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::vector<Cells> rowsOf(const Scoreboard& board, const Markup& markup) {
  std::vector<Cells> rows{{"Method", board.baseline.certified ? "Residual" : "Above best found"}};
  if (board.target) rows[0].insert(rows[0].end(), {"Passes", "Updates", "Seconds"});
  rows[0].emplace_back("Digits per pass");
  for (const Standing& standing : board.standings) {
    const bool lost = standing.status == RunStatus::Diverged && std::isnan(standing.residual);
    Cells row{markup.text(standing.name), lost ? "diverged" : markup.number(standing.residual)};
    if (const auto& effort = standing.toTarget) {
      row.insert(row.end(), {markup.number(effort->passes), std::to_string(effort->updates),
                             markup.number(effort->seconds)});
    }
    row.resize(rows[0].size() - 1, markup.number(kNaN));
    row.push_back(markup.number(standing.digitsPerPass));
    rows.push_back(std::move(row));
  }
  return rows;
}

std::string captionOf(const Scoreboard& board, const Markup& markup) {
  Cells sentences{fmt::format("Residuals and rates after {} passes.", markup.number(board.passes))};
  if (board.target) {
    sentences.push_back(fmt::format("Passes, updates and seconds are those spent to reach {}.",
                                    markup.number(*board.target)));
  }
  for (const std::string& caution : board.cautions) sentences.push_back(markup.text(caution));
  return joined(sentences, " ");
}

std::string scoreboardIn(const Scoreboard& board, const Markup& markup) {
  const std::vector<Cells> rows = rowsOf(board, markup);
  return markup.table(rows, "l" + std::string(rows[0].size() - 1, 'r'), captionOf(board, markup));
}

}  // namespace

std::string scoreboardCsv(const Scoreboard& board) {
  ReportTable table{{"label", "passes", columnName(Measure::Residual, board.baseline), "target",
                     "passes_to_target", "updates_to_target", "seconds_to_target",
                     "digits_per_pass"}};
  for (const Standing& standing : board.standings) {
    const std::optional<Effort>& effort = standing.toTarget;
    table.rows.push_back({standing.name, board.passes, standing.residual,
                          board.target.value_or(kNaN), effort ? effort->passes : kNaN,
                          effort ? ReportTable::Cell(effort->updates) : ReportTable::Cell(kNaN),
                          effort ? effort->seconds : kNaN, standing.digitsPerPass});
  }
  return toCsv(table);
}

std::string scoreboardMarkdown(const Scoreboard& board) {
  return scoreboardIn(board, markdownMarkup());
}

std::string scoreboardLatex(const Scoreboard& board) {
  return scoreboardIn(board, latexMarkup());
}

}  // namespace sarah
