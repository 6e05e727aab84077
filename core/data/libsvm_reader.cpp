#include "core/data/libsvm_reader.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {
namespace {

bool isSpaceOrTab(char letter) {
  return letter == ' ' || letter == '\t';
}

const char* skipSpaces(const char* at, const char* end) {
  while (at != end && isSpaceOrTab(*at)) ++at;
  return at;
}

std::string_view wordAt(const char* at, const char* end) {
  return {at, std::find_if(at, end, isSpaceOrTab)};
}

class LibsvmParser {
 public:
  explicit LibsvmParser(std::string name) : name_(std::move(name)) {}

  void parseLine(std::string_view line) {
    ++lineNumber_;
    line = trimmed(line.substr(0, line.find('#')));
    if (line.empty()) return;
    const char* end = line.data() + line.size();
    const std::string_view label = wordAt(&line.front(), end);
    file_.data.labels.push_back(parseLabel(label));
    entries_.clear();
    for (const char* at = skipSpaces(label.data() + label.size(), end); at != end;) {
      at = skipSpaces(parseEntry(at, end), end);
    }
    storeRow();
  }

  /// Makes room for the whole file, of which `share` has been parsed. Growing step by step would
  /// take longer than parsing does, and need twice the memory.
  void reserveFor(double share) {
    FeatureMatrix& features = file_.data.features;
    const auto scaled = [share](Index count, Index limit) {
      return static_cast<Index>(
          std::min(1.2 * static_cast<double>(count) / share, static_cast<double>(limit)));
    };
    features.reserve(scaled(features.rows(), limits::kRows),
                     scaled(features.storedValues(), limits::kStoredValues / 4));
  }

  [[noreturn]] void failAsTooLong() {
    ++lineNumber_;
    fail(fmt::format("the line is longer than the limit of {} MiB", limits::kLineBytes >> 20));
  }

  LibsvmFile finish() {
    if (file_.data.labels.empty()) refuse("{}: the file has no rows of data.", name_);
    return std::move(file_);
  }

 private:
  struct Entry {
    Index column;
    double value;
  };

  [[noreturn]] void fail(const std::string& cause) const {
    refuse("{}, line {}: {}.", name_, lineNumber_, cause);
  }

  double parseLabel(std::string_view word) const {
    const std::optional<double> label = parseNumber(word);
    if (label && std::isfinite(*label)) return *label;
    if (label) fail(fmt::format("the label {} is NaN or infinite", inQuotes(word)));
    if (word.find(':') != std::string_view::npos) {
      fail(fmt::format("the row has no label before {}", inQuotes(word)));
    }
    if (const auto comma = word.find(',');
        comma != word.npos && parseNumber(word.substr(0, comma))) {
      fail(
          fmt::format("{} is several labels. Multi-label data is not supported: keep one label "
                      "per row",
                      inQuotes(word)));
    }
    fail(fmt::format("the label {} is not a number", inQuotes(word)));
  }

  /// Reads one "index:value" and returns where it ends.
  const char* parseEntry(const char* start, const char* end) {
    const char* at = start;
    Index column = 0;
    for (; at != end && isDigit(*at) && column <= limits::kFeatures; ++at) {
      column = 10 * column + (*at - '0');
    }
    if (column > limits::kFeatures) {
      fail(fmt::format("the feature index in {} is above the limit of {}",
                       inQuotes(wordAt(start, end)), limits::kFeatures));
    }
    if (at == start || at == end || *at != ':') return skipQueryId(wordAt(start, end));
    ++at;
    double value = 0;
    const auto parsed = fast_float::from_chars(at, end, value);
    const bool plain = parsed.ec == std::errc() && (parsed.ptr == end || isSpaceOrTab(*parsed.ptr));
    if (plain && std::isfinite(value)) {
      entries_.push_back({column, value});
      return parsed.ptr;
    }
    const std::string_view word = wordAt(at, end);
    entries_.push_back({column, parseUnusualValue(word, column)});
    return word.data() + word.size();
  }

  const char* skipQueryId(std::string_view word) const {
    if (!word.starts_with("qid:")) {
      fail(fmt::format("{} is not of the form index:value, with a whole index from 0 up",
                       inQuotes(word)));
    }
    return word.data() + word.size();
  }

  double parseUnusualValue(std::string_view word, Index column) const {
    const std::optional<double> value = parseNumber(word);
    if (value && std::isfinite(*value)) return *value;
    fail(fmt::format("the value {} of feature {} is {}", inQuotes(word), column,
                     value ? "NaN or infinite" : "not a number"));
  }

  void storeRow() {
    const auto outOfOrder = [](const Entry& a, const Entry& b) { return a.column >= b.column; };
    if (std::ranges::adjacent_find(entries_, outOfOrder) != entries_.end()) {
      std::ranges::sort(entries_, {}, &Entry::column);
      if (const auto twice = std::ranges::adjacent_find(entries_, outOfOrder);
          twice != entries_.end()) {
        fail(fmt::format("duplicate index: feature {} appears twice in the row", twice->column));
      }
    }
    FeatureMatrix& features = file_.data.features;
    if (features.rows() >= limits::kRows ||
        features.storedValues() + std::ssize(entries_) > limits::kStoredValues) {
      fail(fmt::format("the file is past the limit of {} rows or {} non-zeros", limits::kRows,
                       limits::kStoredValues));
    }
    if (!entries_.empty() && entries_.front().column == 0) file_.usesIndexZero = true;
    for (const Entry& entry : entries_) features.append(entry.column, entry.value);
    features.endRow();
  }

  std::string name_;
  Index lineNumber_ = 0;
  std::vector<Entry> entries_;
  LibsvmFile file_;
};

/// Old Macs end their lines with CR alone. With CRLF, the parser trims the CR.
char lineEnd(std::string_view head) {
  return head.find('\n') == head.npos && head.find('\r') < head.size() - 1 ? '\r' : '\n';
}

}  // namespace

LibsvmFile readLibsvm(ByteSource& source) {
  LibsvmParser parser(source.name());
  const char separator = lineEnd(source.peek(std::size_t{1} << 18U));
  std::size_t searched = 0;
  int blocks = 0;
  while (true) {
    const std::string_view text = source.pending();
    if (const std::size_t end = text.find(separator, searched); end != text.npos) {
      parser.parseLine(text.substr(0, end));
      source.consume(end + 1);
      searched = 0;
      continue;
    }
    if (std::ssize(text) > limits::kLineBytes) parser.failAsTooLong();
    searched = text.size();
    if (++blocks == 3) parser.reserveFor(source.shareRead());
    if (!source.fill()) break;
  }
  parser.parseLine(source.pending());
  return parser.finish();
}

}  // namespace sarah
