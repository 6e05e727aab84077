#include "core/data/closing_rows.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <utility>

#include "core/data/cell_value.h"
#include "core/data/column_names.h"
#include "core/support/geometry.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr Index kMostClosingRows = 8;
constexpr Index kLeastRowsSummed = 3;
/// A row without a word that says so is a summary only if data would agree as well this seldom.
constexpr double kRareChance = 1e-4;
/// How often a row of data has empty cells, an empty line above it, or its column's only fraction.
constexpr double kChanceOfMark = 0.01;

/// A row with any other word beside it is told by its numbers alone. The later lists hold words
/// that are names and grades too, such as Max and Average, so they need more to go on.
constexpr std::string_view kTotalWords = " total totals grandtotal sum sums ";
constexpr std::string_view kMeanWords = " mean means average averages avg ";
constexpr std::string_view kOtherWords =
    " median min minimum max maximum sd std stdev stddev standarddeviation se sem var variance"
    " count n range ";

/// The place of a number's last digit: 1 for 12, and 0.01 for 0.25.
double lastPlace(double value) {
  double scale = 1;
  while (scale < 1e12 && std::abs(value * scale - std::round(value * scale)) > 1e-6) scale *= 10;
  return 1 / scale;
}

struct ColumnTotals {
  double sum = 0;
  double squares = 0;
  double count = 0;
  Span span;
  /// The finest last place among the first values.
  double place = 1;

  void add(double value) {
    if (!std::isfinite(value)) return;
    sum += value;
    squares += value * value;
    span.include(value);
    if (++count <= 20) place = std::min(place, lastPlace(value));
  }
  /// The sum of the squared distances from the mean.
  double scatter() const { return squares - sum * sum / count; }
};

/// How well a row's numbers agree with the sums or means of the rows above it.
struct Agreement {
  /// Roughly how likely it is that a row of data would agree as well.
  double chance = 1;
  /// The cells that would seldom agree by chance.
  Index tellingCells = 0;
  /// A cell is the mean only when rounded to a whole number that is also one of the data.
  bool loose = false;
  /// The sums that lie beyond all of their column's values, as no row of data would.
  Index farSums = 0;
  /// One cell does not agree, as when a value was corrected after the sums were taken.
  bool hasStaleCell = false;
};

/// Compares a table's last rows with those above. A column is summed only once it is needed, and
/// a row of data is usually told by its first one.
class ClosingSums {
 public:
  /// NaN for a cell that is no number.
  using NumberAt = std::function<double(Index row, Index column)>;

  ClosingSums(Index rows, Index columns, NumberAt numberAt)
      : columns_(columns),
        surelyData_(std::max(rows - kMostClosingRows, std::min(rows, kLeastRowsSummed))),
        numberAt_(std::move(numberAt)) {}

  Index surelyData() const { return surelyData_; }

  /// Nothing if two numbers are neither their column's sum, nor its mean, nor its count.
  std::optional<Agreement> agreement(Index row, Index dataRows) {
    if (isPlainlyData(row)) return std::nullopt;
    Agreement found;
    for (Index column = 0; column < columns_; ++column) {
      const double value = numberAt_(row, column);
      // A column that goes on counting tells nothing, although 3 is the sum of 0, 1 and 2.
      const double last = numberAt_(row - 1, column);
      const bool countsOn = value != last && value - last == last - numberAt_(row - 2, column);
      if (std::isnan(value) || countsOn || agrees(value, column, dataRows, found)) continue;
      if (std::exchange(found.hasStaleCell, true)) return std::nullopt;
    }
    return found;
  }

  /// Whether each number is its column's least or greatest value, its deviation or its variance.
  bool describesSpread(Index row, Index dataRows) {
    for (Index column = 0; column < columns_; ++column) {
      const double value = numberAt_(row, column);
      if (std::isnan(value)) continue;
      const ColumnTotals above = totals(column, dataRows);
      const double scatter = above.scatter();
      const auto isValue = [&](double figure) {
        return std::abs(value - figure) <= lastPlace(value) / 2 + 1e-3 * std::abs(value);
      };
      const auto isSpread = [&](double variance) {
        return isValue(variance) || isValue(std::sqrt(variance));
      };
      if (value != above.span.low && value != above.span.high && !isSpread(scatter / above.count) &&
          !isSpread(scatter / (above.count - 1)))
        return false;
    }
    return true;
  }

