#include "core/methods/registry.h"
#include "ui/figures/inspector_figure.h"
#include "ui/qt_text.h"
#include "ui/studies/study_controls.h"
#include "ui/studies/study_page.h"

namespace sarah::ui {
namespace {

void addUpdateButtons(Form& form, Laboratory& lab) {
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
    auto* button = new QPushButton(forwards ? "Next" : "Previous");
    button->setObjectName(forwards ? "inspector.next" : "inspector.previous");
    describe(*button, button->text() + " update", "Move by exactly one update of this method");
    QObject::connect(button, &QPushButton::clicked, &lab, [seek, forwards] { seek(forwards); });
    row->addWidget(button);
  }
  form.addRow({"", "Update", ""}, buttons);
}

void addControls(Form& form, Laboratory& lab) {
  addStudyMethodControl(form, lab, Panel::Inspector);
  addUpdateButtons(form, lab);
}

void addNumbers(SideText& side, const Inspection& seen, bool planar) {
  const auto vector = [](const Point& point) {
    return "(" + prettyNumber(point.x) + ", " + prettyNumber(point.y) + ")";
  };
  const auto addPart = [&](const QString& sign, const EstimatePart& term) {
    side.addValue(sign + qt(term.name),
                  planar ? vector(term.vector) : "norm² " + prettyNumber(term.squaredNorm));
  };
  side.addHeading("The numbers");
  side.addValue("η", prettyNumber(seen.step));
  if (!seen.full) {
    const QString more =
        seen.samples.size() > 1 ? QString(" and %1 more").arg(seen.samples.size() - 1) : "";
    side.addValue("i", QString::number(seen.samples[0] + 1) + more);
  }
  if (planar) side.addValue("wₜ", vector(seen.from));
  for (const EstimatePart& term : seen.parts) {
    if (seen.parts.size() > 1) addPart("", term);
  }
  addPart(seen.parts.size() > 1 ? "= " : "", seen.estimate);
  addPart("true ", seen.trueGradient);
}

void writeSideText(SideText& side, const Results& results) {
  const std::size_t index = results.experiment.studies.inspector.value().method;
  if (index >= results.inspections.size() || !results.inspections[index]) {
    side.addText("There is no update to show here.");
    return;
  }
  const Inspection& seen = *results.inspections[index];
  const MethodInfo& method = methodInfo(results.experiment.methods[index].spec.id);
  side.addHeading(qt(method.name) + QString(", update %1").arg(seen.update));
  for (const CodeLine& line : method.pseudocode) {
    side.addCode(qt(line.text), line.runsOn == RunsOn::Both ||
                                    line.runsOn == (seen.full ? RunsOn::Full : RunsOn::Sampled));
  }
  addNumbers(side, seen, results.constants.d == 2);
  side.addHeading(seen.full ? "A full gradient is exact" : "Over all samples");
  side.addValue("Bias²", prettyNumber(seen.biasSquared));
  side.addValue(seen.varianceIsSampled ? "Variance, sampled" : "Variance",
                prettyNumber(seen.variance));
  side.addValue("Mean squared error", prettyNumber(seen.biasSquared + seen.variance));
}

}  // namespace

StudyPage inspectorPage() {
  return {.figure = inspectorFigure,
          .hasTimeline = true,
          .showsOneMoment = true,
          .needsRoom = true,
          .addControls = addControls,
          .addLessonControl =
              [](Form& form, Laboratory& lab, const QString& /*id*/) {
                addStudyMethodControl(form, lab, Panel::Inspector);
              },
          .writeSideText = writeSideText};
}

}  // namespace sarah::ui
