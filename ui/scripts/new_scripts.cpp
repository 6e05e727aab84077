#include "ui/scripts/new_scripts.h"

#include "core/experiment/script_edits.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/shipped.h"

namespace sarah::ui {
namespace {

void addAndEdit(Laboratory& lab, const QString& editName, const MethodSpec& spec,
                const std::string& label) {
  const std::size_t index = lab.experiment().methods.size();
  if (std::cmp_greater_equal(index, limits::kMethods)) return;
  lab.document().edit(editName, [&](Experiment& experiment) {
    addScript(experiment, spec);
    experiment.methods.back().label = label;
  });
  emit lab.editorWanted(index);
}

}  // namespace

void startScript(Laboratory& lab) {
  const bool knowsL = lab.constants().smoothness.value_or(0) > 0;
  addAndEdit(lab, "Write a method",
             scriptSpec(fmt::format(R"(-- This is SGD. Change it, and the curves follow.
local eta = param("step", {})
while true do
  local i = sample()
  local v = grad(i, w)
  w = step(w, v, eta)
end
)",
                                    knowsL ? "\"0.1/L\"" : "0.01")),
             "My method");
}

void copyAsScript(Laboratory& lab, std::size_t index) {
  const MethodEntry original = lab.experiment().methods.at(index);
  MethodSpec copy = scriptSpec(std::string(methodSource(original.spec)));
  adoptSettings(copy, original.spec.parameters);
  addAndEdit(lab, "Edit a copy", copy,
             original.spec.script ? original.label : "My " + methodInfo(original.spec).name);
}

}  // namespace sarah::ui
