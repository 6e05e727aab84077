#include "ui/panels/shape_controls.h"

#include "core/analysis/shapes.h"
#include "ui/studies/plane_editing.h"

namespace sarah::ui {
namespace {

/// The experiment stores the quadratics themselves; the recipe is only the sliders' memory.
template <class Number>
ControlValue inRecipe(const std::shared_ptr<QuadraticsRecipe>& recipe,
                      Number QuadraticsRecipe::*member) {
  return {std::is_integral_v<Number> ? ControlKind::Count : ControlKind::Number,
          [recipe, member](const Experiment& /*experiment*/, const Constants& /*constants*/) {
            return Quantity(static_cast<double>((*recipe).*member));
          },
          [recipe, member](Experiment& experiment, const ParameterValue& value,
                           const Constants& /*constants*/) {
            (*recipe).*member = static_cast<Number>(std::get<Quantity>(value).factor());
            recipe->seed = experiment.seed;
            experiment.problem.components = generateQuadratics(*recipe);
          }};
}

void addRecipeControls(Form& form) {
  const auto recipe = std::make_shared<QuadraticsRecipe>();
  form.add({.id = "recipe.n",
            .name = "n",
            .noun = "number of quadratics",
            .help = "How many quadratics",
            .value = inRecipe(recipe, &QuadraticsRecipe::count),
            .slider = {1, 40},
            .valid = {1, 1000}});
  form.add({.id = "recipe.kappa",
            .name = "κ",
            .noun = "kappa",
            .help = "The condition number L/μ",
            .value = inRecipe(recipe, &QuadraticsRecipe::kappa),
            .slider = {1, 300},
            .valid = {1, 1e6}});
  form.add({.id = "recipe.diversity",
            .name = "Differ",
            .noun = "diversity",
            .help = "How much they differ, from 0 to 1",
            .value = inRecipe(recipe, &QuadraticsRecipe::diversity),
            .slider = {0, 1},
            .valid = {0, 1},
            .isLinear = true});
}

}  // namespace

void addFormulaControls(Form& form, Laboratory& lab) {
  for (const ControlInfo* formula : controlGroup("formula")) form.add(*formula);
  form.onlyWhen([](const Experiment& experiment) {
    return experiment.problem.kind == ProblemKind::Formula &&
           experiment.problem.formulas.size() < limits::kFormulas;
  });
  form.addButton({"formula.add", "Add a component", "F is the mean of the components"}, [&lab] {
    lab.document().edit("Add a component", [](Experiment& experiment) {
      experiment.problem.formulas.emplace_back("x^2 + y^2");
    });
  });
  form.onlyWhen(nullptr);
}

void addQuadraticControls(Form& form, Laboratory& lab) {
  form.onlyWhen([](const Experiment& experiment) { return experiment.shapesQuadratics(); });
  form.addButton({"quadratic.add", "Add a quadratic", "Add one at the origin"},
                 [&lab] { addQuadratic(lab, {}); });
  form.addButton({"quadratic.remove", "Remove the last", "Remove the last quadratic"},
                 [&lab] { removeQuadratic(lab, lab.experiment().problem.components.size() - 1); });
  form.addNote(Tone::Muted, [](const Experiment&) { return "Or generate them anew:"; });
  addRecipeControls(form);
  form.onlyWhen(nullptr);
}

}  // namespace sarah::ui
