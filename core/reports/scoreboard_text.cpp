#include "core/reports/scoreboard_text.h"

#include <fmt/format.h>

#include <cmath>

#include "core/support/report_table.h"
#include "core/support/text.h"

namespace sarah {
namespace {

using Cells = std::vector<std::string>;

/// How one language writes text and numbers.
struct Markup {
  std::string (*text)(std::string_view);
  std::string (*number)(double);
};

std::string markdownText(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("\\`*_[]<>|&$~").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter == '\n' || letter == '\r' ? ' ' : letter;
  }
  return escaped;
}

std::string plainNumber(double value) {
  if (!std::isfinite(value)) return "–";
  return fmt::format(fmt::runtime(value >= 100 && value < 1e6 ? "{:.0f}" : "{:.3g}"), value);
}

/// The program's own symbols become commands too, so that the table needs no Unicode engine.
std::string latexText(std::string_view text) {
  static const std::vector<std::pair<std::string_view, std::string_view>> commands{
      {"\\", "\\textbackslash{}"},
      {"~", "\\textasciitilde{}"},
      {"^", "\\textasciicircum{}"},
      {"<", "\\textless{}"},
      {">", "\\textgreater{}"},
      {"|", "\\textbar{}"},
      {"[", "{[}"},
      {"*", "{*}"},
      {"&", "\\&"},
      {"%", "\\%"},
      {"$", "\\$"},
      {"#", "\\#"},
      {"_", "\\_"},
      {"{", "\\{"},
      {"}", "\\}"},
      {"\n", " "},
      {"\r", " "},
      {"η", "$\\eta$"},
      {"λ", "$\\lambda$"},
      {"θ", "$\\theta$"},
      {"γ", "$\\gamma$"},
      {"ε", "$\\varepsilon$"},
      {"α", "$\\alpha$"},
      {"β", "$\\beta$"},
      {"μ", "$\\mu$"},
      {"κ", "$\\kappa$"},
      {"ρ", "$\\rho$"},
      {"σ", "$\\sigma$"},
      {"τ", "$\\tau$"},
      {"δ", "$\\delta$"},
      {"ℓ", "$\\ell$"},
      {"₀", "$_0$"},
      {"₁", "$_1$"},
      {"₂", "$_2$"},
      {"−", "$-$"}};
  std::string escaped;
  while (!text.empty()) {
    const auto command = std::ranges::find_if(
        commands, [&](const auto& entry) { return text.starts_with(entry.first); });
    const bool known = command != commands.end();
    escaped += known ? command->second : text.substr(0, 1);
    text.remove_prefix(known ? command->first.size() : 1);
  }
  return escaped;
}

std::string latexNumber(double value) {
  if (!std::isfinite(value)) return "--";
  const std::string plain = plainNumber(value);
  const std::size_t mark = plain.find('e');
  if (mark == std::string::npos) return "$" + plain + "$";
  const std::string factor = plain.substr(0, mark);
  return fmt::format("${}10^{{{}}}$", factor == "1" ? "" : factor + " \\times ",
                     std::stoi(plain.substr(mark + 1)));
}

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
  const Markup markup{markdownText, plainNumber};
  std::vector<Cells> rows = rowsOf(board, markup);
  Cells rule(rows[0].size(), "---:");
  rule[0] = "---";
  rows.insert(rows.begin() + 1, rule);
  std::string text;
  for (const Cells& row : rows) text += "| " + joined(row, " | ") + " |\n";
  return text + "\n" + captionOf(board, markup) + "\n";
}

std::string scoreboardLatex(const Scoreboard& board) {
  const Markup markup{latexText, latexNumber};
  const std::vector<Cells> rows = rowsOf(board, markup);
  std::string text =
      fmt::format("\\begin{{table}}\n\\centering\n\\begin{{tabular}}{{l{}}}\n\\hline\n",
                  std::string(rows[0].size() - 1, 'r'));
  for (const Cells& row : rows)
    text += joined(row, " & ") + (&row == rows.data() ? " \\\\\n\\hline\n" : " \\\\\n");
  return text + "\\hline\n\\end{tabular}\n\\caption{" + captionOf(board, markup) +
         "}\n\\end{table}\n";
}

}  // namespace sarah
