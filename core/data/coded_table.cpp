#include "core/data/coded_table.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/data/cell_value.h"
#include "core/data/limits.h"
#include "core/support/errors.h"

namespace sarah {

double TextCodes::codeOf(std::string_view text) {
  if (const std::optional<double> known = find(text)) return *known;
  texts_.emplace_back(text);
  codes_.emplace(text, std::ssize(texts_));
  return static_cast<double>(texts_.size());
}

std::optional<double> TextCodes::find(std::string_view text) const {
  const auto known = codes_.find(text);
  return known != codes_.end() ? std::optional(static_cast<double>(known->second)) : std::nullopt;
}

CodedTable::CodedTable(std::string fileName, std::vector<std::string> columnNames, bool hasHeader)
    : name(std::move(fileName)),
      names(distinctNames(std::move(columnNames))),
      header(hasHeader),
      columns(names.size()) {}

void CodedTable::countMissing(std::string_view cell) {
  nanCells += isNanText(cell) ? 1 : 0;
  errorCells += isErrorText(cell) ? 1 : 0;
}

void CodedTable::endRow() {
  constexpr Index kFirstBlockValues = 100'000;
  // Large enough for the allocator to hand its memory back to the system, and small beside a file.
  constexpr Index kBlockValues = 2'000'000;
  blocks.back().endRow();
  if (++rows_ > limits::kRows || storedValues() > limits::kStoredValues) {
    refuse("{}: the table is past the limit of {} rows or {} non-zeros.", name, limits::kRows,
           limits::kStoredValues);
  }
  if (blocks.back().storedValues() < (blocks.size() == 1 ? kFirstBlockValues : kBlockValues))
    return;
  earlierValues_ = storedValues();
  blocks.back().widen(width());
  blocks.back().pack();
  // With room for pack() to spread the rows out in place.
  blocks.emplace_back().reserve(0, 3 * (kBlockValues + width()) / 2);
}

Row CodedTable::row(Index number) const {
  auto block = blocks.begin();
  for (; number >= block->rows(); ++block) number -= block->rows();
  return block->row(number);
}

std::string CodedTable::cellText(Index column, double value) const {
  if (std::isnan(value)) return "";
  const std::optional<TextCodes>& codes = columns[column].codes;
  return codes ? codes->textOf(value) : fmt::format("{}", value);
}

std::vector<std::string> distinctNames(std::vector<std::string> names) {
  std::set<std::string> taken;
  for (std::size_t column = 0; column < names.size(); ++column) {
    while (!taken.insert(names[column]).second) names[column] += fmt::format(" ({})", column + 1);
  }
  return names;
}

std::vector<std::string> numberedNames(Index count) {
  std::vector<std::string> names;
  names.reserve(count);
  for (Index column = 1; column <= count; ++column) names.push_back(std::to_string(column));
  return names;
}

double valueAt(const Row& row, Index column) {
  if (row.indices == nullptr) return column < row.size ? row.values[column] : 0;
  const std::int32_t* found = std::lower_bound(row.indices, row.indices + row.size, column);
  return found != row.indices + row.size && *found == column ? row.values[found - row.indices] : 0;
}

}  // namespace sarah
