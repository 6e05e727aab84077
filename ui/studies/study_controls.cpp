#include "ui/studies/study_controls.h"

#include "core/engine/studies/study_info.h"
#include "core/methods/registry.h"
#include "ui/qt_text.h"

namespace sarah::ui {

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

void showOnlyWhileOpen(Form& form, Panel panel) {
  form.onlyWhen([panel](const Experiment& experiment) { return experiment.studies.isOpen(panel); });
}

void addStudyMethodControl(Form& form, Laboratory& lab, Panel panel) {
  form.addChoice(
      {qt(panelKey(panel)) + ".method", "Method", "The method that is studied"},
      [](const Experiment& experiment) { return qt(legendNames(experiment)); },
      [panel](const Experiment& experiment) {
        return static_cast<int>(studiedMethod(experiment.studies, panel));
      },
      [panel, &lab](Experiment& experiment, int index) {
        openPanel(experiment, panel, lab.constants(), index);
      });
}

void addRangeControls(Form& form, Laboratory& lab, Panel panel, const Field& field,
                      Index mostValues, ParameterRange& (*place)(Studies&)) {
  const auto method = [panel](const Experiment& experiment) -> const MethodSpec& {
    return experiment.methods[studiedMethod(experiment.studies, panel)].spec;
  };
  const auto rangeIn = [place](const Experiment& experiment) {
    Studies copy = experiment.studies;
    return ParameterRange(place(copy));
  };
  form.addChoice(
      {field.id, field.label, "The parameter that varies"},
      [method](const Experiment& experiment) {
        QStringList names;
        for (const std::string& key : numericKeys(method(experiment))) {
          const std::string& symbol = methodInfo(method(experiment)).findParameter(key)->symbol;
          names << (symbol.size() > 4 ? qt(symbol) : QString("%1 (%2)").arg(qt(symbol), qt(key)));
        }
        return names;
      },
      [method, rangeIn](const Experiment& experiment) {
        return static_cast<int>(
            qt(numericKeys(method(experiment))).indexOf(qt(rangeIn(experiment).key)));
      },
      [method, place, &lab](Experiment& experiment, int index) {
        const MethodSpec& spec = method(experiment);
        ParameterRange& range = place(experiment.studies);
        range = usualRange(spec, numericKeys(spec)[index], lab.constants(), range.count);
      });
  form.addText(
      {field.id + ".range", "Range", "The first and the last value, such as 0.01/L to 4/L",
       field.label + " range"},
      [rangeIn](const Experiment& experiment) {
        const ParameterRange range = rangeIn(experiment);
        return qt(range.from.text() + " to " + range.from.withFactor(range.to).text());
      },
      [place](Experiment& experiment, const QString& text) {
        const QStringList ends = text.split(" to ");
        if (ends.size() != 2) refuse("Write two values with \"to\" between them.");
        const Quantity from = Quantity::parse(ends[0].toStdString());
        const Quantity to = Quantity::parse(ends[1].toStdString());
        ParameterRange& range = place(experiment.studies);
        range = ParameterRange::between(range.key, from, to, range.count);
      });
  const auto most = static_cast<double>(mostValues);
  form.addNumber(
      {field.id + ".count", "Values", "How many values are tried", field.label + " values"},
      {{2, most}, {2, most}, true, true},
      [rangeIn](const Experiment& experiment) {
        return static_cast<double>(rangeIn(experiment).count);
      },
      [place](Experiment& experiment, double count) {
        place(experiment.studies).count = static_cast<Index>(count);
      });
}

}  // namespace sarah::ui
