#include "core/experiment/control.h"

#include <cmath>

#include "core/methods/settings.h"
#include "core/support/errors.h"
#include "core/support/lookup.h"
#include "core/support/text.h"

namespace sarah {
namespace {

void checkNumber(const Quantity& value, Span valid, bool whole) {
  const double number = value.factor();
  if (!value.isNumber() || !valid.contains(number) || (whole && number != std::round(number)))
    refuse("Give a {}number from {} to {}.", whole ? "whole " : "", valid.low, valid.high);
}

void checkChoice(const std::string& key, const std::vector<std::string>& keys) {
  if (std::ranges::count(keys, key) == 0)
    refuse("{} is not one of {}.", inQuotes(key), joined(keys));
}

}  // namespace

std::vector<std::string> keysOf(const std::vector<ControlChoice>& choices) {
  return fieldOfEach(choices, &ControlChoice::key);
}

std::vector<std::string> namesOf(const std::vector<ControlChoice>& choices) {
  return fieldOfEach(choices, &ControlChoice::name);
}

bool ControlInfo::isNumerical() const {
  return value.kind == ControlKind::Number || value.kind == ControlKind::Count ||
         value.kind == ControlKind::Scaled;
}

bool ControlInfo::existsIn(const Experiment& experiment) const {
  return (!panel || experiment.studies.isOpen(*panel)) && (!exists || exists(experiment));
}

bool ControlInfo::isShownFor(const Experiment& experiment, const Constants& constants) const {
  return existsIn(experiment) && (matters == nullptr || matters(experiment, constants));
}

ParameterSlider ControlInfo::sliderIn(const Experiment& experiment,
                                      const Constants& constants) const {
  const auto unitOf = [&](const Quantity& quantity) {
    return quantity.withFactor(1).tryResolve(constants).value_or(1);
  };
  auto present = std::get<Quantity>(value.read(experiment, constants));
  Span values{slider.low * unitOf(unit), slider.high * unitOf(unit)};
  // A method's count may be a form such as 2n, and runs as a whole number from 1.
  const bool counts = value.kind == ControlKind::Count;
  if (counts && method) values.low = std::max(values.low, 1.0);
  const bool isWhole = counts && present.isNumber();
  if (isWhole && method) present = Quantity(roundedCount(present.factor()));
  return {present, {values.low / unitOf(present), values.high / unitOf(present)}, isWhole};
}

void ControlInfo::set(Experiment& experiment, const ParameterValue& next,
                      const Constants& constants) const {
  // A method's parameter is checked as it is written, by the rule that its runs go by.
  if (isNumerical() && value.kind != ControlKind::Scaled && !method)
    checkNumber(std::get<Quantity>(next), valid, value.kind == ControlKind::Count);
  if (value.kind == ControlKind::Choice)
    checkChoice(std::get<std::string>(next), keysOf(value.choices(experiment)));
  value.write(experiment, next, constants);
}

void ControlInfo::setText(Experiment& experiment, const std::string& text,
                          const Constants& constants) const {
  if (isNumerical()) {
    set(experiment, Quantity::parse(text), constants);
  } else if (value.kind == ControlKind::Flag) {
    checkChoice(text, {"true", "false"});
    set(experiment, text == "true", constants);
  } else {
    set(experiment, text, constants);
  }
}

}  // namespace sarah
