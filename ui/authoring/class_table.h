#pragma once

#include <QTableWidget>

#include "core/course/class_summary.h"

namespace sarah::ui {

/// A row for each student, under one for the whole class, and a column for each task.
class ClassTable : public QTableWidget {
  Q_OBJECT

 public:
  ClassTable();
  void showClass(const Lesson& lesson, const std::vector<GradedFile>& files,
                 const std::vector<TaskSummary>& tasks);

 signals:
  /// Without a student it is the whole class, and without a task all of them.
  void chosen(std::optional<std::size_t> student, std::optional<std::size_t> task);

 private:
  void showStudent(int row, const GradedFile& file);
  QTableWidgetItem& put(int row, int column, const QString& text, const QString& help = {});
};

/// What the student typed, or else the name of the file.
QString studentName(const GradedFile& file);
/// Such as "Challenge".
QString taskName(TaskKind kind);

}  // namespace sarah::ui
