#include "ui/studies/plane_editing.h"

#include <cmath>

#include "core/analysis/shapes.h"
#include "ui/figures/convergence_plot.h"
#include "ui/figures/path_plot.h"
#include "ui/figures/shape_handles.h"

namespace sarah::ui {
namespace {

/// Bowls that are edited by hand must stay where they are seen.
void settleBowls(ProblemSpec& problem) {
  problem.components = placedComponents(problem);
  problem.disagreement = 1;
}

/// `held` is the ellipse as the drag found it. Read afresh, its axes would swap as one passes the
/// other.
void reshape(Experiment& experiment, const QString& handle, Point to,
             std::optional<Ellipse>& held) {
  const QString kind = handle.section(' ', 0, 0);
  const std::size_t index = handle.section(' ', 1).toUInt();
  if (!experiment.shapesQuadratics() || index >= experiment.problem.components.size()) return;
  settleBowls(experiment.problem);
  QuadraticComponent& component = experiment.problem.components[index];
  if (kind == kCentreHandle) {
    component.centre = {to.x, to.y};
    return;
  }
  if (!held) held = toEllipse(component);
  component = toComponent(held->withAxisAt(kind == kFirstAxisHandle, to));
}

}  // namespace

void connectPlaneEditing(Laboratory& lab, FigureView& view) {
  const auto held = std::make_shared<std::optional<Ellipse>>();
  QObject::connect(&view, &FigureView::planeShown, &lab,
                   [&lab](Box box) { lab.session().requestContours(box); });
  QObject::connect(&view, &FigureView::handleReleased, &lab, [held] { held->reset(); });
  QObject::connect(&view, &FigureView::cameraMoved, &lab, [&lab](Camera camera) {
    lab.document().drag("Turn the landscape",
                        [&](Experiment& experiment) { experiment.view.camera = camera; });
  });
  QObject::connect(
      &view, &FigureView::handleMoved, &lab, [&lab, held](const QString& handle, Point to) {
        if (handle == kStartHandle) {
          lab.tweak(
              "Move the start",
              [&](Experiment& experiment) {
                experiment.start = {to.x, to.y};
              },
              true);
        } else if (handle.contains(' ')) {
          // Only those of a quadratic have a number.
          lab.tweak(
              "Shape a quadratic",
              [&](Experiment& experiment) { reshape(experiment, handle, to, *held); }, true);
        }
      });
}

void addQuadratic(Laboratory& lab, Point centre) {
  lab.document().edit("Add a quadratic", [&](Experiment& experiment) {
    std::vector<QuadraticComponent>& components = experiment.problem.components;
    if (!experiment.problem.isPlanarQuadratics() || std::ssize(components) >= limits::kComponents)
      return;
    settleBowls(experiment.problem);
    components.push_back(toComponent(
        {{std::round(100 * centre.x) / 100, std::round(100 * centre.y) / 100}, 0, 1.5, 0.75}));
    experiment.view.shaping = true;
  });
}

void removeQuadratic(Laboratory& lab, std::size_t index) {
  lab.document().edit("Remove a quadratic", [&](Experiment& experiment) {
    std::vector<QuadraticComponent>& components = experiment.problem.components;
    if (components.size() > 1 && index < components.size())
      components.erase(components.begin() + static_cast<Index>(index));
  });
}

void addPlaneActions(Laboratory& lab, QMenu& menu, Point at) {
  if (!lab.experiment().problem.isPlanarQuadratics()) return;
  menu.addAction("Add a quadratic here", &lab, [&lab, at] { addQuadratic(lab, at); });
  const std::vector<QuadraticComponent> components = placedComponents(lab.experiment().problem);
  if (lab.experiment().view.shaping && components.size() > 1) {
    const auto nearest =
        std::ranges::min_element(components, {}, [&](const QuadraticComponent& component) {
          return std::hypot(component.centre[0] - at.x, component.centre[1] - at.y);
        });
    const auto index = static_cast<std::size_t>(nearest - components.begin());
    menu.addAction(QString("Remove component %1").arg(index + 1), &lab,
                   [&lab, index] { removeQuadratic(lab, index); });
  }
  menu.addSeparator();
}

}  // namespace sarah::ui
