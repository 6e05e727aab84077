#include "core/data/missing_codes.h"

#include <algorithm>
#include <cmath>

#include "core/data/cell_value.h"
#include "core/support/plural.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Such as 99, −9 or −999.9.
bool isAllNines(double value) {
  return (value <= -9 || value >= 99) &&
         fmt::format("{}", value).find_first_not_of("-.9") == std::string::npos;
}

/// Whether the value at this end of a column lies too far out to be one of the column's own.
bool isCode(const ColumnProfile& column, const ColumnEnd& end, const ColumnEnd& otherEnd) {
  const Index others = column.distinctNumbers - 1;
  const bool nines = isAllNines(end.value);
  if (end.count < (nines ? 2 : 3) || others < (nines ? 2 : 4)) return false;
  if (!nines && end.value != std::floor(end.value)) return false;
  const double gap = std::abs(end.value - end.next);
  const double range = std::abs(end.next - otherEnd.value);
  if (gap > (nines ? 1 : 2) * range) return true;
  // Where all else is positive, a negative value need not lie far out.
  const double spacing = range / static_cast<double>(others - 1);
  return end.value < 0 && end.next >= 0 && (nines || (gap > range / 10 && gap > 3 * spacing));
}

struct CodeSightings {
  std::vector<Index> columns;
  Index cells = 0;
};

}  // namespace

MissingCodes missingCodesOf(const TableSurvey& table, const std::vector<std::string>& codes) {
  constexpr Index kMostForAll = 100;
  MissingCodes byColumn(table.width());
  Index forAll = 0;
  for (const std::string& code : codes) {
    const std::size_t equals = code.rfind('=');
    const double value =
        cellNumber(trimmed(std::string_view(code).substr(equals + 1)), '.').value_or(kNaN);
    if (!std::isfinite(value)) {
      refuse("{}: the missing code {} is neither a number nor of the form COLUMN=NUMBER.",
             table.name, inQuotes(code));
    }
    if (equals != code.npos) {
      byColumn[findColumn(table, code.substr(0, equals))].push_back(value);
      continue;
    }
    if (++forAll > kMostForAll)
      refuse("{}: more than the limit of {} missing codes apply to every column.", table.name,
             kMostForAll);
    for (std::vector<double>& values : byColumn) values.push_back(value);
  }
  return byColumn;
}

void CodeEraser::setCodes(Index column, const std::vector<double>& codes) {
  codes_[column] = codes;
  hasCodes_ = hasCodes_ || !codes.empty();
  hasZero_ = hasZero_ || std::ranges::count(codes, 0.0) > 0;
}

Row CodeEraser::erasedCopy(Row row) {
  values_.assign(row.values, row.values + row.size);
  // A sparse row does not store its zeros.
  if (hasZero_) {
    values_.assign(codes_.size(), 0);
    for (Index k = 0; k < row.size; ++k) values_[row.column(k)] = row.values[k];
    row = {nullptr, nullptr, std::ssize(values_)};
  }
  row.values = values_.data();
  for (Index k = 0; k < row.size; ++k) {
    if (std::ranges::count(codes_[row.column(k)], values_[k]) == 0) continue;
    ++counts_[values_[k]];
    values_[k] = kNaN;
  }
  return row;
}

void CodeEraser::addNotes(std::vector<std::string>& notes) const {
  for (const auto& [code, count] : counts_)
    notes.push_back(fmt::format("The code {} was taken as a missing value, in {}.", code,
                                counted(count, "cell")));
}

void offerMissingCodes(const TableSurvey& table, const std::vector<Index>& columns,
                       std::vector<ImportOffer>& offers, std::vector<std::string>& notes) {
  constexpr std::size_t kMostOffers = 3;
  std::map<double, CodeSightings> byValue;
  for (const Index column : columns) {
    const ColumnProfile& profile = table.columns[column];
    for (const auto& [end, otherEnd] :
         {std::pair(profile.lowest, profile.highest), std::pair(profile.highest, profile.lowest)}) {
      if (!isCode(profile, end, otherEnd)) continue;
      byValue[end.value].columns.push_back(column);
      byValue[end.value].cells += end.count;
    }
  }
  std::vector<std::pair<double, CodeSightings>> codes(byValue.begin(), byValue.end());
  std::ranges::stable_sort(codes, std::greater(),
                           [](const auto& code) { return code.second.cells; });
  codes.resize(std::min(codes.size(), kMostOffers));
  for (const auto& code : codes) {
    const double value = code.first;
    const std::vector<Index>& seenIn = code.second.columns;
    const std::string place = seenIn.size() == 1 ? "column " + inQuotes(table.names[seenIn[0]])
                                                 : counted(std::ssize(seenIn), "column");
    notes.push_back(fmt::format(
        "The value {} occurs {} times in {}, far from the other values. It may be a code for a "
        "missing value, but was read as a number.",
        value, code.second.cells, place));
    ImportOffer& offer = offers.emplace_back(fmt::format("Take {} as missing in {}", value, place));
    // In another column, the same number may be an ordinary value.
    const auto mayHoldIt = [&](Index column) {
      const ColumnProfile& profile = table.columns[column];
      return Span{profile.lowest.value, profile.highest.value}.contains(value);
    };
    if (seenIn.size() > 1 && std::ranges::count_if(columns, mayHoldIt) == std::ssize(seenIn)) {
      offer.missingCodes = {fmt::format("{}", value)};
      continue;
    }
    for (const Index column : seenIn)
      offer.missingCodes.push_back(fmt::format("{}={}", table.names[column], value));
  }
}

}  // namespace sarah
