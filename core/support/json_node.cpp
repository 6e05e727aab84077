#include "core/support/json_node.h"

#include <nlohmann/json.hpp>

#include "core/support/encoding.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string memberPath(const std::string& parent, const std::string& key) {
  return parent.empty() ? key : parent + "." + key;
}

/// Feeds text to the parser and counts the lines that it has read, which the parser keeps to
/// itself.
class CountingIterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  CountingIterator(const char* at, Index* line) : at_(at), line_(line) {}
  reference operator*() const { return *at_; }
  CountingIterator& operator++() {
    if (*at_++ == '\n') ++*line_;
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return at_ == other.at_; }

 private:
  const char* at_;
  Index* line_;
};

/// Notes the line of every key and of every object in a list, and enforces the limits.
class LineRecorder {
 public:
  LineRecorder(std::string fileName, std::map<std::string, Index>& lines)
      : fileName_(std::move(fileName)), lines_(&lines) {}

  Index* line() { return &line_; }

  void note(Json::parse_event_t event, const Json& parsed) {
    using Event = Json::parse_event_t;
    if (event == Event::key) {
      noteKey(parsed.get<std::string>());
    } else if (event == Event::object_start || event == Event::array_start) {
      open(event == Event::array_start);
    } else if (event != Event::value) {
      levels_.pop_back();
    } else if (!levels_.empty()) {
      ++levels_.back().count;
    }
  }

 private:
  struct Level {
    std::string path;
    bool list = false;
    Index count = 0;
    std::string member;
  };

  [[noreturn]] void fail(const std::string& cause) const {
    refuse("{}, line {}: {}.", fileName_, line_, cause);
  }

  void noteKey(const std::string& key) {
    // The parser finds keys by linear search, and paths repeat them.
    constexpr Index kMostKeys = 5000;
    constexpr Index kMostKeyBytes = 400;
    Level& level = levels_.back();
    if (++keys_ > 40 * kMostKeys || level.count > kMostKeys) fail("there are too many keys");
    if (std::ssize(key) > kMostKeyBytes) fail("the key " + inQuotes(key) + " is too long");
    level.member = memberPath(level.path, key);
    if (!lines_->emplace(level.member, line_).second) {
      fail("the key " + inQuotes(key) + " appears twice");
    }
  }

  void open(bool list) {
    constexpr Index kMostObjects = 30'000;
    if (std::ssize(levels_) >= limits::kNesting) {
      fail(fmt::format("it is nested deeper than the limit of {} levels", limits::kNesting));
    }
    if (!list && ++objects_ > kMostObjects) fail("there are too many objects");
    std::string path;
    if (!levels_.empty()) {
      Level& parent = levels_.back();
      path = parent.list ? fmt::format("{}[{}]", parent.path, parent.count) : parent.member;
      ++parent.count;
    }
    if (!list) lines_->emplace(path, line_);
    levels_.push_back({std::move(path), list, 0, ""});
  }

  std::string fileName_;
  std::map<std::string, Index>* lines_;
  std::vector<Level> levels_;
  Index line_ = 1;
  Index keys_ = 0;
  Index objects_ = 0;
};

/// The parser's reason, without its error code, position and raw bytes.
std::string plainReason(std::string reason) {
  reason = reason.substr(0, reason.find("; last read"));
  const std::size_t dash = reason.find(" - ");
  return reason.substr(dash != std::string::npos ? dash + 3 : reason.find(']') + 2, 120);
}

std::string oneLine(const Json& value) {
  if (!value.is_structured()) return value.dump(-1, ' ', false, Json::error_handler_t::replace);
  std::vector<std::string> parts;
  for (auto item = value.begin(); item != value.end(); ++item) {
    parts.push_back((value.is_object() ? oneLine(item.key()) + ": " : "") + oneLine(*item));
  }
  return value.is_object() ? fmt::format("{{{}}}", joined(parts))
                           : fmt::format("[{}]", joined(parts));
}

std::string indented(const Json& value, const std::string& indent) {
  std::string line = oneLine(value);
  const bool numbers = value.is_array() && !value.empty() && value.front().is_number();
  if (!value.is_structured() || numbers || (line.size() < 84 && !indent.empty())) return line;
  std::vector<std::string> parts;
  const std::string deeper = indent + "  ";
  for (auto item = value.begin(); item != value.end(); ++item) {
    parts.push_back(deeper + (value.is_object() ? oneLine(item.key()) + ": " : "") +
                    indented(*item, deeper));
  }
  return fmt::format("{}\n{}\n{}{}", line.front(), joined(parts, ",\n"), indent, line.back());
}

}  // namespace

struct JsonNode::Document {
  std::string fileName;
  std::unique_ptr<Json> root;
  std::map<std::string, Index> lines;
};

JsonNode::JsonNode(std::shared_ptr<const Document> document, const Json* value, std::string path,
                   bool hasLimits)
    : document_(std::move(document)),
      value_(value),
      path_(std::move(path)),
      hasLimits_(hasLimits) {}

JsonNode JsonNode::parse(std::string_view bytes, const std::string& fileName) {
  const std::string text = decodeText(bytes, fileName).text;
  if (trimmed(text).empty()) refuse("{}: the file is empty.", fileName);
  const auto document = std::make_shared<Document>();
  document->fileName = fileName;
  LineRecorder recorder(fileName, document->lines);
  const auto note = [&](int /*depth*/, Json::parse_event_t event, const Json& parsed) {
    recorder.note(event, parsed);
    return true;
  };
  try {
    document->root = std::make_unique<Json>(
        Json::parse(CountingIterator(text.data(), recorder.line()),
                    CountingIterator(text.data() + text.size(), recorder.line()), note));
  } catch (const Json::exception& error) {
    refuse("{}, line {}: this is not valid JSON: {}.", fileName, *recorder.line(),
           plainReason(error.what()));
  }
  return {document, document->root.get(), ""};
}

