#include "ui/panels/parameter_controls.h"

#include "core/analysis/theory/guarantees.h"
#include "core/methods/registry.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void markGuarantee(QuantityState& state, const ProblemFacts& facts, const Trial& trial) {
  // Until the first problem has loaded, nothing is known either way.
  if (facts.constants.n == 0) return;
  const StepGuarantee guarantee = stepGuarantee(facts, trial);
  state.remark = qt(guarantee.explanation);
  if (guarantee.largest)
    state.limit = *guarantee.largest / state.value.withFactor(1).resolve(facts.constants);
}

/// What to call a parameter whose label is a mere symbol; empty for any other.
QString nounFor(const MethodInfo& method, const ParameterInfo& parameter) {
  // A script may mean anything by any other key.
  if (method.scripted && parameter.key != "step" && parameter.key != "inner") return {};
  static const std::map<std::string, QString> nouns{{"step", "step"},
                                                    {"inner", "loop length"},
                                                    {"gamma", "stop ratio"},
                                                    {"theta", "divisor"},
                                                    {"stabiliser", "stabiliser"}};
  const auto found = nouns.find(parameter.key);
  return found != nouns.end() ? found->second : QString();
}

}  // namespace

bool sameControl(const ParameterInfo& a, const ParameterInfo& b) {
  return std::tie(a.key, a.kind, a.choices) == std::tie(b.key, b.kind, b.choices);
}

void addParameterControl(Form& form, Laboratory& lab, std::size_t index,
                         const ParameterInfo& parameter, const QString& label) {
  const MethodEntry& entry = lab.experiment().methods[index];
  const ControlInfo control =
      findControl(lab.experiment(), fmt::format("{}.{}", index, parameter.key)).value();
  Field field = fieldOf(control);
  if (!label.isEmpty()) {
    field.label = label;
    field.colour = lab.theme().methodColour(entry.colour);
  }
  if (const QString noun = nounFor(methodInfo(entry.spec), parameter); !noun.isEmpty()) {
    const QString whose =
        field.label.chopped(std::min(field.label.size(), qt(parameter.symbol).size()));
    field.longLabel = whose + noun + " " + qt(parameter.symbol);
  }
  const auto markStep = [&lab, index](QuantityState& state, const Experiment& experiment) {
    markGuarantee(state, lab.facts(), trialOf(experiment, index));
  };
  form.add(control, field, parameter.key == "step" ? Form::Annotate(markStep) : nullptr);
}

}  // namespace sarah::ui
