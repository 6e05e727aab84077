#include "core/experiment/studies/study_parts.h"

namespace sarah {
namespace {

constexpr const char* kNothingToVary =
    "This script has no number to vary. Declare one with param(key, default).";

}  // namespace

std::size_t parseMethodPlace(const JsonNode& study, const std::vector<MethodEntry>& methods) {
  if (methods.empty()) study.fail("this study needs a method, and the experiment has none.");
  const auto place = study.find("method");
  return place ? static_cast<std::size_t>(place->whole(0, std::ssize(methods) - 1)) : 0;
}

ParameterRange parseRange(const JsonNode& node, const MethodSpec& method, Index mostValues) {
  node.allowKeys({"key", "from", "to", "count"});
  if (numericKeys(method).empty()) node.fail(kNothingToVary);
  const std::string key = node.at("key").oneOf(numericKeys(method));
  const Quantity from = node.at("from").quantity();
  const Quantity to = node.at("to").quantity();
  const Index count = node.at("count").whole(2, mostValues);
  return node.within([&] { return ParameterRange::between(key, from, to, count); });
}

Json rangeToJson(const ParameterRange& range) {
  return {{"key", range.key},
          {"from", quantityToJson(range.from)},
          {"to", quantityToJson(range.from.withFactor(range.to))},
          {"count", range.count}};
}

bool canVary(const MethodSpec& method, const ParameterRange& range) {
  return std::ranges::count(numericKeys(method), range.key) > 0;
}

ParameterRange usualRangeAt(const MethodSpec& method, std::size_t place, const Constants& constants,
                            Index count) {
  const std::vector<std::string> keys = numericKeys(method);
  if (keys.empty()) refuse("{}", kNothingToVary);
  return usualRange(method, keys[std::min(place, keys.size() - 1)], constants, count);
}

}  // namespace sarah
