#include "core/data/column_plan.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "core/data/cell_value.h"
#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// What a column holds.
struct Profile {
  Index numbers = 0;
  Index texts = 0;
  Index textBytes = 0;
  /// Up to one more than limits::kClasses.
  std::unordered_set<std::string_view> distinctTexts;
};

Profile profileColumn(const Table& table, Index column) {
  Profile profile;
  for (const Index row : table.rows) {
    const std::string_view cell = table.grid.cell(row, column);
    if (isMissing(cell)) continue;
    if (looksNumeric(cell)) {
      ++profile.numbers;
      continue;
    }
    ++profile.texts;
    profile.textBytes += std::ssize(cell);
    if (std::ssize(profile.distinctTexts) <= limits::kClasses) profile.distinctTexts.insert(cell);
  }
  return profile;
}

bool isIdName(std::string_view name) {
  const std::string lower = lowerCase(name);
  const auto any = [&](std::initializer_list<std::string_view> words, auto test) {
    return std::ranges::any_of(words, test);
  };
  const bool camel = name.size() > 2 && (name.ends_with("Id") || name.ends_with("ID")) &&
                     name[name.size() - 3] >= 'a';
  return camel ||
         any({"id", "index", "idx", "uuid", "row", "rowid", "(row)", "#", "unnamed: 0"},
             [&](auto word) { return lower == word; }) ||
         any({"_id", " id", "-id", ".id"}, [&](auto suffix) { return lower.ends_with(suffix); }) ||
         any({"id_", "id "}, [&](auto prefix) { return lower.starts_with(prefix); });
}

/// Whole numbers that count the rows, or long ones that hardly ever repeat.
bool holdsIds(const Table& table, Index column) {
  constexpr Index kLeastRows = 20;
  if (std::ssize(table.rows) < kLeastRows) return false;
  std::unordered_set<std::string_view> seen;
  bool counting = true;
  bool lengthy = !table.header;
  const double first = parseNumber(table.grid.cell(table.rows[0], column)).value_or(kNaN);
  for (Index k = 0; k < std::ssize(table.rows) && (counting || lengthy); ++k) {
    const std::string_view cell = table.grid.cell(table.rows[k], column);
    if (cell.find_first_not_of("0123456789") != cell.npos) return false;
    counting = counting && first <= 1 && parseNumber(cell) == first + static_cast<double>(k);
    lengthy = lengthy && cell.size() >= 5;
    if (lengthy) seen.insert(cell);
  }
  return counting || (lengthy && 10 * seen.size() >= 9 * table.rows.size());
}

bool isFreeText(const Profile& profile) {
  constexpr Index kFewCategories = 12;
  const Index distinct = std::ssize(profile.distinctTexts);
  if (distinct > limits::kClasses || profile.textBytes > 40 * profile.texts) return true;
  if (distinct > kFewCategories) return 2 * distinct > profile.texts;
  return profile.numbers == 0 && distinct == profile.texts && distinct >= 4;
}

struct Verdict {
  ColumnRole role;
  std::string_view whyLeftOut;
};

Verdict judgeColumn(const Table& table, Index column, const Profile& profile, bool onlyFeature) {
  if (profile.numbers + profile.texts == 0) return {ColumnRole::Ignore, "it is empty"};
  const bool id =
      isIdName(table.names[column]) || (column == 0 && !onlyFeature && holdsIds(table, column));
  if (id) return {ColumnRole::Ignore, "it looks like an id"};
  if (profile.texts == 0) return {ColumnRole::Number, {}};
  // A few stray words among numbers are faults, which the encoder reports with their line.
  if (profile.numbers >= profile.texts && profile.distinctTexts.size() <= 12)
    return {ColumnRole::Number, {}};
  if (isFreeText(profile)) return {ColumnRole::Ignore, "it looks like free text"};
  return {ColumnRole::Category, {}};
}

Index findColumn(const Table& table, const std::string& wanted) {
  const auto exact = std::ranges::find(table.names, wanted);
  if (exact != table.names.end()) return exact - table.names.begin();
  const auto loose = std::ranges::find(table.names, lowerCase(wanted), lowerCase);
  if (loose != table.names.end()) return loose - table.names.begin();
  const double number = parseNumber(wanted).value_or(0);
  if (number >= 1 && number <= static_cast<double>(table.columns()) &&
      number == std::floor(number)) {
    return static_cast<Index>(number) - 1;
  }
  refuse("{}: there is no column {}. The nearest is {}; a number from 1 to {} works too.",
         table.name, inQuotes(wanted), inQuotes(nearestChoice(wanted, table.names)),
         table.columns());
}

Index findLabel(const Table& table, const std::vector<Profile>& profiles,
                std::vector<std::string>& notes) {
  for (const std::string_view name : kLabelNames) {
    const auto found = std::ranges::find(table.names, name, lowerCase);
    if (found != table.names.end()) return found - table.names.begin();
  }
  Index last = table.columns() - 1;
  while (last > 0 && profiles[last].numbers + profiles[last].texts == 0) --last;
  notes.push_back(fmt::format("The label is the last column, {}.", inQuotes(table.names[last])));
  return last;
}

