#include "core/data/column_verdict.h"

#include <algorithm>
#include <array>

#include "core/data/column_names.h"
#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Fewer rows may count up by chance.
constexpr Index kLeastCountedRows = 20;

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
bool firstHoldsIds(const TableSurvey& table) {
  if (table.rows < kLeastCountedRows || table.firstColumnDigits == 0) return false;
  if (table.firstColumnCounts() && table.firstColumn[0] <= 1) return true;
  return !table.header && table.firstColumnDigits >= 5 && table.distinctShareOfFirst() >= 0.9;
}

bool isFreeText(const ColumnProfile& profile) {
  constexpr Index kFewCategories = 12;
  const Index distinct = profile.distinctTexts;
  if (distinct > limits::kClasses || profile.textBytes > 40 * profile.texts) return true;
  if (distinct > kFewCategories) return 2 * distinct > profile.texts;
  return profile.numbers == 0 && distinct == profile.texts && distinct >= 4;
}

/// Such as "Serial No." or "row.names".
bool isNamedAsNumbering(const TableSurvey& table, Index column) {
  const std::vector<std::string> words = wordsOf(table.names[column]);
  return table.header && !words.empty() &&
         (words[0] == "unnamed" || joined(words, "") == "rownames" ||
          isAmong(words.back(),
                  " no nr num number sno srno serial code key case obs patient subject"
                  " sample record seq counter index "));
}

/// Nearly distinct whole numbers in the first column, which are long or have the name of an id.
bool firstHoldsOtherIds(const TableSurvey& table) {
  if (table.distinctShareOfFirst() < 0.9) return false;
  if (table.header) return isNamedAsNumbering(table, 0);
  const auto lengthy =
      std::ranges::count_if(table.firstColumn, [](double id) { return id >= 1e4; });
  return table.rows >= kLeastCountedRows && 10 * lengthy >= 9 * table.rows;
}

bool countsRows(const TableSurvey& table, Index column) {
  constexpr Index kRowsPerRestart = 100;
  const ColumnProfile& profile = table.columns[column];
  if (!profile.whole || profile.numbers < table.rows) return false;
  const Index breaks = table.rows - 1 - profile.steps;
  // The count starts again where files were joined, and skips where rows were taken out.
  if (isNamedAsNumbering(table, column))
    return 4 * breaks <= table.rows &&
           profile.distinctNumbers >= std::min(table.rows, kLeastCountedRows);
  if (table.rows < kLeastCountedRows || readName(table.names[column]).sense != NameSense::Unknown)
    return false;
  const double start = profile.lowest.value;
  if (column == 0 && table.firstColumnCounts()) return !Span{1500, 2100}.contains(start);
  if (start != 0 && start != 1) return false;
  if (column == 0 && breaks <= 2 && table.rows >= kRowsPerRestart * (breaks + 1)) return true;
  return breaks <= 0 && profile.highest.value - start + 1 == static_cast<double>(table.rows);
}

/// Such as 20240301.
bool spellsDay(double number) {
  if (!Span{19'000'101, 21'001'231}.contains(number)) return false;
  const auto digits = static_cast<Index>(number);
  const Index month = digits / 100 % 100;
  return month >= 1 && month <= 12 && digits % 100 >= 1 && digits % 100 <= 31;
}

bool holdsDates(const TableSurvey& table, Index column) {
  const ColumnProfile& profile = table.columns[column];
  if (profile.texts > profile.numbers)
    return 10 * profile.distinctDates >= 8 * profile.distinctTexts;
  const double low = profile.lowest.value;
  const double high = profile.highest.value;
  if (profile.whole &&
      std::ranges::all_of(std::array{low, profile.lowest.next, profile.highest.next, high},
                          spellsDay))
    return true;
  const std::vector<std::string> words = wordsOf(table.names[column]);
  const auto isNamed = [&](std::string_view names) {
    return std::ranges::any_of(words,
                               [&](const std::string& word) { return isAmong(word, names); });
  };
  // Seconds since 1970, or a spreadsheet's days since 1900.
  return (isNamed(" date datetime timestamp time epoch ") && low >= 1e8) ||
         (isNamed(" date datetime timestamp ") && low >= 20'000 && high <= 80'000);
}

/// Of values such as "train", "valid" and "test", the one for the test rows.
std::string testMarkAmongWords(const CategoryCounts& values) {
  std::string training;
  std::string validation;
  std::string test;
  for (const auto& [value, count] : values) {
    const std::string word = joined(wordsOf(value), "");
    if (isAmong(word, " train training trainset trainingset learn ")) {
      training = value;
    } else if (isAmong(word, " test testing testset holdout ")) {
      test = value;
    } else if (isAmong(word, " val valid validation validate dev eval ")) {
      validation = value;
    } else {
      return "";
    }
  }
  if (training.empty()) return "";
  return test.empty() ? validation : test;
}

