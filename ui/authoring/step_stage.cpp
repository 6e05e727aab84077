#include "ui/authoring/step_stage.h"

namespace sarah::ui {

StepStage::StepStage(const Workbench& bench, Files& files, LessonDraft& draft)
    : bench_(bench),
      files_(&files),
      draft_(&draft),
      note_(&bench.addStandingBanner("stage-banner")) {
  const Document& document = bench.lab.document();
  connect(&document, &Document::aboutToBeReplaced, this, [this] { staged_.reset(); });
  connect(&document, &Document::replaced, this, &StepStage::explain);
  connect(&document, &Document::changed, this, &StepStage::followLaboratory);
  connect(&draft, &LessonDraft::typed, this, &StepStage::followDraft);
  connect(&draft, &LessonDraft::edited, this, &StepStage::followDraft);
  connect(&draft, &LessonDraft::stepChosen, this, [this] {
    if (isActive_) showStep();
  });
}

void StepStage::showStep() {
  const Document& document = bench_.lab.document();
  const bool isInDraft =
      document.path().isEmpty() && std::ranges::count(draft_->lesson().steps, document.experiment(),
                                                      &LessonStep::experiment) > 0;
  if (staged_ || isInDraft) return load();
  explain();
  files_->afterSaving("The step's experiment will take the place of this one.", [this] { load(); });
}

void StepStage::load() {
  bench_.lab.document().replace(draft_->step().experiment, {});
  attach();
}

void StepStage::attach() {
  staged_ = draft_->step().experiment;
  bench_.lab.document().setScratch(true);
  bench_.lab.setLessonFile(draft_->file());
  if (const auto& exercise = draft_->step().exercise) bench_.lab.followExercise(exercise->method);
  explain();
}

void StepStage::setActive(bool active) {
  if (std::exchange(isActive_, active) == active) return;
  if (active && !draft_->isEmpty() && bench_.lab.experiment() == draft_->step().experiment) {
    attach();
  } else if (staged_) {
    staged_.reset();
    bench_.lab.document().history().setClean();
    bench_.lab.document().setScratch(false);
  }
  explain();
}

void StepStage::setTrying(bool trying) {
  if (isTrying_ && !trying) putBack();
  isTrying_ = trying;
  explain();
}

const Experiment& StepStage::experimentForNewStep() const {
  return staged_ ? draft_->step().experiment : bench_.lab.experiment();
}

void StepStage::putBack() {
  if (!staged_) return;
  bench_.lab.document().edit("Back to the step's start",
                             [this](Experiment& experiment) { experiment = staged_.value(); });
}

void StepStage::followLaboratory() {
  if (!staged_ || isTrying_) return;
  staged_ = bench_.lab.experiment();
  draft_->takeExperiment(*staged_);
}

void StepStage::followDraft() {
  if (!staged_) return;
  if (const Experiment& wanted = draft_->step().experiment; *staged_ != wanted) {
    staged_ = wanted;
    bench_.lab.document().drag("Edit the step",
                               [this](Experiment& experiment) { experiment = staged_.value(); });
  }
  if (const auto& exercise = draft_->step().exercise) bench_.lab.followExercise(exercise->method);
}

void StepStage::explain() {
  const auto take = [this] {
    draft_->takeExperiment(bench_.lab.experiment());
    attach();
  };
  if (!isActive_ || draft_->isEmpty() || (staged_ && !isTrying_)) {
    note_->hide();
  } else if (staged_) {
    note_->inform("Here, sliders leave the step's start alone.", "Reset", [this] {
      putBack();
      explain();
    });
    note_->offerToo("Make this the start", take);
  } else {
    note_->inform(QString("This is not the experiment of step %1.").arg(draft_->stepIndex() + 1),
                  "Show the step", [this] { showStep(); });
    note_->offerToo("Use it in the step", take);
  }
}

}  // namespace sarah::ui
