#include "core/data/arff_reader.h"

#include <algorithm>
#include <cmath>

#include "core/data/cell_value.h"
#include "core/data/limits.h"
#include "core/support/encoding.h"
#include "core/support/text.h"

namespace sarah {
namespace {

struct Word {
  std::string text;
  bool quoted = false;
};

/// Walks through the text line by line, and through a line word by word.
class Scanner {
 public:
  Scanner(std::string_view text, std::string name) : rest_(text), name_(std::move(name)) {}

  /// Moves to the next line that has more than a comment. False at the end.
  bool nextLine() {
    while (!rest_.empty()) {
      const std::size_t end =
          std::ranges::find_if(rest_, [](char c) { return c == '\n' || c == '\r'; }) -
          rest_.begin();
      line_ = rest_.substr(0, end);
      rest_.remove_prefix(std::min(rest_.size(), end + (rest_.substr(end, 2) == "\r\n" ? 2 : 1)));
      ++number_;
      if (!atLineEnd()) return true;
    }
    return false;
  }

  bool atLineEnd() {
    line_.remove_prefix(std::min(line_.find_first_not_of(" \t,\x1A"), line_.size()));
    return line_.empty() || line_[0] == '%';
  }

  /// Steps over `brace`, if that comes next.
  bool take(char brace) {
    if (atLineEnd() || line_[0] != brace) return false;
    line_.remove_prefix(1);
    return true;
  }

  Word word(std::string_view expected) {
    if (atLineEnd() || line_[0] == '{' || line_[0] == '}')
      fail(fmt::format("{} is missing.", expected));
    if (line_[0] == '\'' || line_[0] == '"') return {unquote(), true};
    const std::size_t end = std::min(line_.find_first_of(" \t,{}%"), line_.size());
    Word found{std::string(line_.substr(0, end))};
    line_.remove_prefix(end);
    return found;
  }

  std::size_t bytesLeft() const { return rest_.size(); }
  [[noreturn]] void fail(const std::string& cause) const {
    refuse("{}, line {}: {}", name_, number_, cause);
  }

 private:
  std::string unquote() {
    std::string text;
    for (std::size_t at = 1; at < line_.size(); ++at) {
      if (line_[at] == line_[0]) {
        line_.remove_prefix(at + 1);
        return text;
      }
      const bool escaped = line_[at] == '\\' && at + 1 < line_.size();
      at += escaped ? 1 : 0;
      text += escaped && std::string_view("nrt").find(line_[at]) != text.npos ? ' ' : line_[at];
    }
    fail("a quote opens here and is never closed.");
  }

  std::string_view rest_;
  std::string_view line_;
  std::string name_;
  Index number_ = 0;
};

CodedColumn readType(Scanner& scanner) {
  if (scanner.take('{')) {
    TextCodes codes;
    while (!scanner.take('}')) codes.codeOf(scanner.word("the closing brace").text);
    if (codes.texts().empty()) scanner.fail("the attribute has no values.");
    return {std::move(codes), true};
  }
  const std::string type = lowerCase(scanner.word("the attribute's type").text);
  if (type == "string" || type == "date") return {TextCodes()};
  if (type.starts_with("numeric") || type.starts_with("real") || type.starts_with("integer"))
    return {};
  scanner.fail(fmt::format(
      "the type {} is not read. Use numeric, string, date or a list in braces.", inQuotes(type)));
}

CodedTable readHeader(Scanner& scanner, const std::string& fileName) {
  std::vector<std::string> names;
  std::vector<CodedColumn> columns;
  while (true) {
    if (!scanner.nextLine())
      refuse("{}: the ARFF file has no line @data, and so no rows.", fileName);
    const std::string keyword = lowerCase(scanner.word("a keyword").text);
    if (keyword == "@data") break;
    // KEEL's dialect adds the last two.
    if (keyword == "@relation" || keyword.starts_with("@input") || keyword.starts_with("@output"))
      continue;
    if (keyword != "@attribute")
      scanner.fail(fmt::format("{} stands where @attribute or @data should.", inQuotes(keyword)));
    names.push_back(scanner.word("the attribute's name").text);
    if (names.back().empty()) names.back() = std::to_string(names.size());
    columns.push_back(readType(scanner));
    if (std::ssize(names) > limits::kColumns)
      scanner.fail(
          fmt::format("there are more than the limit of {} attributes.", limits::kColumns));
  }
  if (names.size() < 2) scanner.fail("it needs at least two attributes: a feature and a label.");
  CodedTable table(fileName, std::move(names), true);
  table.columns = std::move(columns);
  return table;
}

class RowReader {
 public:
  RowReader(Scanner& scanner, CodedTable& table) : scanner_(scanner), table_(table) {}

