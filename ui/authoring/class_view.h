#pragma once

#include <QComboBox>
#include <QDialog>

#include "ui/authoring/class_details.h"
#include "ui/authoring/class_table.h"
#include "ui/lessons/progress_store.h"
#include "ui/workbench/workbench.h"

namespace sarah::ui {

/// Marks the files that a class has handed in, one after the other and off the GUI thread.
class ClassView : public QDialog {
  Q_OBJECT

 public:
  /// `progress` is the user's own, which a file of their own can be added to.
  ClassView(const Workbench& bench, ProgressStore& progress);

  void addFiles(const QStringList& paths);
  /// Marks against the lesson in this file.
  void useLessonFile(const QString& path);
  /// Returns false, with the reason in its banner, if it fails.
  bool exportTo(const QString& path);

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  /// A lesson that some of the files have work on.
  struct Subject {
    std::string key;
    /// Null if the teacher's copy is not on this computer.
    std::shared_ptr<const Lesson> lesson;
    Index students = 0;
    Index leftLast = 0;
  };

  static std::vector<Subject> subjectsOf(const QStringList& paths);
  QLayout* makeTopRow();
  void takeSubjects(std::vector<Subject> subjects);
  void markAgainst(int subject);
  void markNext();
  void showDetails();
  void offerAsOwn();

  Workbench bench_;
  ProgressStore* progress_;
  Banner* banner_ = new Banner("class-banner");
  QComboBox* subjectList_ = new QComboBox;
  QLabel* standing_;
  QPushButton* export_ = nullptr;
  ClassTable* table_ = new ClassTable;
  ClassDetails* details_;
  /// All that have been added, and those of them that are not lessons.
  QStringList paths_;
  QStringList answers_;
  std::vector<Subject> subjects_;
  /// A lesson that the teacher has chosen, which stays when more files come.
  std::optional<Subject> chosen_;
  QString lessonFile_;
  std::shared_ptr<const Lesson> lesson_;
  std::vector<GradedFile> files_;
  std::optional<std::size_t> student_;
  std::optional<std::size_t> task_;
  Errand errand_{this};
};

}  // namespace sarah::ui
