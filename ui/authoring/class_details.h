#pragma once

#include <QScrollArea>
#include <QVBoxLayout>

#include "core/course/class_summary.h"
#include "ui/lessons/activity_box.h"

namespace sarah::ui {

/// What lies behind the class's marks: its votes and its commonest faults, or one student's
/// answers.
class ClassDetails : public QScrollArea {
  Q_OBJECT

 public:
  explicit ClassDetails(Laboratory& lab);

  /// Both show all tasks, unless one is given.
  void showClass(const Lesson& lesson, const std::vector<GradedFile>& files,
                 const std::vector<TaskSummary>& tasks, std::optional<std::size_t> only);
  void showStudent(const Lesson& lesson, const GradedFile& file, std::optional<std::size_t> only);

 private:
  void begin(const Lesson& lesson, const QString& title);
  TintedBox& addTask(const Lesson& lesson, const Mark& task, const QString& verdict,
                     TintedBox::Tint tint);
  QWidget* makeText(const std::string& markdown);
  void addVotes(TintedBox& box, const Prediction& asked, const TaskSummary& summary);
  void addAnswer(TintedBox& box, const Lesson& lesson, const Mark& mark);

  Laboratory* lab_;
  ProseContext* context_ = nullptr;
  QVBoxLayout* column_ = nullptr;
};

}  // namespace sarah::ui
