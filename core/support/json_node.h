#pragma once

#include <map>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "core/support/errors.h"
#include "core/support/quantity.h"

namespace sarah {

namespace limits {
inline constexpr Index kNesting = 16;
}  // namespace limits

using Json = nlohmann::ordered_json;

/// A value in a JSON file that knows its place, so that every refusal names file, line and key.
/// Each accessor throws InputError if the value has another type or is out of range.
class JsonNode {
 public:
  /// The root of `bytes`. `fileName` is for messages.
  static JsonNode parse(std::string_view bytes, const std::string& fileName);

  [[noreturn]] void fail(const std::string& cause) const;
  /// Calls `work`, and adds this value's place to any InputError from it.
  template <class Work>
  auto within(Work work) const {
    try {
      return work();
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  const Json& json() const { return *value_; }
  /// Another value, whose faults are reported at this one's place.
  JsonNode with(Json other) const;

  /// The same value, in which no text or list is too long. It is for the program's own copies of
  /// unfinished work, which must come back whatever they hold.
  JsonNode withoutLimits() const;
  bool hasLimits() const { return hasLimits_; }

  bool isObject() const;
  bool isNull() const;
  bool isText() const;
  bool isNumber() const;

  /// Refuses any other key, naming the nearest allowed one.
  void allowKeys(const std::vector<std::string>& allowed) const;
  std::vector<std::string> keys() const;
  std::optional<JsonNode> find(const std::string& key) const;
  JsonNode at(const std::string& key) const;
  std::vector<JsonNode> items(Index least, Index most) const;

  std::string text(Index mostBytes = 4096) const;
  bool flag() const;
  double number(double low = -1e150, double high = 1e150) const;
  Index whole(Index low, Index high) const;
  std::uint32_t seed() const { return static_cast<std::uint32_t>(whole(0, limits::kLargestSeed)); }
  std::vector<double> numbers(Index least, Index most) const;
  Quantity quantity() const;
  /// The text, which must be one of `choices`.
  std::string oneOf(const std::vector<std::string>& choices) const {
    return choices[choiceIndex(choices)];
  }
  /// The enumerator whose spelling in `choices` is this text.
  template <class Enum>
  Enum choice(const std::vector<std::string>& choices) const {
    return static_cast<Enum>(choiceIndex(choices));
  }

 private:
  struct Document;

  JsonNode(std::shared_ptr<const Document> document, const Json* value, std::string path,
           bool hasLimits = true);
  std::size_t choiceIndex(const std::vector<std::string>& choices) const;
  void expect(bool matches, const std::string& what) const;

  std::shared_ptr<const Document> document_;
  const Json* value_;
  std::string path_;
  bool hasLimits_;
};

/// An enumerator's spelling, as JsonNode::choice() reads it.
template <class Enum>
const std::string& keyOf(Enum value, const std::vector<std::string>& keys) {
  return keys[static_cast<std::size_t>(value)];
}

/// Indented JSON in which short objects and lists stay on one line.
std::string formatJson(const Json& value);

/// A plain number, or text such as "0.5/L".
Json quantityToJson(const Quantity& quantity);

}  // namespace sarah
