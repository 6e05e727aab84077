#include <fmt/ranges.h>

#include "core/experiment/control_groups.h"
#include "core/experiment/presets.h"
#include "core/problems/formula_presets.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr Span kWeights{0, 1e150};

template <ProblemKind Kind>
bool isOfKind(const Experiment& experiment) {
  return experiment.problem.kind == Kind;
}

ControlValue problemKind() {
  std::vector<std::string> keys;
  std::vector<std::string> names;
  for (const ProblemKindInfo& info : problemKinds()) {
    keys.push_back(info.id);
    names.push_back(info.name);
  }
  return choiceValue(
      keys, names,
      [](const Experiment& experiment) { return static_cast<Index>(experiment.problem.kind); },
      [](Experiment& experiment, Index place) {
        switchKind(experiment, problemKinds()[place].kind);
      });
}

ControlInfo weightControl(const std::string& id, const std::string& symbol, const std::string& help,
                          Quantity ProblemSpec::*weight) {
  const ControlValue value{
      ControlKind::Scaled,
      [weight](const Experiment& experiment, const Constants& /*constants*/) {
        return experiment.problem.*weight;
      },
      [weight](Experiment& experiment, const ParameterValue& next, const Constants& /*constants*/) {
        const auto& quantity = std::get<Quantity>(next);
        if (!kWeights.contains(quantity.tryResolve({.n = 1}).value_or(kNaN)))
          refuse("Give a number from 0 up, or a form such as 1/n.");
        experiment.problem.*weight = quantity;
      }};
  return {.id = id,
          .name = symbol,
          .noun = id,
          .help = help,
          .value = value,
          .slider = {1e-7, 1},
          .valid = kWeights,
          .marks = powersOfTen(),
          .inLessons = always,
          .inHandouts = true,
          .inSettings = true};
}

ControlValue hiddenWidths() {
  return textValue(
      [](const Experiment& experiment) {
        return fmt::format("{}", fmt::join(experiment.problem.hidden, ", "));
      },
      [](Experiment& experiment, const std::string& text) {
        const auto widths = wholeNumbersIn(text, 1, limits::kHiddenWidth);
        if (!widths || std::ssize(*widths) > limits::kHiddenLayers) {
          refuse("Give up to {} widths from 1 to {}, separated by commas.", limits::kHiddenLayers,
                 limits::kHiddenWidth);
        }
        experiment.problem.hidden = *widths;
        experiment.start.clear();
      });
}

ControlValue formulaPreset() {
  std::vector<std::string> names;
  for (const FormulaPreset& preset : formulaPresets()) names.push_back(preset.name);
  return choiceValue(
      names, names,
      [](const Experiment& experiment) -> Index {
        const auto found = std::ranges::find(formulaPresets(), experiment.problem.formulas,
                                             &FormulaPreset::components);
        return found == formulaPresets().end() ? -1 : found - formulaPresets().begin();
      },
      useFormulaPreset);
}

ControlValue formulaRegion() {
  return textValue(
      [](const Experiment& experiment) {
        const Box& box = experiment.problem.region;
        return fmt::format("{}, {}, {}, {}", box.x.low, box.x.high, box.y.low, box.y.high);
      },
      [](Experiment& experiment, const std::string& text) {
        std::vector<double> numbers;
        for (const std::string& word : splitAt(",", text))
          numbers.push_back(parseNumber(word).value_or(kNaN));
        experiment.problem.region = regionFrom(numbers);
      });
}

ControlInfo formulaControl(std::size_t k) {
  return {
      .id = fmt::format("formula.{}", k),
      .name = fmt::format("component {}", k + 1),
      .symbol = "",
      .help = "An expression in x and y, such as (x-1)^2 + sin(y). Clear it to remove it",
      .value =
          textValue([k](const Experiment& experiment) { return experiment.problem.formulas[k]; },
                    [k](Experiment& experiment, const std::string& text) {
                      std::vector<std::string>& formulas = experiment.problem.formulas;
                      if (trimmed(text).empty() && formulas.size() > 1) {
                        formulas.erase(formulas.begin() + static_cast<Index>(k));
                        return;
                      }
                      checkFormula(text);
                      formulas[k] = text;
                    }),
      .mostCharacters = limits::kFormulaBytes,
      .exists = [k](const Experiment& experiment) {
        return isOfKind<ProblemKind::Formula>(experiment) && k < experiment.problem.formulas.size();
      }};
}

}  // namespace

std::vector<ControlInfo> problemControls() {
  return {
      {.id = "kind",
       .name = "Kind",
       .noun = "kind of problem",
       .help = "The function to minimise",
       .value = problemKind()},
      weightControl("l2", "λ", "The weight of (λ/2)‖w‖²: a number, or a form such as 1/n",
                    &ProblemSpec::l2),
      weightControl("l1", "ℓ₁", "The weight of ‖w‖₁, applied by a proximal step", &ProblemSpec::l1),
      {.id = "disagreement",
       .name = "How much the bowls disagree",
       .symbol = "Disagreement",
       .noun = "disagreement",
       .help = "Slide the bowls together. At 0 they all have the same lowest point",
       .value = valueAt(&Experiment::problem, &ProblemSpec::disagreement),
       .slider = {0, 1},
       .valid = {0, 100},
       .isLinear = true,
       .marks = {0, 0.001, 0.01, 0.03, 0.1, 0.3, 0.6, 1},
       .exists = isOfKind<ProblemKind::Quadratics>,
       .inLessons = always,
       .inHandouts = true,
       .inSettings = true},
      {.id = "hidden",
       .name = "Hidden",
       .help = "The widths of the hidden layers, such as 32, 16",
       .value = hiddenWidths(),
       .exists = isOfKind<ProblemKind::Network>},
      {.id = "positive",
       .name = "Positive",
       .noun = "positive classes",
       .help = "The labels that count as +1, separated by commas. If it is empty, that is the "
               "larger of two, and least squares fits other labels as they are",
       .value = textValue(
           [](const Experiment& experiment) { return joined(experiment.problem.positive); },
           [](Experiment& experiment, const std::string& text) {
             experiment.problem.positive = splitAt(",", text);
           }),
       .placeholder = "automatic",
       .exists =
           [](const Experiment& experiment) {
             return kindInfo(experiment.problem.kind).takesPositive;
           }},
      {.id = "centre_targets",
       .name = "Centre the targets",
       .help = "Take the training rows' mean off every target",
       .value = valueAt(&Experiment::problem, &ProblemSpec::centreTargets),
       .exists = isOfKind<ProblemKind::Squares>}};
}

std::vector<ControlInfo> formulaControls() {
  std::vector<ControlInfo> controls{
      {.id = "preset",
       .name = "Preset",
       .help = "A ready-made set of components",
       .value = formulaPreset(),
       .placeholder = "Your own",
       .exists = isOfKind<ProblemKind::Formula>},
      {.id = "region",
       .name = "Region",
       .help = "The view, over which L is estimated: x from, x to, y from, y to",
       .value = formulaRegion(),
       .exists = isOfKind<ProblemKind::Formula>}};
  for (std::size_t k = 0; k < limits::kFormulas; ++k) controls.push_back(formulaControl(k));
  return controls;
}

}  // namespace sarah
