#include "core/experiment/measure.h"

namespace sarah {

#define SARAH_MEASURE(name, describe) MeasureInfo describe();
#include "core/experiment/measure_list.inc"
#undef SARAH_MEASURE

namespace {

MeasureInfo listedAs(Measure measure, MeasureInfo info) {
  info.measure = measure;
  return info;
}

}  // namespace

const std::vector<MeasureInfo>& allMeasures() {
  static const std::vector<MeasureInfo> all{
#define SARAH_MEASURE(name, describe) listedAs(Measure::name, describe()),
#include "core/experiment/measure_list.inc"  // NOLINT(readability-duplicate-include)
#undef SARAH_MEASURE
  };
  return all;
}

}  // namespace sarah
