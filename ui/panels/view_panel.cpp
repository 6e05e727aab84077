#include "ui/panels/view_panel.h"

#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void addProjectionControls(Form& form, const Laboratory& lab) {
  form.onlyWhen([&lab](const Experiment&) { return lab.constants().d > 2; });
  form.bindFlag(
      {"projection", "Project the paths onto a plane",
       "Draw the paths on a plane through the optimum, over the contours of that slice"},
      [](auto& experiment) -> auto& { return experiment.view.projection; });
  form.onlyWhen([&lab](const Experiment& experiment) {
    return lab.constants().d > 2 && experiment.view.projection;
  });
  form.addText(
          {"coordinates", "Plane",
           "Two coordinates, such as 1, 3. Leave it empty for the paths' principal directions"},
          [](const Experiment& experiment) {
            const std::vector<Index>& chosen = experiment.view.coordinates;
            return chosen.empty() ? QString() : QString("%1, %2").arg(chosen[0]).arg(chosen[1]);
          },
          [&lab](Experiment& experiment, const QString& text) {
            std::vector<Index>& chosen = experiment.view.coordinates;
            chosen.clear();
            for (const QString& word : qt(splitAtCommas(text))) chosen.push_back(word.toInt());
            const auto valid = [&](Index coordinate) {
              return coordinate >= 1 && coordinate <= lab.constants().d;
            };
            if (!chosen.empty() && (chosen.size() != 2 || chosen[0] == chosen[1] ||
                                    !std::ranges::all_of(chosen, valid))) {
              refuse("Give two different coordinates from 1 to {}.", lab.constants().d);
            }
          })
      ->setPlaceholderText("principal directions");
}

}  // namespace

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

void addLandscapeControls(Form& form, const Laboratory& lab) {
  const auto hasPaths = [&lab](const Experiment& experiment) {
    return experiment.view.paths != PathLayout::Hidden &&
           (lab.constants().d == 2 || experiment.view.projection);
  };
  form.onlyWhen(hasPaths);
  form.bindFlag(
      {"surface", "Landscape in 3D", "Lay the paths on the surface of F. Drag to turn it (3)"},
      [](auto& experiment) -> auto& { return experiment.view.surface; });
  form.onlyWhen([hasPaths](const Experiment& experiment) {
    return hasPaths(experiment) && experiment.view.surface;
  });
  form.bindFlag(
      {"sheet", "Show the sampled fᵢ", "Add the component that each update draws, as a sheet"},
      [](auto& experiment) -> auto& { return experiment.view.sheet; });
  form.onlyWhen(nullptr);
}

QWidget* makeViewPanel(Laboratory& lab) {
  auto* form = new Form(lab);
  auto* plots = new QPushButton("Choose…");
  plots->setMenu(makePlotsMenu(lab, form));
  form->addRow({"plots", "Plots", "The measures to plot"}, plots);
  addAxisControl(*form);
  form->bindChoice(
      {"x_scale", "Scale", "Automatic is logarithmic where one run would dwarf another", "x scale"},
      {"Automatic", "Linear", "Logarithmic"},
      [](auto& experiment) -> auto& { return experiment.view.xScale; });
  form->bindChoice(
      {"paths", "Paths", "How the paths on the plane are arranged"},
      {"Side by side", "Overlaid", "Hidden"},
      [](auto& experiment) -> auto& { return experiment.view.paths; });
  addSmoothingControl(*form);
  addProjectionControls(*form, lab);
  addLandscapeControls(*form, lab);
  return form;
}

}  // namespace sarah::ui
