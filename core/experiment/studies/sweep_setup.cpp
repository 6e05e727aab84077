#include "core/experiment/studies/study_parts.h"

namespace sarah {
namespace {

void openSweep(Experiment& experiment, const Constants& constants, std::size_t method) {
  experiment.studies.sweep = {method,
                              usualRangeAt(experiment.methods[method].spec, 0, constants, 7)};
}

bool sweepStillFits(const Experiment& experiment) {
  const SweepStudy& study = *experiment.studies.sweep;
  return canVary(experiment.methods[study.method].spec, study.range);
}

void readSweep(const JsonNode& node, const std::vector<MethodEntry>& methods, Studies& studies) {
  node.allowKeys({"method", "over"});
  const std::size_t place = parseMethodPlace(node, methods);
  studies.sweep = {place, parseRange(node.at("over"), methods[place].spec, limits::kSweepCurves)};
}

Json writeSweep(const Studies& studies) {
  return {{"method", studies.sweep->method}, {"over", rangeToJson(studies.sweep->range)}};
}

std::vector<ControlInfo> sweepControls() {
  std::vector<ControlInfo> controls{studiedMethodControl(Panel::Sweep)};
  addRangeControls(controls, Panel::Sweep, {"sweep.over", "Vary", limits::kSweepCurves},
                   [](Studies& studies) -> ParameterRange& { return studies.sweep.value().range; });
  return controls;
}

}  // namespace

StudySetup sweepSetup() {
  return {.name = "Sweep",
          .open = openSweep,
          .read = readSweep,
          .write = writeSweep,
          .controls = sweepControls(),
          .stillFits = sweepStillFits};
}

}  // namespace sarah