/// Of yes and no in a column named like "is_train" or "test_set", the one for the test rows.
std::string testMarkByName(const TableSurvey& table, Index column, const CategoryCounts& values) {
  std::vector<std::string> words = wordsOf(table.names[column]);
  const bool bare = std::erase_if(words, [](const std::string& word) {
                      return isAmong(word, " is in for set flag row data ");
                    }) == 0;
  const std::string name = joined(words, "");
  std::string yes;
  std::string no;
  for (const auto& [value, count] : values) {
    if (isAmong(lowerCase(value), " 1 1.0 t true y yes ")) yes = value;
    if (isAmong(lowerCase(value), " 0 0.0 f false n no ")) no = value;
  }
  if (values.size() != 2 || yes.empty() || no.empty()) return "";
  if (isAmong(name, " train training istrain ")) return no;
  if (isAmong(name, " split traintest traintestsplit "))
    return values.at(yes) <= values.at(no) ? yes : no;
  // A column that is simply called "test" is as often a test's result, unless the label is evident.
  const auto namesLabel = [](const std::string& other) {
    const NameReading reading = readName(other);
    return reading.exact && reading.sense != NameSense::Trait;
  };
  const bool flags = isAmong(name, " istest holdout ") ||
                     (isAmong(name, " test testing validation ") &&
                      (!bare || std::ranges::any_of(table.names, namesLabel)));
  return flags ? yes : "";
}

/// Empty unless the column flags training and test rows.
std::string testMarkOf(const TableSurvey& table, Index column) {
  const ColumnProfile& profile = table.columns[column];
  const Index distinct = profile.distinctNumbers + profile.distinctTexts;
  // Listing the values takes a pass over the table, which a column of numbers must earn by its
  // name.
  const std::string name = lowerCase(table.names[column]);
  const auto mentions = [&](std::string_view word) { return name.find(word) != name.npos; };
  if (distinct < 2 || distinct > 3 ||
      (profile.texts == 0 &&
       std::ranges::none_of(std::array{"train", "test", "split", "hold", "valid"}, mentions)))
    return "";
  const CategoryCounts values = table.countCategories(column);
  const std::string mark = testMarkAmongWords(values);
  return mark.empty() ? testMarkByName(table, column, values) : mark;
}

/// Whether the column holds numbers, and its few texts only say that there is none.
bool hasWordsForMissing(const TableSurvey& table, Index column) {
  constexpr Index kMostCodes = 10;
  const ColumnProfile& profile = table.columns[column];
  if (profile.texts == 0 || profile.distinctTexts > ColumnProfile::kFirstTexts ||
      profile.distinctNumbers < 2)
    return false;
  const auto isBlank = [](const std::string& text) {
    return isAmong(joined(wordsOf(text), ""), " na nd none nil missing unknown ") ||
           text.find_first_not_of("-.*_/–—…") == text.npos;
  };
  if (std::ranges::all_of(profile.firstTexts, isBlank)) return true;
  // A few other words are faults to be reported. Many would turn measurements into categories.
  return profile.texts > profile.numbers &&
         (!profile.whole || profile.distinctNumbers > kMostCodes ||
          2 * profile.distinctNumbers > profile.numbers);
}

}  // namespace

ColumnVerdict judgeColumn(const TableSurvey& table, Index column) {
  const ColumnProfile& profile = table.columns[column];
  if (profile.filled() == 0) return {ColumnRole::Ignore, "it is empty"};
  if (isIdName(table.names[column]) || (column == 0 && table.width() > 2 && firstHoldsIds(table)))
    return {ColumnRole::Ignore, "it looks like an id"};
  if (profile.texts == 0) return {ColumnRole::Number};
  // A few stray words among numbers are faults, which are reported with their line.
  if (profile.numbers >= profile.texts && profile.distinctTexts <= 12) return {ColumnRole::Number};
  if (!profile.declared && isFreeText(profile))
    return {ColumnRole::Ignore, "it looks like free text"};
  return {ColumnRole::Category};
}

std::optional<ColumnVerdict> judgeColumnClosely(const TableSurvey& table, Index column) {
  using enum ColumnRole;
  if (table.columns[column].filled() == 0) return std::nullopt;
  if (holdsDates(table, column)) return ColumnVerdict{Ignore, "it holds dates or times"};
  const ColumnRole role = judgeColumn(table, column).role;
  if (role == Ignore) return std::nullopt;
  if (std::string mark = testMarkOf(table, column); !mark.empty())
    return ColumnVerdict{Ignore, "it tells training rows from test rows", false, std::move(mark)};
  if (hasWordsForMissing(table, column)) return ColumnVerdict{Number};
  // Beside an array of labels, all columns are features.
  if (role == Number && !table.label &&
      ((column == 0 && firstHoldsOtherIds(table)) || countsRows(table, column)))
    return ColumnVerdict{Ignore, "it looks like an id", true};
  return std::nullopt;
}

}  // namespace sarah
