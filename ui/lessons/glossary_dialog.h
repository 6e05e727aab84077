#pragma once

#include <QDialog>
#include <QLineEdit>
#include <QListWidget>

#include "ui/lessons/lesson_text.h"

namespace sarah::ui {

/// All terms, with a search field. Those of the step on show come first.
class GlossaryDialog : public QDialog {
  Q_OBJECT

 public:
  /// `step` is null if no lesson is open.
  GlossaryDialog(Laboratory& lab, Lesson lesson, const LessonStep* step, QWidget* parent);

 signals:
  void lessonWanted(const std::string& id);

 private:
  void listTerms();
  void showTerm();

  ProseContext* context_;
  /// The places in the glossary of the terms that the step uses.
  std::vector<std::size_t> used_;
  QLineEdit* search_ = new QLineEdit;
  QListWidget* list_ = new QListWidget;
  LessonText* definition_;
};

}  // namespace sarah::ui
