#include "core/data/import_guess.h"

#include <algorithm>

#include "core/data/column_names.h"
#include "core/data/column_plan.h"
#include "core/data/limits.h"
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

/// Ids that the fixed rules take for a feature: nearly distinct whole numbers in the first column,
/// which are long, or count up, or have a name such as "Serial No.".
bool firstHoldsOtherIds(const TableSurvey& table) {
  constexpr Index kLeastRows = 20;
  if (table.width() < 3 || table.distinctShareOfFirst() < 0.9) return false;
  if (table.header) {
    constexpr std::string_view kIdWords =
        " no nr num number sno srno serial code key case obs rownames patient subject sample ";
    const std::vector<std::string> words = wordsOf(table.names[0]);
    if (!words.empty() && kIdWords.find(' ' + words.back() + ' ') != kIdWords.npos) return true;
  }
  if (table.rows < kLeastRows || readName(table.names[0]).sense != NameSense::Unknown) return false;
  if (table.firstColumnCounts()) return !Span{1500, 2100}.contains(table.firstColumn[0]);
  const auto lengthy =
      std::ranges::count_if(table.firstColumn, [](double id) { return id >= 1e4; });
  return !table.header && 10 * lengthy >= 9 * table.rows;
}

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

void creditName(const TableSurvey& table, Candidate& candidate, bool last) {
  const NameReading name = readName(table.names[candidate.column]);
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
  const Index lastPlace = all.back().column;
  for (Candidate& candidate : all) {
    const bool last = candidate.column == lastPlace;
    const bool first = candidate.column == firstPlace;
    creditName(table, candidate, last);
    if (last) {
      candidate.credit(3, candidate.column + 1 == table.width()
                              ? "it is the last column"
                              : "it is the last column that could be a label");
    } else if (first) {
      candidate.credit(2,
                       firstPlace == 0 ? "it is the first column" : "it is the first after the id");
    }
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

}  // namespace

ImportGuess guessColumns(const TableSurvey& table, ImportChoices& choices) {
  std::map<Index, ColumnRole> roles;
  for (const auto& [name, role] : choices.columns) roles[findColumn(table, name)] = role;
  ImportGuess guess;
  const bool firstIsLabel = !choices.label.empty() && findColumn(table, choices.label) == 0;
  if (!roles.contains(0) && !firstIsLabel && judgeColumn(table, 0).role == ColumnRole::Number &&
      firstHoldsOtherIds(table)) {
    roles[0] = choices.columns[table.names[0]] = ColumnRole::Ignore;
    guess.whyIgnored[0] = "it looks like an id";
  }
  if (!choices.label.empty()) return guess;
  if (table.label) {
    choices.label = table.names[*table.label];
    guess.labelNote = fmt::format("The label is the array {}, which has one value for each row.",
                                  inQuotes(choices.label));
    return guess;
  }
  std::vector<Candidate> all;
  Index firstPlace = 0;
  for (Index column = 0; column < table.width(); ++column) {
    ColumnRole role = roles.contains(column) ? roles[column] : judgeColumn(table, column).role;
    if (!roles.contains(column) && isNamedClassColumn(table, column)) role = ColumnRole::Category;
    if (role == ColumnRole::Ignore && firstPlace == column) ++firstPlace;
    if (auto candidate = candidateAt(table, column, role)) all.push_back(std::move(*candidate));
  }
  if (all.empty()) {
    refuse("{}: no column can be the label, as each is constant, an id or free text. Choose one.",
           table.name);
  }
  const std::vector<Candidate> ranking = ranked(table, std::move(all), firstPlace);
  choices.label = table.names[ranking[0].column];
  guess.labelNote = noteOn(table, ranking);
  return guess;
}

}  // namespace sarah
