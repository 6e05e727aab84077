#include "core/engine/control_settings.h"

#include <cmath>
#include <functional>
#include <optional>

#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/support/text.h"

namespace sarah {
namespace {

struct Setting {
  std::string id;
  /// Empty for a parameter that is left at its default.
  std::optional<std::string> value;
  std::function<void(Experiment&, const std::string&)> assign;
};

double numberIn(const std::string& text, Span valid, bool whole = false) {
  const std::optional<double> number = parseNumber(trimmed(text));
  if (!number || !valid.contains(*number) || (whole && *number != std::floor(*number)))
    refuse("{} is not a {}number from {:g} to {:g}.", inQuotes(text), whole ? "whole " : "",
           valid.low, valid.high);
  return *number;
}

std::string oneOf(const std::string& text, const std::vector<std::string>& choices) {
  if (std::ranges::count(choices, text) == 0)
    refuse("{} is not one of {}.", inQuotes(text), joined(choices));
  return text;
}

bool flagIn(const std::string& text) {
  return oneOf(text, {"true", "false"}) == "true";
}

/// A number that lives at place(experiment).
template <class Place>
Setting numberSetting(const std::string& id, const Experiment& experiment, Span valid,
                      Place place) {
  using Number = std::remove_cvref_t<decltype(place(experiment))>;
  return {id, fmt::format("{}", place(experiment)),
          [valid, place](Experiment& changed, const std::string& text) {
            place(changed) = static_cast<Number>(numberIn(text, valid, std::is_integral_v<Number>));
          }};
}

Setting weightSetting(const std::string& id, const Experiment& experiment,
                      Quantity ProblemSpec::*weight) {
  return {id, (experiment.problem.*weight).text(),
          [weight](Experiment& changed, const std::string& text) {
            const Quantity value = Quantity::parse(text);
            if (!Span{0, 1e150}.contains(value.resolve({.n = 1})))
              refuse("{} is not a weight from 0 to 1e150.", inQuotes(text));
            changed.problem.*weight = value;
          }};
}

Setting startSetting(const Experiment& experiment) {
  const std::vector<double>& start = experiment.start;
  return {"start", start.size() == 2 ? fmt::format("{}, {}", start[0], start[1]) : "",
          [](Experiment& changed, const std::string& text) {
            const std::size_t comma = text.find(',');
            if (comma == text.npos) refuse("{} is not a point such as \"-4, 3\".", inQuotes(text));
            const Span valid{-kMostShown, kMostShown};
            changed.start = {numberIn(text.substr(0, comma), valid),
                             numberIn(text.substr(comma + 1), valid)};
          }};
}

ParameterValue parameterIn(const std::string& text, const ParameterInfo& parameter) {
  if (parameter.kind == ParameterKind::Flag) return flagIn(text);
  if (parameter.kind == ParameterKind::Choice) return oneOf(text, parameter.choices);
  Quantity value = Quantity::parse(text);
  checkQuantity(parameter, value, nullptr);
  return value;
}

Setting parameterSetting(const MethodSpec& spec, std::size_t k, const ParameterInfo& parameter) {
  std::optional<std::string> value;
  if (const auto given = spec.parameters.find(parameter.key); given != spec.parameters.end())
    value = valueText(given->second);
  return {fmt::format("{}.{}", k, parameter.key), value,
          [k, parameter](Experiment& changed, const std::string& text) {
            changed.methods[k].spec.parameters[parameter.key] = parameterIn(text, parameter);
          }};
}

std::vector<Setting> settingsOf(const Experiment& experiment) {
  std::vector<Setting> all{
      numberSetting(
          "seed", experiment, {0, 4294967295}, [](auto& e) -> auto& { return e.seed; }),
      numberSetting(
          "seeds", experiment, {1, limits::kSeeds},
          [](auto& e) -> auto& { return e.studies.seeds.count; }),
      // The slider's range, so that a file that is handed in cannot keep its grader waiting.
      numberSetting(
          "passes", experiment, {1e-6, std::max(experiment.passes, 1000.0)},
          [](auto& e) -> auto& { return e.passes; }),
      weightSetting("l2", experiment, &ProblemSpec::l2),
      weightSetting("l1", experiment, &ProblemSpec::l1)};
  if (experiment.start.size() == 2) all.push_back(startSetting(experiment));
  if (experiment.problem.data.generator) {
    for (const auto& [id, valid, member] :
         {std::tuple("generate.spread", Span{1, 1e6}, &GeneratorSpec::spread),
          std::tuple("generate.noise", Span{0, 1}, &GeneratorSpec::noise),
          std::tuple("generate.conditioning", Span{1, 1e12}, &GeneratorSpec::conditioning)}) {
      all.push_back(numberSetting(
          id, experiment, valid, [field = member](auto& e) -> auto& {
            return e.problem.data.generator.value().*field;
          }));
    }
  }
  for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
    const MethodEntry& entry = experiment.methods[k];
    for (const ParameterInfo& parameter : methodInfo(entry.spec).parameters)
      all.push_back(parameterSetting(entry.spec, k, parameter));
    all.push_back({fmt::format("{}.shown", k), fmt::format("{}", !entry.hidden),
                   [k](Experiment& changed, const std::string& text) {
                     changed.methods[k].hidden = !flagIn(text);
                   }});
  }
  return all;
}

}  // namespace

std::vector<std::string> settableControls(const Experiment& experiment) {
  std::vector<std::string> ids;
  for (const Setting& setting : settingsOf(experiment)) ids.push_back(setting.id);
  return ids;
}

Experiment withSettings(Experiment experiment, const ControlSettings& settings) {
  const std::vector<Setting> known = settingsOf(experiment);
  for (const auto& [id, value] : settings) {
    const auto found = std::ranges::find(known, id, &Setting::id);
    if (found == known.end())
      refuse("There is no setting {}. The nearest is \"{}\".", inQuotes(id),
             nearestChoice(id, settableControls(experiment)));
    try {
      found->assign(experiment, value);
    } catch (const InputError& error) {
      refuse("The setting \"{}\" is wrong: {}", id, error.what());
    }
  }
  return experiment;
}

ControlSettings changedSettings(const Experiment& original, const Experiment& changed,
                                const std::vector<std::string>& ids) {
  const std::vector<Setting> before = settingsOf(original);
  ControlSettings settings;
  for (const Setting& now : settingsOf(changed)) {
    const auto then = std::ranges::find(before, now.id, &Setting::id);
    if (std::ranges::count(ids, now.id) > 0 && then != before.end() && now.value &&
        now.value != then->value)
      settings[now.id] = *now.value;
  }
  return settings;
}

bool haveSameRuns(const Experiment& a, const Experiment& b) {
  return std::tie(a.problem, a.start, a.seed, a.passes, a.studies.seeds) ==
             std::tie(b.problem, b.start, b.seed, b.passes, b.studies.seeds) &&
         std::ranges::equal(a.methods, b.methods, {}, &MethodEntry::spec, &MethodEntry::spec);
}

}  // namespace sarah
