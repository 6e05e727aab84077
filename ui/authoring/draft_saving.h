#pragma once

#include "ui/authoring/lesson_draft.h"
#include "ui/controls/questions.h"
#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Writes the draft to its own file, and as a copy for students.
class DraftSaving : public QObject {
  Q_OBJECT

 public:
  DraftSaving(const Workbench& bench, LessonDraft& draft) : bench_(bench), draft_(&draft) {}

  /// `then` is called once it is saved.
  void save(const Sequel& then = {});
  void saveAs(const Sequel& then = {});
  /// Returns false, with the reason in the banner, if it fails.
  bool saveTo(const QString& path, const Sequel& then = {});
  /// Goes on at once if the draft has no unsaved work, and otherwise asks about it.
  void afterSaving(const Sequel& then);

  /// Saves the teacher's own copy first, since the answers will be marked against that.
  void askAndGiveOut();
  bool giveOutTo(const QString& path);

 private:
  enum class Edition : std::uint8_t { Finished, Unfinished, ForStudents };

  /// Returns what the file gives when it is read; nothing if it could not be written.
  std::optional<Lesson> write(const QString& path, Edition edition);
  bool saveAsEdition(const QString& path, Edition edition);
  void askWhetherItIsNew(const QString& path, const Sequel& then);

  Workbench bench_;
  LessonDraft* draft_;
};

}  // namespace sarah::ui
