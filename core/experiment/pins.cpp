#include "core/experiment/pins.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

void copyFiles(const DataSpec& from, DataSpec& to) {
  to.source = from.source;
  to.testSource = from.testSource;
  to.embedded = from.embedded;
  to.embeddedTest = from.embeddedTest;
}

/// How the pin differs from `now` in what all of its methods share.
std::vector<std::string> sharedDifferences(const Pin& pin, const Pin& now) {
  std::vector<std::string> parts;
  if (pin.problem.l2 != now.problem.l2) parts.push_back("λ = " + pin.problem.l2.text());
  if (pin.problem.l1 != now.problem.l1) parts.push_back("ℓ₁ = " + pin.problem.l1.text());
  if (pin.problem.disagreement != now.problem.disagreement)
    parts.push_back(fmt::format("disagreement {}", pin.problem.disagreement));
  ProblemSpec rest = pin.problem;
  rest.disagreement = now.problem.disagreement;
  rest.l2 = now.problem.l2;
  rest.l1 = now.problem.l1;
  if (rest != now.problem) parts.emplace_back("another problem");
  if (pin.start != now.start) {
    parts.push_back(pin.start.size() == 2 ? fmt::format("from ({}, {})", pin.start[0], pin.start[1])
                                          : "another start");
  }
  if (pin.seed != now.seed) parts.push_back(fmt::format("seed {}", pin.seed));
  if (pin.seeds != now.seeds)
    parts.push_back(pin.seeds == 1 ? "one seed" : fmt::format("{} seeds", pin.seeds));
  return parts;
}

}  // namespace

ProblemSpec withoutFiles(ProblemSpec problem) {
  copyFiles({}, problem.data);
  return problem;
}

Pin pinOf(const Experiment& experiment) {
  Pin pin{"",
          withoutFiles(experiment.problem),
          experiment.methods,
          experiment.start,
          experiment.seed,
          experiment.passes,
          experiment.studies.seeds.count};
  const std::vector<std::string> names = legendNames(experiment);
  for (std::size_t k = 0; k < names.size(); ++k) {
    pin.methods[k].linked.clear();
    // The script's text stays as it is now, and its file's name lives on as the label.
    if (!std::exchange(pin.methods[k].scriptFile, {}).empty()) pin.methods[k].label = names[k];
  }
  std::erase_if(pin.methods, [](const MethodEntry& entry) { return entry.hidden; });
  return pin;
}

void pinPresentRuns(Experiment& experiment) {
  Pin pin = pinOf(experiment);
  if (pin.methods.empty()) refuse("There is no run to pin. Add or show a method first.");
  if (std::ranges::count(experiment.pins, pin) > 0) refuse("These runs are pinned already.");
  if (std::ssize(experiment.pins) >= limits::kPins)
    refuse("The limit is {} pins. Remove one under View > Pins first.", limits::kPins);
  experiment.pins.push_back(std::move(pin));
}

Experiment pinnedExperiment(const Experiment& experiment, const Pin& pin) {
  Experiment pinned{pin.problem, pin.methods, pin.start, pin.seed, pin.passes};
  copyFiles(experiment.problem.data, pinned.problem.data);
  pinned.view.plots = experiment.view.plots;
  pinned.view.projection = experiment.view.projection;
  pinned.studies.seeds.count = pin.seeds;
  return pinned;
}

std::vector<std::string> pinnedNames(const Experiment& experiment, const Pin& pin) {
  std::vector<std::string> names = legendNames({.methods = pin.methods});
  const std::vector<std::string> shared = sharedDifferences(pin, pinOf(experiment));
  for (std::size_t k = 0; k < names.size(); ++k) {
    const MethodSpec& spec = pin.methods[k].spec;
    // A method keeps its colour through every edit, so that identifies it.
    const auto now =
        std::ranges::find(experiment.methods, pin.methods[k].colour, &MethodEntry::colour);
    std::vector<std::string> parts{names[k]};
    if (now != experiment.methods.end() && now->spec.isSameMethod(spec)) {
      for (const std::string& setting : settingsUnlike(spec, now->spec)) {
        if (names[k].find(setting) == std::string::npos) parts.push_back(setting);
      }
    } else if (now != experiment.methods.end() && now->spec.script && spec.script) {
      parts.emplace_back("earlier text");
    }
    parts.insert(parts.end(), shared.begin(), shared.end());
    names[k] = pin.label.empty() ? joined(parts) + " (pinned)" : names[k] + " (" + pin.label + ")";
  }
  return names;
}

}  // namespace sarah
