#pragma once

#include "ui/authoring/lesson_draft.h"
#include "ui/workbench/files.h"

namespace sarah::ui {

/// Keeps the laboratory on the step that is being written. What is changed there goes into the
/// step, except while settings are being tried out. An experiment that is opened meanwhile goes
/// into no step unless the teacher says so.
class StepStage : public QObject {
  Q_OBJECT

 public:
  StepStage(const Workbench& bench, Files& files, LessonDraft& draft);

  /// Makes the present step the laboratory's experiment, after asking about any unsaved one.
  void showStep();
  /// Whether the editor is on show. Without it, the laboratory is the user's own again.
  void setActive(bool active);
  void setTrying(bool trying);
  /// What a new step starts from.
  const Experiment& experimentForNewStep() const;

 private:
  void load();
  void attach();
  void putBack();
  void followLaboratory();
  void followDraft();
  void explain();

  Workbench bench_;
  Files* files_;
  LessonDraft* draft_;
  Banner* note_;
  /// The step's experiment when the two were last brought together. It is empty while the
  /// laboratory shows something else.
  std::optional<Experiment> staged_;
  bool isActive_ = false;
  bool isTrying_ = false;
};

}  // namespace sarah::ui
