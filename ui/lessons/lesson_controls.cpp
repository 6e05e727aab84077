#include "ui/lessons/lesson_controls.h"

#include "core/course/lesson.h"
#include "core/experiment/links.h"
#include "core/experiment/method_controls.h"
#include "core/support/lookup.h"
#include "ui/panels/parameter_controls.h"
#include "ui/qt_text.h"
#include "ui/studies/page_controls.h"

namespace sarah::ui {
namespace {

void addFixedControl(Form& form, Laboratory& lab, const ControlInfo& control) {
  form.onlyWhen([&control](const Experiment& experiment) { return control.existsIn(experiment); });
  if (control.lessonHint.empty()) {
    addControl(form, lab, control, true);
  } else {
    form.addNote(Tone::Muted, [&control](const Experiment&) { return qt(control.lessonHint); })
        ->setObjectName(qt(control.id));
  }
  form.onlyWhen(nullptr);
  if (!control.companion.empty()) form.add(control.companion);
}

}  // namespace

Form* makeLessonControls(Laboratory& lab, const LessonStep& step, SliderPlace place) {
  auto* form = new Form(lab, 16);
  if (place == SliderPlace::UnderItsName) form->stackSliders();
  const std::vector<std::string> available = availableControls(lab.experiment());
  // Only a step about a promise of convergence has explained a proven range.
  const Studies& studies = lab.experiment().studies;
  const bool isAboutPromise =
      studies.front == Panel::Map ||
      (studies.front == Panel::Theory &&
       theoremInfo(studies.theory.value().theorem).claim == Claim::Convergence);
  const SliderMarks marks = isAboutPromise ? SliderMarks::Guarantee : SliderMarks::Colour;
  for (const std::string& id : step.controls) {
    if (std::ranges::count(available, id) == 0) continue;
    if (const auto control = methodControl(lab.experiment(), id)) {
      addParameterControl(
          *form, lab, control->index, *control->parameter, qt(controlName(lab.experiment(), id)),
          marks, step.ranges.contains(id) ? std::optional(step.ranges.at(id)) : std::nullopt);
    } else {
      addFixedControl(*form, lab, fixedControl(id));
    }
  }
  return form;
}

Form* makePresentedControl(Laboratory& lab, const std::string& id) {
  const Experiment& experiment = lab.experiment();
  auto* form = new Form(lab, 0);
  form->stackSliders();
  if (const auto control = methodControl(experiment, id)) {
    const bool isShared =
        linkedMethods(experiment, control->index, control->parameter->key).size() > 1;
    addParameterControl(*form, lab, control->index, *control->parameter,
                        isShared ? "" : qt(controlName(experiment, id)),
                        isShared ? SliderMarks::None : SliderMarks::Guarantee);
    addLinkButton(*form, lab, control->index, control->parameter->key);
  } else if (const ControlInfo* fixed = findBy(fixedControls(), &ControlInfo::id, id)) {
    addFixedControl(*form, lab, *fixed);
  }
  return form;
}

}  // namespace sarah::ui
