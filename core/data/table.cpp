#include "core/data/table.h"

#include <algorithm>
#include <set>

#include "core/data/cell_value.h"
#include "core/data/limits.h"
#include "core/support/encoding.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr Index kSampledRows = 200;

/// High where the rows are equally wide and their cells are numbers.
double delimiterScore(const CellGrid& grid) {
  const Index width = grid.usualWidth();
  if (width < 2) return 0;
  const Index rows = std::min(grid.rows(), kSampledRows);
  double score = 0;
  for (Index row = 0; row < rows; ++row) {
    if (grid.width(row) != width) continue;
    score += 1;
    for (Index column = 0; column < width; ++column) {
      if (looksNumeric(grid.cell(row, column))) score += 1 / static_cast<double>(width);
    }
  }
  return score / static_cast<double>(rows);
}

std::size_t detectDelimiter(const std::string& text, const std::string& name, Monitor& monitor) {
  const std::string head = text.substr(0, std::size_t{1} << 18U);
  std::size_t best = 0;
  double bestScore = 0;
  // On a tie the rarer character wins: commas and spaces also occur inside cells.
  for (const std::size_t candidate : {2U, 1U, 0U, 3U}) {
    const double score = delimiterScore(CellGrid(head, kDelimiters[candidate], name, monitor));
    if (score <= bestScore + 1e-9) continue;
    best = candidate;
    bestScore = score;
  }
  return best;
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
  return declared != std::string_view::npos ? declared : detectDelimiter(text, name, monitor);
}

/// NumPy's savetxt writes "# a b c" above rows of three numbers.
bool isCommentedHeader(const Table& table, Index row) {
  const CellGrid& grid = table.grid;
  if (row + 1 >= grid.rows() || grid.cell(row, 0) != "#" ||
      grid.width(row) != grid.width(row + 1) + 1 || !looksNumeric(grid.cell(row + 1, 0)))
    return false;
  for (Index column = 1; column < grid.width(row); ++column) {
    if (looksNumeric(grid.cell(row, column))) return false;
  }
  return true;
}

/// The row counts 0, 1, 2, and is the only one of its column without a fraction.
bool isCountingHeader(const Table& table) {
  const auto cell = [&](Index k, Index column) { return table.grid.cell(table.rows[k], column); };
  const Index rows = std::min(std::ssize(table.rows), kSampledRows);
  bool standsOut = false;
  for (Index column = 0; column < table.columns(); ++column) {
    if (cell(0, column) != std::to_string(column)) return false;
    Index plain = 0;
    for (Index k = 1; k < rows; ++k)
      plain += cell(k, column).find_first_not_of("-0123456789") == std::string_view::npos ? 1 : 0;
    standsOut = standsOut || (rows > 2 && plain == 0);
  }
  return standsOut;
}

class LayoutFinder {
 public:
  LayoutFinder(Table& table, std::vector<std::string>& notes)
      : table_(table), grid_(table.grid), width_(grid_.usualWidth()), notes_(notes) {}

  void find(std::optional<bool> header) {
    if (width_ < 2) {
      refuse(
          "{}: it has only one column, but needs features and a label, separated by commas, "
          "semicolons, tabs or spaces.",
          table_.name);
    }
    Index first = 0;
    Index end = grid_.rows();
    const bool insisted = header.value_or(false);
    for (; first + 1 < end && isTitle(first) && !(insisted && isCommentedHeader(table_, first));
         ++first)
      skip(first, "a title");
    for (; end - 1 > first + 1 && isFooter(end - 1); --end) skip(end - 1, "a footer");
    table_.header = header ? *header : isHeader(first);
    nameColumns(first);
    for (Index row = table_.header ? first + 1 : first; row < end; ++row) {
      if (grid_.cell(row, 0).starts_with('#') && grid_.width(row) != width_) {
        skip(row, "a comment");
      } else if (table_.header && sameCells(row, first)) {
        skip(row, "the header again");
      } else {
        checkWidth(row);
        table_.rows.push_back(row);
      }
    }
    if (table_.rows.empty()) refuse("{}: the file has a header but no rows of data.", table_.name);
  }

