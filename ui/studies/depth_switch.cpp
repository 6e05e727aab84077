#include "ui/studies/depth_switch.h"

#include "ui/controls/widgets.h"

namespace sarah::ui {

void addDepthSwitch(Laboratory& lab, FigureView& view) {
  QToolButton* flat =
      makeToolButton(ButtonKind::Tab, {}, "2D", "Show the paths on the contours of F (3)");
  QToolButton* deep = makeToolButton(ButtonKind::Tab, {}, "3D",
                                     "Lay the paths on the surface of F. Drag to turn it (3)");
  QFrame* segments = makeSegments({flat, deep});
  for (QToolButton* button : {flat, deep}) button->setFixedSize(34, 22);
  segments->setParent(&view);
  segments->hide();
  const auto refresh = [&lab, &view, segments, flat, deep] {
    const Plot* last = nullptr;
    for (const auto& plot : view.shown().plots()) {
      if (plot->model().surface) last = plot.get();
    }
    // The presenter has it in the strip.
    segments->setVisible(last != nullptr && !lab.theme().isPresented());
    if (last == nullptr) return;
    flat->setChecked(!lab.experiment().view.surface);
    deep->setChecked(lab.experiment().view.surface);
    segments->adjustSize();
    // From the plot's cell, so that it stays under the mouse as the plot changes its shape.
    segments->move(
        (last->frame().outer.topRight() + QPointF(-16 - segments->width(), 31)).toPoint());
  };
  for (QToolButton* button : {flat, deep}) {
    button->setObjectName("view-" + button->text());
    button->setCheckable(true);
    QObject::connect(button, &QToolButton::clicked, &lab, [&lab, refresh, wanted = button == deep] {
      lab.document().edit("Landscape in 3D",
                          [&](Experiment& experiment) { experiment.view.surface = wanted; });
      refresh();
    });
  }
  QObject::connect(&view, &FigureView::laidOut, segments, refresh);
}

}  // namespace sarah::ui
