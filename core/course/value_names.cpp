#include "core/course/value_names.h"

#include <fmt/format.h>

#include <array>

#include "core/experiment/controls.h"
#include "core/methods/registry.h"
#include "core/support/lookup.h"
#include "core/support/text.h"

namespace sarah {
namespace {

struct ReadingName {
  const char* suffix;
  const char* entry;
  /// With places for the method and the measure.
  const char* words;
};
constexpr std::array kReadingNames{
    ReadingName{".last", "At the end", "{}'s {}"},
    ReadingName{".min", "At its least", "{}'s least {}"},
    ReadingName{".max", "At its greatest", "{}'s greatest {}"},
    ReadingName{".late", "Its mean over the last third", "{}'s mean {} over the last third"},
    ReadingName{".rise", "The largest factor by which it climbs",
                "the largest factor by which {}'s {} climbs"}};

void addProblemValues(std::vector<NamedValue>& values) {
  for (const auto& [expression, entry, words] : std::initializer_list<std::array<const char*, 3>>{
           {"n", "n, the number of components", "n"},
           {"d", "d, the number of variables", "d"},
           {"L", "L, the greatest smoothness", "L"},
           {"Lmean", "The mean smoothness", "the mean smoothness"},
           {"mu", "μ, the strong convexity", "μ"},
           {"kappa", "κ, the condition number", "κ"},
           {"lambda", "λ, the ridge weight", "λ"},
           {"seed", "The seed", "the seed"},
           {"passes", "The budget, in passes", "the budget in passes"}})
    values.push_back({expression, "The problem", "", entry, words});
}

void addMethodValues(std::vector<NamedValue>& values, const Experiment& experiment, std::size_t k,
                     const std::string& name) {
  const MethodInfo& method = methodInfo(experiment.methods[k].spec);
  const auto add = [&](const std::string& key, const std::string& entry, const std::string& what) {
    values.push_back({fmt::format("{}.{}", k, key), name, "", entry, name + "'s " + what});
  };
  const MeasureSet extras = extraMeasures(experiment.view.plots);
  std::vector<const MeasureInfo*> measures;
  for (const MeasureInfo& info : allMeasures()) {
    if (info.aboveBaseline) measures.insert(measures.begin(), &info);
    if (!info.aboveBaseline && extras.records(info) &&
        std::ranges::count(experiment.view.plots, info.measure) > 0)
      measures.push_back(&info);
  }
  for (const MeasureInfo* info : measures) {
    const std::string noun = info->aboveBaseline ? lowerCase(info->name) : info->symbol;
    for (const ReadingName& reading : kReadingNames) {
      // The plain name of a measure stands for its last value, unless a parameter has taken it.
      const bool isPlain =
          &reading == kReadingNames.data() && method.findParameter(info->key) == nullptr;
      values.push_back({fmt::format("{}.{}{}", k, info->key, isPlain ? "" : reading.suffix), name,
                        info->name, reading.entry,
                        fmt::format(fmt::runtime(reading.words), name, noun)});
    }
  }
  if (experiment.view.target) add("to_target", "Passes to the target", "passes to the target");
  add("updates", "Number of updates", "number of updates");
  for (const ParameterInfo& parameter : method.parameters) {
    if (!std::holds_alternative<Quantity>(parameter.standard)) continue;
    add(parameter.key, "Its setting " + parameter.symbol, parameter.symbol);
    if (parameter.key == "step")
      add("step*L", "The same, in units of 1/L", parameter.symbol + " × L");
  }
}

}  // namespace

std::vector<NamedValue> namedValuesOf(const Experiment& experiment) {
  std::vector<NamedValue> values;
  const std::vector<std::string> names = legendNames(experiment);
  for (std::size_t k = 0; k < names.size(); ++k) addMethodValues(values, experiment, k, names[k]);
  if (experiment.studies.mechanism) {
    values.push_back({"dots.variance", "The dots", "", "Their variance", "the dots' variance"});
    values.push_back(
        {"dots.bias2", "The dots", "", "Their squared bias", "the dots' squared bias"});
  }
  addProblemValues(values);
  return values;
}

std::string liveValueName(std::string_view expression, const Experiment& experiment) {
  const std::vector<NamedValue> values = namedValuesOf(experiment);
  std::string words;
  for (std::size_t from = 0; from <= expression.size();) {
    const std::size_t to = std::min(expression.find_first_of("*/", from), expression.size());
    const std::string name(trimmed(expression.substr(from, to - from)));
    if (from > 0) words += expression[from - 1] == '/' ? " ÷ " : " × ";
    const NamedValue* known = findBy(values, &NamedValue::expression, name);
    words += known != nullptr ? known->words : (parseNumber(name) ? name : inQuotes(name));
    from = to + 1;
  }
  return words;
}

std::string settingsInWords(const ControlSettings& settings, const Experiment& experiment) {
  std::vector<std::string> parts;
  for (const auto& [id, value] : settings) {
    const std::optional<ControlInfo> control = findControl(experiment, id);
    if (control && control->method && id.ends_with(".shown")) {
      parts.push_back(legendNames(experiment)[*control->method] +
                      (value == "false" ? " is hidden" : " is shown"));
    } else {
      parts.push_back(fmt::format("{} = {}", control ? controlName(experiment, id) : id, value));
    }
  }
  return joined(parts, "; ");
}

}  // namespace sarah
