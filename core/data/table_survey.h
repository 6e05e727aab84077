#pragma once

#include <functional>
#include <map>

#include "core/data/coded_table.h"
#include "core/data/table.h"
#include "core/support/geometry.h"

namespace sarah {

/// The least or the greatest of a column's numbers.
struct ColumnEnd {
  double value = 0;
  /// The nearest value that differs from it.
  double next = 0;
  Index count = 0;
};

/// What a column holds. Missing cells count for nothing.
struct ColumnProfile {
  /// Counting stops at one more than this.
  static constexpr Index kMostDistinctNumbers = 100;
  static constexpr Index kFirstTexts = 3;

  Index numbers = 0;
  Index texts = 0;
  Index textBytes = 0;
  /// Up to one more than limits::kClasses.
  Index distinctTexts = 0;
  bool declared = false;

  /// These are known only from a close look.
  Index distinctNumbers = 0;
  bool whole = true;
  /// How often the most frequent value occurs, while there are few of them.
  Index commonest = 0;
  ColumnEnd lowest{kInfinity, kInfinity};
  ColumnEnd highest{-kInfinity, -kInfinity};
  /// How many numbers are one more than the one before.
  Index steps = 0;
  /// How many of the distinct texts are dates or times.
  Index distinctDates = 0;
  /// The first kFirstTexts distinct texts.
  std::vector<std::string> firstTexts;

  Index filled() const { return numbers + texts; }
};

using CategoryCounts = std::map<std::string, Index, std::less<>>;

/// All that deciding on a table's columns needs, whichever way the table is held. It refers to the
/// table, and must not outlive it.
struct TableSurvey {
  std::string name;
  std::vector<std::string> names;
  bool header = false;
  Index rows = 0;
  std::vector<ColumnProfile> columns;
  /// The first column's values, if they are all whole numbers.
  std::vector<double> firstColumn;
  /// The length of its shortest cell, if all of them are digits alone; else 0.
  Index firstColumnDigits = 0;
  /// The column that the file itself sets apart as the labels.
  std::optional<Index> label;
  /// The cells of the first rows.
  std::vector<std::vector<std::string>> preview;
  /// How often each value of a column occurs. It stops at one more than limits::kClasses values.
  std::function<CategoryCounts(Index column)> countCategories;
  /// As in Table.
  std::vector<std::string> unitNames;

  Index width() const { return std::ssize(names); }
  /// The share of the first column's values that are distinct; 0 unless they are whole.
  double distinctShareOfFirst() const;
  /// Whether the first column counts up by one.
  bool firstColumnCounts() const;
};

/// By its name, in any case, or by its number from 1. Throws InputError if there is none.
Index findColumn(const TableSurvey& table, const std::string& wanted);

enum class Look : std::uint8_t { Quick, Close };

/// A close look passes over the `missingCodes`, which are those of the ImportChoices.
TableSurvey surveyOf(const Table& table, Look look, Monitor& monitor,
                     const std::vector<std::string>& missingCodes = {});
TableSurvey surveyOf(const CodedTable& table, Look look, Monitor& monitor,
                     const std::vector<std::string>& missingCodes = {});

}  // namespace sarah
