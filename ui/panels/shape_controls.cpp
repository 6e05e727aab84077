#include "ui/panels/shape_controls.h"

#include "core/analysis/shapes.h"
#include "core/engine/presets.h"
#include "core/problems/formula_presets.h"
#include "core/support/text.h"
#include "ui/qt_text.h"
#include "ui/studies/plane_editing.h"

namespace sarah::ui {
namespace {

bool isFormula(const Experiment& experiment) {
  return experiment.problem.kind == ProblemKind::Formula;
}

void addFormulaField(Form& form, std::size_t k) {
  form.onlyWhen([k](const Experiment& experiment) {
    return isFormula(experiment) && k < experiment.problem.formulas.size();
  });
  form.addText(
          {QString("formula.%1").arg(k), "",
           "An expression in x and y, such as (x-1)^2 + sin(y). Clear it to remove it",
           QString("component %1").arg(k + 1)},
          [k](const Experiment& experiment) { return qt(experiment.problem.formulas[k]); },
          [k](Experiment& experiment, const QString& text) {
            std::vector<std::string>& formulas = experiment.problem.formulas;
            if (k >= formulas.size()) return;
            if (text.trimmed().isEmpty() && formulas.size() > 1) {
              formulas.erase(formulas.begin() + static_cast<Index>(k));
              return;
            }
            checkFormula(text.toStdString());
            formulas[k] = text.toStdString();
          })
      ->setMaxLength(limits::kFormulaBytes);
}

}  // namespace

void addFormulaControls(Form& form, Laboratory& lab) {
  QStringList names;
  for (const FormulaPreset& preset : formulaPresets()) names << qt(preset.name);
  form.onlyWhen(isFormula);
  form.addChoice(
          {"preset", "Preset", "A ready-made set of components"}, names,
          [](const Experiment& experiment) {
            const auto found = std::ranges::find(formulaPresets(), experiment.problem.formulas,
                                                 &FormulaPreset::components);
            return found == formulaPresets().end()
                       ? -1
                       : static_cast<int>(found - formulaPresets().begin());
          },
          [](Experiment& experiment, int index) { useFormulaPreset(experiment, index); })
      ->setPlaceholderText("Your own");
  for (std::size_t k = 0; k < limits::kFormulas; ++k) addFormulaField(form, k);
  form.onlyWhen([](const Experiment& experiment) {
    return isFormula(experiment) && experiment.problem.formulas.size() < limits::kFormulas;
  });
  form.addButton({"formula.add", "Add a component", "F is the mean of the components"}, [&lab] {
    lab.document().edit("Add a component", [](Experiment& experiment) {
      experiment.problem.formulas.emplace_back("x^2 + y^2");
    });
  });
  form.onlyWhen(nullptr);
}

void addRegionControl(Form& form) {
  form.onlyWhen(isFormula);
  form.addText(
      {"region", "Region", "The view, over which L is estimated: x from, x to, y from, y to"},
      [](const Experiment& experiment) {
        const Box& box = experiment.problem.region;
        return qt(fmt::format("{}, {}, {}, {}", box.x.low, box.x.high, box.y.low, box.y.high));
      },
      [](Experiment& experiment, const QString& text) {
        std::vector<double> numbers;
        for (const std::string& word : splitAtCommas(text))
          numbers.push_back(parseNumber(word).value_or(kNaN));
        experiment.problem.region = regionFrom(numbers);
      });
  form.onlyWhen(nullptr);
}

void addQuadraticControls(Form& form, Laboratory& lab) {
  form.onlyWhen(
      [](const Experiment& experiment) { return experiment.problem.isPlanarQuadratics(); });
  form.bindFlag(
      {"shaping", "Shape the quadratics",
       "Show each quadratic as an ellipse that can be dragged, stretched and turned"},
      [](auto& experiment) -> auto& { return experiment.view.shaping; });
  form.onlyWhen([](const Experiment& experiment) { return experiment.shapesQuadratics(); });
  form.addButton({"quadratic.add", "Add a quadratic", "Add one at the origin"},
                 [&lab] { addQuadratic(lab, {}); });
  form.addButton({"quadratic.remove", "Remove the last", "Remove the last quadratic"},
                 [&lab] { removeQuadratic(lab, lab.experiment().problem.components.size() - 1); });
  form.addNote(Tone::Muted, [](const Experiment&) { return "Or generate them anew:"; });
  // The experiment stores the quadratics themselves; the recipe is only the sliders' memory.
  const auto recipe = std::make_shared<QuadraticsRecipe>();
  const auto add = [&]<class Number>(const Field& field, const NumberRange& range,
                                     Number QuadraticsRecipe::*member) {
    form.addNumber(
        field, range,
        [recipe, member](const Experiment&) { return static_cast<double>((*recipe).*member); },
        [recipe, member](Experiment& experiment, double value) {
          (*recipe).*member = static_cast<Number>(value);
          recipe->seed = experiment.seed;
          if (experiment.problem.isPlanarQuadratics())
            experiment.problem.components = generateQuadratics(*recipe);
        });
  };
  add({"recipe.n", "n", "How many quadratics", "number of quadratics"}, {{1, 40}, {1, 1000}, true},
      &QuadraticsRecipe::count);
  add({"recipe.kappa", "κ", "The condition number L/μ", "kappa"}, {{1, 300}, {1, 1e6}},
      &QuadraticsRecipe::kappa);
  add({"recipe.diversity", "Differ", "How much they differ, from 0 to 1", "diversity"},
      {{0, 1}, {0, 1}, false, true}, &QuadraticsRecipe::diversity);
  form.onlyWhen(nullptr);
}

}  // namespace sarah::ui
