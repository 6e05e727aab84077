#include "core/reports/table_markup.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/support/text.h"

namespace sarah {
namespace {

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

/// LaTeX stops at a letter for which it has no font, so any such is written as its code.
std::string takeLatexLetter(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text[0]);
  const std::size_t size = std::min<std::size_t>(std::max(std::countl_one(first), 1), text.size());
  unsigned code = size == 1 ? first : first & (0x7fU >> size);
  for (const char next : text.substr(1, size - 1))
    code = (code << 6U) | (static_cast<unsigned char>(next) & 0x3fU);
  const std::string letter(text.substr(0, size));
  text.remove_prefix(size);
  const bool isAccented = code >= 0xc0 && code <= 0xff &&
                          std::string_view("ÐðÞþ").find(letter) == std::string_view::npos;
  const bool isPunctuation =
      std::string_view("–—‘’“”").find(letter) != std::string_view::npos && size == 3;
  return (code >= ' ' && code <= '~') || isAccented || isPunctuation
             ? letter
             : fmt::format("{{[U+{:04X}]}}", code);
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
    if (command == commands.end()) {
      escaped += takeLatexLetter(text);
    } else {
      escaped += command->second;
      text.remove_prefix(command->first.size());
    }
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

std::string markdownTable(const std::vector<Cells>& rows, const std::string& alignment,
                          const std::string& caption) {
  Cells rule;
  for (const char side : alignment) rule.emplace_back(side == 'r' ? "---:" : "---");
  std::string text;
  for (const Cells& row : rows) {
    text += "| " + joined(row, " | ") + " |\n";
    if (&row == rows.data()) text += "| " + joined(rule, " | ") + " |\n";
  }
  return text + "\n" + caption + "\n";
}

/// Six columns fit the standard classes' page only in smaller type, with the first as headings over
/// the others, and with the last wrapped.
std::string wideLatexRows(const std::vector<Cells>& rows, const std::string& alignment) {
  std::string text = fmt::format(
      "\\scriptsize\n\\setlength{{\\tabcolsep}}{{3pt}}\n\\begin{{tabular}}{{{}}}\n\\hline\n",
      alignment.substr(1));
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (k == 1 || (k > 1 && rows[k][0] != rows[k - 1][0])) {
      text += fmt::format("\\hline\n\\multicolumn{{{}}}{{l}}{{\\textbf{{{}}}}} \\\\\n",
                          alignment.size() - 1, rows[k][0]);
    }
    Cells cells(rows[k].begin() + 1, rows[k].end());
    cells.back() = "\\parbox[t]{0.23\\linewidth}{\\raggedright " + cells.back() + "\\strut}";
    text += joined(cells, " & ") + " \\\\\n";
  }
  return text;
}

std::string latexTable(const std::vector<Cells>& rows, const std::string& alignment,
                       const std::string& caption) {
  std::string text = "\\begin{table}\n\\centering\n";
  if (std::ranges::count(alignment, 'l') > 1) {
    text += wideLatexRows(rows, alignment);
  } else {
    text += "\\begin{tabular}{" + alignment + "}\n\\hline\n";
    for (const Cells& row : rows)
      text += joined(row, " & ") + (&row == rows.data() ? " \\\\\n\\hline\n" : " \\\\\n");
  }
  return text + "\\hline\n\\end{tabular}\n\\caption{" + caption + "}\n\\end{table}\n";
}

std::string plainTable(const std::vector<Cells>& rows, const std::string& alignment,
                       const std::string& caption) {
  const auto lettersIn = [](const std::string& text) {
    return std::ranges::count_if(
        text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80; });
  };
  std::vector<std::ptrdiff_t> widths(alignment.size());
  for (const Cells& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], lettersIn(row[k]));
  }
  std::string text;
  for (const Cells& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k)
      text += k + 1 < row.size() ? row[k] + std::string(widths[k] + 2 - lettersIn(row[k]), ' ')
                                 : row[k] + "\n";
  }
  return text + caption + "\n";
}

}  // namespace

const Markup& markdownMarkup() {
  static const Markup markup{markdownText, plainNumber, markdownTable};
  return markup;
}

const Markup& latexMarkup() {
  static const Markup markup{latexText, latexNumber, latexTable};
  return markup;
}

const Markup& plainMarkup() {
  static const Markup markup{[](std::string_view text) { return printable(text, 1000); },
                             plainNumber, plainTable};
  return markup;
}

}  // namespace sarah