JsonNode JsonNode::with(Json other) const {
  const auto document = std::make_shared<const Document>(
      Document{document_->fileName, std::make_unique<Json>(std::move(other)), document_->lines});
  return {document, document->root.get(), path_, hasLimits_};
}

JsonNode JsonNode::withoutLimits() const {
  return {document_, value_, path_, false};
}

void JsonNode::fail(const std::string& cause) const {
  std::string known = path_;
  while (!known.empty() && !document_->lines.contains(known)) {
    const std::size_t cut = known.find_last_of(".[");
    known.resize(cut == std::string::npos ? 0 : cut);
  }
  const auto line = document_->lines.find(known);
  refuse("{}, line {}{}: {}", document_->fileName,
         line == document_->lines.end() ? 1 : line->second, path_.empty() ? "" : ", " + path_,
         cause);
}

void JsonNode::expect(bool matches, const std::string& what) const {
  if (!matches) fail(fmt::format("expected {}, but found a JSON {}.", what, value_->type_name()));
}

bool JsonNode::isObject() const {
  return value_->is_object();
}

bool JsonNode::isNull() const {
  return value_->is_null();
}

bool JsonNode::isText() const {
  return value_->is_string();
}

bool JsonNode::isNumber() const {
  return value_->is_number();
}

std::vector<std::string> JsonNode::keys() const {
  expect(isObject(), "an object in { }");
  std::vector<std::string> all;
  for (auto item = value_->begin(); item != value_->end(); ++item) all.push_back(item.key());
  return all;
}

void JsonNode::allowKeys(const std::vector<std::string>& allowed) const {
  for (const std::string& key : keys()) {
    if (std::ranges::count(allowed, key) > 0) continue;
    at(key).fail(fmt::format("unknown key {}. The nearest is \"{}\"; the keys here are {}.",
                             inQuotes(key), nearestChoice(key, allowed), joined(allowed)));
  }
}

std::optional<JsonNode> JsonNode::find(const std::string& key) const {
  expect(isObject(), "an object in { }");
  const auto found = value_->find(key);
  if (found == value_->end()) return std::nullopt;
  return JsonNode(document_, &*found, memberPath(path_, key), hasLimits_);
}

JsonNode JsonNode::at(const std::string& key) const {
  std::optional<JsonNode> found = find(key);
  if (!found) fail(fmt::format("the key \"{}\" is missing.", key));
  return *std::move(found);
}

std::vector<JsonNode> JsonNode::items(Index least, Index most) const {
  expect(value_->is_array(), "a list in [ ]");
  const auto count = static_cast<Index>(value_->size());
  if (count < least) fail(fmt::format("the list needs at least {} entries, not {}.", least, count));
  if (count > most && hasLimits_)
    fail(fmt::format("the list has {} entries; the limit is {}.", count, most));
  std::vector<JsonNode> all;
  for (const Json& item : *value_) {
    all.push_back({document_, &item, fmt::format("{}[{}]", path_, all.size()), hasLimits_});
  }
  return all;
}

std::string JsonNode::text(Index mostBytes) const {
  expect(isText(), "text in quotes");
  const auto& text = value_->get_ref<const std::string&>();
  if (std::ssize(text) > mostBytes && hasLimits_)
    fail(fmt::format("the limit here is {} bytes.", mostBytes));
  return text;
}

bool JsonNode::flag() const {
  expect(value_->is_boolean(), "true or false");
  return value_->get<bool>();
}

double JsonNode::number(double low, double high) const {
  expect(isNumber(), "a number");
  const auto number = value_->get<double>();
  if (number < low || number > high) {
    fail(fmt::format("{} is out of range. The nearest valid value is {}.", number,
                     std::clamp(number, low, high)));
  }
  return number;
}

Index JsonNode::whole(Index low, Index high) const {
  const double value = number(static_cast<double>(low), static_cast<double>(high));
  if (value != std::round(value)) {
    fail(fmt::format("{} is not a whole number. The nearest is {}.", value, std::round(value)));
  }
  return static_cast<Index>(value);
}

std::vector<double> JsonNode::numbers(Index least, Index most) const {
  std::vector<double> all;
  for (const JsonNode& item : items(least, most)) all.push_back(item.number());
  return all;
}

Quantity JsonNode::quantity() const {
  expect(isNumber() || isText(), "a number, or a form such as \"0.5/L\"");
  if (isNumber()) return Quantity(number());
  const std::string form = text();
  return within([&] { return Quantity::parse(form); });
}

std::size_t JsonNode::choiceIndex(const std::vector<std::string>& choices) const {
  const std::string given = text();
  const auto found = std::ranges::find(choices, given);
  if (found == choices.end()) {
    fail(fmt::format("{} is not a choice. The nearest is \"{}\"; the choices are {}.",
                     inQuotes(given), nearestChoice(given, choices), joined(choices)));
  }
  return static_cast<std::size_t>(found - choices.begin());
}

std::string formatJson(const Json& value) {
  return indented(value, "") + "\n";
}

Json quantityToJson(const Quantity& quantity) {
  if (!quantity.isNumber()) return quantity.text();
  const double number = quantity.factor();
  if (number == std::round(number) && std::abs(number) < 1e15) return std::llround(number);
  return number;
}

}  // namespace sarah