 private:
  /// Spares a long table its sums, by a sample: two numbers lie among the data, but far from its
  /// mean.
  bool isPlainlyData(Index row) {
    constexpr Index kSample = 500;
    if (surelyData_ < 20 * kSample) return false;
    Index ordinary = 0;
    for (Index column = 0; column < columns_ && ordinary < 2; ++column) {
      const auto [known, isNew] = samples_.try_emplace(column);
      ColumnTotals& sample = known->second;
      for (Index k = 0; isNew && k < surelyData_; k += surelyData_ / kSample)
        sample.add(numberAt_(k, column));
      const double value = numberAt_(row, column);
      if (!sample.span.contains(value)) continue;
      const double reach = std::sqrt(sample.scatter() / sample.count) / 2 +
                           std::max(lastPlace(value) - sample.place, 0.0);
      ordinary += std::abs(value - sample.sum / sample.count) > reach ? 1 : 0;
    }
    return ordinary == 2;
  }

  ColumnTotals totals(Index column, Index dataRows) {
    const auto [known, isNew] = totals_.try_emplace(column);
    for (Index row = 0; isNew && row < surelyData_; ++row)
      known->second.add(numberAt_(row, column));
    ColumnTotals all = known->second;
    for (Index row = surelyData_; row < dataRows; ++row) all.add(numberAt_(row, column));
    return all;
  }

  bool agrees(double value, Index column, Index dataRows, Agreement& found) {
    constexpr double kTelling = 0.2;
    const ColumnTotals above = totals(column, dataRows);
    if (above.count == 0) return false;
    if (value == above.span.low && value == above.span.high) return true;
    // The rows may be shown with fewer digits than were added up.
    const double unseen = above.place < 1 ? above.place * std::sqrt(above.count) : 0;
    const double rounding = lastPlace(value) / 2 + 1e-9 * std::abs(value);
    const bool isSum = std::abs(value - above.sum) <= rounding + unseen;
    const double slack = rounding + (isSum ? unseen : unseen / above.count);
    const double miss = std::abs(value - above.sum / (isSum ? 1 : above.count));
    if (!(miss <= slack)) return value == above.count;
    // Data crowds about its mean, and seldom lies beyond all the rest.
    const bool within = above.span.contains(value);
    double chance = within ? 6 * slack / above.span.length() : slack / (5 * std::abs(value));
    if (within) {
      const double share = shareOf(value, column, dataRows);
      const bool isOnlyFraction = above.place == 1 && lastPlace(value) < 1;
      chance = std::max(isOnlyFraction ? std::min(chance, kChanceOfMark) : chance, share);
      found.loose = found.loose || (share > 0 && lastPlace(value) == 1 && miss > 1e-9);
    }
    if (chance > kTelling) return true;
    found.chance *= chance;
    ++found.tellingCells;
    found.farSums += within ? 0 : 1;
    return true;
  }

  double shareOf(double value, Index column, Index dataRows) const {
    const Index rows = std::min<Index>(dataRows, 1000);
    double equal = 0;
    for (Index row = 0; row < rows; ++row) equal += numberAt_(row, column) == value ? 1 : 0;
    return equal / static_cast<double>(rows);
  }

  Index columns_;
  Index surelyData_;
  NumberAt numberAt_;
  std::map<Index, ColumnTotals> totals_;
  std::map<Index, ColumnTotals> samples_;
};

/// What a row is, if the data ends above it.
enum class Closing : std::uint8_t { Data, BesideSummary, Summary };

class ClosingJudge {
 public:
  explicit ClosingJudge(const Table& table)
      : table_(table),
        sums_(std::ssize(table.rows), table.columns(), [&table](Index row, Index column) {
          return table.likelyNumber(table.rows[row], column).value_or(kNaN);
        }) {}

  /// The fewest rows of data, such that all others sum them up or stand beside a row that does.
  Index dataRows() {
    const Index rows = std::ssize(table_.rows);
    for (Index data = sums_.surelyData(); data < rows; ++data) {
      bool summed = false;
      Index row = data;
      for (; row < rows; ++row) {
        const Closing verdict = judge(row, data);
        if (verdict == Closing::Data && !(summed && sums_.describesSpread(row, data))) break;
        summed = summed || verdict == Closing::Summary;
      }
      if (row == rows && summed) return data;
    }
    return rows;
  }

