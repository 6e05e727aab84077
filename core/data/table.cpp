#include "core/data/table.h"

#include <algorithm>

#include "core/data/cell_value.h"
#include "core/data/preview_lines.h"
#include "core/data/table_layout.h"
#include "core/support/encoding.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// High where the rows are equally wide and their cells are numbers.
double delimiterScore(const CellGrid& grid, const ImportChoices& choices) {
  const TableOutline outline = outlineOf(grid, choices);
  const Index rows = std::min(outline.end - outline.first, kSampledRows);
  if (outline.width < 2) return 0;
  double score = 0;
  for (Index row = outline.first; row < outline.first + rows; ++row) {
    // Between spaces, a comment within the table may by chance have as many words as it has
    // columns.
    if (grid.width(row) != outline.width || (row > outline.first && grid.cell(row, 0) == "#"))
      continue;
    score += 1;
    for (Index column = 0; column < outline.width; ++column) {
      if (looksNumeric(grid.cell(row, column))) score += 1 / static_cast<double>(outline.width);
    }
  }
  return score / static_cast<double>(rows);
}

std::size_t detectDelimiter(const std::string& text, const ImportChoices& choices,
                            const std::string& name, Monitor& monitor) {
  const std::string head = text.substr(0, std::size_t{1} << 18U);
  char best = ',';
  double bestScore = 0;
  // On a tie the earlier one wins: the later ones also occur inside cells.
  for (const char candidate : {'\t', ';', ',', '|', ' '}) {
    if (candidate != ' ' && head.find(candidate) == head.npos) continue;
    const double score = delimiterScore(CellGrid(head, candidate, name, monitor), choices);
    if (score <= bestScore + 1e-9) continue;
    best = candidate;
    bestScore = score;
  }
  return kDelimiters.find(best);
}

/// Excel names the delimiter in a first line such as "sep=;". The line is blanked, so that the
/// others keep their numbers.
std::size_t chooseDelimiter(std::string& text, const ImportChoices& choices,
                            const std::string& name, Monitor& monitor) {
  std::size_t declared = std::string_view::npos;
  if (text.starts_with("sep=") && text.find_first_of("\r\n") == 5) {
    declared = kDelimiters.find(text[4]);
    text.erase(0, 5);
  }
  const auto chosen = std::ranges::find(kDelimiterKeys, choices.delimiter);
  if (chosen != kDelimiterKeys.end())
    return static_cast<std::size_t>(chosen - kDelimiterKeys.begin());
  return declared != std::string_view::npos ? declared
                                            : detectDelimiter(text, choices, name, monitor);
}

/// The one under which more cells of the first rows are numbers.
char likelyMarkOf(const Table& table, const ImportChoices& choices) {
  if (!choices.decimal.empty()) return choices.decimal == "comma" ? ',' : '.';
  constexpr Index kClearLead = 20;
  const CellGrid& grid = table.grid;
  Index lead = 0;
  for (Index row = 0; row < std::min(grid.rows(), kSampledRows) && std::abs(lead) < kClearLead;
       ++row) {
    for (Index column = 0; column < grid.width(row); ++column) {
      const std::string_view cell = grid.cell(row, column);
      if (table.isTyped(row, column) || cell.find_first_of(".,") == cell.npos) continue;
      lead += (cellNumber(cell, ',') ? 1 : 0) - (cellNumber(cell, '.') ? 1 : 0);
    }
  }
  return lead > 0 || (lead == 0 && table.delimiter == "semicolon") ? ',' : '.';
}

}  // namespace

bool isLabelName(std::string_view name) {
  return std::ranges::count(kLabelNames, lowerCase(name)) > 0;
}

std::optional<double> Table::likelyNumber(Index row, Index column) const {
  const char mark = isTyped(row, column) ? '.' : likelyMark;
  const std::optional<double> likely = cellNumber(grid.cell(row, column), mark);
  return likely ? likely : cellNumber(grid.cell(row, column), mark == '.' ? ',' : '.');
}

std::optional<Table> parseTableHead(ByteSource& source, const ImportChoices& choices,
                                    ImportReport& report, std::vector<std::string>& notes) {
  std::string_view head = source.peek(kTableHeadBytes);
  if (head.size() == kTableHeadBytes) head = head.substr(0, head.rfind('\n') + 1);
  try {
    ByteSource part(source.name(), head, source.monitor());
    return parseTable(part, choices, report, notes);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Table parseTable(ByteSource& source, const ImportChoices& choices, ImportReport& report,
                 std::vector<std::string>& notes) {
  DecodedText decoded = decodeText(source.rest(), source.name());
  report.encoding = source.convertedFrom().empty() ? decoded.encoding : source.convertedFrom();
  source.replaceRest({}, {});
  std::string& text = decoded.text;
  if (report.encoding == "Windows-1252")
    notes.emplace_back("The text is not UTF-8, and was read as Windows-1252.");
  // DOS ends a file with Ctrl+Z.
  if (text.ends_with('\x1A')) text.pop_back();
  if (const std::size_t zero = text.find('\0'); zero != text.npos) {
    refuse("{}, line {}: there is binary data in the text.", source.name(),
           std::ranges::count(text.substr(0, zero), '\n') + 1);
  }
  const std::size_t delimiter = chooseDelimiter(text, choices, source.name(), source.monitor());
  report.delimiter = kDelimiterKeys[delimiter];
  Table table{source.name(),
              CellGrid(std::move(text), kDelimiters[delimiter], source.name(), source.monitor())};
  table.delimiter = report.delimiter;
  table.typed = report.format == DataFormat::Workbook;
  table.likelyMark = likelyMarkOf(table, choices);
  try {
    findLayout(table, choices, notes);
  } catch (const InputError&) {
    report.lines = linesOfGrid(table.grid);
    throw;
  }
  report.lines = linesOfTable(table);
  report.header = table.header;
  report.headerLine = table.header ? table.grid.line(table.headerRow) : 0;
  return table;
}

}  // namespace sarah