void listCategories(const Table& table, Index column, ColumnPlan& plan,
                    std::vector<std::string>& notes) {
  for (const Index row : table.rows) {
    const std::string_view cell = table.grid.cell(row, column);
    if (!isMissing(cell) && !plan.categories.contains(cell)) plan.categories.emplace(cell, 0);
    if (!isMissing(cell)) ++plan.categories.find(cell)->second;
    if (std::ssize(plan.categories) > limits::kClasses) {
      refuse(
          "{}: column {} has more than the limit of {} different values for a category or a label.",
          table.name, inQuotes(table.names[column]), limits::kClasses);
    }
  }
  // So far each category has its count. A stray spelling makes a category of its own.
  std::map<std::string, std::string_view> spellings;
  std::vector<std::string> suspects;
  for (auto& [category, number] : plan.categories) {
    const bool twin = !spellings.emplace(lowerCase(category), category).second;
    if ((twin || number == 1) && suspects.size() < 5) suspects.push_back(inQuotes(category));
  }
  if (!suspects.empty()) {
    notes.push_back(fmt::format(
        "Column {}: check the spelling of {}. Each occurs only once, or also in another case.",
        inQuotes(table.names[column]), joined(suspects)));
  }
  Index place = 0;
  for (auto& [category, number] : plan.categories) number = place++;
}

void startReport(const Table& table, ImportReport& report) {
  for (const std::string& name : table.names) report.columns.push_back({name});
  for (Index k = 0; k < std::min(std::ssize(table.rows), ImportReport::kPreviewRows); ++k) {
    std::vector<std::string>& cells = report.preview.emplace_back();
    for (Index column = 0; column < table.columns(); ++column)
      cells.emplace_back(table.grid.cell(table.rows[k], column));
  }
}

}  // namespace

TablePlan planTable(const Table& table, const ImportChoices& choices, ImportReport& report,
                    std::vector<std::string>& notes, Monitor& monitor) {
  startReport(table, report);
  std::vector<Profile> profiles;
  for (Index column = 0; column < table.columns(); ++column) {
    monitor.report(static_cast<double>(column) / static_cast<double>(table.columns()));
    profiles.push_back(profileColumn(table, column));
  }
  std::map<Index, ColumnRole> overrides;
  for (const auto& [name, role] : choices.columns) overrides[findColumn(table, name)] = role;
  TablePlan plan{
      table.names, table.header, std::vector<ColumnPlan>(table.columns()),
      choices.label.empty() ? findLabel(table, profiles, notes) : findColumn(table, choices.label)};
  report.columns[plan.label].isLabel = true;

  for (Index column = 0; column < table.columns(); ++column) {
    const Profile& profile = profiles[column];
    const bool isLabel = column == plan.label;
    Verdict verdict = judgeColumn(table, column, profile, table.columns() == 2);
    if (isLabel)
      verdict = {profile.numbers > profile.texts ? ColumnRole::Number : ColumnRole::Category, {}};
    if (overrides.contains(column) && (!isLabel || overrides[column] != ColumnRole::Ignore)) {
      verdict = {overrides[column], "as asked"};
    }
    ColumnPlan& planned = plan.columns[column];
    planned.role = report.columns[column].role = verdict.role;
    planned.lenient = overrides.contains(column);
    const std::string name = inQuotes(table.names[column]);
    if (verdict.role == ColumnRole::Ignore)
      notes.push_back(fmt::format("Column {} was left out: {}.", name, verdict.whyLeftOut));
    if (verdict.role == ColumnRole::Category) listCategories(table, column, planned, notes);
    if (verdict.role == ColumnRole::Category && !isLabel) {
      notes.push_back(fmt::format("Column {} was one-hot encoded as {} categories.", name,
                                  planned.categories.size()));
    }
  }
  return plan;
}

char findDecimalMark(const Table& table, const std::vector<Index>& numeric,
                     const ImportChoices& choices) {
  if (!choices.decimal.empty()) return choices.decimal == "comma" ? ',' : '.';
  struct Evidence {
    Index row = -1;
    std::string_view cell;
  };
  Evidence point;
  Evidence comma;
  Evidence doubt;
  const char usual = table.delimiter == "semicolon" ? ',' : '.';
  for (const Index row : table.rows) {
    for (const Index column : numeric) {
      const std::string_view cell = table.grid.cell(row, column);
      if (cell.find_first_of(point.row < 0 ? ".," : ",") == cell.npos && comma.row < 0) continue;
      const std::optional<double> byPoint = cellNumber(cell, '.');
      const std::optional<double> byComma = cellNumber(cell, ',');
      if (byPoint && !byComma && point.row < 0) point = {row, cell};
      if (byComma && !byPoint && comma.row < 0) comma = {row, cell};
      const bool differs = byPoint && byComma && std::isfinite(*byPoint) && byPoint != byComma;
      if (differs && cell.find(usual) == cell.npos && doubt.row < 0) doubt = {row, cell};
    }
  }
  if (point.row >= 0 && comma.row >= 0) {
    table.fail(comma.row,
               fmt::format("{} has a decimal comma, but {} on line {} has a decimal point. Use one "
                           "of them throughout.",
                           inQuotes(comma.cell), inQuotes(point.cell), table.grid.line(point.row)));
  }
  if (point.row >= 0 || comma.row >= 0) return point.row >= 0 ? '.' : ',';
  if (doubt.row >= 0) {
    table.fail(doubt.row, fmt::format("{} is ambiguous: its mark may set off decimals or "
                                      "thousands, and no other number tells. "
                                      "Choose the decimal mark.",
                                      inQuotes(doubt.cell)));
  }
  return usual;
}

}  // namespace sarah
