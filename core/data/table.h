#pragma once

#include <array>
#include "core/data/byte_source.h"
#include "core/data/cell_grid.h"
#include "core/data/import_report.h"

namespace sarah {

/// The names that mark a label, in order of precedence, so that "x, y, label" means what it says.
inline constexpr std::array<std::string_view, 4> kLabelNames{"label", "class", "target", "y"};

/// In the order of kDelimiterKeys.
inline constexpr std::string_view kDelimiters = ",;\t |";

/// A CSV file with its layout worked out: which rows are data, and what the columns are called.
struct Table {
  std::string name;
  CellGrid grid;
  /// The grid's rows that hold data.
  std::vector<Index> rows;
  /// Distinct. Without a header they are the numbers from 1.
  std::vector<std::string> names;
  bool header = false;
  std::string delimiter;
  /// The grid's row that names the columns, if there is a header.
  Index headerRow = 0;
  /// The names that a row of units would give. Saved experiments may know the columns by them.
  std::vector<std::string> unitNames;
  /// The decimal mark that the first rows suggest. findDecimalMark() has the last word.
  char likelyMark = '.';
  /// It is a sheet, in which a number without quotes was stored as a number.
  bool typed = false;
  /// A text such as "1,234" beside stored fractions is in thousands, as saved experiments assume.
  bool fractionsShowMark = false;

  Index columns() const { return std::ssize(names); }
  /// Whether no decimal mark has a bearing on the cell.
  bool isTyped(Index row, Index column) const { return typed && !grid.isQuoted(row, column); }
  /// The cell as a number by the likely mark, or else by the other.
  std::optional<double> likelyNumber(Index row, Index column) const;
  [[noreturn]] void fail(Index row, const std::string& cause) const {
    refuse("{}, line {}: {}", name, grid.line(row), cause);
  }
};

/// Decodes the text and finds its delimiter, title and header, where `choices` leaves them open.
/// If the report's format is Workbook, the text is that of workbookText().
Table parseTable(ByteSource& source, const ImportChoices& choices, ImportReport& report,
                 std::vector<std::string>& notes);

inline constexpr std::size_t kTableHeadBytes = std::size_t{1} << 19U;
/// The same for the whole lines among its first kTableHeadBytes, which it does not consume. Empty
/// if they make no table.
std::optional<Table> parseTableHead(ByteSource& source, const ImportChoices& choices,
                                    ImportReport& report, std::vector<std::string>& notes);

/// If a table that was read without a header seems to have one after all, a note that says which.
/// It is a guess, so it counts only once it has been written into the choices.
std::string overlookedHeader(const Table& table);

/// Whether a column of this name is the label unless the user says otherwise.
bool isLabelName(std::string_view name);

}  // namespace sarah
