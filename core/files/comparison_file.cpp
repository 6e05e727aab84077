#include "core/files/comparison_file.h"

#include <nlohmann/json.hpp>

#include "core/files/problem_file.h"
#include "core/support/lookup.h"

namespace sarah {
namespace {

bool givesPart(const JsonNode& entry, const ProblemPart& part) {
  return std::ranges::any_of(part.keys,
                             [&](const std::string& key) { return entry.find(key).has_value(); });
}

}  // namespace

JsonNode comparedProblem(const JsonNode& entry, const JsonNode& base) {
  std::vector<std::string> known{"label"};
  for (const ProblemPart& part : problemParts())
    known.insert(known.end(), part.keys.begin(), part.keys.end());
  entry.allowKeys(known);
  const auto kind = entry.find("kind")
                        .value_or(base.at("kind"))
                        .choice<ProblemKind>(fieldOfEach(problemKinds(), &ProblemKindInfo::id));
  const std::vector<std::string> usable = problemKeys(kind);
  Json merged = Json::object();
  for (const ProblemPart& part : problemParts()) {
    const bool isOwn = givesPart(entry, part);
    for (const std::string& key : part.keys) {
      const std::optional<JsonNode> value = (isOwn ? entry : base).find(key);
      const bool isInherited =
          std::ranges::count(usable, key) > 0 && !(key == "test_data" && entry.find("generate"));
      if (value && !value->isNull() && (isOwn || isInherited)) merged[key] = value->json();
    }
  }
  return entry.with(std::move(merged));
}

ComparedData parseComparedData(const JsonNode& entry, const ProblemSpec& base,
                               const ProblemSpec& problem) {
  std::set<std::string> parts;
  for (const ProblemPart& part : problemParts()) {
    if (givesPart(entry, part)) parts.insert(part.keys[0]);
  }
  ComparedData data = ComparedData::between(base, problem, std::move(parts));
  if (const auto label = entry.find("label")) data.label = label->text(limits::kLabelBytes);
  return data;
}

Json comparedDataToJson(const ComparedData& data, const ProblemSpec& base,
                        const std::filesystem::path& folder) {
  const ProblemSpec problem = data.on(base);
  const std::set<std::string> parts = ComparedData::between(base, problem, data.parts).parts;
  const Json whole = problemToJson(problem, folder);
  Json json = Json::object();
  if (!data.label.empty()) json["label"] = data.label;
  for (const ProblemPart& part : problemParts()) {
    if (!parts.contains(part.keys[0])) continue;
    const auto given = std::ranges::find_if(
        part.keys, [&](const std::string& key) { return whole.contains(key); });
    if (given == part.keys.end())
      json[part.keys[0]] = nullptr;
    else
      json[*given] = whole[*given];
  }
  return json;
}

}  // namespace sarah
