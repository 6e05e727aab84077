#include "core/data/table_survey.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_map>
#include <utility>

#include "core/data/cell_value.h"
#include "core/data/date_text.h"
#include "core/data/limits.h"
#include "core/data/missing_codes.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// `beyond` tells whether one value lies further out than another.
template <class Beyond>
void extend(ColumnEnd& end, double value, Index times, Beyond beyond) {
  if (!beyond(value, end.next)) return;
  if (value == end.value) {
    end.count += times;
  } else if (beyond(value, end.value)) {
    end = {value, end.value, times};
  } else {
    end.next = value;
  }
}

class ColumnTally {
 public:
  ColumnTally(Look look, std::span<const double> missingCodes)
      : close_(look == Look::Close), missingCodes_(missingCodes) {}

  ColumnProfile& profile() { return profile_; }

  /// A close look at a number that has been counted already.
  void inspect(double value, Index times = 1) {
    if (!close_ || std::ranges::find(missingCodes_, value) != missingCodes_.end()) return;
    extend(profile_.lowest, value, times, std::less());
    extend(profile_.highest, value, times, std::greater());
    if (profile_.whole) {
      profile_.whole = value == std::floor(value);
      profile_.steps += value == std::exchange(previous_, value) + 1 ? 1 : 0;
    }
    if (profile_.distinctNumbers > ColumnProfile::kMostDistinctNumbers) return;
    profile_.commonest = std::max(profile_.commonest, numbers_[value] += times);
    profile_.distinctNumbers = std::ssize(numbers_);
    if (profile_.distinctNumbers > ColumnProfile::kMostDistinctNumbers) numbers_ = {};
  }

  /// The numbers that would tell nothing new. In a long column of measurements that is nearly all.
  Span settled() const {
    if (profile_.whole || profile_.distinctNumbers <= ColumnProfile::kMostDistinctNumbers)
      return {};
    return {profile_.lowest.next, profile_.highest.next};
  }

  /// The text must outlive the tally.
  void addText(std::string_view text, Index times = 1) {
    profile_.texts += times;
    profile_.textBytes += times * std::ssize(text);
    if (profile_.distinctTexts > limits::kClasses) return;
    profile_.commonest = std::max(profile_.commonest, texts_[text] += times);
    const Index known = std::exchange(profile_.distinctTexts, std::ssize(texts_));
    if (!close_ || known == profile_.distinctTexts) return;
    profile_.distinctDates += looksLikeDate(text) ? 1 : 0;
    if (known < ColumnProfile::kFirstTexts) profile_.firstTexts.emplace_back(text);
  }

 private:
  bool close_;
  std::span<const double> missingCodes_;
  ColumnProfile profile_;
  /// A sparse row leaves out its zeros, so a count from 0 is seen as one from 1.
  double previous_ = 0;
  std::unordered_map<double, Index> numbers_;
  std::unordered_map<std::string_view, Index> texts_;
};

ColumnProfile profileOf(const Table& table, Index column, ColumnTally tally) {
  ColumnProfile& profile = tally.profile();
  Index dots = 0;
  for (const Index row : table.rows) {
    const std::string_view cell = table.grid.cell(row, column);
    if (isMissingNumber(cell)) {
      dots += cell == "." ? 1 : 0;
    } else if (const std::optional<double> number = table.likelyNumber(row, column)) {
      ++profile.numbers;
      tally.inspect(*number);
    } else {
      tally.addText(cell);
    }
  }
  if (dots > 0 && profile.texts > profile.numbers) tally.addText(".", dots);
  return profile;
}

/// Returns false, and forgets the column, if the value is not whole.
bool addToFirstColumn(double value, TableSurvey& survey) {
  survey.firstColumn.push_back(value);
  if (value == std::floor(value)) return true;
  survey.firstColumn = {};
  survey.firstColumnDigits = 0;
  return false;
}

void readFirstColumn(const Table& table, TableSurvey& survey) {
  survey.firstColumnDigits = limits::kLineBytes;
  for (const Index row : table.rows) {
    const std::string_view cell = table.grid.cell(row, 0);
    const double value = cellNumber(cell, '.').value_or(cellNumber(cell, ',').value_or(kNaN));
    if (!addToFirstColumn(value, survey)) return;
    const bool digits = cell.find_first_not_of("0123456789") == cell.npos;
    survey.firstColumnDigits = digits ? std::min(survey.firstColumnDigits, std::ssize(cell)) : 0;
  }
}

/// Stops once `visit` returns false.
template <class Visit>
void forEachRow(const CodedTable& table, Visit visit) {
  for (const FeatureMatrix& block : table.blocks) {
    for (Index i = 0; i < block.rows(); ++i) {
      if (!visit(block.row(i))) return;
    }
  }
}

std::vector<ColumnProfile> profilesOf(const CodedTable& table, Look look,
                                      const MissingCodes& missingCodes, Monitor& monitor) {
  std::vector<ColumnTally> tallies;
  tallies.reserve(missingCodes.size());
  for (const std::vector<double>& codes : missingCodes) tallies.emplace_back(look, codes);
  std::vector<Index> missing(table.width());
  std::vector<Index> inspected(table.width());
  std::vector<Span> settled(table.width());
  const bool plain =
      look == Look::Quick &&
      std::ranges::none_of(table.columns, [](const CodedColumn& c) { return c.codes.has_value(); });
  forEachRow(table, [&](const Row& row) {
    monitor.check();
    if (plain && !std::isnan(row.squaredNorm())) return true;
    for (Index k = 0; k < row.size; ++k) {
      const Index column = row.column(k);
      if (settled[column].contains(row.values[k])) {
        ++inspected[column];
      } else if (std::isnan(row.values[k])) {
        ++missing[column];
      } else if (const std::optional<TextCodes>& codes = table.columns[column].codes) {
        tallies[column].addText(codes->textOf(row.values[k]));
      } else if (look == Look::Close) {
        tallies[column].inspect(row.values[k]);
        settled[column] = tallies[column].settled();
        ++inspected[column];
      }
    }
    return true;
  });
  std::vector<ColumnProfile> profiles;
  profiles.reserve(table.width());
  for (Index column = 0; column < table.width(); ++column) {
    ColumnProfile& profile = tallies[column].profile();
    profile.declared = table.columns[column].declared;
    profile.numbers = table.rows() - missing[column] - profile.texts;
    if (const Index zeros = profile.numbers - inspected[column]; zeros > 0 && look == Look::Close)
      tallies[column].inspect(0, zeros);
    profiles.push_back(profile);
  }
  return profiles;
}