 private:
  /// What the cells that are not numbers say.
  struct Caption {
    /// It has a word such as "Total", such as "Mean", or such as "Max".
    bool saysTotal = false;
    bool saysMean = false;
    bool saysOther = false;
    /// Another word is one of those in the rows above.
    bool recurs = false;
    /// A word stands among numbers, or an empty line above.
    bool setApart = false;
    bool hasGaps = false;
    bool hasNumbers = false;
  };

  std::string_view cell(Index row, Index column) const {
    return table_.grid.cell(table_.rows[row], column);
  }

  Caption captionOf(Index row, Index data) const {
    const auto line = [&](Index k) { return table_.grid.line(table_.rows[k]); };
    Caption caption{.setApart = line(data) - line(data - 1) > line(1) - line(0)};
    for (Index column = 0; column < table_.columns(); ++column) {
      const std::string_view text = cell(row, column);
      if (looksNumeric(text)) {
        caption.hasNumbers = true;
      } else if (isMissingNumber(text)) {
        caption.hasGaps = caption.hasGaps || !isMissingNumber(cell(data - 1, column));
      } else if (occursAbove(text, column, data)) {
        caption.recurs = true;
      } else {
        const std::string word = joined(wordsOf(text), "");
        caption.saysTotal = caption.saysTotal || isAmong(word, kTotalWords);
        caption.saysMean = caption.saysMean || isAmong(word, kMeanWords);
        caption.saysOther = caption.saysOther || isAmong(word, kOtherWords);
        caption.setApart = caption.setApart || looksNumeric(cell(data - 1, column));
      }
    }
    return caption;
  }

  bool occursAbove(std::string_view text, Index column, Index data) const {
    for (Index row = 0; row < data; ++row) {
      if (cell(row, column) == text) return true;
    }
    return false;
  }

  static bool isSummary(const Caption& caption, const Agreement& found) {
    const bool marked = caption.setApart || caption.hasGaps;
    const bool rare = found.chance * (marked ? kChanceOfMark : 1) < kRareChance;
    // A row of data whose gaps were filled with means has a label of its own, or a usual word.
    if (found.hasStaleCell || caption.recurs)
      return caption.saysMean || caption.saysTotal ? found.tellingCells > 1
                                                   : rare && found.farSums > 1;
    if (caption.saysMean) return caption.hasNumbers;
    return rare && (caption.setApart || (!found.loose && (marked || found.tellingCells > 1)));
  }

  Closing judge(Index row, Index data) {
    const Caption caption = captionOf(row, data);
    if (!caption.recurs && (caption.saysTotal || (caption.saysMean && caption.setApart)))
      return Closing::Summary;
    const std::optional<Agreement> found = sums_.agreement(row, data);
    if (found && isSummary(caption, *found)) return Closing::Summary;
    const bool isRemark = !caption.hasNumbers && caption.hasGaps && caption.setApart;
    const bool beside = caption.saysMean || caption.saysOther || isRemark;
    return beside && !caption.recurs ? Closing::BesideSummary : Closing::Data;
  }

  const Table& table_;
  ClosingSums sums_;
};

}  // namespace

void dropClosingRows(Table& table, std::vector<std::string>& notes) {
  Index data = ClosingJudge(table).dataRows();
  // Saved experiments rely on these being skipped, whatever the rows above them hold.
  while (data > 1 &&
         isAmong(lowerCase(table.grid.cell(table.rows[data - 1], 0)), " total totals sum "))
    --data;
  for (Index k = data; k < std::ssize(table.rows); ++k) {
    const std::string_view start = table.grid.cell(table.rows[k], 0);
    notes.push_back(
        fmt::format("Line {} was skipped as a closing row of sums, means or the like{}.",
                    table.grid.line(table.rows[k]),
                    start.empty() || looksNumeric(start) ? "" : ": " + inQuotes(start)));
  }
  table.rows.resize(data);
}

bool mayHaveClosingRows(const CodedTable& table) {
  ClosingSums sums(table.rows(), table.width(),
                   [&table](Index row, Index column) { return valueAt(table.row(row), column); });
  for (Index data = sums.surelyData(); data < table.rows(); ++data) {
    const std::optional<Agreement> found = sums.agreement(data, data);
    if (found && found->chance * kChanceOfMark < kRareChance) return true;
  }
  return false;
}

}  // namespace sarah
