#include "ui/panels/view_panel.h"

#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {

QMenu* makePlotsMenu(Laboratory& lab, QWidget* parent) {
  auto* menu = new QMenu("&Plots", parent);
  for (const MeasureInfo& info : allMeasures()) {
    const Measure measure = info.measure;
    QAction* action =
        menu->addAction(qt(info.name) + (info.symbol == info.name ? "" : "\t" + qt(info.symbol)));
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

QWidget* makeViewPanel(Laboratory& lab) {
  auto* form = new Form(lab);
  auto* plots = new QPushButton("Choose");
  attachMenu(*plots, makePlotsMenu(lab, form));
  form->addRow({"plots", "Plots", "The measures to plot"}, plots);
  for (const char* id :
       {"x_axis", "x_scale", "paths", "smoothing", "projection", "coordinates", "surface", "sheet",
        "bowls", "snapshot", "path_axes", "rules", "title", "caption", "markup", "side_text"})
    form->add(id);
  return form;
}

}  // namespace sarah::ui
