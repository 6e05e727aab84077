#include "core/data/format_detection.h"

#include <algorithm>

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

void refuseContainers(std::string_view head, const std::string& name) {
  const auto has = [&](std::string_view part) { return head.find(part) != std::string_view::npos; };
  const bool zip = head.starts_with("PK\x03\x04");
  const std::string suffix = lowerCase(pathText(toPath(name).extension()));
  const bool sheets = has("xl/") || has("[Content_Types]") || has("opendocument.spreadsheet") ||
                      suffix == ".xlsx" || suffix == ".ods" || suffix == ".numbers";
  if ((zip && sheets) || head.starts_with("\xD0\xCF\x11\xE0")) {
    refuse(
        "{}: this is a spreadsheet workbook. In Excel or LibreOffice choose File > Save As, pick "
        "the type CSV, and open that file.",
        name);
  }
  if (zip || (head.size() > 262 && head.substr(257, 5) == "ustar")) {
    refuse(
        "{}: this is an archive of files. Unpack it and open the data file inside; a spreadsheet "
        "workbook must be saved as CSV.",
        name);
  }
}

void refuseNonData(std::string_view head, const std::string& name) {
  const auto isControl = [](char byte) {
    return byte >= 0 && byte < ' ' && (byte < '\t' || byte > '\r');
  };
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(head, isControl));
  if (head.find('\0') != std::string_view::npos || controls > 1 + head.size() / 50) {
    refuse("{}: this is binary data, not LIBSVM text, CSV or IDX.", name);
  }
  const std::string start = lowerCase(trimmed(head).substr(0, 14));
  if (start.empty() && head.size() < kHeadBytes) refuse("{}: the file is empty.", name);
  if (start.starts_with("<!doctype") || start.starts_with("<html") || start.starts_with("<?xml")) {
    refuse("{}: this is a web page or XML, not data.", name);
  }
  if (start.starts_with('{')) refuse("{}: this is JSON, not LIBSVM text, CSV or IDX.", name);
}

bool isEntry(std::string_view word) {
  const std::size_t colon = word.find(':');
  return colon != word.npos && (word.starts_with("qid:") || parseNumber(word.substr(0, colon)));
}

/// +1 for a line of LIBSVM, even a faulty one; −1 for a line of a table; 0 if it could be either.
int vote(std::string_view line) {
  line = trimmed(line.substr(0, line.find('#')));
  const std::string_view first = line.substr(0, line.find_first_of(" \t"));
  const std::string_view rest = trimmed(line.substr(first.size()));
  const bool numeric = parseNumber(first).has_value();
  if (line.empty() || (numeric && rest.empty())) return 0;
  if (isEntry(first)) return line.find_first_of(",;") == line.npos ? 1 : -1;
  if (!isEntry(rest.substr(0, rest.find_first_of(" \t")))) return -1;
  // A date and a time of day in a table look much like a label and an entry.
  const bool dated = first.find_first_of("-/", 2) != first.npos && !numeric;
  return dated || (!numeric && rest.find_first_of(",;") != rest.npos) ? -1 : 1;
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

DataFormat detectFormat(ByteSource& source) {
  if (isIdx(source.peek(kHeadBytes))) return DataFormat::Idx;
  refuseContainers(source.peek(kHeadBytes), source.name());
  if (!wideEncoding(source.peek(kHeadBytes)).empty()) {
    DecodedText decoded = decodeText(source.rest(), source.name());
    source.replaceRest(std::move(decoded.text), decoded.encoding);
  }
  if (source.peek(kHeadBytes).starts_with(kUtf8Mark)) source.consume(kUtf8Mark.size());
  refuseNonData(source.peek(kHeadBytes), source.name());
  return looksLikeLibsvm(source.peek(kHeadBytes)) ? DataFormat::Libsvm : DataFormat::Table;
}

}  // namespace sarah
