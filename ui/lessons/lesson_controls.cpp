#include "ui/lessons/lesson_controls.h"

#include "core/engine/lesson.h"
#include "core/engine/method_controls.h"
#include "core/engine/studies/study_info.h"
#include "ui/figures/control_names.h"
#include "ui/panels/parameter_controls.h"
#include "ui/panels/problem_panel.h"
#include "ui/panels/view_panel.h"
#include "ui/qt_text.h"
#include "ui/studies/study_controls.h"
#include "ui/studies/study_page.h"

namespace sarah::ui {
namespace {

std::pair<const StudyInfo*, const StudyControl*> studyControl(const std::string& id) {
  for (const StudyInfo& study : allStudies()) {
    const auto found = std::ranges::find(study.lessonControls, id, &StudyControl::id);
    if (found != study.lessonControls.end()) return {&study, &*found};
  }
  return {};
}

}  // namespace

QString controlName(const Experiment& experiment, const std::string& id) {
  if (methodControl(experiment, id)) return parameterControlName(experiment, id);
  static const std::map<std::string, QString> names{{"seed", "Seed"},
                                                    {"seeds", "Number of seeds"},
                                                    {"passes", "Passes"},
                                                    {"start", "The start"},
                                                    {"l2", "λ"},
                                                    {"l1", "ℓ₁"},
                                                    {"x_axis", "The x axis"},
                                                    {"smoothing", "Smoothing"},
                                                    {"surface", "Landscape in 3D"},
                                                    {"generate.spread", "Spread of the rows"},
                                                    {"generate.noise", "Label noise"},
                                                    {"generate.conditioning", "Conditioning"}};
  if (const auto [study, control] = studyControl(id); control != nullptr) return qt(control->name);
  return names.at(id);
}

Form* makeLessonControls(Laboratory& lab, const std::vector<std::string>& ids) {
  auto* form = new Form(lab, 16);
  const std::vector<std::string> available = availableControls(lab.experiment());
  for (const std::string& id : ids) {
    if (std::ranges::count(available, id) == 0) continue;
    if (const auto control = methodControl(lab.experiment(), id)) {
      addParameterControl(*form, lab, control->index, *control->parameter,
                          controlName(lab.experiment(), id));
    }
    if (id == "seed") addSeedControl(*form);
    if (id == "seeds") addSeedsControls(*form);
    if (id == "passes") addBudgetControl(*form);
    if (id == "l2" || id == "l1") addRegulariserControl(*form, lab, qt(id));
    if (id == "start") {
      form->addNote(Tone::Muted,
                    [](const Experiment& /*experiment*/) {
                      return QString("Drag the start, the hollow circle in the plot.");
                    })
          ->setObjectName("start");
    }
    if (id == "x_axis") addAxisControl(*form);
    if (id == "smoothing") addSmoothingControl(*form);
    if (id == "surface") addLandscapeControls(*form, lab);
    if (id.starts_with("generate.")) addGeneratorControls(*form, qt(id));
    if (const StudyInfo* study = studyControl(id).first) {
      showOnlyWhileOpen(*form, study->panel.value());
      pageOf(*study->panel).addLessonControl(*form, lab, qt(id));
      form->onlyWhen(nullptr);
    }
  }
  return form;
}

}  // namespace sarah::ui
