#include "core/experiment/control_json.h"

#include <nlohmann/json.hpp>

#include "core/experiment/controls.h"

namespace sarah {
namespace {

ParameterValue parseControlValue(const JsonNode& node, const ControlInfo& control,
                                 const Experiment& experiment) {
  if (control.value.kind == ControlKind::Choice)
    return node.oneOf(keysOf(control.value.choices(experiment)));
  if (control.value.kind == ControlKind::Count)
    return Quantity(static_cast<double>(parseCountFor(node, control.id)));
  return Quantity(parseNumberFor(node, control.id));
}

}  // namespace

double parseNumberFor(const JsonNode& node, std::string_view id) {
  const Span valid = fixedControl(id).valid;
  return node.number(valid.low, valid.high);
}

Index parseCountFor(const JsonNode& node, std::string_view id) {
  const Span valid = fixedControl(id).valid;
  return node.whole(static_cast<Index>(valid.low), static_cast<Index>(valid.high));
}

void parseControlGroup(const JsonNode& node, const std::string& group, Experiment& experiment) {
  std::vector<std::string> keys;
  for (const ControlInfo* control : controlGroup(group))
    keys.push_back(control->id.substr(group.size() + 1));
  node.allowKeys(keys);
  for (const ControlInfo* control : controlGroup(group)) {
    if (const auto value = node.find(control->id.substr(group.size() + 1)))
      control->set(experiment, parseControlValue(*value, *control, experiment), {});
  }
}

Json controlGroupToJson(const std::string& group, const Experiment& experiment) {
  Json json = Json::object();
  for (const ControlInfo* control : controlGroup(group)) {
    const ParameterValue value = control->value.read(experiment, {});
    Json& slot = json[control->id.substr(group.size() + 1)];
    if (control->value.kind == ControlKind::Choice) {
      slot = std::get<std::string>(value);
    } else if (control->value.kind == ControlKind::Count) {
      slot = quantityToJson(std::get<Quantity>(value));
    } else {
      slot = std::get<Quantity>(value).factor();
    }
  }
  return json;
}

}  // namespace sarah