 private:
  template <class Test>
  Index countCells(Index row, Test test) const {
    Index count = 0;
    for (Index column = 0; column < grid_.width(row); ++column)
      count += test(grid_.cell(row, column)) ? 1 : 0;
    return count;
  }
  static bool isText(std::string_view cell) { return !isMissing(cell) && !looksNumeric(cell); }
  Index filled(Index row) const {
    return countCells(row, [](std::string_view cell) { return !cell.empty(); });
  }

  /// R leaves the column of row names out of its header, and some programs end only the data rows
  /// with a delimiter.
  bool isShortHeader(Index row) const {
    return width_ > 2 && grid_.width(row) == width_ - 1 && countCells(row, isText) == width_ - 1 &&
           countCells(row + 1, looksNumeric) > 0 && table_.delimiter != "space";
  }

  bool isTitle(Index row) const {
    if (filled(row) == 1) return countCells(row, isText) == 1;
    if (isShortHeader(row)) return false;
    // A title may by chance have as many parts as the table has columns.
    const bool headerFollows = row + 2 < grid_.rows() && countCells(row + 1, isText) == width_ &&
                               countCells(row + 2, looksNumeric) > 0;
    // scikit-learn's files have a line of counts above the header.
    if (countCells(row, isText) == 0) return row == 0 && headerFollows && numericBelow(row + 1, 0);
    if (headerFollows || grid_.cell(row, 0).starts_with('#'))
      return headerFollows || filled(row) != width_;
    return grid_.width(row) != width_ && filled(row) != width_ &&
           2 * countCells(row, looksNumeric) <= filled(row);
  }

  bool isFooter(Index row) const {
    const std::string start = lowerCase(grid_.cell(row, 0));
    if (start == "total" || start == "totals" || start == "sum") return true;
    return filled(row) == 1 && countCells(row, isText) == 1 &&
           (grid_.width(row) < width_ || width_ > 2);
  }

  bool isHeader(Index row) const {
    if (countCells(row, isLabelName) > 0 && countCells(row, looksNumeric) == 0 && !recurs(row))
      return true;
    Index textOverNumbers = 0;
    Index numberOverNumbers = 0;
    for (Index column = 0; column < width_; ++column) {
      if (!numericBelow(row, column)) continue;
      textOverNumbers += isText(grid_.cell(row, column)) ? 1 : 0;
      numberOverNumbers += looksNumeric(grid_.cell(row, column)) ? 1 : 0;
    }
    if (textOverNumbers > 0 && numberOverNumbers > textOverNumbers &&
        countCells(row, isLabelName) == 0) {
      table_.fail(row,
                  "this row mixes numbers and text above columns of numbers, so it may be a header "
                  "or faulty data. Say whether there is a header.");
    }
    if (textOverNumbers > 0) return true;
    if (numberOverNumbers > 0) return countsColumns(row);
    return row + 1 < grid_.rows() ? !recurs(row) : countCells(row, looksNumeric) == 0;
  }

  bool numericBelow(Index row, Index column) const {
    Index balance = 0;
    for (Index below = row + 1; below < std::min(grid_.rows(), row + kSampledRows); ++below) {
      const std::string_view cell = grid_.cell(below, column);
      if (!isMissing(cell)) balance += looksNumeric(cell) ? 1 : -1;
    }
    return balance > 0;
  }

  /// Whether any cell of the row appears again in its column, as a value would and a name would
  /// not.
  bool recurs(Index row) const {
    for (Index below = row + 1; below < std::min(grid_.rows(), row + kSampledRows); ++below) {
      for (Index column = 0; column < width_; ++column) {
        const std::string_view cell = grid_.cell(row, column);
        if (!cell.empty() && cell == grid_.cell(below, column) && !sameCells(row, below))
          return true;
      }
    }
    return false;
  }

