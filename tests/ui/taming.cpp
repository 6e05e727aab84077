#include "tests/ui/taming.h"

#include <algorithm>
#include <type_traits>

#include "core/experiment/presets.h"
#include "core/methods/registry.h"

namespace sarah::test {

void tame(Experiment& experiment) {
  const auto cap = []<class Number>(Number& value, std::type_identity_t<Number> most) {
    value = std::min(value, most);
  };
  if (const std::string& source = experiment.problem.data.source;
      source == "digits" || source == "breast-cancer")
    switchData(experiment, "");
  cap(experiment.passes, kindInfo(experiment.problem.kind).usesData ? 3 : 20);
  if (auto& generator = experiment.problem.data.generator) {
    cap(generator->rows, 40);
    cap(generator->features, 20);
    cap(generator->nonzeros, generator->features);
  }
  if (experiment.problem.kind == ProblemKind::Network) {
    for (Index& width : experiment.problem.hidden) cap(width, 2);
    cap(experiment.passes, 1);
  }
  // The moments of a script's estimate replay it for every sample.
  const auto isScript = [](const MethodEntry& entry) { return methodInfo(entry.spec).scripted; };
  if (std::ranges::any_of(experiment.methods, isScript))
    cap(experiment.passes, kindInfo(experiment.problem.kind).usesData ? 1 : 6);
  // Times differ from run to run, and with them what lies under the mouse.
  if (experiment.view.axis == XAxis::Seconds) experiment.view.axis = XAxis::Passes;
  Studies& studies = experiment.studies;
  cap(studies.seeds.count, 2);
  if (studies.theory) cap(studies.theory->seeds, 8);
  if (studies.map) cap(studies.map->x.count, 4);
  if (studies.map) cap(studies.map->y.count, 4);
  if (auto& comparison = studies.comparison) {
    comparison->tries = 6;
    comparison->seeds = {2};
    comparison->tuningSeeds = {1};
    comparison->data.resize(std::min<std::size_t>(comparison->data.size(), 2));
    if (!comparison->data.empty()) cap(experiment.passes, 1);
  }
  for (Pin& pin : experiment.pins) {
    cap(pin.passes, experiment.passes);
    cap(pin.seeds, 2);
    if (pin.problem.data.generator) pin.problem.data.generator = experiment.problem.data.generator;
  }
}

}  // namespace sarah::test
