#pragma once

#include <string>
#include <vector>

#include "core/data/worksheet.h"

namespace sarah {

/// Both corners belong to it. Rows count from 1, and columns from 0.
struct CellRange {
  Index top = 0;
  Index left = 0;
  Index bottom = 0;
  Index right = 0;

  bool contains(Index row, Index column) const {
    return row >= top && row <= bottom && column >= left && column <= right;
  }
};

/// A sheet's cells, held until the end of its XML, which says which of them are merged.
class SheetCells {
 public:
  /// `name` is for messages.
  explicit SheetCells(const std::string& name) : name_(name) {}

  /// Cells must come in reading order. The text is as SheetText has it.
  void add(Index row, Index column, std::string text, bool isFormula);
  /// Empties the formulas of each column in which all of them give 0, and returns their number.
  Index dropZeroFormulas();
  /// Gives each range's empty cells the value of its first, and returns how many that were.
  Index fillMerged(const std::vector<CellRange>& ranges);
  /// Sets the text and the number of full rows.
  void write(SheetText& sheet);

 private:
  struct Cell {
    Index column;
    std::string text;
    bool isFormula;
  };
  struct Line {
    Index number;
    std::vector<Cell> cells;
  };

  void spend(Index bytes);
  /// The text to fill the range with; empty if it is to be left alone.
  std::string fillingOf(const CellRange& range) const;

  const std::string& name_;
  std::vector<Line> lines_;
  Index bytes_ = 0;
};

}  // namespace sarah
