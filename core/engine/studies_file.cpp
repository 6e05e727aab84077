#include "core/engine/studies_file.h"

#include <nlohmann/json.hpp>

namespace sarah {
namespace {

std::size_t parseMethodPlace(const JsonNode& study, const std::vector<MethodEntry>& methods) {
  if (methods.empty()) study.fail("this study needs a method, and the experiment has none.");
  const auto place = study.find("method");
  return place ? static_cast<std::size_t>(place->whole(0, std::ssize(methods) - 1)) : 0;
}

ParameterRange parseRange(const JsonNode& node, const MethodSpec& method, Index mostValues) {
  node.allowKeys({"key", "from", "to", "count"});
  const std::string key = node.at("key").oneOf(numericKeys(method.id));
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

TheoryStudy parseTheory(const JsonNode& node, const std::vector<MethodEntry>& methods) {
  node.allowKeys({"method", "theorem", "seeds"});
  std::vector<std::string> keys;
  for (const TheoremInfo& info : allTheorems()) keys.push_back(info.key);
  TheoryStudy study{parseMethodPlace(node, methods), node.at("theorem").choice<Theorem>(keys)};
  if (const auto value = node.find("seeds")) study.seeds = value->whole(1, limits::kSeeds);
  return study;
}

RatesStudy parseRates(const JsonNode& node) {
  node.allowKeys({"kappa", "n", "epsilon", "sigma"});
  RatesStudy study;
  if (const auto value = node.find("kappa")) study.kappa = value->number(1, 1e15);
  if (const auto value = node.find("n")) study.n = value->number(1, 1e15);
  if (const auto value = node.find("epsilon")) study.epsilon = value->number(1e-100, 0.9);
  if (const auto value = node.find("sigma")) study.sigma = value->number(0.001, 0.999);
  return study;
}

}  // namespace

Studies parseStudies(const JsonNode& node, const std::vector<MethodEntry>& methods) {
  node.allowKeys({"seeds", "inspector", "theory", "rates", "map", "sweep", "front"});
  Studies studies;
  if (const auto seeds = node.find("seeds")) {
    seeds->allowKeys({"count", "centre"});
    studies.seeds.count = seeds->at("count").whole(1, limits::kSeeds);
    if (const auto centre = seeds->find("centre"))
      studies.seeds.median = centre->oneOf({"mean", "median"}) == "median";
  }
  if (const auto inspector = node.find("inspector")) {
    inspector->allowKeys({"method"});
    studies.inspector = {parseMethodPlace(*inspector, methods)};
  }
  if (const auto theory = node.find("theory")) studies.theory = parseTheory(*theory, methods);
  if (const auto rates = node.find("rates")) studies.rates = parseRates(*rates);
  if (const auto map = node.find("map")) {
    map->allowKeys({"method", "x", "y"});
    const std::size_t place = parseMethodPlace(*map, methods);
    studies.map = {place, parseRange(map->at("x"), methods[place].spec, limits::kMapSide),
                   parseRange(map->at("y"), methods[place].spec, limits::kMapSide)};
  }
  if (const auto sweep = node.find("sweep")) {
    sweep->allowKeys({"method", "over"});
    const std::size_t place = parseMethodPlace(*sweep, methods);
    studies.sweep = {place,
                     parseRange(sweep->at("over"), methods[place].spec, limits::kSweepCurves)};
  }
  if (const auto front = node.find("front")) {
    studies.front = front->choice<Panel>(kPanelKeys);
    if (!studies.isOpen(studies.front)) front->fail("that study is not among the \"studies\".");
  }
  return studies;
}

Json studiesToJson(const Studies& studies) {
  Json json = Json::object();
  if (studies.seeds != SeedStudy()) {
    json["seeds"] = {{"count", studies.seeds.count},
                     {"centre", studies.seeds.median ? "median" : "mean"}};
  }
  if (studies.inspector) json["inspector"] = {{"method", studies.inspector->method}};
  if (const auto& theory = studies.theory) {
    json["theory"] = {{"method", theory->method},
                      {"theorem", theoremInfo(theory->theorem).key},
                      {"seeds", theory->seeds}};
  }
  if (const auto& rates = studies.rates) {
    json["rates"] = {{"kappa", rates->kappa},
                     {"n", rates->n},
                     {"epsilon", rates->epsilon},
                     {"sigma", rates->sigma}};
  }
  if (const auto& map = studies.map)
    json["map"] = {{"method", map->method}, {"x", rangeToJson(map->x)}, {"y", rangeToJson(map->y)}};
  if (const auto& sweep = studies.sweep)
    json["sweep"] = {{"method", sweep->method}, {"over", rangeToJson(sweep->range)}};
  if (studies.front != Panel::Runs)
    json["front"] = kPanelKeys[static_cast<std::size_t>(studies.front)];
  return json;
}

}  // namespace sarah
