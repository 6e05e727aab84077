#include "ui/window/runs_page.h"

#include "ui/figures/path_plot.h"
#include "ui/figures/runs_figure.h"

namespace sarah::ui {

FigureView* makeFigureView(Laboratory& lab, FigureSource source) {
  auto* view = new FigureView(std::move(source));
  view->setTheme(lab.theme());
  QObject::connect(&lab, &Laboratory::frameDue, view, &FigureView::redraw);
  QObject::connect(&lab, &Laboratory::themeChanged, view,
                   [&lab, view] { view->setTheme(lab.theme()); });
  QObject::connect(&lab.document(), &Document::replaced, view, &FigureView::resetZoom);
  return view;
}

FigureView* makeRunsView(Laboratory& lab) {
  FigureView* view =
      makeFigureView(lab, [&lab](const Theme& theme, std::optional<double> position) {
        return runsFigure(lab.results(), position.value_or(lab.playback().position()), theme);
      });
  view->setObjectName("runs");
  QObject::connect(view, &FigureView::planeShown, &lab,
                   [&lab](Box box) { lab.session().requestContours(box); });
  QObject::connect(view, &FigureView::handleReleased, &lab.document(), &Document::endDrag);
  QObject::connect(view, &FigureView::handleMoved, &lab, [&lab](const QString& id, Point to) {
    if (id != kStartHandle) return;
    lab.document().drag("Move the start", [&](Experiment& experiment) {
      experiment.start = {to.x, to.y};
    });
  });
  return view;
}

}  // namespace sarah::ui
