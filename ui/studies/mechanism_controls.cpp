#include <QToolButton>

#include "core/experiment/mechanisms.h"
#include "core/methods/settings.h"
#include "ui/controls/widgets.h"
#include "ui/figures/mechanism_pictures.h"
#include "ui/qt_text.h"
#include "ui/studies/page_controls.h"
#include "ui/studies/plane_editing.h"

namespace sarah::ui {
namespace {

/// A button for each choice, so that all are in sight: side by side, or one under another.
void addChoiceButtons(Form& form, Laboratory& lab, const ControlInfo& control, bool stacked) {
  QWidget* holder = stacked ? new QWidget : makeSegments({});
  if (stacked) columnIn(holder, 0, 0);
  for (const ControlChoice& choice : control.value.choices(lab.experiment())) {
    QToolButton* button = makeToolButton(ButtonKind::Tab, {}, qt(choice.name), qt(control.help));
    button->setObjectName(qt(control.id + "." + choice.key));
    button->setCheckable(true);
    if (!stacked) button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    holder->layout()->addWidget(button);
    QObject::connect(button, &QToolButton::clicked, &lab,
                     [&lab, &control, button, key = choice.key] {
                       // A click on the chosen one changes nothing, and must not release it.
                       button->setChecked(true);
                       lab.document().edit("Change the " + qt(control.name).toLower(),
                                           [&](Experiment& experiment) {
                                             if (control.existsIn(experiment))
                                               control.set(experiment, key, lab.constants());
                                           });
                     });
  }
  form.addRow({qt(control.id), "", ""}, holder,
              [&lab, &control, holder](const Experiment& experiment) {
                holder->setVisible(control.existsIn(experiment));
                if (!control.existsIn(experiment)) return;
                const std::string key = valueText(control.value.read(experiment, lab.constants()));
                for (QToolButton* button : holder->findChildren<QToolButton*>())
                  button->setChecked(button->objectName() == qt(control.id + "." + key));
              });
}

bool addMechanismWidget(Form& form, Laboratory& lab, const ControlInfo& control, bool inLesson) {
  // The presenter's strip has no room for a list.
  const bool isList = control.id == "mechanism.picture" && !inLesson;
  if (!isList && control.id != "mechanism.rule") return false;
  addChoiceButtons(form, lab, control, isList);
  return true;
}

/// In the plot's own units.
double lengthOfPixels(const FigureView& view, double pixels) {
  const Plot* plot = view.findPlot("update");
  return plot == nullptr ? 0 : pixels * plot->frame().box.x.length() / plot->frame().area.width();
}

void movePosedPoint(Laboratory& lab, const FigureView& view, const QString& handle, Point to) {
  constexpr double kSnapPixels = 7;
  static const std::map<QString, std::optional<Point> MechanismStudy::*> points{
      {kIterateHandle, &MechanismStudy::iterate},
      {kSnapshotHandle, &MechanismStudy::snapshot},
      {kPreviousHandle, &MechanismStudy::previous}};
  const Plot* plot = view.findPlot("update");
  if (!points.contains(handle) || plot == nullptr) return;
  // The pictures' point is what happens when two coincide exactly.
  const auto snapTo = [&](Point other) {
    if (std::sqrt(squaredLength(other - to)) < lengthOfPixels(view, kSnapPixels)) to = other;
  };
  for (const Handle& other : plot->model().handles) {
    // Unless it has been placed by hand, the previous iterate follows the other two.
    if (other.id != handle && other.id != kPreviousHandle) snapTo(other.at);
  }
  if (const auto& optimum = lab.results().optimum) snapTo({optimum->w[0], optimum->w[1]});
  lab.tweak(
      "Move the " + handle,
      [&](Experiment& experiment) {
        if (experiment.studies.mechanism) (*experiment.studies.mechanism).*points.at(handle) = to;
      },
      true);
}

void moveThreshold(Laboratory& lab, const QString& handle, Point to) {
  const QStringList parts = handle.split(':');
  if (parts[0] != kThresholdHandle) return;
  const std::size_t method = parts[1].toUInt();
  const double gamma = std::clamp(std::pow(10, to.y - parts[2].toDouble()), 1e-6, 1.0);
  lab.tweak(
      "Move the threshold",
      [&](Experiment& experiment) {
        if (method < experiment.methods.size() &&
            mechanismInfo(Mechanism::Threshold).suits(experiment.methods[method].spec))
          experiment.methods[method].spec.parameters["gamma"] =
              Quantity(QString::number(gamma, 'g', 2).toDouble());
      },
      true);
}

void followClickedSample(Laboratory& lab, const FigureView& view, Point at) {
  constexpr double kReachPixels = 10;
  const auto found = lab.results().mechanism;
  std::optional<Index> sample;
  if (found && found->update)
    sample = posedSampleAt(lab.results(), at, lengthOfPixels(view, kReachPixels));
  if (found && found->variate) sample = pupilAt(*found->variate, at);
  if (!sample) return;
  lab.document().edit("Follow another sample", [&](Experiment& experiment) {
    experiment.studies.mechanism.value().sample = *sample + 1;
  });
}

void connectMechanismView(Laboratory& lab, FigureView& view) {
  connectPlaneEditing(lab, view);
  QObject::connect(&view, &FigureView::handleMoved, &lab,
                   [&lab, &view](const QString& handle, Point to) {
                     movePosedPoint(lab, view, handle, to);
                     moveThreshold(lab, handle, to);
                   });
  QObject::connect(
      &view, &FigureView::plotClicked, &lab,
      [&lab, &view](const QString& /*plot*/, Point at) { followClickedSample(lab, view, at); });
}

void addMechanismControls(Form& form, Laboratory& lab) {
  form.stackSliders();
  addStudyControls(form, lab, Panel::Mechanism);
  form.onlyWhen([](const Experiment& experiment) {
    const std::optional<MechanismStudy>& study = experiment.studies.mechanism;
    return study && study->picture != Mechanism::ControlVariate;
  });
  form.add("disagreement");
}

}  // namespace

PageControls mechanismPageControls() {
  return {.tab = {Glyph::Bulb, "Ideas", "Pictures of how the methods work"},
          .presented = {"mechanism.picture", "mechanism.rule", "mechanism.correlation"},
          .addControls = addMechanismControls,
          .addOwnWidget = addMechanismWidget,
          .connectView = connectMechanismView};
}

}  // namespace sarah::ui
