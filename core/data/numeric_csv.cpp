#include "core/data/numeric_csv.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

#include "core/data/cell_value.h"
#include "core/data/closing_rows.h"
#include "core/data/column_plan.h"
#include "core/data/limits.h"
#include "core/data/preview_lines.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Reads the number at `at`, and returns its end, or null. The line's end must follow somewhere.
const char* readNumber(const char* at, const char* end, double& value) {
  // Up to 15 digits and their power of ten are exact as doubles, so one division rounds correctly
  // (Clinger, 1990). The library has the same short cut, but takes twice as long to reach it.
  static constexpr std::array kPowers{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                      1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const bool negative = *at == '-';
  const char* next = at + (negative ? 1 : 0);
  std::uint64_t digits = 0;
  const auto readDigits = [&] {
    const char* first = next;
    for (; isDigit(*next); ++next) digits = 10 * digits + static_cast<unsigned>(*next - '0');
    return next - first;
  };
  const Index before = readDigits();
  Index after = 0;
  if (*next == '.') {
    ++next;
    after = readDigits();
  }
  if (before > 0 && before + after < std::ssize(kPowers) && *next != 'e' && *next != 'E') {
    value = std::copysign(static_cast<double>(static_cast<Index>(digits)) / kPowers[after],
                          1.0 - 2.0 * static_cast<double>(negative));
    return next;
  }
  const auto result = fast_float::from_chars(at, end, value);
  return result.ec == std::errc() && std::isfinite(value) ? result.ptr : nullptr;
}

class RowParser {
 public:
  RowParser(CodedTable& table, char delimiter, Index firstLine)
      : table_(table), delimiter_(delimiter), line_(firstLine) {
    table.firstColumnDigits = limits::kLineBytes;
  }

  /// `lines` ends with a line feed. Returns false at the first line that is not a plain row.
  bool parse(std::string_view lines) {
    end_ = lines.data() + lines.size();
    for (const char* at = lines.data(); at != end_;) {
      at = pastSpaces(at);
      if (*at != '\n' && *at != '\r') at = parseRow(at);
      if (at != nullptr && *at == '\r') ++at;
      if (at == nullptr || *at != '\n') return false;
      ++at;
      ++line_;
    }
    return true;
  }

  /// The line of one of the last kLastRowsShown rows.
  Index lineOf(Index row) const { return lastLines_[row % kLastRowsShown]; }

 private:
  const char* pastSpaces(const char* at) const {
    while (*at == ' ' || (*at == '\t' && delimiter_ != '\t')) ++at;
    return at;
  }

  const char* readMissing(const char* at, double& value) {
    const char* end = at;
    while (*end != delimiter_ && *end != '\n' && *end != '\r' && *end != '\t') ++end;
    const std::string_view cell = trimmed({at, end});
    if (!isMissingNumber(cell) || (cell.empty() && delimiter_ == ' ')) return nullptr;
    table_.countMissing(cell);
    emptyCells_ += cell.empty() ? 1 : 0;
    value = kNaN;
    return end;
  }

  /// Returns the line's end, or null.
  const char* parseRow(const char* at) {
    const Index width = table_.width();
    emptyCells_ = 0;
    for (Index column = 0;; ++column) {
      double value = 0;
      const char* end = readNumber(at, end_, value);
      if (end == nullptr) end = readMissing(at, value);
      if (end == nullptr) return nullptr;
      if (column == 0 && table_.firstColumnDigits > 0) {
        table_.firstColumnDigits =
            std::all_of(at, end, isDigit) ? std::min<Index>(table_.firstColumnDigits, end - at) : 0;
      }
      table_.append(column, value);
      at = pastSpaces(end);
      if (column + 1 == width) break;
      if (delimiter_ == ' ' ? at == end : *at != delimiter_) return nullptr;
      if (delimiter_ != ' ') at = pastSpaces(at + 1);
    }
    lastLines_[table_.rows() % kLastRowsShown] = line_;
    table_.endRow();
    return emptyCells_ < width ? at : nullptr;
  }

  CodedTable& table_;
  char delimiter_;
  Index line_;
  std::array<Index, kLastRowsShown> lastLines_{};
  const char* end_ = nullptr;
  Index emptyCells_ = 0;
};

/// Whether all of the head's rows below the first are data, with a decimal point.
bool isPromising(const Table& head, const ImportChoices& choices) {
  const auto isCategory = [](const auto& entry) { return entry.second == ColumnRole::Category; };
  // A header of numbers could recur as a row, and categories go by their spelling.
  if ((head.header && looksNumeric(head.names.back())) ||
      std::ranges::any_of(choices.columns, isCategory) ||
      head.rows[0] + std::ssize(head.rows) != head.grid.rows())
    return false;
  std::vector<Index> columns(head.columns());
  std::iota(columns.begin(), columns.end(), Index{0});
  try {
    return findDecimalMark(head, columns, choices) == '.';
  } catch (const InputError&) {
    return false;
  }
}

bool readRows(ByteSource& source, const Table& head, RowParser& parser) {
  for (Index line = 1; line < head.grid.line(head.rows[0]); ++line) {
    const std::string_view text = source.pending();
    const std::size_t end = text.find('\n');
    // A carriage return by itself ends a line too, which would spoil the count.
    if (end == text.npos || (end > 1 && text.substr(0, end - 1).find('\r') != text.npos))
      return false;
    source.consume(end + 1);
  }
  do {
    const std::string_view lines = source.pending().substr(0, source.pending().rfind('\n') + 1);
    if (!parser.parse(lines)) return false;
    source.consume(lines.size());
    if (std::ssize(source.pending()) > limits::kLineBytes) return false;
  } while (source.fill());
  return parser.parse(std::string(source.pending()) + '\n');
}

/// They take the place of the head's last rows.
void showLastRows(const CodedTable& table, const RowParser& parser,
                  std::vector<PreviewLine>& lines) {
  for (Index back = 1; back <= std::min(kLastRowsShown, std::ssize(lines)); ++back) {
    PreviewLine& line = lines[lines.size() - back];
    if (line.skipped) return;
    const Index inHead = std::exchange(line.number, parser.lineOf(table.rows() - back));
    line.afterGap = line.afterGap || (back == kLastRowsShown && line.number != inHead);
    line.cells.resize(table.width());
    const Row row = table.row(table.rows() - back);
    for (Index column = 0; column < table.width(); ++column)
      line.cells[column] = table.cellText(column, valueAt(row, column));
  }
}

}  // namespace

std::optional<CodedTable> readNumericCsv(ByteSource& source, const ImportChoices& choices,
                                         ImportReport& report, std::vector<std::string>& notes) {
  if (source.peek(kTableHeadBytes).size() < kTableHeadBytes || !source.convertedFrom().empty() ||
      choices.lastLine > 0)
    return std::nullopt;
  ImportReport layout = report;
  std::vector<std::string> layoutNotes = notes;
  const std::optional<Table> head = parseTableHead(source, choices, layout, layoutNotes);
  if (!head || !isPromising(*head, choices)) return std::nullopt;
  CodedTable table(head->name, head->names, head->header);
  table.unitNames = head->unitNames;
  const auto place = std::ranges::find(kDelimiterKeys, head->delimiter) - kDelimiterKeys.begin();
  RowParser parser(table, kDelimiters[place], head->grid.line(head->rows[0]));
  if (!readRows(source, *head, parser) || mayHaveClosingRows(table)) {
    source.rewind();
    return std::nullopt;
  }
  report = std::move(layout);
  report.decimal = "point";
  showLastRows(table, parser, report.lines);
  notes = std::move(layoutNotes);
  return table;
}

}  // namespace sarah
