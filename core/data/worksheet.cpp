#include "core/data/worksheet.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/data/limits.h"
#include "core/data/xml_events.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Excel's own limits.
constexpr Index kSheetRows = Index{1} << 20;
constexpr Index kSheetColumns = Index{1} << 14;

/// As a CSV export would have it, so that a date is text and no feature of some 45,000.
std::string dateText(double serial, bool from1904) {
  using namespace std::chrono;
  const sys_days origin = from1904 ? sys_days(1904y / 1 / 1) : sys_days(1899y / 12 / 30);
  const auto minutes = std::llround(serial * 24 * 60);
  const year_month_day date(origin + days(minutes / 1440));
  std::string time = fmt::format("{:02}:{:02}", minutes % 1440 / 60, minutes % 60);
  if (serial < 1) return time;
  return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                     minutes % 1440 == 0 ? "" : " " + time);
}

std::string quotedCell(std::string_view text) {
  if (text.find_first_of("\"\t\r\n") == text.npos) return std::string(text);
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

class SheetReader {
 public:
  SheetReader(const WorkbookTables& tables, const std::string& name)
      : tables_(tables), name_(name) {}

  void open(std::string_view element, const XmlAttributes& attributes) {
    if (element == "row") {
      const Index number =
          attributes["r"].empty() ? row_ + 1 : indexIn(attributes["r"], kSheetRows + 1);
      if (number <= row_ || number > kSheetRows) fail("its rows are out of order");
      row_ = number;
      column_ = -1;
    } else if (element == "c") {
      openCell(attributes);
    }
    hasFormula_ = hasFormula_ || element == "f";
    inPhonetics_ = inPhonetics_ || element == "rPh";
    inValue_ = (element == "v" || element == "t") && !inPhonetics_;
  }

  void addText(std::string_view piece) {
    if (inValue_) value_ += piece;
  }

  void close(std::string_view element) {
    inValue_ = false;
    if (element == "rPh") inPhonetics_ = false;
    if (element == "c") addCell(quotedCell(trimmed(cellText())));
  }

  SheetText finish() {
    if (lines_.empty()) return sheet_;
    const Index left = std::ranges::min(lines_, {}, &Line::first).first;
    const Index right = std::ranges::max(lines_, {}, &Line::last).last;
    spend(std::ssize(lines_) * (right - left));
    Index number = 1;
    for (const Line& line : lines_) {
      sheet_.text.append(line.number - std::exchange(number, line.number), '\n');
      sheet_.text.append(line.first - left, '\t').append(line.text).append(right - line.last, '\t');
      sheet_.fullRows += line.last > line.first ? 1 : 0;
    }
    sheet_.text += '\n';
    return std::move(sheet_);
  }

 private:
  /// A row, from its first cell with something in it to its last.
  struct Line {
    Index number;
    Index first;
    Index last;
    std::string text;
  };

  [[noreturn]] void fail(std::string_view cause) const {
    refuse("{}, row {}: the sheet is damaged: {}.", name_, row_, cause);
  }

  void spend(Index bytes) {
    bytes_ += bytes;
    if (bytes_ > limits::kWholeFileBytes)
      refuse("{}: its cells come to more than the limit of {} GiB.", name_,
             limits::kWholeFileBytes >> 30);
  }

  void openCell(const XmlAttributes& attributes) {
    Index column = 0;
    for (const char letter : attributes["r"]) {
      if (letter >= 'A' && letter <= 'Z' && column <= kSheetColumns)
        column = 26 * column + letter - 'A' + 1;
    }
    column = column == 0 ? column_ + 1 : column - 1;
    if (column <= column_ || column >= kSheetColumns || row_ == 0)
      fail("its cells are out of order");
    column_ = column;
    type_ = attributes["t"];
    const Index style = indexIn(attributes["s"], std::ssize(tables_.dateStyles));
    isDate_ = style >= 0 && tables_.dateStyles[style];
    value_.clear();
    hasFormula_ = false;
  }

  std::string cellText() {
    if (value_.empty()) {
      sheet_.emptyFormulas += hasFormula_ && type_ != "str" ? 1 : 0;
      return "";
    }
    if (type_ == "s") {
      const Index index = indexIn(value_, std::ssize(tables_.strings));
      if (index < 0) fail("a cell names a text that the workbook lacks");
      return tables_.strings[index];
    }
    if (type_ == "b") return value_ == "0" ? "FALSE" : "TRUE";
    constexpr Index kDaysToYear10000 = 2'958'466;
    if (isDate_ && (type_.empty() || type_ == "n") && indexIn(value_, kDaysToYear10000) >= 0)
      return dateText(parseNumber(trimmed(value_)).value_or(0), tables_.countsFrom1904);
    return value_;
  }

  void addCell(const std::string& text) {
    if (text.empty() || row_ == 0 || column_ < 0) return;
    if (lines_.empty() || lines_.back().number != row_) lines_.push_back({row_, column_, column_});
    Line& line = lines_.back();
    const Index gap = column_ - std::exchange(line.last, column_);
    spend(gap + std::ssize(text));
    line.text.append(gap, '\t').append(text);
  }

  const WorkbookTables& tables_;
  const std::string& name_;
  std::vector<Line> lines_;
  SheetText sheet_;
  Index bytes_ = 0;
  Index row_ = 0;
  Index column_ = -1;
  std::string type_;
  std::string value_;
  bool isDate_ = false;
  bool hasFormula_ = false;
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
