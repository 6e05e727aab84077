#include "ui/studies/study_controls.h"

#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

Getter<bool> isOpen(Panel panel) {
  return [panel](const Experiment& experiment) { return experiment.studies.isOpen(panel); };
}

std::size_t methodOf(const Studies& studies, Panel panel) {
  if (panel == Panel::Inspector) return studies.inspector.value().method;
  if (panel == Panel::Theory) return studies.theory.value().method;
  return panel == Panel::Map ? studies.map.value().method : studies.sweep.value().method;
}

/// `range` finds the range in const and non-const experiments.
template <class Place>
void addRangeControls(Form& form, Laboratory& lab, Panel panel, const QString& id,
                      const QString& label, Index mostValues, Place range) {
  const auto method = [panel](const Experiment& experiment) -> const MethodSpec& {
    return experiment.methods[methodOf(experiment.studies, panel)].spec;
  };
  form.addChoice(
      {id, label, "The parameter that varies"},
      [method](const Experiment& experiment) {
        QStringList names;
        for (const std::string& key : numericKeys(method(experiment).id)) {
          const std::string& symbol = methodInfo(method(experiment).id).findParameter(key)->symbol;
          names << (symbol.size() > 4 ? qt(symbol) : QString("%1 (%2)").arg(qt(symbol), qt(key)));
        }
        return names;
      },
      [method, range](const Experiment& experiment) {
        return static_cast<int>(
            qt(numericKeys(method(experiment).id)).indexOf(qt(range(experiment).key)));
      },
      [method, range, &lab](Experiment& experiment, int index) {
        const MethodSpec& spec = method(experiment);
        range(experiment) =
            usualRange(spec, numericKeys(spec.id)[index], lab.constants(), range(experiment).count);
      });
  form.addText(
      {id + ".range", "Range", "The first and the last value, such as 0.01/L to 4/L",
       label + " range"},
      [range](const Experiment& experiment) {
        const ParameterRange& values = range(experiment);
        return qt(values.from.text() + " to " + values.from.withFactor(values.to).text());
      },
      [range](Experiment& experiment, const QString& text) {
        const QStringList ends = text.split(" to ");
        if (ends.size() != 2) refuse("Write two values with \"to\" between them.");
        const Quantity from = Quantity::parse(ends[0].toStdString());
        const Quantity to = Quantity::parse(ends[1].toStdString());
        range(experiment) =
            ParameterRange::between(range(experiment).key, from, to, range(experiment).count);
      });
  const auto most = static_cast<double>(mostValues);
  form.bindNumber(
      {id + ".count", "Values", "How many values are tried", label + " values"},
      {{2, most}, {2, most}, true, true}, [range](auto& experiment) -> auto& {
        return range(experiment).count;
      });
}

void addTheoryControls(Form& form, Laboratory& lab) {
  QStringList names;
  for (const TheoremInfo& info : allTheorems()) names << qt(info.name);
  form.bindChoice(
      {"theory.theorem", "Bound", "The theorem to hold against the runs"}, names,
      [](auto& experiment) -> auto& { return experiment.studies.theory.value().theorem; });
  form.bindNumber(
      {"theory.seeds", "Seeds", "How many runs the mean is taken over"},
      {{1, limits::kSeeds}, {1, limits::kSeeds}, true},
      [](auto& experiment) -> auto& { return experiment.studies.theory.value().seeds; });
  form.addButton({"theory.meet", "Use settings that meet it",
                  "Set the method and the budget as the theorem wants them"},
                 [&lab] {
                   if (!lab.results().problem) return;
                   lab.document().edit("Meet the theorem", [&](Experiment& experiment) {
                     meetTheorem(experiment, lab.constants());
                   });
                 });
}

void addUpdateButtons(Form& form, Laboratory& lab) {
  const auto seek = [&lab](bool forwards) {
    const auto& study = lab.experiment().studies.inspector;
    if (!study || study->method >= lab.results().inspections.size() ||
        !lab.results().inspections[study->method])
      return;
    const Inspection& seen = *lab.results().inspections[study->method];
    const auto calls = static_cast<double>(forwards ? seen.callsAfter + 1 : seen.callsBefore);
    lab.playback().seek(calls / (lab.experiment().passes * static_cast<double>(lab.constants().n)));
  };
  auto* buttons = new QWidget;
  QHBoxLayout* row = rowOf({});
  buttons->setLayout(row);
  for (const bool forwards : {false, true}) {
    auto* button = new QPushButton(forwards ? "Next" : "Previous");
    button->setObjectName(forwards ? "inspector.next" : "inspector.previous");
    describe(*button, button->text() + " update", "Move by exactly one update of this method");
    QObject::connect(button, &QPushButton::clicked, &lab, [seek, forwards] { seek(forwards); });
    row->addWidget(button);
  }
  form.addRow({"", "Update", ""}, buttons);
}

}  // namespace

