#include "core/experiment/studies/study_parts.h"
#include "core/methods/registry.h"
#include "core/methods/settings.h"

namespace sarah {
namespace {

const MethodSpec& studiedSpec(const Experiment& experiment, Panel panel) {
  return experiment.methods[studiedMethod(experiment.studies, panel)].spec;
}

ParameterRange rangeIn(const Experiment& experiment, RangePlace place) {
  Studies copy = experiment.studies;
  return place(copy);
}

ControlValue variedParameter(Panel panel, RangePlace place) {
  return {ControlKind::Choice,
          [place](const Experiment& experiment, const Constants& /*constants*/) {
            return rangeIn(experiment, place).key;
          },
          [panel, place](Experiment& experiment, const ParameterValue& key,
                         const Constants& constants) {
            ParameterRange& range = place(experiment.studies);
            range =
                usualRange(studiedSpec(experiment, panel), valueText(key), constants, range.count);
          },
          [panel](const Experiment& experiment) {
            const MethodSpec& method = studiedSpec(experiment, panel);
            std::vector<ControlChoice> choices;
            for (const std::string& key : numericKeys(method)) {
              const std::string& symbol = methodInfo(method).findParameter(key)->symbol;
              choices.push_back(
                  {key, symbol.size() > 4 ? symbol : fmt::format("{} ({})", symbol, key)});
            }
            return choices;
          }};
}

ControlValue rangeEnds(RangePlace place) {
  return textValue(
      [place](const Experiment& experiment) {
        const ParameterRange range = rangeIn(experiment, place);
        return range.from.text() + " to " + range.from.withFactor(range.to).text();
      },
      [place](Experiment& experiment, const std::string& text) {
        constexpr std::string_view kBetween = " to ";
        const std::size_t at = text.find(kBetween);
        if (at == std::string::npos || at != text.rfind(kBetween))
          refuse("Write two values with \"to\" between them.");
        const Quantity from = Quantity::parse(text.substr(0, at));
        const Quantity to = Quantity::parse(text.substr(at + kBetween.size()));
        ParameterRange& range = place(experiment.studies);
        range = ParameterRange::between(range.key, from, to, range.count);
      });
}

ControlValue rangeCount(RangePlace place) {
  return {
      ControlKind::Count,
      [place](const Experiment& experiment, const Constants& /*constants*/) {
        return Quantity(static_cast<double>(rangeIn(experiment, place).count));
      },
      [place](Experiment& experiment, const ParameterValue& count, const Constants& /*constants*/) {
        place(experiment.studies).count = static_cast<Index>(std::get<Quantity>(count).factor());
      }};
}

}  // namespace

ControlInfo studiedMethodControl(Panel panel) {
  const ControlValue place{
      ControlKind::Choice,
      [panel](const Experiment& experiment, const Constants& /*constants*/) {
        return std::to_string(studiedMethod(experiment.studies, panel));
      },
      [panel](Experiment& experiment, const ParameterValue& key, const Constants& constants) {
        openPanel(experiment, panel, constants, std::stoul(valueText(key)));
      },
      [](const Experiment& experiment) {
        std::vector<ControlChoice> choices;
        for (std::string& name : legendNames(experiment))
          choices.push_back({std::to_string(choices.size()), std::move(name)});
        return choices;
      }};
  return {.id = kPanelKeys.at(static_cast<std::size_t>(panel)) + ".method",
          .name = "Method",
          .symbol = "Method",
          .help = "The method that is studied",
          .value = place};
}

void addRangeControls(std::vector<ControlInfo>& controls, Panel panel, const RangeField& field,
                      RangePlace place) {
  const Span counts{2, static_cast<double>(field.mostValues)};
  controls.push_back({.id = field.id,
                      .name = field.name,
                      .help = "The parameter that varies",
                      .value = variedParameter(panel, place)});
  controls.push_back({.id = field.id + ".range",
                      .name = "Range",
                      .noun = field.name + " range",
                      .help = "The first and the last value, such as 0.01/L to 4/L",
                      .value = rangeEnds(place)});
  controls.push_back({.id = field.id + ".count",
                      .name = "Values",
                      .noun = field.name + " values",
                      .help = "How many values are tried",
                      .value = rangeCount(place),
                      .slider = counts,
                      .valid = counts,
                      .isLinear = true});
}

}  // namespace sarah
