#include "core/data/column_plan.h"

#include <algorithm>
#include <cmath>

#include "core/data/cell_value.h"
#include "core/data/limits.h"
#include "core/data/missing_codes.h"
#include "core/support/text.h"

// Saved experiments rely on these rules wherever their choices are silent, so they must not change.
// Better guesses belong in import_guess.cpp, which writes them into the choices.
namespace sarah {
namespace {

Index findLabel(const TableSurvey& table, std::vector<std::string>& notes) {
  for (const std::string_view name : kLabelNames) {
    const auto found = std::ranges::find(table.names, name, lowerCase);
    if (found != table.names.end()) return found - table.names.begin();
  }
  Index last = table.width() - 1;
  while (last > 0 && table.columns[last].filled() == 0) --last;
  notes.push_back(fmt::format("The label is the last column, {}.", inQuotes(table.names[last])));
  return last;
}

void listCategories(const TableSurvey& table, Index column, ColumnPlan& plan,
                    std::vector<std::string>& notes) {
  plan.categories = table.countCategories(column);
  if (std::ssize(plan.categories) > limits::kClasses) {
    refuse(
        "{}: column {} has more than the limit of {} different values for a category or a label.",
        table.name, inQuotes(table.names[column]), limits::kClasses);
  }
  // So far each category has its count. A stray spelling makes a category of its own.
  std::map<std::string, std::string_view> spellings;
  std::vector<std::string> suspects;
  for (auto& [category, number] : plan.categories) {
    const bool twin = !spellings.emplace(lowerCase(category), category).second;
    if ((twin || number == 1) && suspects.size() < 5) suspects.push_back(inQuotes(category));
  }
  if (!suspects.empty() && !table.columns[column].declared) {
    notes.push_back(fmt::format(
        "Column {}: check the spelling of {}. Each occurs only once, or also in another case.",
        inQuotes(table.names[column]), joined(suspects)));
  }
  Index place = 0;
  for (auto& [category, number] : plan.categories) number = place++;
}

/// A note for each column, or for many of a kind one that counts them.
void noteEncodings(const TablePlan& plan, std::vector<std::string>& notes) {
  constexpr std::size_t kMostNamed = 8;
  std::vector<std::string> each;
  std::size_t features = 0;
  for (Index column = 0; column < std::ssize(plan.columns); ++column) {
    if (plan.columns[column].role != ColumnRole::Category || column == plan.label) continue;
    features += plan.columns[column].categories.size();
    each.push_back(fmt::format("Column {} was one-hot encoded as {} categories.",
                               inQuotes(plan.names[column]),
                               plan.columns[column].categories.size()));
  }
  if (each.size() > kMostNamed)
    each = {fmt::format("{} columns were one-hot encoded, as {} categories in all.", each.size(),
                        features)};
  notes.insert(notes.end(), each.begin(), each.end());
}

std::optional<TestMark> findTestMark(const TableSurvey& table, const std::string& choice,
                                     Index label) {
  if (choice.empty()) return std::nullopt;
  const std::size_t equals = choice.rfind('=');
  if (equals == choice.npos || equals + 1 == choice.size())
    refuse("{}: the test rows {} are not of the form COLUMN=VALUE.", table.name, inQuotes(choice));
  TestMark mark{findColumn(table, choice.substr(0, equals)), choice.substr(equals + 1)};
  if (mark.column == label) {
    refuse("{}: column {} cannot both be the label and mark the test rows.", table.name,
           inQuotes(table.names[label]));
  }
  return mark;
}

}  // namespace

TablePlan planTable(const TableSurvey& table, const ImportChoices& choices, ImportReport& report,
                    std::vector<std::string>& notes,
                    const std::map<Index, std::string>& whyIgnored) {
  report.columns.clear();
  for (const std::string& name : table.names) report.columns.push_back({name});
  report.preview = table.preview;
  std::map<Index, ColumnRole> overrides;
  for (const auto& [name, role] : choices.columns) overrides[findColumn(table, name)] = role;
  TablePlan plan{
      table.names, table.header, std::vector<ColumnPlan>(table.width()),
      choices.label.empty() ? findLabel(table, notes) : findColumn(table, choices.label)};
  report.columns[plan.label].isLabel = true;
  plan.testMark = findTestMark(table, choices.testRows, plan.label);
  MissingCodes codes = missingCodesOf(table, choices.missingCodes);

  for (Index column = 0; column < table.width(); ++column) {
    const ColumnProfile& profile = table.columns[column];
    const bool isLabel = column == plan.label;
    ColumnVerdict verdict = judgeColumn(table, column);
    if (isLabel)
      verdict = {profile.numbers > profile.texts ? ColumnRole::Number : ColumnRole::Category};
    if (overrides.contains(column) && (!isLabel || overrides[column] != ColumnRole::Ignore)) {
      verdict = {overrides[column], whyIgnored.contains(column) ? whyIgnored.at(column)
                                                                : "the import settings say so"};
    }
    if (plan.testMark && plan.testMark->column == column)
      verdict = {ColumnRole::Ignore, "it tells training rows from test rows"};
    ColumnPlan& planned = plan.columns[column];
    if (verdict.role == ColumnRole::Number) planned.missingCodes = std::move(codes[column]);
    planned.role = report.columns[column].role = verdict.role;
    planned.lenient = overrides.contains(column);
    if (verdict.role == ColumnRole::Ignore) {
      notes.push_back(fmt::format("Column {} was left out: {}.", inQuotes(table.names[column]),
                                  verdict.whyLeftOut));
    }
    if (verdict.role == ColumnRole::Category) listCategories(table, column, planned, notes);
  }
  noteEncodings(plan, notes);
  return plan;
}

TablePlan planTable(const Table& table, const ImportChoices& choices, ImportReport& report,
                    std::vector<std::string>& notes, Monitor& monitor) {
  return planTable(surveyOf(table, Look::Quick, monitor), choices, report, notes);
}

std::vector<Index> sourceColumns(const TablePlan& plan, const std::vector<std::string>& names,
                                 bool header, const std::string& fileName) {
  const bool byName = names != plan.names && header && plan.header;
  if (!byName && names.size() != plan.names.size()) {
    refuse("{}: it has {} columns, but the training file has {}.", fileName, names.size(),
           plan.names.size());
  }
  std::vector<Index> sources(plan.columns.size(), -1);
  for (Index planned = 0; planned < std::ssize(sources); ++planned) {
    if (plan.columns[planned].role == ColumnRole::Ignore) continue;
    sources[planned] =
        byName ? std::ranges::find(names, plan.names[planned]) - names.begin() : planned;
    if (sources[planned] == std::ssize(names))
      refuse("{}: it lacks the training file's column {}.", fileName,
             inQuotes(plan.names[planned]));
  }
  return sources;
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
  bool hasFractions = false;
  const char usual = table.delimiter == "semicolon" ? ',' : '.';
  for (const Index row : table.rows) {
    for (const Index column : numeric) {
      const std::string_view cell = table.grid.cell(row, column);
      if (table.isTyped(row, column)) {
        hasFractions = hasFractions || (cell.find('.') != cell.npos && !cellNumber(cell, ','));
        continue;
      }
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
  if (doubt.row >= 0 && !(hasFractions && table.fractionsShowMark)) {
    table.fail(doubt.row, fmt::format("{} is ambiguous: its mark may set off decimals or "
                                      "thousands, and no other number tells. "
                                      "Choose the decimal mark.",
                                      inQuotes(doubt.cell)));
  }
  return usual;
}

std::vector<std::string> firstFeatureNames(const TablePlan& plan, std::size_t most) {
  std::vector<std::string> names;
  for (Index k = 0; k < std::ssize(plan.columns) && names.size() < most; ++k) {
    const ColumnPlan& column = plan.columns[k];
    if (k == plan.label || column.role == ColumnRole::Ignore) continue;
    if (column.role == ColumnRole::Number) names.push_back(plan.names[k]);
    for (const auto& [category, place] : column.categories) {
      if (names.size() < most) names.push_back(plan.names[k] + ": " + category);
    }
  }
  return names;
}

}  // namespace sarah
