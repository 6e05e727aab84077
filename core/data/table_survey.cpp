#include "core/data/table_survey.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/data/cell_value.h"
#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

class ColumnTally {
 public:
  ColumnProfile& profile() { return profile_; }

  /// A close look at a number that has been counted already.
  void inspect(double value, Index times = 1) {
    profile_.whole = profile_.whole && value == std::floor(value);
    if (profile_.distinctNumbers > ColumnProfile::kMostDistinctNumbers) return;
    profile_.commonest = std::max(profile_.commonest, numbers_[value] += times);
    profile_.distinctNumbers = std::ssize(numbers_);
    if (profile_.distinctNumbers > ColumnProfile::kMostDistinctNumbers) numbers_ = {};
  }

  /// The text must outlive the tally.
  void addText(std::string_view text) {
    ++profile_.texts;
    profile_.textBytes += std::ssize(text);
    if (profile_.distinctTexts > limits::kClasses) return;
    profile_.commonest = std::max(profile_.commonest, ++texts_[text]);
    profile_.distinctTexts = std::ssize(texts_);
  }

 private:
  ColumnProfile profile_;
  std::unordered_map<double, Index> numbers_;
  std::unordered_map<std::string_view, Index> texts_;
};

ColumnProfile profileOf(const Table& table, Index column, Look look) {
  ColumnTally tally;
  const char usualMark = table.delimiter == "semicolon" ? ',' : '.';
  for (const Index row : table.rows) {
    const std::string_view cell = table.grid.cell(row, column);
    if (isMissing(cell)) continue;
    std::optional<double> number = cellNumber(cell, usualMark);
    if (!number) number = cellNumber(cell, usualMark == '.' ? ',' : '.');
    if (!number) {
      tally.addText(cell);
      continue;
    }
    ++tally.profile().numbers;
    if (look == Look::Close) tally.inspect(*number);
  }
  return tally.profile();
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

std::vector<ColumnProfile> profilesOf(const CodedTable& table, Look look, Monitor& monitor) {
  std::vector<ColumnTally> tallies(table.width());
  std::vector<Index> missing(table.width());
  std::vector<Index> inspected(table.width());
  const bool plain =
      look == Look::Quick &&
      std::ranges::none_of(table.columns, [](const CodedColumn& c) { return c.codes.has_value(); });
  forEachRow(table, [&](const Row& row) {
    monitor.check();
    if (plain && !std::isnan(row.squaredNorm())) return true;
    for (Index k = 0; k < row.size; ++k) {
      const Index column = row.column(k);
      if (std::isnan(row.values[k])) {
        ++missing[column];
      } else if (const std::optional<TextCodes>& codes = table.columns[column].codes) {
        tallies[column].addText(codes->textOf(row.values[k]));
      } else if (look == Look::Close) {
        tallies[column].inspect(row.values[k]);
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

TableSurvey surveyOf(const Table& table, Look look, Monitor& monitor) {
  TableSurvey survey{table.name, table.names, table.header, std::ssize(table.rows)};
  for (Index column = 0; column < table.columns(); ++column) {
    monitor.report(static_cast<double>(column) / static_cast<double>(table.columns()));
    survey.columns.push_back(profileOf(table, column, look));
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

TableSurvey surveyOf(const CodedTable& table, Look look, Monitor& monitor) {
  TableSurvey survey{
      .name = table.name,
      .names = table.names,
      .header = table.header,
      .rows = table.rows(),
      .columns = profilesOf(table, look, monitor),
      .firstColumnDigits = table.firstColumnDigits,
      .label = table.label,
      .countCategories = [&table](Index column) { return categoriesOf(table, column); }};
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
