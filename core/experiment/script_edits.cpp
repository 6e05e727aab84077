#include "core/experiment/script_edits.h"

#include "core/experiment/study_setup.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/support/text.h"

namespace sarah {
namespace {

bool accepts(const ParameterInfo& parameter, const ParameterValue& value) {
  if (value.index() != parameter.standard.index()) return false;
  if (const auto* choice = std::get_if<std::string>(&value))
    return std::ranges::count(parameter.choices, *choice) > 0;
  const auto* quantity = std::get_if<Quantity>(&value);
  return quantity == nullptr || quantity->factor() >= 0 || parameter.valid.low < 0;
}

}  // namespace

void adoptSettings(MethodSpec& spec, const Parameters& values) {
  for (const auto& [key, value] : values) {
    const ParameterInfo* parameter = methodInfo(spec).findParameter(key);
    if (parameter != nullptr && accepts(*parameter, value)) spec.parameters[key] = value;
  }
}

void carrySettings(const MethodSpec& from, MethodSpec& to) {
  for (const auto& [key, value] : from.parameters) {
    const ParameterInfo* was = methodInfo(from).findParameter(key);
    const ParameterInfo* is = methodInfo(to).findParameter(key);
    if (was == nullptr || is == nullptr) continue;
    if (was->standard == is->standard || (was->computeStandard && is->computeStandard))
      adoptSettings(to, {{key, value}});
  }
}

void replaceScript(Experiment& experiment, std::size_t index, std::string source) {
  MethodSpec& spec = experiment.methods.at(index).spec;
  MethodSpec next = scriptSpec(std::move(source));
  carrySettings(spec, next);
  spec = std::move(next);
  for (const StudySetup& study : allStudySetups()) {
    if (study.stillFits && study.isOpen(experiment.studies) && !study.stillFits(experiment))
      experiment.studies.close(study.panel.value());
  }
}

void addScript(Experiment& experiment, MethodSpec script) {
  if (std::ssize(experiment.methods) >= limits::kMethods)
    refuse("An experiment may have up to {} methods.", limits::kMethods);
  addMethod(experiment, std::move(script));
  if (experiment.methods.size() > 2 && experiment.view.paths == PathLayout::SideBySide)
    experiment.view.paths = PathLayout::Overlaid;
}

std::optional<std::size_t> followScript(const std::vector<MethodEntry>& before, std::size_t place,
                                        const std::vector<MethodEntry>& after) {
  const auto isSame = [](const MethodEntry& one, const MethodEntry& other) {
    return one.spec.isSameMethod(other.spec);
  };
  const auto at = static_cast<Index>(place);
  if (before.size() == after.size() && after[place].spec.script &&
      std::equal(before.begin(), before.begin() + at, after.begin(), isSame) &&
      std::equal(before.begin() + at + 1, before.end(), after.begin() + at + 1, isSame))
    return place;
  // A copy has the same text, but another colour.
  std::optional<std::size_t> found;
  for (std::size_t k = 0; k < after.size(); ++k) {
    if (!isSame(after[k], before[place])) continue;
    if (after[k].colour == before[place].colour) return k;
    found = found.value_or(k);
  }
  return found;
}

void embedScript(Experiment& experiment, std::size_t index) {
  MethodEntry& entry = experiment.methods.at(index);
  // The file gave it its name.
  if (!entry.scriptFile.empty() && entry.label.empty())
    entry.label = printable(legendNames(experiment)[index], limits::kLabelBytes - 8);
  entry.scriptFile.clear();
}

void embedScripts(Experiment& experiment) {
  for (std::size_t k = experiment.methods.size(); k > 0; --k) embedScript(experiment, k - 1);
}

}  // namespace sarah
