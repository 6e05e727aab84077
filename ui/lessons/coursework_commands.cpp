#include "ui/lessons/coursework_commands.h"

#include <QInputDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QStatusBar>

#include "core/course/coursework_file.h"
#include "ui/controls/file_dialogs.h"
#include "ui/qt_text.h"
#include "ui/safe_file.h"

namespace sarah::ui {

bool handIn(const Workbench& bench, ProgressStore& progress, const QString& path) {
  progress.flush();
  try {
    writeSafely(path, QByteArray::fromStdString(courseworkText(progress.coursework())));
  } catch (const std::runtime_error& error) {
    bench.banner.tell(error.what());
    return false;
  }
  bench.window.statusBar()->showMessage("Your answers are in " + path, 6000);
  return true;
}

void askAndHandIn(const Workbench& bench, ProgressStore& progress, QWidget* parent) {
  bool accepted = false;
  const QString name = QInputDialog::getText(
      parent, "Hand in your answers",
      "The file holds your predictions, settings and scripts for all lessons,\n"
      "and says which hints and solutions you looked at.\n\nYour name:",
      QLineEdit::Normal, qt(progress.coursework().name), &accepted);
  if (!accepted) return;
  progress.setName(name.simplified().left(limits::kLabelBytes / 4).toStdString());
  const QString path = askWhereToSave(parent, "Save your answers", "answers.json");
  if (!path.isEmpty()) handIn(bench, progress, path);
}

void askAndResetProgress(Classroom& classroom, QWidget* parent) {
  QMessageBox question(QMessageBox::Warning, "Reset progress",
                       "This forgets your answers and your scripts, and cannot be undone. To keep "
                       "a copy, hand them in first.",
                       QMessageBox::Cancel, parent);
  const QPushButton* one = classroom.lesson() == nullptr
                               ? nullptr
                               : question.addButton("This lesson", QMessageBox::DestructiveRole);
  const QPushButton* all = question.addButton("All lessons", QMessageBox::DestructiveRole);
  question.setDefaultButton(QMessageBox::Cancel);
  question.exec();
  const QAbstractButton* chosen = question.clickedButton();
  if (chosen == nullptr || (chosen != one && chosen != all)) return;
  const bool open = classroom.lesson() != nullptr;
  if (chosen == all) classroom.progress().reset();
  // A draft has no key, and an empty key would mean all lessons.
  if (chosen == one && open && !classroom.record().lesson.empty())
    classroom.progress().reset(classroom.record().lesson);
  if (classroom.guiding()) classroom.open(*classroom.lesson());
}

}  // namespace sarah::ui