  /// Returns whether the row had a weight.
  bool read() {
    const bool sparse = scanner_.take('{');
    if (table_.rows() == 0) settleColumns(sparse);
    if (sparse) {
      readSparse();
    } else {
      for (Index column = 0; column < table_.width(); ++column) {
        if (scanner_.atLineEnd())
          scanner_.fail(fmt::format("the row has {} values, but there are {} attributes.", column,
                                    table_.width()));
        table_.append(column, readValue(column));
      }
    }
    table_.endRow();
    const bool weighted = scanner_.take('{');
    if (!weighted && !scanner_.atLineEnd())
      scanner_.fail(fmt::format("the row has more values than the {} attributes.", table_.width()));
    return weighted;
  }

 private:
  void settleColumns(bool sparse) {
    for (Index column = 0; column < table_.width(); ++column) {
      CodedColumn& about = table_.columns[column];
      // As two categories, each such column would put an entry into every row.
      if (sparse && about.codes && about.codes->texts() == std::vector<std::string>{"0", "1"})
        about = {};
      if (about.codes) textColumns_.push_back(column);
    }
  }

  double readValue(Index column) {
    const Word word = scanner_.word("a value");
    if (word.text == "?" && !word.quoted) return kNaN;
    CodedColumn& about = table_.columns[column];
    if (about.codes && !about.declared)
      return word.text.empty() ? kNaN : about.codes->codeOf(word.text);
    if (!about.codes && isNanText(word.text)) {
      ++table_.nanCells;
      return kNaN;
    }
    const std::optional<double> value =
        about.codes ? about.codes->find(word.text) : parseNumber(word.text);
    if (value && std::isfinite(*value)) return *value;
    scanner_.fail(fmt::format("{} is not {} attribute {}.", inQuotes(word.text),
                              about.codes ? "among the declared values of"
                                          : "a finite number, but stands for the numeric",
                              inQuotes(table_.names[column])));
  }

  /// What a sparse row leaves out is 0, which for a list of values means the first of them.
  void readSparse() {
    auto nextText = textColumns_.begin();
    const auto fillUpTo = [&](Index column) {
      for (; nextText != textColumns_.end() && *nextText <= column; ++nextText) {
        if (*nextText < column)
          table_.append(*nextText, table_.columns[*nextText].declared ? 1 : kNaN);
      }
    };
    for (double least = 0; !scanner_.take('}');) {
      const std::string index = scanner_.word("the closing brace").text;
      const double column = parseNumber(index).value_or(-1);
      if (column < least || column >= static_cast<double>(table_.width()) ||
          column != std::floor(column)) {
        scanner_.fail(fmt::format("{} is no index here. They must rise, from 0 to at most {}.",
                                  inQuotes(index), table_.width() - 1));
      }
      fillUpTo(static_cast<Index>(column));
      table_.append(static_cast<Index>(column), readValue(static_cast<Index>(column)));
      least = column + 1;
    }
    fillUpTo(table_.width());
  }

  Scanner& scanner_;
  CodedTable& table_;
  std::vector<Index> textColumns_;
};

}  // namespace

CodedTable readArff(ByteSource& source, std::vector<std::string>& notes) {
  const DecodedText decoded = decodeText(source.rest(), source.name());
  if (decoded.encoding == "Windows-1252")
    notes.emplace_back("The text is not UTF-8, and was read as Windows-1252.");
  Scanner scanner(decoded.text, source.name());
  CodedTable table = readHeader(scanner, source.name());
  RowReader rows(scanner, table);
  bool weighted = false;
  while (scanner.nextLine()) {
    weighted = rows.read() || weighted;
    source.monitor().report(1 - static_cast<double>(scanner.bytesLeft()) /
                                    static_cast<double>(decoded.text.size()));
  }
  if (table.rows() == 0) refuse("{}: the file has a header but no rows of data.", source.name());
  if (weighted) notes.emplace_back("The rows' weights were ignored: every row counts once.");
  return table;
}

}  // namespace sarah
