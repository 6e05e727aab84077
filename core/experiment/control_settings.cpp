#include "core/experiment/control_settings.h"

#include "core/experiment/controls.h"
#include "core/experiment/links.h"
#include "core/experiment/method_controls.h"
#include "core/methods/settings.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// Whether a method is drawn is set in the legend, and so needs no control in the lesson.
bool isSettable(const ControlInfo& control, const Experiment& experiment) {
  return control.inSettings && (control.inLessons == nullptr || control.inLessons(experiment));
}

std::optional<ControlInfo> findSetting(const Experiment& experiment, const std::string& id) {
  std::optional<ControlInfo> control = findControl(experiment, id);
  if (!control || !isSettable(*control, experiment)) return std::nullopt;
  // A file that is handed in must not keep its grader waiting.
  if (control->isBudget) {
    const ParameterSlider slider = control->sliderIn(experiment, {});
    control->valid.high = std::max(slider.value.factor(), slider.range.high);
  }
  return control;
}

/// Empty for a parameter that is left at its default.
std::optional<std::string> writtenSetting(const Experiment& experiment,
                                          const ControlInfo& control) {
  const std::optional<MethodControl> owner = methodControl(experiment, control.id);
  if (owner && !experiment.methods[owner->index].spec.parameters.contains(owner->parameter->key))
    return std::nullopt;
  return valueText(control.value.read(experiment, {}));
}

}  // namespace

std::vector<std::string> settableControls(const Experiment& experiment) {
  std::vector<std::string> ids;
  for (const ControlInfo& control : controlsOf(experiment)) {
    if (isSettable(control, experiment)) ids.push_back(control.id);
  }
  return ids;
}

Experiment withSettings(Experiment experiment, const ControlSettings& settings) {
  for (const auto& [id, text] : settings) {
    const std::optional<ControlInfo> control = findSetting(experiment, id);
    if (!control)
      refuse("There is no setting {}. The nearest is \"{}\".", inQuotes(id),
             nearestChoice(id, settableControls(experiment)));
    try {
      const Experiment before = experiment;
      control->setText(experiment, text, {});
      // As in the window, where a linked slider moves the others with it.
      reconcileLinks(before, experiment);
    } catch (const InputError& error) {
      refuse("The setting \"{}\" cannot be {}: {}", id, inQuotes(text), error.what());
    }
  }
  return experiment;
}

ControlSettings changedSettings(const Experiment& original, const Experiment& changed,
                                const std::vector<std::string>& ids) {
  ControlSettings settings;
  for (const std::string& id : ids) {
    const std::optional<ControlInfo> then = findSetting(original, id);
    const std::optional<ControlInfo> now = findSetting(changed, id);
    if (!then || !now) continue;
    if (const auto value = writtenSetting(changed, *now);
        value && value != writtenSetting(original, *then))
      settings[id] = *value;
  }
  return settings;
}

bool haveSameRuns(const Experiment& a, const Experiment& b) {
  return std::tie(a.problem, a.start, a.seed, a.passes, a.studies.seeds) ==
             std::tie(b.problem, b.start, b.seed, b.passes, b.studies.seeds) &&
         std::ranges::equal(a.methods, b.methods, {}, &MethodEntry::spec, &MethodEntry::spec);
}

}  // namespace sarah
