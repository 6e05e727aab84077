#include "ui/panels/parameter_controls.h"

#include "core/analysis/theory/guarantees.h"
#include "core/engine/method_controls.h"
#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

QuantityState quantityState(const MethodSpec& spec, const ParameterInfo& parameter,
                            const Constants& constants) {
  const ParameterSlider slider = sliderOf(spec, parameter, constants);
  QuantityState state{slider.value, slider.range};
  state.linear = slider.range.low <= 0;
  state.whole = slider.isWhole;
  return state;
}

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
  const MethodInfo& method = methodInfo(lab.experiment().methods[index].spec);
  Field field{QString("%1.%2").arg(index).arg(qt(parameter.key)),
              label.isEmpty() ? qt(parameter.symbol) : label, qt(parameter.help),
              qt(method.name + " " + parameter.key)};
  if (const QString noun = nounFor(method, parameter); !noun.isEmpty()) {
    const QString whose =
        field.label.chopped(std::min(field.label.size(), qt(parameter.symbol).size()));
    field.longLabel = whose + noun + " " + qt(parameter.symbol);
  }
  if (!label.isEmpty())
    field.colour = lab.theme().methodColour(lab.experiment().methods[index].colour);
  // A script's description changes as it is typed, so it is looked up afresh each time.
  const auto current = [index, key = parameter.key](const Experiment& experiment) {
    return methodInfo(experiment.methods[index].spec).findParameter(key);
  };
  const auto value = [&lab, current, index](const Experiment& experiment) {
    return effectiveValue(experiment.methods[index].spec, *current(experiment), lab.constants());
  };
  const auto present = [index, id = method.id, parameter, current](const Experiment& experiment) {
    if (index >= experiment.methods.size() || experiment.methods[index].spec.id != id) return false;
    return current(experiment) != nullptr && sameControl(*current(experiment), parameter);
  };
  const auto assign = [key = parameter.key, index](Experiment& experiment, ParameterValue next) {
    experiment.methods[index].spec.parameters[key] = std::move(next);
  };
  form.onlyWhen(present);
  if (parameter.kind == ParameterKind::Flag) {
    form.addFlag(
        field, [value](const Experiment& experiment) { return std::get<bool>(value(experiment)); },
        assign);
  } else if (parameter.kind == ParameterKind::Choice) {
    const QStringList choices = qt(parameter.choices);
    form.addChoice(
        field, choices,
        [value, choices](const Experiment& experiment) {
          return static_cast<int>(choices.indexOf(qt(std::get<std::string>(value(experiment)))));
        },
        [assign, options = parameter.choices](Experiment& experiment, int choice) {
          assign(experiment, options[choice]);
        });
  } else {
    form.addQuantity(
        field,
        [&lab, current, index](const Experiment& experiment) {
          QuantityState state =
              quantityState(experiment.methods[index].spec, *current(experiment), lab.constants());
          if (current(experiment)->key == "step")
            markGuarantee(state, lab.facts(), trialOf(experiment, index));
          return state;
        },
        [&lab, current, assign](Experiment& experiment, const Quantity& next) {
          checkQuantity(*current(experiment), next,
                        lab.results().problem ? &lab.constants() : nullptr);
          assign(experiment, next);
        });
  }
  form.onlyWhen(nullptr);
}

void addSeedControl(Form& form) {
  form.bindNumber(
      {"seed", "Seed", "Decides which samples are drawn. All methods see the same ones"},
      {.slider = {1, 101}, .valid = {0, 4294967295}, .whole = true, .linear = true},
      [](auto& experiment) -> auto& { return experiment.seed; });
}

void addBudgetControl(Form& form) {
  form.bindNumber(
      {"passes", "Passes", "The budget, in effective passes: n gradients of components each"},
      {.slider = {1, 1000}, .valid = {1e-6, limits::kPasses}},
      [](auto& experiment) -> auto& { return experiment.passes; });
}

}  // namespace sarah::ui
