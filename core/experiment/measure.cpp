#include "core/experiment/measure.h"

#include <algorithm>

namespace sarah {

const MeasureInfo& measureInfo(Measure measure) {
  // One list makes both the enumeration and the table.
  return allMeasures()[static_cast<std::size_t>(measure)];
}

std::vector<std::string> measureKeys() {
  std::vector<std::string> keys;
  for (const MeasureInfo& info : allMeasures()) keys.push_back(info.key);
  return keys;
}

bool MeasureSet::records(const MeasureInfo& info) const {
  return !info.onDemand || has(info.measure) ||
         std::ranges::any_of(info.recordedWith, [this](Measure other) { return has(other); });
}

bool MeasureSet::needsOptimum() const {
  return std::ranges::any_of(allMeasures(), [this](const MeasureInfo& info) {
    return info.needsOptimum && records(info);
  });
}

MeasureSet extraMeasures(const std::vector<Measure>& plots) {
  MeasureSet extra;
  for (const Measure measure : plots) {
    if (measureInfo(measure).onDemand) extra.add(measure);
  }
  return extra;
}

}  // namespace sarah
