#include "core/support/pictured.h"

#include "core/support/lookup.h"
#include "core/support/text.h"

namespace sarah {

const std::vector<PicturedInfo>& allPictured() {
  static const std::vector<PicturedInfo> all{
      {Pictured::Start, "start", "the start"},
      {Pictured::Iterate, "iterate", "the iterate"},
      {Pictured::Snapshot, "snapshot", "the snapshot"},
      {Pictured::Previous, "previous", "the previous iterate"},
      {Pictured::Optimum, "optimum", "the optimum"},
      {Pictured::Bowls, "bowls", "the bowls"},
      {Pictured::DrawnBowl, "drawn", "the bowl that was drawn"},
      {Pictured::Fresh, "fresh", "the fresh gradient"},
      {Pictured::Stale, "stale", "the old gradient"},
      {Pictured::Memory, "memory", "the estimator's memory"},
      {Pictured::Estimate, "estimate", "the estimate"},
      {Pictured::Dots, "dots", "the dots"},
      {Pictured::Truth, "truth", "the true gradient"},
      {Pictured::Table, "table", "the stored gradients"},
      {Pictured::Error, "error", "the error"},
      {Pictured::Tilt, "tilt", "the tilted loss"},
      {Pictured::Threshold, "threshold", "the threshold"},
      {Pictured::Rows, "rows", "the rows"},
      {Pictured::Weighted, "weighted", "the rows' arrows"},
      {Pictured::Bound, "bound", "the bound"},
      {Pictured::Target, "target", "the goal"}};
  return all;
}

std::string_view picturedName(Pictured part) {
  return findBy(allPictured(), &PicturedInfo::part, part)->name;
}

std::optional<Pictured> findPictured(std::string_view key) {
  const PicturedInfo* found = findBy(allPictured(), &PicturedInfo::key, key);
  return found != nullptr ? std::optional(found->part) : std::nullopt;
}

std::string nearestPictured(std::string_view key) {
  std::vector<std::string> keys;
  for (const PicturedInfo& info : allPictured()) keys.emplace_back(info.key);
  return "The nearest is \"" + nearestChoice(std::string(key), keys) + "\".";
}

}  // namespace sarah
