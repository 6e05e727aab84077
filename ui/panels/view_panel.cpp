#include "ui/panels/view_panel.h"

#include "ui/qt_text.h"

namespace sarah::ui {

QMenu* makePlotsMenu(Laboratory& lab, QWidget* parent) {
  auto* menu = new QMenu("&Plots", parent);
  for (const MeasureInfo& info : allMeasures()) {
    const Measure measure = info.measure;
    QAction* action = menu->addAction(
        qt(info.name) + (measure == Measure::TestError ? "" : "\t" + qt(info.symbol)));
    action->setObjectName("plot-" + qt(info.key));
    action->setCheckable(true);
    const auto refresh = [&lab, action, measure] {
      action->setChecked(std::ranges::count(lab.experiment().view.plots, measure) > 0);
    };
    refresh();
    QObject::connect(&lab, &Laboratory::changed, action, refresh);
    QObject::connect(action, &QAction::triggered, &lab, [&lab, measure](bool wanted) {
      lab.document().edit("Change plots", [&](Experiment& experiment) {
        std::erase(experiment.view.plots, measure);
        if (wanted) experiment.view.plots.push_back(measure);
      });
    });
  }
  return menu;
}

void addAxisControl(Form& form) {
  form.bindChoice(
      {"x_axis", "Against", "How cost is counted along the x axis", "x axis"},
      {"Effective passes", "Updates", "Seconds"},
      [](auto& experiment) -> auto& { return experiment.view.axis; });
}

void addSmoothingControl(Form& form) {
  form.bindNumber(
      {"smoothing", "Smooth", "A moving average over this many recorded points; 1 is none"},
      {.slider = {1, 200}, .valid = {1, 1000}, .whole = true},
      [](auto& experiment) -> auto& { return experiment.view.smoothing; });
}

QWidget* makeViewPanel(Laboratory& lab) {
  auto* form = new Form(lab);
  auto* plots = new QPushButton("Choose…");
  plots->setMenu(makePlotsMenu(lab, form));
  form->addRow({"plots", "Plots", "The measures to plot"}, plots);
  addAxisControl(*form);
  form->bindChoice(
      {"paths", "Paths", "How the paths on the plane are arranged"},
      {"Side by side", "Overlaid", "Hidden"},
      [](auto& experiment) -> auto& { return experiment.view.paths; });
  addSmoothingControl(*form);
  return form;
}

}  // namespace sarah::ui
