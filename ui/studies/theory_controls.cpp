
#include "core/experiment/remedies.h"
#include "ui/studies/page_controls.h"

namespace sarah::ui {
namespace {

void addTheoryControls(Form& form, Laboratory& lab) {
  addStudyControls(form, lab, Panel::Theory);
  form.addButton({"theory.meet", "Use settings that meet it",
                  "Set the method, the budget and the regulariser as the theorem wants them"},
                 [&lab] {
                   if (!lab.results().problem) return;
                   lab.document().edit("Meet the theorem", [&](Experiment& experiment) {
                     meetTheorem(experiment, lab.results().facts());
                   });
                 });
}

}  // namespace

PageControls theoryPageControls() {
  return {.tab = {Glyph::Proof, "Theory", "Hold a theorem against many runs"},
          .presented = {"theory.theorem"},
          .addControls = addTheoryControls};
}

}  // namespace sarah::ui
