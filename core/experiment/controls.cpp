#include "core/experiment/controls.h"

#include "core/experiment/control_groups.h"
#include "core/experiment/method_controls.h"
#include "core/experiment/study_setup.h"
#include "core/support/lookup.h"

namespace sarah {

const std::vector<ControlInfo>& fixedControls() {
  static const std::vector<ControlInfo> all = [] {
    std::vector<ControlInfo> gathered;
    const auto add = [&](const std::vector<ControlInfo>& group) {
      gathered.insert(gathered.end(), group.begin(), group.end());
    };
    for (const auto group : {runControls, problemControls, formulaControls, viewControls,
                             figureControls, pathControls, dataControls, generatorControls})
      add(group());
    for (const StudySetup& study : allStudySetups()) add(study.controls);
    return gathered;
  }();
  return all;
}

const ControlInfo& fixedControl(std::string_view id) {
  const ControlInfo* control = findBy(fixedControls(), &ControlInfo::id, id);
  if (control == nullptr) throw std::out_of_range("There is no control " + std::string(id) + ".");
  return *control;
}

std::vector<const ControlInfo*> controlGroup(const std::string& group) {
  std::vector<const ControlInfo*> members;
  for (const ControlInfo& control : fixedControls()) {
    if (control.id.starts_with(group + ".")) members.push_back(&control);
  }
  return members;
}

std::vector<ControlInfo> controlsOf(const Experiment& experiment) {
  std::vector<ControlInfo> all;
  for (std::size_t k = 0; k < experiment.methods.size(); ++k)
    std::ranges::move(controlsOfMethod(experiment, k), std::back_inserter(all));
  for (const ControlInfo& control : fixedControls()) {
    if (control.existsIn(experiment)) all.push_back(control);
  }
  return all;
}

std::optional<ControlInfo> findControl(const Experiment& experiment, const std::string& id) {
  if (const ControlInfo* fixed = findBy(fixedControls(), &ControlInfo::id, id))
    return fixed->existsIn(experiment) ? std::optional(*fixed) : std::nullopt;
  return findControlOfMethod(experiment, id);
}

std::string controlName(const Experiment& experiment, const std::string& id) {
  if (const auto parameter = methodControl(experiment, id))
    return parameterName(experiment, *parameter);
  const std::optional<ControlInfo> own = findControlOfMethod(experiment, id);
  return own ? own->name : fixedControl(id).name;
}

}  // namespace sarah
