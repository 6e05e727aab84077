#pragma once

#include <string>
#include <vector>

#include "core/data/data_spec.h"

namespace sarah {

enum class DataFormat : std::uint8_t { Libsvm, Table, Idx, Workbook, Arff, Npy, Npz };
inline const std::vector<std::string> kDataFormatKeys{"libsvm", "table", "idx", "xlsx",
                                                      "arff",   "npy",   "npz"};

struct ColumnReport {
  /// From the header, or the column's number from 1.
  std::string name;
  ColumnRole role = ColumnRole::Number;
  bool isLabel = false;
};

/// A line of a text file, or a row of a sheet.
struct PreviewLine {
  Index number = 0;
  std::vector<std::string> cells;
  bool skipped = false;
  /// Lines before it are not shown.
  bool afterGap = false;
  /// It belongs to the table, but lacks its label or a feature.
  bool dropped = false;
};

/// A reading that is likely, but that only the user can confirm. To accept it is to add its codes,
/// its test rows or its column to the ImportChoices.
struct ImportOffer {
  /// Such as "Take -999 as missing".
  std::string action;
  std::vector<std::string> missingCodes;
  std::string testRows;
  /// A column whose words count as missing once it has the role of a number.
  std::string numberColumn;

  bool operator==(const ImportOffer&) const = default;
};

/// How a file was read. It is filled in as reading goes on, so that after a refusal it still holds
/// what the user needs to override the cause.
struct ImportReport {
  static constexpr Index kPreviewRows = 12;

  DataFormat format = DataFormat::Libsvm;
  /// These are for files with columns only.
  std::string encoding;
  std::string delimiter;
  std::string decimal;
  bool header = false;
  std::vector<ColumnReport> columns;
  /// The cells of the first rows.
  std::vector<std::vector<std::string>> preview;
  Index droppedRows = 0;
  /// What ImportChoices::sheet may be, and the one that was read.
  std::vector<std::string> sheets;
  std::string sheet;
  /// The sentences that say which label was guessed and why. They are among the notes too.
  std::string labelGuess;
  /// The lines about both ends of a table, without its header. They are there even if no table was
  /// found, so that the user can point at it.
  std::vector<PreviewLine> lines;
  /// The line that names the columns; 0 if there is none.
  Index headerLine = 0;
  /// The other arrays of an .npz file that ImportChoices::label may name.
  std::vector<std::string> labelArrays;
  std::vector<ImportOffer> offers;
  /// Among the rows that were kept, those that ImportChoices::testRows marks.
  std::vector<Index> testRows;
  /// Among all rows of the table, those that `droppedRows` counts.
  std::vector<Index> droppedPlaces;

  bool hasColumns() const { return format != DataFormat::Libsvm && format != DataFormat::Idx; }
};

}  // namespace sarah
