#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/data/feature_matrix.h"

namespace sarah {

/// The texts that a column's cells can hold. The cell k stands for the k-th, counted from 1.
class TextCodes {
 public:
  /// Adds the text if it is new.
  double codeOf(std::string_view text);
  std::optional<double> find(std::string_view text) const;
  const std::string& textOf(double code) const {
    return texts_[static_cast<std::size_t>(code) - 1];
  }
  const std::vector<std::string>& texts() const { return texts_; }

 private:
  std::vector<std::string> texts_;
  std::map<std::string, Index, std::less<>> codes_;
};

struct CodedColumn {
  /// Empty for a column of numbers.
  std::optional<TextCodes> codes;
  /// The file lists its categories, so all of them count, whether they occur or not.
  bool declared = false;
};

/// Rows of numbers, with NaN for a missing value and a code for each text. Every format that has
/// columns is read into one. The rows come in blocks, so that turning them into
/// features can free each block when it is done, and never holds the data twice.
class CodedTable {
 public:
  /// `fileName` is for messages.
  CodedTable(std::string fileName, std::vector<std::string> columnNames, bool hasHeader);

  /// Adds to the open row; columns must rise.
  void append(Index column, double value) { blocks.back().append(column, value); }
  /// Counts a missing cell that deserves a note: NaN, or an error.
  void countMissing(std::string_view cell);
  /// Throws InputError past the limits on rows and values.
  void endRow();

  Index width() const { return std::ssize(names); }
  Index rows() const { return rows_; }
  /// How many cells are not zero.
  Index storedValues() const { return earlierValues_ + blocks.back().storedValues(); }
  Row row(Index number) const;
  /// A cell as a file would spell it; empty if it is missing.
  std::string cellText(Index column, double value) const;

  std::string name;
  /// Distinct.
  std::vector<std::string> names;
  bool header = false;
  std::vector<CodedColumn> columns;
  std::vector<FeatureMatrix> blocks{1};
  /// The length of the first column's shortest cell, if all of them are digits alone; else 0.
  Index firstColumnDigits = 0;
  /// The column that the file itself sets apart as the labels.
  std::optional<Index> label;
  /// How many cells were written as NaN.
  Index nanCells = 0;
  /// How many held a spreadsheet's error.
  Index errorCells = 0;
  /// As in Table.
  std::vector<std::string> unitNames;

 private:
  Index rows_ = 0;
  Index earlierValues_ = 0;
};

/// A name that has been taken already gets its column's number, as in "mass (3)".
std::vector<std::string> distinctNames(std::vector<std::string> names);

/// "1", "2" and so on.
std::vector<std::string> numberedNames(Index count);

/// The value in a column of a row.
double valueAt(const Row& row, Index column);

}  // namespace sarah
