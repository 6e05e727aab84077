#include "core/engine/variations.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/analysis/parameter_search.h"
#include "core/engine/control_settings.h"
#include "core/engine/method_controls.h"
#include "core/methods/settings.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr Index kRungs = 9;
const std::vector<double> kCounting{1, 2, 3, 4, 5, 6, 7, 8, 9};

/// A numerical control's value, and what its slider covers in the unit of that value.
struct Dial {
  Quantity value;
  Span range;
  bool isWhole = false;
  /// Used in place of 1, 2, 5, 10 and so on, if there are any.
  std::vector<double> marks;
};

Dial dialOf(const Experiment& experiment, const MethodControl& control,
            const Constants& constants) {
  const ParameterSlider slider =
      sliderOf(experiment.methods[control.index].spec, *control.parameter, constants);
  Dial dial{slider.value, slider.range, slider.isWhole};
  if (dial.range.low >= 0.1 && dial.range.high < 1)
    dial.marks = {0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999};
  for (Index k = 0; dial.range.low <= 0 && k < kRungs; ++k)
    dial.marks.push_back(roundedToDigits(dial.range.at(static_cast<double>(k) / (kRungs - 1)), 2));
  return dial;
}

std::vector<double> powersOfTen(int from, int to) {
  std::vector<double> powers;
  for (int exponent = from; exponent <= to; ++exponent)
    powers.push_back(parseNumber(fmt::format("1e{}", exponent)).value());
  return powers;
}

std::optional<Dial> dialOf(const Experiment& experiment, const std::string& id) {
  if (id == "seed") return Dial{Quantity(experiment.seed), {1, 9}, true, kCounting};
  if (id == "seeds")
    return Dial{Quantity(static_cast<double>(experiment.studies.seeds.count)), {1, 500}, true};
  if (id == "passes")
    return Dial{Quantity(experiment.passes), {1, std::min(5 * experiment.passes, 1000.0)}};
  if (id == "l2" || id == "l1") {
    const Quantity& weight = id == "l2" ? experiment.problem.l2 : experiment.problem.l1;
    return weight.isNumber() ? Dial{weight, {1e-6, 10}, false, powersOfTen(-6, 1)}
                             : Dial{weight, {1e-3, 1e3}, false, powersOfTen(-3, 3)};
  }
  if (const auto& generator = experiment.problem.data.generator) {
    if (id == "generate.spread") return Dial{Quantity(generator->spread), {1, 100}};
    if (id == "generate.conditioning")
      return Dial{Quantity(generator->conditioning), {1, 1e6}, false, powersOfTen(0, 6)};
    if (id == "generate.noise")
      return Dial{Quantity(generator->noise), {0, 1}, false, {0, 0.05, 0.1, 0.2, 0.3, 0.5}};
  }
  if (const auto& inspector = experiment.studies.inspector; inspector && id == "inspector.arrows") {
    const Index shown = inspector->arrows > 0 ? inspector->arrows : kMostInspectorArrows;
    return Dial{Quantity(static_cast<double>(shown)), {1, kMostInspectorArrows}, true, kCounting};
  }
  if (const auto& rates = experiment.studies.rates;
      rates && (id == "rates.kappa" || id == "rates.n"))
    return Dial{
        Quantity(id == "rates.n" ? rates->n : rates->kappa), {10, 1e8}, false, powersOfTen(1, 8)};
  return std::nullopt;
}

/// The dial's own value and the marks nearest to it, rising.
std::vector<double> factorsOf(Dial dial) {
  if (dial.marks.empty()) {
    for (const double power : powersOfTen(-12, 12))
      dial.marks.insert(dial.marks.end(),
                        {power, roundedToDigits(2 * power, 1), roundedToDigits(5 * power, 1)});
  }
  const double own = dial.value.factor();
  std::erase_if(dial.marks, [&](double mark) {
    return mark == own || !dial.range.scaled(1 + 1e-15).contains(mark) ||
           (dial.isWhole && mark != std::floor(mark));
  });
  const Index place = std::ranges::upper_bound(dial.marks, own) - dial.marks.begin();
  dial.marks.insert(dial.marks.begin() + place, own);
  const Index count = std::min(kRungs, std::ssize(dial.marks));
  const Index first = std::clamp<Index>(place - kRungs / 2, 0, std::ssize(dial.marks) - count);
  return {dial.marks.begin() + first, dial.marks.begin() + first + count};
}

Experiment withValue(Experiment experiment, const std::string& id, const std::string& value) {
  if (id == "x_axis") {
    experiment.view.axis =
        static_cast<XAxis>(std::ranges::find(kXAxisKeys, value) - kXAxisKeys.begin());
  } else if (id == "inspector.arrows") {
    experiment.studies.inspector.value().arrows = std::llround(parseNumber(value).value());
  } else if (id.starts_with("rates.")) {
    RatesStudy& rates = experiment.studies.rates.value();
    (id == "rates.n" ? rates.n : rates.kappa) = parseNumber(value).value();
  } else {
    return withSettings(std::move(experiment), {{id, value}});
  }
  return experiment;
}

}  // namespace

Ladder ladderOf(const Experiment& experiment, const std::string& control,
                const Constants& constants) {
  std::vector<std::string> values;
  std::string own;
  std::optional<Dial> dial = dialOf(experiment, control);
  if (const auto found = methodControl(experiment, control)) {
    const ParameterInfo& parameter = *found->parameter;
    own = valueText(effectiveValue(experiment.methods[found->index].spec, parameter, constants));
    values = parameter.kind == ParameterKind::Flag ? std::vector<std::string>{"false", "true"}
                                                   : parameter.choices;
    if (values.empty()) dial = dialOf(experiment, *found, constants);
  }
  if (control == "x_axis") {
    values = kXAxisKeys;
    own = values.at(static_cast<std::size_t>(experiment.view.axis));
  }
  if (dial) {
    own = dial->value.text();
    for (const double factor : factorsOf(*dial))
      values.push_back(dial->value.withFactor(factor).text());
  }
  Ladder ladder;
  for (const std::string& value : values) {
    if (value == own) ladder.present = ladder.rungs.size();
    try {
      ladder.rungs.push_back(
          {value, value == own ? experiment : withValue(experiment, control, value)});
    } catch (const InputError&) {
      // A slider may reach past what is valid, as it does to 0.
      continue;
    }
  }
  return ladder;
}

std::vector<std::string> sweepableControls(const Experiment& experiment) {
  std::vector<std::string> ids;
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    if (experiment.methods[k].hidden) continue;
    for (const std::string& key : numericKeys(experiment.methods[k].spec))
      ids.push_back(fmt::format("{}.{}", k, key));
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
  const Dial dial = dialOf(experiment, methodControl(experiment, id).value(), constants);
  const double own = dial.value.factor() > 0 ? dial.value.factor() : dial.range.high / 10;
  Quantity from = dial.value.withFactor(std::min(own, std::max(own / 10, dial.range.low)));
  Quantity to = dial.value.withFactor(std::max(own, std::min(own * 10, dial.range.high)));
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
    if (dial.isWhole && value.isNumber()) value = Quantity(roundedCount(value.factor()));
    if (sweep.empty() || sweep.back().value != value.text())
      sweep.push_back({value.text(), withValue(experiment, id, value.text())});
  }
  return sweep;
}

}  // namespace sarah
