#include "core/session/pinned_runs.h"

#include "core/experiment/pins.h"

namespace sarah {
namespace {

/// Whether `other` has the same run, or a longer one that begins with it.
bool covers(const Pin& other, const Pin& pin, const MethodSpec& method) {
  return other.passes >= pin.passes && other.seed == pin.seed && other.seeds == pin.seeds &&
         other.start == pin.start && other.problem == pin.problem &&
         std::ranges::count(other.methods, method, &MethodEntry::spec) > 0;
}

}  // namespace

std::vector<PinnedRun> pinnedRuns(const Results& results) {
  const std::vector<Pin>& pins = results.experiment.pins;
  std::vector<PinnedRun> runs;
  if (pins.empty()) return runs;
  const Baseline own = results.baseline();
  std::vector<Pin> earlier{pinOf(results.experiment)};
  for (std::size_t p = 0; p < std::min(pins.size(), results.pinned.size()); ++p) {
    const Results* found = results.pinned[p].get();
    if (found == nullptr || found->traces.size() != pins[p].methods.size()) continue;
    const std::vector<std::string> names = pinnedNames(results.experiment, pins[p]);
    const Baseline baseline = pins[p].problem == earlier[0].problem ? own : found->baseline();
    const char* caveat = own.certified && !baseline.certified ? ", above its best found" : "";
    for (std::size_t k = 0; k < names.size(); ++k) {
      const auto shows = [&](const Pin& other) {
        return covers(other, pins[p], pins[p].methods[k].spec);
      };
      if (!pins[p].methods[k].hidden && std::ranges::none_of(earlier, shows))
        runs.push_back({found, k, p, names[k] + caveat, baseline});
    }
    earlier.push_back(pins[p]);
  }
  return runs;
}

}  // namespace sarah
