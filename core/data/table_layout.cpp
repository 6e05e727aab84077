#include "core/data/table_layout.h"

#include <algorithm>
#include <set>

#include "core/data/cell_value.h"
#include "core/data/closing_rows.h"
#include "core/data/coded_table.h"
#include "core/data/column_names.h"
#include "core/data/date_text.h"
#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// How far down a file the header is looked for.
constexpr Index kLongestPreamble = 1000;
/// Some loggers have a row for the kind of sampling under that of the units.
constexpr Index kMostUnitRows = 2;

bool isWord(std::string_view cell) {
  return !isMissingNumber(cell) && !looksNumeric(cell);
}

template <class Test>
Index countCells(const CellGrid& grid, Index row, Test test) {
  Index count = 0;
  for (Index column = 0; column < grid.width(row); ++column)
    count += test(grid.cell(row, column)) ? 1 : 0;
  return count;
}

/// NumPy's savetxt writes "# a b c" above rows of three numbers.
bool isCommentedHeader(const CellGrid& grid, Index row) {
  return row + 1 < grid.rows() && grid.cell(row, 0) == "#" &&
         grid.width(row) == grid.width(row + 1) + 1 && looksNumeric(grid.cell(row + 1, 0)) &&
         countCells(grid, row, looksNumeric) == 0;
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

/// Whether the row is one of words, and most rows from there on are as wide as it is.
bool headsRowsOfItsWidth(const CellGrid& grid, Index row, Index end) {
  if (countCells(grid, row, looksNumeric) > 0) return false;
  end = std::min(end, row + kSampledRows);
  Index alike = 0;
  for (Index below = row + 1; below < end; ++below)
    alike += grid.width(below) == grid.width(row) && countCells(grid, below, looksNumeric) > 0;
  return alike >= 3 && 2 * alike > end - row;
}

/// What most of a column's cells are.
enum class Holding : std::uint8_t { Nothing, Words, Numbers, Dates };

/// It works from the data upwards where the columns hold numbers or dates: the header is the last
/// row of names above the first row that fits them. Where there is no such row, it skips what look
/// like titles from the top, and judges the row that it stops at.
class LayoutFinder {
 public:
  LayoutFinder(Table& table, const ImportChoices& choices, std::vector<std::string>& notes)
      : table_(table),
        grid_(table.grid),
        choices_(choices),
        outline_(outlineOf(grid_, choices)),
        width_(outline_.width),
        notes_(notes) {}

  void find() {
    checkOutline();
    for (Index column = 0; column < width_; ++column) holdings_.push_back(holdingOf(column));
    const std::optional<Index> named = choices_.headerLine > 0 ? outline_.first : namesAboveData();
    const Index top = named ? *named : firstAfterTitles();
    noteLinesAbove(top);
    table_.header = named || (choices_.header ? *choices_.header : isHeader(top));
    table_.headerRow = top;
    table_.names = namesIn(top);
    unnamedLast_ = table_.header && !lacksFirstName(top) && grid_.cell(top, width_ - 1).empty();
    const Index first = table_.header ? firstAfterUnits(top) : top;
    Index end = outline_.end;
    if (choices_.lastLine == 0) {
      for (; end - 1 > top + 1 && isFooter(end - 1); --end) skip(end - 1, "a footer");
    } else if (end < grid_.rows()) {
      notes_.push_back(fmt::format("The lines after line {} were skipped.", choices_.lastLine));
    }
    collectRows(first, end);
    if (choices_.lastLine == 0) dropClosingRows(table_, notes_);
    for (const Index row : table_.rows) checkWidth(row);
    if (table_.rows.empty()) refuse("{}: the file has a header but no rows of data.", table_.name);
  }

 private:
  void checkOutline() const {
    const std::string& name = table_.name;
    const Index header = choices_.headerLine;
    const Index quote = grid_.unclosedQuoteLine();
    if (quote > 0 && (choices_.lastLine == 0 || quote <= choices_.lastLine))
      refuse("{}, line {}: a quote opens here and is never closed.", name, quote);
    if (header > 0 && !choices_.header.value_or(true))
      refuse("{}: line {} cannot be the header if there is to be no header.", name, header);
    if (header > 0 && (outline_.first == grid_.rows() || grid_.line(outline_.first) != header))
      refuse("{}: line {} cannot be the header, as no row starts there.", name, header);
    if (choices_.lastLine > 0 && outline_.end <= outline_.first + (header > 0 ? 1 : 0))
      refuse("{}: the data cannot end on line {}, before its first row.", name, choices_.lastLine);
    if (width_ > limits::kColumns)
      refuse("{}: it has more than the limit of {} columns.", name, limits::kColumns);
    if (width_ < 2) {
      refuse(
          "{}: it has only one column, but needs features and a label, separated by commas, "
          "semicolons, tabs, pipes or spaces.",
          name);
    }
  }

  /// It goes by rows that are far enough down to be past any preamble.
  Holding holdingOf(Index column) const {
    const Index end = std::min(outline_.end, outline_.first + kLongestPreamble + kSampledRows);
    Index numbers = 0;
    Index dates = 0;
    Index all = 0;
    for (Index row = std::max((outline_.first + end) / 2, end - kSampledRows / 2); row < end;
         ++row) {
      const std::string_view cell = grid_.cell(row, column);
      if (grid_.width(row) < width_ || isMissingNumber(cell)) continue;
      ++all;
      if (looksNumeric(cell)) {
        ++numbers;
      } else if (looksLikeDate(cell)) {
        ++dates;
      }
    }
    if (2 * numbers > all) return Holding::Numbers;
    if (2 * dates > all) return Holding::Dates;
    return all > 0 ? Holding::Words : Holding::Nothing;
  }

  Index words(Index row) const { return countCells(grid_, row, isWord); }
  Index numbers(Index row) const { return countCells(grid_, row, looksNumeric); }
  Index filled(Index row) const {
    return countCells(grid_, row, [](std::string_view cell) { return !cell.empty(); });
  }
  bool followsAtOnce(Index row) const { return grid_.line(row) == grid_.line(row - 1) + 1; }

  /// A word in a column of numbers or dates.
  bool isMisfit(Index row, Index column) const {
    const std::string_view cell = grid_.cell(row, column);
    if (holdings_[column] == Holding::Dates) return isWord(cell) && !looksLikeDate(cell);
    return holdings_[column] == Holding::Numbers && isWord(cell);
  }
  bool hasMisfit(Index row) const {
    for (Index column = 0; column < std::min(width_, grid_.width(row)); ++column) {
      if (isMisfit(row, column)) return true;
    }
    return false;
  }

  /// A key and its value, which a spreadsheet pads to the table's width.
  bool isSetting(Index row) const {
    return filled(row) == 2 && isWord(grid_.cell(row, 0)) && !grid_.cell(row, 1).empty() &&
           width_ - std::ranges::count(holdings_, Holding::Nothing) > 2;
  }

  /// Markdown and database shells draw one under the header.
  bool isRule(Index row) const {
    const auto isDashes = [](std::string_view cell) {
      return cell.size() >= 3 && cell.find_first_not_of("-=+:") == cell.npos;
    };
    return (grid_.cell(row, 0).empty() || isDashes(grid_.cell(row, 0))) &&
           countCells(grid_, row, isDashes) == filled(row);
  }

  bool isMostlyUnits(Index row) const { return 2 * countCells(grid_, row, isUnit) > filled(row); }

  /// Words over numbers or dates, and no number but the 1 that is the unit of a ratio.
  bool isHeading(Index row) const {
    if (!hasMisfit(row)) return false;
    const auto isOne = [](std::string_view cell) { return cell == "1"; };
    return numbers(row) == 0 ||
           (numbers(row) == countCells(grid_, row, isOne) && isMostlyUnits(row));
  }

  bool namesEveryColumn(Index row) const {
    if (isShortHeader(row)) return true;
    for (Index column = 1; column < width_; ++column) {
      if (holdings_[column] != Holding::Nothing && grid_.cell(row, column).empty()) return false;
    }
    return filled(row) > 1 && filled(row) <= width_;
  }

  bool repeatsAName(Index row) const {
    std::set<std::string_view> seen;
    return countCells(grid_, row, [&](std::string_view cell) {
             return !cell.empty() && !seen.insert(cell).second;
           }) > 0;
  }

  bool isUnitsOfRowAbove(Index row) const {
    const auto isNoName = [](std::string_view cell) {
      return isUnit(cell) && wordsOf(cell).empty();
    };
    if (row == outline_.first || !followsAtOnce(row)) return false;
    return isMostlyUnits(row) || countCells(grid_, row, isNoName) > 0 ||
           (repeatsAName(row) && !repeatsAName(row - 1)) ||
           (isShortHeader(row) && !holdsRowNames(row + 1));
  }

  std::optional<Index> namesAboveData() const {
    if (!choices_.header.value_or(true)) return std::nullopt;
    std::optional<Index> last;
    const Index end = std::min(outline_.end, outline_.first + kLongestPreamble);
    Index row = outline_.first;
    for (; row < end; ++row) {
      if (isRule(row) || isComment(row)) continue;
      if (isHeading(row)) last = row;
      if (grid_.width(row) >= width_ && !hasMisfit(row) && !isSetting(row)) break;
    }
    if (!last || row == end || (!isMostlyUnits(*last) && recurs(*last))) return std::nullopt;
    std::optional<Index> names;
    for (row = *last; row >= std::max(outline_.first, *last - kMostUnitRows) && isHeading(row);
         --row) {
      if (!namesEveryColumn(row)) continue;
      names = row;
      if (!isUnitsOfRowAbove(row)) break;
    }
    return names;
  }

  Index firstAfterTitles() const {
    const bool insisted = choices_.header.value_or(false);
    Index row = outline_.first;
    while (row + 1 < outline_.end && isTitle(row) && !(insisted && isCommentedHeader(grid_, row)))
      ++row;
    return row;
  }

  Index firstAfterUnits(Index header) {
    Index row = header + 1;
    for (; row <= header + kMostUnitRows && row + 1 < outline_.end; ++row) {
      if (!isHeading(row) || isRule(row) || isComment(row) || sameCells(row, header) ||
          (!isMostlyUnits(row) && recurs(row)))
        break;
      skip(row, "a row of units");
      table_.unitNames = namesIn(row);
    }
    return row;
  }

  /// Whether the first column, from this row on, is like R's names of rows: all different, and
  /// quoted, words, or a count.
  bool holdsRowNames(Index first) const {
    std::set<std::string_view> seen;
    const Index start = grid_.cell(first, 0) == "0" ? 0 : 1;
    for (Index row = first; row < std::min(outline_.end, first + kSampledRows); ++row) {
      const std::string_view cell = grid_.cell(row, 0);
      const bool counts = cell == std::to_string(start + row - first);
      if (!seen.insert(cell).second || !(grid_.isQuoted(row, 0) || isWord(cell) || counts))
        return false;
    }
    return true;
  }

  /// R leaves the column of row names out of its header, and some programs end only the data rows
  /// with a delimiter. Between spaces, such a row could as well be a title of a few words.
  bool isShortHeader(Index row) const {
    if (width_ <= 2 || grid_.width(row) != width_ - 1 || words(row) != width_ - 1 ||
        row + 1 >= outline_.end || grid_.width(row + 1) < width_ || numbers(row + 1) == 0)
      return false;
    return table_.delimiter != "space" ||
           (!grid_.cell(row, 0).starts_with('#') &&
            (grid_.isQuoted(row, width_ - 2) || holdsRowNames(row + 1)));
  }

  bool isTitle(Index row) const {
    if (isRule(row)) return true;
    if (filled(row) == 1) return words(row) == 1;
    if (isShortHeader(row)) return false;
    if (isSetting(row) && isMisfit(row, 0) && (isSetting(row + 1) || !followsAtOnce(row + 1)))
      return true;
    // A title may by chance have as many parts as the table has columns.
    const bool headerFollows =
        row + 2 < grid_.rows() && words(row + 1) == width_ && numbers(row + 2) > 0;
    // scikit-learn's files have a line of counts above the header.
    if (words(row) == 0) return row == 0 && headerFollows && numericBelow(row + 1, 0);
    if (headerFollows || grid_.cell(row, 0).starts_with('#'))
      return headerFollows || filled(row) != width_;
    return grid_.width(row) != width_ && filled(row) != width_ && 2 * numbers(row) <= filled(row);
  }

  bool isFooter(Index row) const {
    if (isRule(row) || (isSetting(row) && isMisfit(row, 0) && grid_.width(row) == 2)) return true;
    return filled(row) == 1 && words(row) == 1 && (grid_.width(row) < width_ || width_ > 2);
  }

  bool isComment(Index row) const {
    return grid_.cell(row, 0).starts_with('#') && grid_.width(row) != width_;
  }

  bool isHeader(Index row) const {
    const Index labelNames = countCells(grid_, row, isLabelName);
    if (labelNames > 0 && numbers(row) == 0 && !recurs(row)) return true;
    Index textOverNumbers = 0;
    Index numberOverNumbers = 0;
    for (Index column = 0; column < width_; ++column) {
      if (!numericBelow(row, column)) continue;
      textOverNumbers += isWord(grid_.cell(row, column)) ? 1 : 0;
      numberOverNumbers += looksNumeric(grid_.cell(row, column)) ? 1 : 0;
    }
    if (textOverNumbers > 0 && numberOverNumbers > textOverNumbers && labelNames == 0) {
      table_.fail(row,
                  "this row mixes numbers and text above columns of numbers, so it may be a header "
                  "or faulty data. Say whether there is a header, or on which line it is.");
    }
    if (textOverNumbers > 0) return true;
    if (numberOverNumbers > 0) return countsColumns(row);
    return row + 1 < grid_.rows() ? !recurs(row) : numbers(row) == 0;
  }

  bool numericBelow(Index row, Index column) const {
    Index balance = 0;
    for (Index below = row + 1; below < std::min(outline_.end, row + kSampledRows); ++below) {
      const std::string_view cell = grid_.cell(below, column);
      if (!isMissingNumber(cell)) balance += looksNumeric(cell) ? 1 : -1;
    }
    return balance > 0;
  }

  /// Whether any cell of the row appears again in its column, as a value would and a name would
  /// not.
  bool recurs(Index row) const {
    for (Index below = row + 1; below < std::min(outline_.end, row + kSampledRows); ++below) {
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

  void collectRows(Index first, Index end) {
    for (Index row = first; row < end; ++row) {
      if (isComment(row)) {
        skip(row, "a comment");
      } else if (isRule(row)) {
        skip(row, "a rule");
      } else if (table_.header && sameCells(row, table_.headerRow)) {
        skip(row, "the header again");
      } else {
        table_.rows.push_back(row);
      }
    }
  }

  void checkWidth(Index row) const {
    // A last column with no name is an artefact of trailing delimiters.
    bool fits = grid_.width(row) >= width_ - (unnamedLast_ ? 1 : 0);
    for (Index column = width_; column < grid_.width(row); ++column)
      fits = fits && grid_.cell(row, column).empty();
    if (fits) return;
    table_.fail(
        row, fmt::format(
                 "the row has {} cells, but the others have {}. The delimiter was taken to be: {}. "
                 "If the row is no part of the table, choose the header line or the last line.",
                 grid_.width(row), width_, table_.delimiter));
  }

  bool lacksFirstName(Index row) const {
    return grid_.width(row) == width_ - 1 && row + 1 < grid_.rows() &&
           !grid_.cell(row + 1, width_ - 1).empty();
  }

  std::vector<std::string> namesIn(Index row) const {
    std::vector<std::string> names = numberedNames(width_);
    if (!table_.header) return names;
    const Index shift = (isCommentedHeader(grid_, row) ? 1 : 0) - (lacksFirstName(row) ? 1 : 0);
    names[0] = "(row)";
    for (Index column = shift < 0 ? 1 : 0; column < width_; ++column) {
      std::string_view given = grid_.cell(row, column + shift);
      if (column == 0 && given.starts_with("# ")) given.remove_prefix(2);
      if (!given.empty()) names[column] = given;
    }
    return distinctNames(std::move(names));
  }

  void noteLinesAbove(Index top) {
    if (top == 1) skip(0, "a title");
    if (top < 2) return;
    notes_.push_back(fmt::format("Lines {} to {} stand above the table, and were skipped.",
                                 grid_.line(0), grid_.line(top - 1)));
  }

  void skip(Index row, std::string_view what) {
    constexpr Index kMostNotes = 6;
    if (++skipped_ == kMostNotes) notes_.emplace_back("More such lines were skipped.");
    if (skipped_ >= kMostNotes) return;
    Index column = 0;
    while (grid_.cell(row, column).empty()) ++column;
    notes_.push_back(fmt::format("Line {} was skipped as {}: {}.", grid_.line(row), what,
                                 inQuotes(grid_.cell(row, column))));
  }

  Table& table_;
  const CellGrid& grid_;
  const ImportChoices& choices_;
  TableOutline outline_;
  Index width_;
  std::vector<std::string>& notes_;
  std::vector<Holding> holdings_;
  Index skipped_ = 0;
  bool unnamedLast_ = false;
};

}  // namespace

TableOutline outlineOf(const CellGrid& grid, const ImportChoices& choices) {
  TableOutline outline{grid.rowsAbove(choices.headerLine),
                       choices.lastLine > 0 ? grid.rowsAbove(choices.lastLine + 1) : grid.rows()};
  outline.width = grid.usualWidth(outline.first, outline.end);
  if (choices.headerLine > 0) return outline;
  // An instrument's settings may take more lines than its table, and so set the usual width.
  for (Index row = 0; row < std::min(outline.end, kLongestPreamble); ++row) {
    if (grid.width(row) > 1 && looksNumeric(grid.cell(row, 0))) break;
    if (grid.width(row) > outline.width && headsRowsOfItsWidth(grid, row, outline.end))
      return {row, outline.end, grid.width(row)};
  }
  return outline;
}

void findLayout(Table& table, const ImportChoices& choices, std::vector<std::string>& notes) {
  LayoutFinder(table, choices, notes).find();
}

std::string overlookedHeader(const Table& table) {
  if (table.header) return "";
  const Index first = table.rows[0];
  if (first > 0 && isCommentedHeader(table.grid, first - 1))
    return fmt::format("The comment on line {} was taken as the header.",
                       table.grid.line(first - 1));
  if (!isCountingHeader(table)) return "";
  return fmt::format("Line {} counts the columns, and was taken as the header.",
                     table.grid.line(first));
}

}  // namespace sarah
