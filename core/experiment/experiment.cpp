#include "core/experiment/experiment.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/experiment/method_colours.h"
#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string settingText(const ParameterInfo& parameter, const ParameterValue& value) {
  if (const auto* quantity = std::get_if<Quantity>(&value)) {
    return parameter.symbol + " = " + quantity->text();
  }
  if (const auto* choice = std::get_if<std::string>(&value)) return *choice;
  return (std::get<bool>(value) ? "" : "no ") + parameter.symbol;
}

ParameterValue writtenValue(const MethodSpec& spec, const ParameterInfo& parameter) {
  const auto given = spec.parameters.find(parameter.key);
  return given != spec.parameters.end() ? given->second : parameter.standard;
}

std::string automaticName(const MethodEntry& entry, const std::vector<MethodEntry>& all) {
  const MethodInfo& method = methodInfo(entry.spec);
  const bool fromFile = !entry.scriptFile.empty();
  std::vector<std::string> parts{fromFile ? printable(pathText(toPath(entry.scriptFile).stem()), 80)
                                          : method.name};
  for (const ParameterInfo& parameter : method.parameters) {
    const ParameterValue own = writtenValue(entry.spec, parameter);
    const auto differs = [&](const MethodEntry& other) {
      return other.label.empty() && other.spec.isSameMethod(entry.spec) &&
             writtenValue(other.spec, parameter) != own;
    };
    if (std::ranges::any_of(all, differs)) parts.push_back(settingText(parameter, own));
  }
  return joined(parts);
}

/// The panels after a removed method's move up by one, and take along what was set for them.
void forgetPathPlot(View& view, std::size_t removed, std::size_t methodsLeft) {
  for (std::size_t k = removed; k <= methodsLeft; ++k) {
    const std::string moved = k == removed ? "" : pathPlotId(k - 1);
    if (auto style = view.styles.extract(pathPlotId(k)); style && !moved.empty())
      view.styles[moved] = std::move(style.mapped());
    if (view.legendPlot == pathPlotId(k)) view.legendPlot = moved;
    const auto renamed = [&](std::vector<std::string> ids) {
      std::ranges::replace(ids, pathPlotId(k), moved);
      std::erase(ids, "");
      return ids;
    };
    view.showOnly(renamed(view.shownPlots()));
    if (view.page) view.page->plots = renamed(view.page->plots);
  }
}

/// The same for the ids of the methods' controls, which begin with their places.
void forgetControls(std::vector<std::string>& ids, std::size_t removed, std::size_t methodsLeft) {
  const auto prefix = [](std::size_t k) { return std::to_string(k) + "."; };
  std::erase_if(ids, [&](const std::string& id) { return id.starts_with(prefix(removed)); });
  for (std::size_t k = removed + 1; k <= methodsLeft; ++k) {
    for (std::string& id : ids) {
      if (id.starts_with(prefix(k))) id.replace(0, prefix(k).size(), prefix(k - 1));
    }
  }
}

}  // namespace

std::vector<std::string> legendNames(const Experiment& experiment) {
  std::vector<std::string> names;
  for (const MethodEntry& entry : experiment.methods) {
    const std::string base =
        entry.label.empty() ? automaticName(entry, experiment.methods) : entry.label;
    std::string name = base;
    for (int copy = 2; std::ranges::count(names, name) > 0; ++copy) {
      name = fmt::format("{} ({})", base, copy);
    }
    names.push_back(name);
  }
  return names;
}

std::vector<std::string> settingsUnlike(const MethodSpec& spec, const MethodSpec& other) {
  std::vector<std::string> settings;
  for (const ParameterInfo& parameter : methodInfo(spec).parameters) {
    const ParameterValue own = writtenValue(spec, parameter);
    if (own != writtenValue(other, parameter)) settings.push_back(settingText(parameter, own));
  }
  return settings;
}

Trial trialOf(const Experiment& experiment, std::size_t method) {
  return {experiment.methods[method].spec, experiment.start, experiment.seed, experiment.passes};
}

void addMethod(Experiment& experiment, MethodSpec spec) {
  const int colour = distinctColour(spec.id, experiment.methods);
  experiment.methods.push_back({std::move(spec), "", colour});
}

void removeMethod(Experiment& experiment, std::size_t index) {
  experiment.methods.erase(experiment.methods.begin() + static_cast<Index>(index));
  experiment.studies.forgetMethod(index);
  forgetPathPlot(experiment.view, index, experiment.methods.size());
  if (auto& starred = experiment.view.starred)
    forgetControls(*starred, index, experiment.methods.size());
  if (auto& comparison = experiment.studies.comparison)
    forgetControls(comparison->locked, index, experiment.methods.size());
}

Experiment openingExperiment() {
  Experiment experiment;
  experiment.problem.components = {{{{2.0, 0.0}, {0.0, 0.6}}, {1.0, 0.5}},
                                   {{{1.26, 0.64}, {0.64, 1.04}}, {-0.5, 1.0}},
                                   {{{0.73, 0.15}, {0.15, 1.57}}, {-1.0, -0.5}},
                                   {{{1.62, -0.65}, {-0.65, 0.87}}, {0.5, -1.0}},
                                   {{{1.39, 0.29}, {0.29, 0.71}}, {-2.452426, 2.565075}}};
  experiment.start = {-4, 3};
  experiment.passes = 60.5;
  for (const char* id : {"svrg", "sarah"}) {
    addMethod(experiment, {id, {{"step", Quantity::parse("0.2/L")}, {"inner", Quantity(150)}}});
  }
  return experiment;
}

}  // namespace sarah
