#include <QAbstractItemView>

#include "ui/figures/theory_figure.h"
#include "ui/qt_text.h"
#include "ui/studies/study_controls.h"
#include "ui/studies/study_page.h"

namespace sarah::ui {
namespace {

void addControls(Form& form, Laboratory& lab) {
  addStudyMethodControl(form, lab, Panel::Theory);
  const std::vector<Theorem> listed = theoremsByName();
  QStringList names;
  for (const Theorem theorem : listed) names << qt(theoremInfo(theorem).name);
  QComboBox* choice = form.addChoice(
      {"theory.theorem", "", "The theorem to hold against the runs", "theorem"}, names,
      [listed](const Experiment& experiment) {
        const Theorem shown = experiment.studies.theory.value().theorem;
        return static_cast<int>(std::ranges::find(listed, shown) - listed.begin());
      },
      [listed](Experiment& experiment, int index) {
        TheoryStudy& study = experiment.studies.theory.value();
        study.theorem = listed[index];
        // Turn to a method that it speaks of, if the experiment has one.
        const auto suits = [&](const MethodEntry& entry) {
          return theoremInfo(study.theorem).speaksOf(entry.spec.id);
        };
        const auto found = std::ranges::find_if(experiment.methods, suits);
        if (!suits(experiment.methods[study.method]) && found != experiment.methods.end())
          study.method = static_cast<std::size_t>(found - experiment.methods.begin());
      });
  choice->view()->setMinimumWidth(choice->view()->sizeHintForColumn(0) + 30);
  form.bindNumber(
      {"theory.seeds", "Seeds", "How many runs the mean is taken over"},
      {{1, limits::kSeeds}, {1, limits::kSeeds}, true},
      [](auto& experiment) -> auto& { return experiment.studies.theory.value().seeds; });
  form.addButton({"theory.meet", "Use settings that meet it",
                  "Set the method, the budget and the regulariser as the theorem wants them"},
                 [&lab] {
                   if (!lab.results().problem) return;
                   lab.document().edit("Meet the theorem", [&](Experiment& experiment) {
                     meetTheorem(experiment, lab.results().facts());
                   });
                 });
}

/// Most of the list is known before the seeds have run, so it follows a slider at once.
std::vector<Assumption> checklist(const Results& results) {
  if (results.theory) return results.theory->assumptions;
  if (!results.optimum) return {};
  const TheoryStudy& study = results.experiment.studies.theory.value();
  try {
    return assumptionsOf(theoremInfo(study.theorem), results.facts(),
                         trialOf(results.experiment, study.method));
  } catch (const InputError&) {
    // The figure says why these settings cannot run.
    return {};
  }
}

void writeSideText(SideText& side, const Results& results) {
  const TheoremInfo& info = theoremInfo(results.experiment.studies.theory.value().theorem);
  side.addHeading("The claim");
  side.addMathText(info.statement);
  if (const std::vector<Assumption> assumptions = checklist(results); !assumptions.empty()) {
    side.addHeading("It assumes");
    for (const Assumption& assumption : assumptions) side.addAssumption(assumption);
  }
  // On a projector, the lecturer says the rest.
  if (side.theme().scale > 1) return;
  side.addHeading("What it means");
  side.addMathText(info.meaning);
  side.addHeading("Why it is true");
  side.addMathText(info.reason);
  side.addMutedText(qt(info.source) + ".");
}

}  // namespace

StudyPage theoryPage() {
  return {.figure = [](const Results& results, double /*position*/,
                       const Theme& theme) { return theoryFigure(results, theme); },
          .addControls = addControls,
          .writeSideText = writeSideText};
}

}  // namespace sarah::ui
