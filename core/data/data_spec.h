#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/support/index.h"
#include "core/support/shared_text.h"

namespace sarah {

/// A seeded synthetic data set.
struct GeneratorSpec {
  Index rows = 1000;
  Index features = 20;
  /// Non-zeros in each row; 0 gives dense rows.
  Index nonzeros = 0;
  /// The first feature's variance over the last one's.
  double conditioning = 10;
  /// The share of labels that are flipped; for regression, the noise's standard deviation.
  double noise = 0.05;
  /// The largest row scale over the smallest.
  double spread = 1;
  /// 0 gives regression targets.
  Index classes = 2;
  std::uint32_t seed = 1;

  bool operator==(const GeneratorSpec&) const = default;
};

enum class Scaling : std::uint8_t { None, UnitRows, Range, Standardise, MaxAbs };
inline bool centresColumns(Scaling scaling) {
  return scaling == Scaling::Range || scaling == Scaling::Standardise;
}

enum class ColumnRole : std::uint8_t { Number, Category, Ignore };
enum class MissingFeature : std::uint8_t { Mean, Zero, DropRow };

/// The user's word on how a file is read. What is left empty is detected.
struct ImportChoices {
  /// A column's name, or its number from 1.
  std::string label;
  /// "comma", "semicolon", "tab", "space" or "pipe".
  std::string delimiter;
  /// "point" or "comma".
  std::string decimal;
  std::optional<bool> header;
  std::map<std::string, ColumnRole> columns;
  MissingFeature missing = MissingFeature::Mean;
  /// The label of rows that have none; empty drops such rows.
  std::string missingLabel;
  /// A workbook's sheet, or the array of an .npz file that holds the features.
  std::string sheet;
  /// The training file's line that names the columns, and its last line of data. They count from 1.
  Index headerLine = 0;
  Index lastLine = 0;
  /// Numbers that stand for a missing value: "-999" in every column, or "age=999" in one.
  std::vector<std::string> missingCodes;
  /// Such as "is_train=0". A test source or a test fraction takes its place.
  std::string testRows;

  bool operator==(const ImportChoices&) const = default;
};

/// Everything that decides the rows a problem sees.
struct DataSpec {
  /// An absolute path, or the name of a built-in or catalogue data set. Empty when generated.
  std::string source;
  std::optional<GeneratorSpec> generator;
  std::string testSource;
  /// The share of rows held out for testing, when there is no test source.
  double testFraction = 0;
  std::uint32_t splitSeed = 1;
  Scaling scaling = Scaling::None;
  bool intercept = false;
  ImportChoices import;
  /// The text of either source, where it came inside an experiment or lesson file.
  SharedText embedded;
  SharedText embeddedTest;
  /// Scaling by columns leaves those of zeros and ones as they are.
  bool keepIndicators = false;

  bool operator==(const DataSpec&) const = default;
};

/// The spellings in files, in the order of each enum.
inline const std::vector<std::string> kScalingKeys{"none", "unit-rows", "range", "standardise",
                                                   "max-abs"};
inline const std::vector<std::string> kColumnRoleKeys{"number", "category", "ignore"};
inline const std::vector<std::string> kMissingFeatureKeys{"mean", "zero", "drop-row"};
inline const std::vector<std::string> kDelimiterKeys{"comma", "semicolon", "tab", "space", "pipe"};
inline const std::vector<std::string> kDecimalKeys{"point", "comma"};

}  // namespace sarah
