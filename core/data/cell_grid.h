#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/index.h"
#include "core/support/monitor.h"

namespace sarah {

/// Text split into rows of trimmed cells, with quotes as in RFC 4180. Rows with nothing in them are
/// left out. It is our own, as CSV libraries neither split on runs of spaces nor keep line numbers.
class CellGrid {
 public:
  /// A space as `delimiter` stands for any run of spaces and tabs. `name` is for messages.
  CellGrid(std::string text, char delimiter, const std::string& name, Monitor& monitor);

  Index rows() const { return std::ssize(lines_); }
  Index width(Index row) const { return starts_[row + 1] - starts_[row]; }
  /// Empty past the row's end.
  std::string_view cell(Index row, Index column) const {
    if (column >= width(row)) return {};
    const Cell& found = cells_[starts_[row] + column];
    return std::string_view(text_).substr(found.begin, found.size);
  }
  bool isQuoted(Index row, Index column) const {
    return column < width(row) && quoted_[starts_[row] + column];
  }
  /// The line of the file on which the row starts.
  Index line(Index row) const { return lines_[row]; }
  /// How many rows start above this line.
  Index rowsAbove(Index line) const;
  /// The line of a quote that is never closed, or 0.
  Index unclosedQuoteLine() const { return unclosedQuoteLine_; }
  /// The most common width among the first rows; of two equally common, the later one's.
  Index usualWidth() const { return usualWidth(0, rows()); }
  Index usualWidth(Index first, Index end) const;

 private:
  struct Cell {
    std::uint32_t begin;
    std::uint32_t size;
  };

  bool atLineEnd() const { return at_ == text_.size() || text_[at_] == '\n' || text_[at_] == '\r'; }
  bool atDelimiter() const;
  void skipSpaces();
  std::size_t unquote();
  void readCell();
  void readRow();

  std::string text_;
  char delimiter_;
  std::size_t at_ = 0;
  Index line_ = 1;
  Index unclosedQuoteLine_ = 0;
  std::vector<Cell> cells_;
  std::vector<bool> quoted_;
  std::vector<Index> starts_{0};
  std::vector<Index> lines_;
};

}  // namespace sarah
