#include "core/experiment/studies/study_parts.h"

namespace sarah {
namespace {

void readSeeds(const JsonNode& node, const std::vector<MethodEntry>& /*methods*/,
               Studies& studies) {
  node.allowKeys({"count", "centre"});
  studies.seeds.count = parseCountFor(node.at("count"), "seeds");
  if (const auto centre = node.find("centre"))
    studies.seeds.median = centre->oneOf({"mean", "median"}) == "median";
}

Json writeSeeds(const Studies& studies) {
  return {{"count", studies.seeds.count}, {"centre", studies.seeds.median ? "median" : "mean"}};
}

}  // namespace

StudySetup seedsSetup() {
  return {.name = "Many seeds", .read = readSeeds, .write = writeSeeds};
}

}  // namespace sarah
