#include "ui/figures/inspector_figure.h"
#include "ui/qt_text.h"
#include "ui/studies/page_controls.h"

namespace sarah::ui {
namespace {

void addUpdateButtons(Form& form, Laboratory& lab, const ControlInfo& control, bool inLesson) {
  // Beside a lesson's own Next button, these must say what they move by.
  const QString noun = inLesson ? " update" : "";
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
    auto* button = new QPushButton((forwards ? "Next" : "Previous") + noun);
    button->setObjectName(forwards ? "inspector.next" : "inspector.previous");
    describe(*button, forwards ? "Next update" : "Previous update", qt(control.help));
    QObject::connect(button, &QPushButton::clicked, &lab, [seek, forwards] { seek(forwards); });
    row->addWidget(button);
  }
  form.addRow({"", inLesson ? "" : qt(control.label()), ""}, buttons);
}

/// One button that adds an arrow with each press, and starts again after the last.
void addBuildUpButton(Form& form, Laboratory& lab, const ControlInfo& control) {
  const auto total = [&lab] {
    const auto& study = lab.experiment().studies.inspector;
    const auto& seen = lab.results().inspections;
    const bool known = study && study->method < seen.size() && seen[study->method];
    return known ? arrowCount(seen[study->method].value()) : kMostInspectorArrows;
  };
  auto* button = new QPushButton;
  QObject::connect(button, &QPushButton::clicked, &lab, [&lab, total] {
    lab.playback().pause();
    lab.document().edit("Build the update up", [&](Experiment& experiment) {
      if (!experiment.studies.inspector) return;
      Index& arrows = experiment.studies.inspector->arrows;
      arrows = arrows == 0 || arrows >= total() ? 1 : (arrows + 1) % total();
    });
  });
  form.addRow(fieldOf(control), button, [button, total, &lab](const Experiment& experiment) {
    const Index arrows = experiment.studies.inspector.value().arrows;
    button->setEnabled(lab.constants().d == 2);
    button->setText(arrows == 0 || arrows >= total()
                        ? "Build up one by one"
                        : QString("Add arrow %1 of %2").arg(arrows + 1).arg(total()));
  });
}

bool addInspectorWidget(Form& form, Laboratory& lab, const ControlInfo& control, bool inLesson) {
  if (control.value.kind == ControlKind::Action) {
    addUpdateButtons(form, lab, control, inLesson);
  } else if (control.id == "inspector.arrows") {
    addBuildUpButton(form, lab, control);
  } else {
    return false;
  }
  return true;
}

}  // namespace

PageControls inspectorPageControls() {
  return {.tab = {Glyph::Arrows, "One update", "Take one update apart"},
          .needsRoom = true,
          .presented = {"inspector.method", "inspector.update", "inspector.arrows"},
          .addOwnWidget = addInspectorWidget};
}

}  // namespace sarah::ui
