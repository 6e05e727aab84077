#include "core/experiment/method_controls.h"

#include <fmt/format.h>

#include <charconv>

#include "core/experiment/control_values.h"
#include "core/experiment/links.h"
#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// The place of the method that an id such as "0.step" begins with, and the rest of the id.
std::optional<std::pair<std::size_t, std::string>> splitId(const Experiment& experiment,
                                                           const std::string& id) {
  std::size_t index = 0;
  std::from_chars(id.data(), id.data() + id.size(), index);
  const std::string prefix = std::to_string(index) + ".";
  if (index >= experiment.methods.size() || !id.starts_with(prefix)) return std::nullopt;
  return std::pair(index, id.substr(prefix.size()));
}

ControlKind controlKindOf(const ParameterInfo& parameter) {
  if (parameter.kind == ParameterKind::Flag) return ControlKind::Flag;
  if (parameter.kind == ParameterKind::Choice) return ControlKind::Choice;
  return parameter.kind == ParameterKind::Count ? ControlKind::Count : ControlKind::Scaled;
}

ControlValue parameterValue(std::size_t index, const ParameterInfo& parameter) {
  return {controlKindOf(parameter),
          [index, parameter](const Experiment& experiment, const Constants& constants) {
            return effectiveValue(experiment.methods[index].spec, parameter, constants);
          },
          [index, parameter](Experiment& experiment, const ParameterValue& next,
                             const Constants& constants) {
            if (const auto* quantity = std::get_if<Quantity>(&next)) {
              setLinked(experiment, index, parameter.key, *quantity, constants);
            } else {
              experiment.methods[index].spec.parameters[parameter.key] = next;
            }
          },
          [keys = parameter.choices](const Experiment& /*experiment*/) {
            std::vector<ControlChoice> choices;
            choices.reserve(keys.size());
            for (const std::string& key : keys) choices.push_back({key, key});
            return choices;
          }};
}

ControlInfo parameterControl(const MethodSpec& spec, std::size_t index,
                             const ParameterInfo& parameter) {
  const auto* standard = std::get_if<Quantity>(&parameter.standard);
  const std::string name = methodInfo(spec).name + " " + parameter.key;
  return {.id = fmt::format("{}.{}", index, parameter.key),
          .name = name,
          .symbol = parameter.symbol,
          .noun = name,
          .help = parameter.help,
          .value = parameterValue(index, parameter),
          .slider = {parameter.slider.low, parameter.slider.high},
          .valid = {parameter.valid.low, parameter.valid.high},
          .unit = standard != nullptr ? standard->withFactor(1) : Quantity(1),
          .isLinear = parameter.slider.low <= 0 && parameter.kind != ParameterKind::Count,
          .inLessons = always,
          .inHandouts = true,
          .inSettings = true,
          .method = index};
}

ControlInfo shownControl(std::size_t index) {
  const ControlValue value{
      ControlKind::Flag,
      [index](const Experiment& experiment, const Constants& /*constants*/) {
        return !experiment.methods[index].hidden;
      },
      [index](Experiment& experiment, const ParameterValue& shown, const Constants& /*constants*/) {
        experiment.methods[index].hidden = !std::get<bool>(shown);
      }};
  return {.id = fmt::format("{}.shown", index),
          .name = "Shown",
          .help = "Draw this method",
          .value = value,
          .inSettings = true,
          .method = index};
}

ControlInfo labelControl(std::size_t index) {
  return {.id = fmt::format("{}.label", index),
          .name = "Label",
          .help = "This method's name in the legend",
          .value = textValue(
              [index](const Experiment& experiment) { return experiment.methods[index].label; },
              [index](Experiment& experiment, const std::string& text) {
                experiment.methods[index].label = text;
              }),
          // A character takes up to four bytes.
          .mostCharacters = limits::kLabelBytes / 4,
          .method = index};
}

}  // namespace

std::optional<MethodControl> methodControl(const Experiment& experiment, const std::string& id) {
  const auto parts = splitId(experiment, id);
  if (!parts) return std::nullopt;
  const ParameterInfo* parameter =
      methodInfo(experiment.methods[parts->first].spec).findParameter(parts->second);
  if (parameter == nullptr) return std::nullopt;
  return MethodControl{parts->first, parameter};
}

std::string parameterName(const Experiment& experiment, const MethodControl& control) {
  constexpr std::size_t kMostCharacters = 18;
  const MethodEntry& entry = experiment.methods[control.index];
  const std::string& symbol = control.parameter->symbol;
  std::string name = joined(splitAt(" \t\n\r\v\f", legendNames(experiment)[control.index]), " ");
  // A twin's automatic name may hold the very value that the control changes.
  if (entry.label.empty() && name.find(symbol + " =") != std::string::npos)
    name = methodInfo(entry.spec).name;
  const bool isWord = symbol.size() > 2 && symbol[1] >= 'a' && symbol[1] <= 'z';
  return shortened(name, kMostCharacters) + " " + (isWord ? lowerCase(symbol) : symbol);
}

std::vector<ControlInfo> controlsOfMethod(const Experiment& experiment, std::size_t index) {
  const MethodSpec& spec = experiment.methods[index].spec;
  std::vector<ControlInfo> controls;
  for (const ParameterInfo& parameter : methodInfo(spec).parameters)
    controls.push_back(parameterControl(spec, index, parameter));
  controls.push_back(shownControl(index));
  controls.push_back(labelControl(index));
  return controls;
}

std::optional<ControlInfo> findControlOfMethod(const Experiment& experiment,
                                               const std::string& id) {
  if (const auto found = methodControl(experiment, id))
    return parameterControl(experiment.methods[found->index].spec, found->index, *found->parameter);
  const auto parts = splitId(experiment, id);
  if (parts && parts->second == "shown") return shownControl(parts->first);
  if (parts && parts->second == "label") return labelControl(parts->first);
  return std::nullopt;
}

ParameterSlider sliderOf(const MethodSpec& method, const ParameterInfo& parameter,
                         const Constants& constants) {
  return parameterControl(method, 0, parameter).sliderIn({.methods = {{method}}}, constants);
}

}  // namespace sarah
