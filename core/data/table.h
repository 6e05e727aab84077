#pragma once

#include <array>
#include "core/data/byte_source.h"
#include "core/data/cell_grid.h"
#include "core/data/import_report.h"

namespace sarah {

/// The names that mark a label, in order of precedence, so that "x, y, label" means what it says.
inline constexpr std::array<std::string_view, 4> kLabelNames{"label", "class", "target", "y"};

/// In the order of kDelimiterKeys.
inline constexpr std::string_view kDelimiters = ",;\t ";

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

  Index columns() const { return std::ssize(names); }
  [[noreturn]] void fail(Index row, const std::string& cause) const {
    refuse("{}, line {}: {}", name, grid.line(row), cause);
  }
};

/// Decodes the text and finds its delimiter, title and header, where `choices` leaves them open.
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
