#include "core/data/format_detection.h"

#include <algorithm>

#include "core/data/foreign_formats.h"
#include "core/support/encoding.h"
#include "core/support/text.h"

namespace sarah {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kHeadBytes = std::size_t{1} << 16U;

bool isIdx(std::string_view head) {
  return head.size() >= 8 && head.starts_with("\0\0"sv) &&
         "\x08\x09\x0B\x0C\x0D\x0E"sv.find(head[2]) != std::string_view::npos && head[3] >= 1 &&
         head[3] <= 4;
}

/// Its first line that is no comment declares a relation or an attribute.
bool isArff(std::string_view head) {
  for (head = trimmed(head); head.starts_with('%');)
    head = trimmed(head.substr(std::min(head.find_first_of("\r\n"), head.size())));
  const std::string start = lowerCase(head.substr(0, 10));
  return start.starts_with("@relation") || start == "@attribute";
}

void refuseNonData(std::string_view head, const std::string& name) {
  const auto isControl = [](char byte) {
    return byte >= 0 && byte < ' ' && (byte < '\t' || byte > '\r');
  };
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(head, isControl));
  if (head.find('\0') != std::string_view::npos || controls > 1 + head.size() / 50) {
    refuse("{}: this is binary data, in no format that SARAH Lab reads.", name);
  }
  const std::string start = lowerCase(trimmed(head).substr(0, 14));
  if (start.empty() && head.size() < kHeadBytes) refuse("{}: the file is empty.", name);
  if (start.starts_with("<!doctype") || start.starts_with("<html") || start.starts_with("<?xml")) {
    refuse("{}: this is a web page or XML, not data.", name);
  }
  if (start.starts_with('{') || start.starts_with("[{") || start.starts_with("[[")) {
    refuse(R"({}: this is JSON, not a table. Use pandas.read_json(path).to_csv("data.csv").)",
           name);
  }
}

bool isEntry(std::string_view word) {
  const std::size_t colon = word.find(':');
  return colon != word.npos && (word.starts_with("qid:") || parseNumber(word.substr(0, colon)));
}

/// Such as "#1000,0.5,1", which is no comment: the id is followed by cells, the first a number.
bool isRowWithHashId(std::string_view line) {
  const std::size_t idEnd = line.find_first_of(",;\t ");
  if (!line.starts_with('#') || idEnd < 2 || idEnd == line.npos || line.find(':') != line.npos)
    return false;
  const std::string_view cells = trimmed(line.substr(idEnd + 1));
  const std::size_t cellEnd = cells.find(line[idEnd]);
  const bool numbered = parseNumber(line.substr(1, idEnd - 1)) && line[idEnd] != ' ';
  return cellEnd != cells.npos && (numbered || parseNumber(cells.substr(0, cellEnd)));
}

/// +1 for a line of LIBSVM, even a faulty one; −1 for a line of a table; 0 if it could be either.
int vote(std::string_view line) {
  if (isRowWithHashId(line)) return -1;
  line = trimmed(line.substr(0, line.find('#')));
  const std::string_view first = line.substr(0, line.find_first_of(" \t"));
  const std::string_view rest = trimmed(line.substr(first.size()));
  const bool numeric = parseNumber(first).has_value();
  if (line.empty() || (numeric && rest.empty())) return 0;
  if (!rest.empty() && !isEntry(rest.substr(0, rest.find_first_of(" \t")))) return -1;
  if (isEntry(first)) return line.find_first_of(",;|") == line.npos ? 1 : -1;
  if (rest.empty()) return -1;
  // A date and a time of day in a table look much like a label and an entry.
  const bool dated = first.find_first_of("-/", 2) != first.npos && !numeric;
  return dated || (!numeric && rest.find_first_of(",;|") != rest.npos) ? -1 : 1;
}

bool looksLikeLibsvm(std::string_view head) {
  int votes = 0;
  for (int lines = 0; lines < 200 && !head.empty(); ++lines) {
    const std::size_t end = std::min(head.find_first_of("\r\n"), head.size());
    votes += vote(head.substr(0, end));
    head.remove_prefix(std::min(end + 1, head.size()));
  }
  return votes >= 0;
}

}  // namespace

bool isZip(ByteSource& source) {
  return source.peek(4) == "PK\3\4" || source.peek(4) == "PK\5\6";
}

DataFormat detectFormat(ByteSource& source) {
  if (isIdx(source.peek(kHeadBytes))) return DataFormat::Idx;
  if (source.peek(kHeadBytes).starts_with("\x93NUMPY")) return DataFormat::Npy;
  refuseForeignFormat(source.peek(kHeadBytes), source.name());
  if (!wideEncoding(source.peek(kHeadBytes)).empty()) {
    DecodedText decoded = decodeText(source.rest(), source.name());
    source.replaceRest(std::move(decoded.text), decoded.encoding);
  }
  if (source.peek(kHeadBytes).starts_with(kUtf8Mark)) source.consume(kUtf8Mark.size());
  refuseNonData(source.peek(kHeadBytes), source.name());
  // Its opening comment can be long.
  const bool commented = trimmed(source.peek(kHeadBytes)).starts_with('%');
  if (isArff(source.peek(commented ? 16 * kHeadBytes : kHeadBytes))) return DataFormat::Arff;
  return looksLikeLibsvm(source.peek(kHeadBytes)) ? DataFormat::Libsvm : DataFormat::Table;
}

}  // namespace sarah