CategoryCounts categoriesOf(const CodedTable& table, Index column) {
  CategoryCounts counts;
  if (const CodedColumn& about = table.columns[column]; about.declared && about.codes) {
    for (const std::string& text : about.codes->texts()) counts[text] = 0;
  }
  forEachRow(table, [&](const Row& row) {
    if (const double value = valueAt(row, column); !std::isnan(value))
      ++counts[table.cellText(column, value)];
    return std::ssize(counts) <= limits::kClasses;
  });
  return counts;
}

}  // namespace

double TableSurvey::distinctShareOfFirst() const {
  if (firstColumn.empty()) return 0;
  std::vector<double> values = firstColumn;
  std::ranges::sort(values);
  const auto distinct = std::unique(values.begin(), values.end()) - values.begin();
  return static_cast<double>(distinct) / static_cast<double>(values.size());
}

bool TableSurvey::firstColumnCounts() const {
  const auto skips = [](double value, double next) { return next != value + 1; };
  return !firstColumn.empty() &&
         std::ranges::adjacent_find(firstColumn, skips) == firstColumn.end();
}

Index findColumn(const TableSurvey& table, const std::string& wanted) {
  const auto exact = std::ranges::find(table.names, wanted);
  if (exact != table.names.end()) return exact - table.names.begin();
  const auto loose = std::ranges::find(table.names, lowerCase(wanted), lowerCase);
  if (loose != table.names.end()) return loose - table.names.begin();
  const double number = parseNumber(wanted).value_or(0);
  if (number >= 1 && number <= static_cast<double>(table.width()) && number == std::floor(number)) {
    return static_cast<Index>(number) - 1;
  }
  // Saved experiments may name a column by its unit, or with a workbook's escapes.
  const auto unit = std::ranges::find(table.unitNames, wanted);
  if (unit != table.unitNames.end()) return unit - table.unitNames.begin();
  const auto plain = std::ranges::find(table.names, trimmed(withoutEscapes(wanted)));
  if (plain != table.names.end()) return plain - table.names.begin();
  refuse("{}: there is no column {}. The nearest is {}; a number from 1 to {} works too.",
         table.name, inQuotes(wanted), inQuotes(nearestChoice(wanted, table.names)), table.width());
}

TableSurvey surveyOf(const Table& table, Look look, Monitor& monitor,
                     const std::vector<std::string>& missingCodes) {
  TableSurvey survey{table.name, table.names, table.header, std::ssize(table.rows)};
  survey.unitNames = table.unitNames;
  const MissingCodes codes = missingCodesOf(survey, missingCodes);
  for (Index column = 0; column < table.columns(); ++column) {
    monitor.report(static_cast<double>(column) / static_cast<double>(table.columns()));
    survey.columns.push_back(profileOf(table, column, {look, codes[column]}));
  }
  readFirstColumn(table, survey);
  for (Index k = 0; k < std::min(survey.rows, ImportReport::kPreviewRows); ++k) {
    std::vector<std::string>& cells = survey.preview.emplace_back();
    for (Index column = 0; column < table.columns(); ++column)
      cells.emplace_back(table.grid.cell(table.rows[k], column));
  }
  survey.countCategories = [&table](Index column) {
    CategoryCounts counts;
    for (const Index row : table.rows) {
      const std::string_view cell = table.grid.cell(row, column);
      if (isMissing(cell)) continue;
      const auto known = counts.find(cell);
      ++(known != counts.end() ? known : counts.emplace(cell, 0).first)->second;
      if (std::ssize(counts) > limits::kClasses) break;
    }
    return counts;
  };
  return survey;
}

TableSurvey surveyOf(const CodedTable& table, Look look, Monitor& monitor,
                     const std::vector<std::string>& missingCodes) {
  TableSurvey survey{
      .name = table.name,
      .names = table.names,
      .header = table.header,
      .rows = table.rows(),
      .firstColumnDigits = table.firstColumnDigits,
      .label = table.label,
      .countCategories = [&table](Index column) { return categoriesOf(table, column); }};
  survey.unitNames = table.unitNames;
  survey.columns = profilesOf(table, look, missingCodesOf(survey, missingCodes), monitor);
  forEachRow(table, [&](const Row& row) {
    if (std::ssize(survey.preview) == ImportReport::kPreviewRows) return false;
    std::vector<std::string>& cells = survey.preview.emplace_back();
    for (Index column = 0; column < table.width(); ++column)
      cells.push_back(table.cellText(column, valueAt(row, column)));
    return true;
  });
  // Beside an array of labels, all columns are features.
  if (!table.columns[0].codes && !table.label)
    forEachRow(table, [&](const Row& row) { return addToFirstColumn(valueAt(row, 0), survey); });
  return survey;
}

}  // namespace sarah
