#include "core/data/worksheet.h"

#include <algorithm>
#include <map>
#include <utility>

#include "core/data/cell_value.h"
#include "core/data/date_text.h"
#include "core/data/sheet_cells.h"
#include "core/data/xml_events.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Excel's own limits.
constexpr Index kSheetRows = Index{1} << 20;
constexpr Index kSheetColumns = Index{1} << 14;

std::string textCell(std::string_view stored) {
  const std::string unescaped = withoutEscapes(stored);
  const std::string_view text = trimmed(unescaped);
  if (text.find_first_of("\"\t\r\n") == text.npos && !looksNumeric(text)) return std::string(text);
  std::string cell = "\"";
  for (const char letter : text) {
    if (letter == '"') cell += letter;
    cell += letter == '\r' || letter == '\n' ? ' ' : letter;
  }
  return cell + '"';
}

/// A whole number below `end`, or −1.
Index indexIn(std::string_view text, Index end) {
  const double number = parseNumber(trimmed(text)).value_or(-1);
  return number >= 0 && number < static_cast<double>(end) ? static_cast<Index>(number) : -1;
}

/// That of "C7" is 2, and one without letters has −1.
Index columnOfReference(std::string_view reference) {
  Index column = 0;
  for (const char letter : reference) {
    if (letter >= 'A' && letter <= 'Z' && column <= kSheetColumns)
      column = 26 * column + letter - 'A' + 1;
  }
  return column - 1;
}

/// Such as "C2:C11". Nothing if it is not of that form.
std::optional<CellRange> rangeOf(std::string_view reference) {
  const auto rowOf = [](std::string_view corner) {
    return indexIn(corner.substr(std::min(corner.find_first_of("123456789"), corner.size())),
                   kSheetRows + 1);
  };
  const std::string_view first = reference.substr(0, reference.find(':'));
  const std::string_view last = reference.substr(reference.find(':') + 1);
  const CellRange range{rowOf(first), columnOfReference(first), rowOf(last),
                        columnOfReference(last)};
  const bool sound =
      range.top > 0 && range.left >= 0 && range.bottom >= range.top && range.right >= range.left;
  return sound ? std::optional(range) : std::nullopt;
}

class SheetReader {
 public:
  SheetReader(const WorkbookTables& tables, const std::string& name)
      : tables_(tables), name_(name), cells_(name) {}

  void open(std::string_view element, const XmlAttributes& attributes) {
    if (element == "row") {
      const Index number =
          attributes["r"].empty() ? row_ + 1 : indexIn(attributes["r"], kSheetRows + 1);
      if (number <= row_ || number > kSheetRows) fail("its rows are out of order");
      row_ = number;
      column_ = -1;
    } else if (element == "c") {
      openCell(attributes);
    } else if (element == "f") {
      hasFormula_ = true;
      if (const auto range = rangeOf(attributes["ref"]); range && attributes["t"] == "array")
        arrays_[range->left] = *range;
    } else if (element == "mergeCell") {
      if (const auto range = rangeOf(attributes["ref"])) merged_.push_back(*range);
    }
    inPhonetics_ = inPhonetics_ || element == "rPh";
    inValue_ = (element == "v" || element == "t") && !inPhonetics_;
  }

  void addText(std::string_view piece) {
    if (inValue_) value_ += piece;
  }

  void close(std::string_view element) {
    inValue_ = false;
    if (element == "rPh") inPhonetics_ = false;
    if (element != "c" || !std::exchange(inCell_, false) || column_ < 0) return;
    sheet_.emptyFormulas += value_.empty() && hasFormula_ && type_ != "str" ? 1 : 0;
    if (std::string text = cellText(); !text.empty())
      cells_.add(row_, column_, std::move(text), hasFormula_);
  }

  SheetText finish() {
    // Libraries that cannot calculate store 0 for each result, and leave the work to the next
    // reader.
    if (tables_.awaitsCalculation) sheet_.emptyFormulas += cells_.dropZeroFormulas();
    sheet_.mergedCells = cells_.fillMerged(merged_);
    cells_.write(sheet_);
    return std::move(sheet_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    refuse("{}, row {}: the sheet is damaged: {}.", name_, row_, cause);
  }

  void openCell(const XmlAttributes& attributes) {
    const Index named = columnOfReference(attributes["r"]);
    const Index column = named < 0 ? column_ + 1 : named;
    if (column <= column_ || column >= kSheetColumns || row_ == 0)
      fail("its cells are out of order");
    column_ = column;
    type_ = attributes["t"];
    style_ = indexIn(attributes["s"], std::ssize(tables_.dateStyles));
    value_.clear();
    inCell_ = true;
    // Only the first cell of an array formula has its text.
    const auto after = arrays_.upper_bound(column);
    hasFormula_ = after != arrays_.begin() && std::prev(after)->second.contains(row_, column);
  }

  bool showsDate(double serial) const {
    constexpr double kDaysToYear10000 = 2'958'466;
    // A duration is an amount. But a spreadsheet also shows a date with milliseconds as mm:ss.0.
    constexpr double kLongestDuration = 10'000;
    const bool inCalendar = serial >= 0 && serial < kDaysToYear10000;
    if (style_ < 0 || !inCalendar) return false;
    return tables_.dateStyles[style_] ||
           (tables_.durationStyles.contains(style_) && serial > kLongestDuration);
  }

  std::string cellText() const {
    if (value_.empty()) return "";
    if (type_ == "s") {
      const Index index = indexIn(value_, std::ssize(tables_.strings));
      if (index < 0) fail("a cell names a text that the workbook lacks");
      return textCell(tables_.strings[index]);
    }
    if (type_ == "b") return value_ == "0" || value_ == "false" ? "FALSE" : "TRUE";
    if (type_ == "e") return isErrorText(value_) ? textCell(value_) : "#N/A";
    const std::optional<double> number = parseNumber(trimmed(value_));
    if (!number || (!type_.empty() && type_ != "n")) return textCell(value_);
    const bool mayBeUncalculated = hasFormula_ && tables_.awaitsCalculation && *number == 0;
    if (showsDate(*number) && !mayBeUncalculated) return dateText(*number, tables_.countsFrom1904);
    return std::string(trimmed(value_));
  }

  const WorkbookTables& tables_;
  const std::string& name_;
  SheetCells cells_;
  SheetText sheet_;
  std::vector<CellRange> merged_;
  /// The latest array formula that starts in each column.
  std::map<Index, CellRange> arrays_;
  Index row_ = 0;
  Index column_ = -1;
  Index style_ = -1;
  std::string type_;
  std::string value_;
  bool hasFormula_ = false;
  bool inCell_ = false;
  bool inValue_ = false;
  bool inPhonetics_ = false;
};

}  // namespace

SheetText readWorksheet(std::string_view xml, const WorkbookTables& tables, const std::string& name,
                        Monitor& monitor) {
  SheetReader reader(tables, name);
  walkXml(xml, name,
          {[&](std::string_view element, const XmlAttributes& attributes) {
             reader.open(element, attributes);
           },
           [&](std::string_view element) { reader.close(element); },
           [&](std::string_view piece) { reader.addText(piece); }},
          monitor);
  return reader.finish();
}

}  // namespace sarah
