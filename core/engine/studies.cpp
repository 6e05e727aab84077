#include "core/engine/studies.h"

#include <cmath>

#include "core/engine/experiment.h"
#include "core/methods/settings.h"

namespace sarah {
namespace {

/// Calls visit(panel, study) for each study that can be open.
template <class Self, class Visit>
void forEachStudy(Self& studies, Visit visit) {
  visit(Panel::Inspector, studies.inspector);
  visit(Panel::Theory, studies.theory);
  visit(Panel::Rates, studies.rates);
  visit(Panel::Map, studies.map);
  visit(Panel::Sweep, studies.sweep);
}

/// SARAH if it takes part, else the first.
std::size_t likelyMethod(const Experiment& experiment) {
  const auto found = std::ranges::find(experiment.methods, "sarah",
                                       [](const MethodEntry& entry) { return entry.spec.id; });
  return found == experiment.methods.end()
             ? 0
             : static_cast<std::size_t>(found - experiment.methods.begin());
}

Theorem likelyTheorem(const std::string& id) {
  if (id == "svrg") return Theorem::Svrg;
  if (id == "rr-sarah-v2") return Theorem::Adaptive3;
  return id == "rr-sarah-nc" ? Theorem::Adaptive4 : Theorem::Sarah1b;
}

}  // namespace

bool Studies::isOpen(Panel panel) const {
  bool open = panel == Panel::Runs;
  forEachStudy(*this,
               [&](Panel own, const auto& study) { open = open || (own == panel && study); });
  return open;
}

void Studies::close(Panel panel) {
  forEachStudy(*this, [&](Panel own, auto& study) {
    if (own == panel) study.reset();
  });
  if (front == panel) front = Panel::Runs;
}

void Studies::forgetMethod(std::size_t index) {
  forEachStudy(*this, [&](Panel own, auto& study) {
    if constexpr (requires { study->method; }) {
      if (study && study->method == index) close(own);
      if (study && study->method > index) --study->method;
    }
  });
}

void openPanel(Experiment& experiment, Panel panel, const Constants& constants,
               std::optional<std::size_t> method) {
  Studies& studies = experiment.studies;
  if (studies.isOpen(panel) && !method) {
    studies.front = panel;
    return;
  }
  if (panel == Panel::Rates) {
    studies.rates.emplace();
  } else {
    if (experiment.methods.empty()) addMethod(experiment, {"sarah", {}});
    const std::size_t index = method.value_or(likelyMethod(experiment));
    const MethodSpec& spec = experiment.methods.at(index).spec;
    const std::vector<std::string> keys = numericKeys(spec.id);
    const auto range = [&](std::size_t key, Index count) {
      return usualRange(spec, keys[std::min(key, keys.size() - 1)], constants, count);
    };
    const bool small = constants.n <= 2000;
    if (panel == Panel::Inspector) studies.inspector = {index};
    if (panel == Panel::Theory) studies.theory = {index, likelyTheorem(spec.id), small ? 200 : 20};
    if (panel == Panel::Map)
      studies.map = {index, range(0, small ? 24 : 12), range(1, small ? 24 : 12)};
    if (panel == Panel::Sweep) studies.sweep = {index, range(0, 7)};
  }
  studies.front = panel;
}

void meetTheorem(Experiment& experiment, const Constants& constants) {
  if (!experiment.studies.theory) return;
  TheoryStudy& study = *experiment.studies.theory;
  MethodSpec example = theoremInfo(study.theorem).example;
  std::erase_if(example.parameters, [&](const auto& setting) {
    const auto* quantity = std::get_if<Quantity>(&setting.second);
    return quantity != nullptr && !quantity->tryResolve(constants);
  });
  if (experiment.methods[study.method].spec.id != example.id &&
      std::ssize(experiment.methods) < limits::kMethods) {
    study.method = experiment.methods.size();
    addMethod(experiment, example);
  }
  experiment.methods[study.method].spec = example;
  if (study.theorem == Theorem::Sarah1a || study.theorem == Theorem::Sarah1b) return;
  // Room for six outer loops.
  const double m = Settings(example, constants).number("inner");
  const double passes = std::ceil(6 * (1 + 2 * m / static_cast<double>(constants.n)));
  experiment.passes = std::clamp(passes, experiment.passes, limits::kPasses);
}

}  // namespace sarah
