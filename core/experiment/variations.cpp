#include "core/experiment/variations.h"

#include <algorithm>
#include <cmath>

#include "core/experiment/control_settings.h"
#include "core/experiment/control_values.h"
#include "core/experiment/controls.h"
#include "core/methods/settings.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr Index kRungs = 9;

/// Round values for a control that names none of its own.
std::vector<double> usualMarks(Span range) {
  if (range.low >= 0.1 && range.high < 1) return {0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999};
  std::vector<double> marks;
  if (range.low <= 0) {
    for (Index k = 0; k < kRungs; ++k)
      marks.push_back(roundedToDigits(range.at(static_cast<double>(k) / (kRungs - 1)), 2));
    return marks;
  }
  for (const double power : powersOfTen())
    marks.insert(marks.end(),
                 {power, roundedToDigits(2 * power, 1), roundedToDigits(5 * power, 1)});
  return marks;
}

/// The slider's own value and the marks nearest to it, rising.
std::vector<double> rungFactors(const ControlInfo& control, ParameterSlider slider) {
  constexpr double kMostGrowthOfBudget = 5;
  const double own = slider.value.factor();
  if (control.isBudget) slider.range.high = std::min(slider.range.high, kMostGrowthOfBudget * own);
  std::vector<double> marks = control.marks.empty() ? usualMarks(slider.range) : control.marks;
  std::erase_if(marks, [&](double mark) {
    // A change of unit may have moved the ends by a rounding error.
    const Span within{slider.range.low * (1 - 1e-12), slider.range.high * (1 + 1e-12)};
    return mark == own || !within.contains(mark) || (slider.isWhole && mark != std::floor(mark));
  });
  const Index place = std::ranges::upper_bound(marks, own) - marks.begin();
  marks.insert(marks.begin() + place, own);
  const Index count = std::min(kRungs, std::ssize(marks));
  const Index first = std::clamp<Index>(place - kRungs / 2, 0, std::ssize(marks) - count);
  return {marks.begin() + first, marks.begin() + first + count};
}

/// The values of a control's rungs, and its present one.
std::pair<std::vector<std::string>, std::string> rungValues(const ControlInfo& control,
                                                            const Experiment& experiment,
                                                            const Constants& constants) {
  if (!control.isNumerical()) {
    return {control.value.kind == ControlKind::Flag ? std::vector<std::string>{"false", "true"}
                                                    : keysOf(control.value.choices(experiment)),
            valueText(control.value.read(experiment, constants))};
  }
  const ParameterSlider slider = control.sliderIn(experiment, constants);
  std::vector<std::string> values;
  for (const double factor : rungFactors(control, slider))
    values.push_back(slider.value.withFactor(factor).text());
  return {values, slider.value.text()};
}

}  // namespace

Ladder ladderOf(const Experiment& experiment, const std::string& control,
                const Constants& constants) {
  const std::optional<ControlInfo> found = findControl(experiment, control);
  if (!found || !found->inHandouts) return {};
  const auto [values, own] = rungValues(*found, experiment, constants);
  Ladder ladder;
  for (const std::string& value : values) {
    Experiment varied = experiment;
    try {
      if (value != own) found->setText(varied, value, {});
    } catch (const InputError&) {
      // A slider may reach past what is valid, as it does to 0.
      continue;
    }
    if (value == own) ladder.present = ladder.rungs.size();
    ladder.rungs.push_back({value, std::move(varied)});
  }
  return ladder;
}

std::vector<std::string> sweepableControls(const Experiment& experiment) {
  std::vector<std::string> ids;
  for (const ControlInfo& control : controlsOf(experiment)) {
    if (control.method && control.isNumerical() && !experiment.methods[*control.method].hidden)
      ids.push_back(control.id);
  }
  return ids;
}

std::vector<Variation> sweepOf(const Experiment& experiment, const std::string& request,
                               const Constants& constants, Index count) {
  const std::size_t equals = request.find('=');
  const std::string id = request.substr(0, equals);
  if (const std::vector<std::string> known = sweepableControls(experiment);
      std::ranges::count(known, id) == 0)
    refuse("{} cannot be swept. This experiment has {}.", inQuotes(id),
           known.empty() ? "nothing to sweep" : joined(known));
  const ParameterSlider slider =
      findControl(experiment, id).value().sliderIn(experiment, constants);
  const double own = slider.value.factor() > 0 ? slider.value.factor() : slider.range.high / 10;
  Quantity from = slider.value.withFactor(std::min(own, std::max(own / 10, slider.range.low)));
  Quantity to = slider.value.withFactor(std::max(own, std::min(own * 10, slider.range.high)));
  if (equals != std::string::npos) {
    const std::size_t colon = request.find(':', equals);
    if (colon == std::string::npos)
      refuse("{} is not of the form 0.step=0.01/L:2/L.", inQuotes(request));
    from = Quantity::parse(request.substr(equals + 1, colon - equals - 1));
    to = Quantity::parse(request.substr(colon + 1));
  }
  const ParameterRange range = ParameterRange::between(id, from, to, count);
  std::vector<Variation> sweep;
  for (Index k = 0; k < count; ++k) {
    Quantity value = range.at(static_cast<double>(k));
    if (slider.isWhole && value.isNumber()) value = Quantity(roundedCount(value.factor()));
    if (sweep.empty() || sweep.back().value != value.text())
      sweep.push_back({value.text(), withSettings(experiment, {{id, value.text()}})});
  }
  return sweep;
}

}  // namespace sarah
