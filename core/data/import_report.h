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

  bool hasColumns() const { return format != DataFormat::Libsvm && format != DataFormat::Idx; }
};

}  // namespace sarah
