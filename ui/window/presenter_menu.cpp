#include "ui/window/presenter_menu.h"

#include "core/experiment/controls.h"
#include "core/experiment/starred.h"
#include "core/experiment/study_setup.h"
#include "ui/figures/page_figure.h"
#include "ui/qt_text.h"
#include "ui/studies/page_controls.h"

namespace sarah::ui {
namespace {

void addTick(QMenu& menu, const QString& id, const QString& text, bool isOn,
             const std::function<void()>& action) {
  QAction* tick = menu.addAction(text, &menu, action);
  tick->setObjectName(id);
  tick->setCheckable(true);
  tick->setChecked(isOn);
}

void addStars(QMenu& menu, const Workbench& bench) {
  const Experiment& experiment = bench.lab.experiment();
  for (const ControlInfo& control : controlsOf(experiment)) {
    const bool isHidden = control.method && experiment.methods[*control.method].hidden;
    if (!control.isNumerical() || control.panel || isHidden ||
        !control.isShownFor(experiment, bench.lab.constants()))
      continue;
    const bool starred = isStarred(experiment, control.id);
    addTick(menu, "star-" + qt(control.id),
            qt(controlName(experiment, control.id)).replace('&', "&&"), starred,
            [bench, id = control.id, starred] {
              bench.tryEdit("Star a control",
                            [&](Experiment& changed) { setStarred(changed, id, !starred); });
            });
  }
}

}  // namespace

void fillPresenterMenu(QMenu& menu, const Workbench& bench, bool withStars) {
  qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
  menu.clear();
  for (const PageFigure& page : allPages()) {
    const PageControls::Tab about = controlsOfPage(page.panel).tab;
    const QString key = qt(panelKey(page.panel));
    menu.addAction(icon(about.glyph), about.name, &bench.command("open-" + key), &QAction::trigger)
        ->setObjectName("present-" + key);
  }
  menu.addSeparator();
  const View& view = bench.lab.experiment().view;
  const auto addCommandTick = [&](const QString& id, const QString& text, bool isOn) {
    addTick(menu, "present-" + id, text, isOn, [bench, id] { bench.command(id).trigger(); });
  };
  addCommandTick("rules", "Rules on the paths", view.rules);
  addCommandTick("landscape", "Landscape in 3D", view.surface);
  addCommandTick("scores", "Scores", view.scoreboard);
  if (!withStars) return;
  menu.addSeparator();
  QMenu& stars = *menu.addMenu(icon(Glyph::Star), "Controls in this strip");
  stars.setFont(menu.font());
  addStars(stars, bench);
}

}  // namespace sarah::ui
