#include "core/data/import_guess.h"

#include <algorithm>
#include <set>

#include "core/data/column_names.h"
#include "core/data/column_verdict.h"
#include "core/data/limits.h"
#include "core/data/missing_codes.h"
#include "core/support/plural.h"
#include "core/support/text.h"

namespace sarah {
namespace {

enum class Content : std::uint8_t { Words, Codes, Measurements };

struct Candidate {
  Index column = 0;
  Content content = Content::Measurements;
  Index values = 0;
  double score = 0;
  std::vector<std::string> reasons;

  void credit(double points, std::string_view reason) {
    score += points;
    reasons.emplace_back(reason);
  }
};

/// Many classes with few rows each look like free text to the fixed rules.
bool isNamedClassColumn(const TableSurvey& table, Index column) {
  const ColumnProfile& profile = table.columns[column];
  const NameReading name = readName(table.names[column]);
  return name.exact && (name.sense == NameSense::Target || name.sense == NameSense::Class) &&
         profile.texts > profile.numbers && profile.distinctTexts < profile.texts &&
         profile.distinctTexts <= limits::kClasses;
}

/// Nothing for a column that cannot be a label.
std::optional<Candidate> candidateAt(const TableSurvey& table, Index column, ColumnRole role) {
  constexpr Index kMostCodes = 30;
  const ColumnProfile& profile = table.columns[column];
  const bool words = role == ColumnRole::Category;
  const Index values = profile.distinctNumbers + (words ? profile.distinctTexts : 0);
  if (role == ColumnRole::Ignore || (values < 2 && table.rows > 1)) return std::nullopt;
  const bool codes =
      values == 2 || (profile.whole && values <= kMostCodes && 3 * values <= table.rows);
  Candidate candidate{column, Content::Measurements, values};
  if (words || codes) candidate.content = words ? Content::Words : Content::Codes;
  if (2 * profile.filled() < table.rows) candidate.score -= 3;
  return candidate;
}

bool isCoordinate(const TableSurvey& table, const Candidate& y, bool last) {
  const auto has = [&](std::string_view name) {
    return std::ranges::count(table.names, name, lowerCase) > 0;
  };
  if (lowerCase(table.names[y.column]) != "y" || !has("x")) return false;
  return has("z") || (y.content == Content::Measurements && !last);
}

/// The measurements that are named as amounts to predict. Of several sums of money with longer
/// names, such as the prices at a day's start and end, none is evident.
std::set<Index> evidentAmounts(const TableSurvey& table, const std::vector<Candidate>& all) {
  std::set<Index> named;
  std::set<Index> money;
  for (const Candidate& candidate : all) {
    if (candidate.content != Content::Measurements) continue;
    const NameReading name = readName(table.names[candidate.column]);
    if (name.exact && name.sense == NameSense::Amount) named.insert(candidate.column);
    if (namesMoney(table.names[candidate.column])) money.insert(candidate.column);
  }
  return named.empty() && money.size() == 1 ? money : named;
}

void creditName(const TableSurvey& table, Candidate& candidate, const NameReading& name,
                bool last) {
  if (name.sense == NameSense::Unknown || isCoordinate(table, candidate, last)) return;
  if (name.sense == NameSense::Trait) {
    candidate.score -= name.exact ? 4 : 2;
    return;
  }
  const bool classLike = candidate.content != Content::Measurements;
  double points = name.sense == NameSense::Target ? 12 : 7;
  if (name.sense == NameSense::Class && !classLike) points = 4;
  if (name.sense == NameSense::Amount) points = 6;
  candidate.credit(name.exact ? points : points / 3,
                   name.exact ? "its name is that of a label" : "its name hints at a label");
}

/// `alone` says that no other column has content of its kind.
void creditContent(const TableSurvey& table, Candidate& candidate, bool alone, bool atAnEnd) {
  if (candidate.content == Content::Measurements) return;
  const ColumnProfile& profile = table.columns[candidate.column];
  // A pixel at the rim has few values too, but is nearly always the same.
  const bool nearlyConstant = !alone && 50 * profile.commonest > 49 * profile.filled();
  const double points = (candidate.values == 2 ? 3.5 : 2) + (alone ? 2 : 0);
  candidate.credit(nearlyConstant ? 0 : points * (atAnEnd ? 1 : 0.5),
                   fmt::format("it has only {} different values", candidate.values));
}

/// The best first. `firstPlace` is the first column after the ids.
std::vector<Candidate> ranked(const TableSurvey& table, std::vector<Candidate> all,
                              Index firstPlace) {
  std::map<Content, Index> counts;
  for (const Candidate& candidate : all) ++counts[candidate.content];
  const std::set<Index> amounts = evidentAmounts(table, all);
  const Index lastPlace = all.back().column;
  for (Candidate& candidate : all) {
    const bool last = candidate.column == lastPlace;
    const bool first = candidate.column == firstPlace;
    const NameReading name = amounts.contains(candidate.column)
                                 ? NameReading{NameSense::Amount, true}
                                 : readName(table.names[candidate.column]);
    creditName(table, candidate, name, last);
    if (last) {
      candidate.credit(3, candidate.column + 1 == table.width()
                              ? "it is the last column"
                              : "it is the last column that could be a label");
    } else if (first) {
      candidate.credit(2,
                       firstPlace == 0 ? "it is the first column" : "it is the first after the id");
    }
    // Beside an evident amount, few values mark a label only if the name hints at one too.
    if (!amounts.empty() && (name.sense == NameSense::Unknown || name.sense == NameSense::Trait))
      continue;
    creditContent(table, candidate, all.size() > 2 && counts[candidate.content] == 1,
                  first || last);
  }
  std::ranges::sort(all, std::greater(), [](const Candidate& candidate) {
    return std::pair(candidate.score, candidate.column);
  });
  return all;
}

std::string columnText(const TableSurvey& table, Index column) {
  const bool numbered = table.names[column] == std::to_string(column + 1);
  return numbered ? "column " + table.names[column] : inQuotes(table.names[column]);
}

std::string noteOn(const TableSurvey& table, const std::vector<Candidate>& ranking) {
  constexpr double kCloseCall = 3;
  constexpr std::size_t kMostRivals = 3;
  std::vector<std::string> reasons = ranking[0].reasons;
  if (reasons.empty()) reasons = {"no other column is more likely"};
  if (reasons.size() > 1) reasons.back() = fmt::format("and {}", reasons.back());
  std::string note =
      fmt::format("The label is {}: {}.", columnText(table, ranking[0].column), joined(reasons));
  std::vector<std::string> rivals;
  for (std::size_t k = 1; k < std::min(ranking.size(), kMostRivals + 1); ++k) {
    if (ranking[0].score - ranking[k].score <= kCloseCall && ranking[k].score >= 2.5)
      rivals.push_back(columnText(table, ranking[k].column));
  }
  if (!rivals.empty())
    note += fmt::format(" It is a close call: it could also be {}.", joined(rivals, " or "));
  return note;
}

using Roles = std::map<Index, ColumnRole>;

ColumnRole roleOf(const TableSurvey& table, const Roles& roles, Index column) {
  return roles.contains(column) ? roles.at(column) : judgeColumn(table, column).role;
}

void offerSplit(const TableSurvey& table, Index column, const std::string& mark,
                ImportGuess& guess) {
  const std::string rows = fmt::format("the {} in which {} is {}",
                                       counted(table.countCategories(column).at(mark), "row"),
                                       columnText(table, column), printable(mark, 40));
  guess.offers.push_back({"Test on " + rows, {}, table.names[column] + "=" + mark});
  guess.notes.push_back(
      fmt::format("The file has a split of its own: {} could be the test rows.", rows));
}

/// Adds to the roles and to the choices where a close look knows better than the fixed rules.
void guessRoles(const TableSurvey& table, Roles& roles, ImportChoices& choices,
                ImportGuess& guess) {
  const Index label =
      choices.label.empty() ? table.label.value_or(-1) : findColumn(table, choices.label);
  std::map<Index, ColumnVerdict> verdicts;
  Index others = 0;
  for (Index column = 0; column < table.width(); ++column) {
    const auto verdict = roles.contains(column) ? std::nullopt : judgeColumnClosely(table, column);
    const bool taken = verdict && (column != label || verdict->role == ColumnRole::Number);
    if (taken) verdicts[column] = *verdict;
    others += (taken ? verdict->role : roleOf(table, roles, column)) != ColumnRole::Ignore ? 1 : 0;
  }
  for (const auto& [column, verdict] : verdicts) {
    if (verdict.isCounter && others < 2) continue;
    roles[column] = choices.columns[table.names[column]] = verdict.role;
    guess.whyIgnored[column] = verdict.whyLeftOut;
    if (!verdict.testMark.empty() && choices.testRows.empty() && guess.offers.empty())
      offerSplit(table, column, verdict.testMark, guess);
    if (verdict.role != ColumnRole::Number) continue;
    std::vector<std::string> words = table.columns[column].firstTexts;
    for (std::string& word : words) word = inQuotes(word);
    guess.notes.push_back(
        fmt::format("Column {} holds numbers, so {} was taken as a missing value.",
                    inQuotes(table.names[column]), joined(words, " or ")));
  }
}

/// Returns the note that says which, and why.
std::string guessLabel(const TableSurvey& table, const Roles& roles, ImportChoices& choices) {
  if (table.label) {
    choices.label = table.names[*table.label];
    return fmt::format("The label is the array {}, which has one value for each row.",
                       inQuotes(choices.label));
  }
  std::vector<Candidate> all;
  Index firstPlace = 0;
  for (Index column = 0; column < table.width(); ++column) {
    ColumnRole role = roleOf(table, roles, column);
    if (!roles.contains(column) && isNamedClassColumn(table, column)) role = ColumnRole::Category;
    if (role == ColumnRole::Ignore && firstPlace == column) ++firstPlace;
    if (auto candidate = candidateAt(table, column, role)) all.push_back(std::move(*candidate));
  }
  if (all.empty()) {
    refuse(
        "{}: no column can be the label, as each is constant, an id, a date or free text. Choose "
        "one.",
        table.name);
  }
  const std::vector<Candidate> ranking = ranked(table, std::move(all), firstPlace);
  choices.label = table.names[ranking[0].column];
  return noteOn(table, ranking);
}

}  // namespace

ImportGuess guessColumns(const TableSurvey& table, ImportChoices& choices) {
  Roles roles;
  for (const auto& [name, role] : choices.columns) roles[findColumn(table, name)] = role;
  if (const std::size_t equals = choices.testRows.rfind('='); equals != std::string::npos)
    roles[findColumn(table, choices.testRows.substr(0, equals))] = ColumnRole::Ignore;
  ImportGuess guess;
  guessRoles(table, roles, choices, guess);
  if (choices.label.empty()) guess.labelNote = guessLabel(table, roles, choices);
  std::vector<Index> numeric;
  for (Index column = 0; column < table.width(); ++column) {
    if (roleOf(table, roles, column) == ColumnRole::Number) numeric.push_back(column);
  }
  offerMissingCodes(table, numeric, guess.offers, guess.notes);
  return guess;
}

}  // namespace sarah