void addSeedsControls(Form& form) {
  form.bindNumber(
      {"seeds", "Repeats", "Run this many seeds, and draw their mean or median with a band",
       "number of seeds"},
      {{1, 1000}, {1, limits::kSeeds}, true},
      [](auto& experiment) -> auto& { return experiment.studies.seeds.count; });
  form.onlyWhen([](const Experiment& experiment) { return experiment.studies.seeds.count > 1; });
  form.bindChoice(
      {"seeds.centre", "Draw", "The theorems speak of means; the median is the typical run",
       "mean or median"},
      {"Mean", "Median"},
      [](auto& experiment) -> auto& { return experiment.studies.seeds.median; });
  form.onlyWhen(nullptr);
}

void addStudyMethodControl(Form& form, Laboratory& lab, Panel panel) {
  form.onlyWhen(isOpen(panel));
  form.addChoice(
      {qt(kPanelKeys[static_cast<std::size_t>(panel)]) + ".method", "Method",
       "The method that is studied"},
      [](const Experiment& experiment) { return qt(legendNames(experiment)); },
      [panel](const Experiment& experiment) {
        return static_cast<int>(methodOf(experiment.studies, panel));
      },
      [panel, &lab](Experiment& experiment, int index) {
        openPanel(experiment, panel, lab.constants(), index);
      });
  form.onlyWhen(nullptr);
}

void addRatesControl(Form& form, const QString& key) {
  const auto add = [&](const Field& field, const NumberRange& range, double RatesStudy::*member) {
    if (field.id != "rates." + key) return;
    form.onlyWhen(isOpen(Panel::Rates));
    form.bindNumber(
        field, range, [member](auto& experiment) -> auto& {
          return experiment.studies.rates.value().*member;
        });
    form.onlyWhen(nullptr);
  };
  add({"rates.kappa", "κ", "The condition number L/μ", "kappa"}, {{10, 1e8}, {1, 1e15}},
      &RatesStudy::kappa);
  add({"rates.n", "n", "The number of components"}, {{10, 1e8}, {1, 1e15}}, &RatesStudy::n);
  add({"rates.epsilon", "ε", "The factor by which ‖∇F‖² is to fall", "epsilon"},
      {{1e-16, 0.1}, {1e-100, 0.9}}, &RatesStudy::epsilon);
  add({"rates.sigma", "σ", "The wanted rate per outer loop, for Lemma 6", "sigma"},
      {{0.1, 0.99}, {0.001, 0.999}}, &RatesStudy::sigma);
}

QWidget* makeStudyControls(Laboratory& lab, Panel panel) {
  auto* form = new Form(lab, panel == Panel::Rates ? 16 : 54);
  if (panel == Panel::Rates) {
    for (const char* key : {"kappa", "n", "epsilon", "sigma"}) addRatesControl(*form, key);
    return form;
  }
  addStudyMethodControl(*form, lab, panel);
  form->onlyWhen(isOpen(panel));
  if (panel == Panel::Inspector) addUpdateButtons(*form, lab);
  if (panel == Panel::Theory) addTheoryControls(*form, lab);
  if (panel == Panel::Map) {
    addRangeControls(
        *form, lab, panel, "map.x", "Across", limits::kMapSide,
        [](auto& experiment) -> auto& { return experiment.studies.map.value().x; });
    addRangeControls(
        *form, lab, panel, "map.y", "Up", limits::kMapSide,
        [](auto& experiment) -> auto& { return experiment.studies.map.value().y; });
    form->addNote(Tone::Muted,
                  [](const Experiment&) { return "Click a cell to use its settings."; });
  }
  if (panel == Panel::Sweep) {
    addRangeControls(
        *form, lab, panel, "sweep.over", "Vary", limits::kSweepCurves,
        [](auto& experiment) -> auto& { return experiment.studies.sweep.value().range; });
  }
  return form;
}

}  // namespace sarah::ui