  /// pandas heads unnamed columns with 0, 1, 2, …, after an empty cell if it writes its index.
  bool countsColumns(Index row) const {
    const Index skipped = grid_.cell(row, 0).empty() ? 1 : 0;
    for (Index column = skipped; column < width_; ++column) {
      const std::string_view cell = grid_.cell(row, column);
      if (cell != std::to_string(column - skipped) && !isLabelName(cell)) return false;
    }
    if (width_ < 4) return false;
    notes_.push_back(
        fmt::format("Line {} counts the columns, and was taken as the header.", grid_.line(row)));
    return true;
  }

  bool sameCells(Index row, Index other) const {
    for (Index column = 0; column < width_; ++column) {
      if (grid_.cell(row, column) != grid_.cell(other, column)) return false;
    }
    return true;
  }

  void checkWidth(Index row) const {
    Index needed = width_;
    // A last column with no name is an artefact of trailing delimiters.
    if (table_.header && unnamedLast_) --needed;
    bool fits = grid_.width(row) >= needed;
    for (Index column = width_; column < grid_.width(row); ++column)
      fits = fits && grid_.cell(row, column).empty();
    if (fits) return;
    table_.fail(
        row, fmt::format(
                 "the row has {} cells, but the others have {}. The delimiter was taken to be: {}.",
                 grid_.width(row), width_, table_.delimiter));
  }

  void nameColumns(Index row) {
    const bool rowNames = table_.header && grid_.width(row) == width_ - 1 &&
                          row + 1 < grid_.rows() && !grid_.cell(row + 1, width_ - 1).empty();
    unnamedLast_ = !rowNames && grid_.cell(row, width_ - 1).empty();
    const Index hashCells = table_.header && isCommentedHeader(table_, row) ? 1 : 0;
    std::set<std::string> taken;
    for (Index column = 0; column < width_; ++column) {
      std::string_view given;
      if (table_.header && (!rowNames || column > 0))
        given = grid_.cell(row, column + hashCells - (rowNames ? 1 : 0));
      if (column == 0 && given.starts_with("# ")) given.remove_prefix(2);
      std::string name = given.empty() ? std::to_string(column + 1) : std::string(given);
      if (table_.header && column == 0 && given.empty()) name = "(row)";
      while (!taken.insert(name).second) name += fmt::format(" ({})", column + 1);
      table_.names.push_back(std::move(name));
    }
  }

  void skip(Index row, std::string_view what) {
    constexpr Index kMostNotes = 6;
    if (++skipped_ == kMostNotes) notes_.emplace_back("More such lines were skipped.");
    if (skipped_ >= kMostNotes) return;
    notes_.push_back(fmt::format("Line {} was skipped as {}: {}.", grid_.line(row), what,
                                 inQuotes(grid_.cell(row, 0))));
  }

  Table& table_;
  const CellGrid& grid_;
  Index width_;
  std::vector<std::string>& notes_;
  Index skipped_ = 0;
  bool unnamedLast_ = false;
};

}  // namespace

bool isLabelName(std::string_view name) {
  return std::ranges::count(kLabelNames, lowerCase(name)) > 0;
}

std::string overlookedHeader(const Table& table) {
  if (table.header) return "";
  const Index first = table.rows[0];
  if (first > 0 && isCommentedHeader(table, first - 1))
    return fmt::format("The comment on line {} was taken as the header.",
                       table.grid.line(first - 1));
  if (!isCountingHeader(table)) return "";
  return fmt::format("Line {} counts the columns, and was taken as the header.",
                     table.grid.line(first));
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
  if (const Index line = table.grid.unclosedQuoteLine(); line > 0) {
    refuse("{}, line {}: a quote opens here and is never closed.", table.name, line);
  }
  if (table.grid.usualWidth() > limits::kColumns)
    refuse("{}: it has more than the limit of {} columns.", table.name, limits::kColumns);
  LayoutFinder(table, notes).find(choices.header);
  report.header = table.header;
  return table;
}

}  // namespace sarah
