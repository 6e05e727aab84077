#include "ui/lessons/coursework_commands.h"

#include <QMessageBox>
#include <QPushButton>
#include <QStatusBar>

#include "core/course/coursework_file.h"
#include "ui/controls/questions.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {

bool handIn(const Workbench& bench, ProgressStore& progress, const QString& path) {
  progress.flush();
  try {
    storage().write(path, QByteArray::fromStdString(courseworkText(progress.coursework())));
  } catch (const std::runtime_error& error) {
    bench.banner.tell(error.what());
    return false;
  }
  bench.window.statusBar()->showMessage("Your answers are in " + path, 6000);
  return true;
}

void askAndHandIn(const Workbench& bench, ProgressStore& progress, QWidget* parent) {
  const auto handInAs = [bench, &progress, parent](const QString& name) {
    progress.setName(name.simplified().left(limits::kLabelBytes / 4).toStdString());
    storage().askWhereToSave(
        *parent, "Save your answers", "answers.json",
        [bench, &progress](const QString& path) { handIn(bench, progress, path); });
  };
  askForText(*parent,
             {"name-dialog", "Hand in your answers",
              "The file holds your predictions, settings and scripts for all lessons,\n"
              "and says which hints and solutions you looked at.\n\nYour name:",
              qt(progress.coursework().name)},
             handInAs);
}

void askAndResetProgress(Classroom& classroom, QWidget* parent) {
  auto* question =
      new QMessageBox(QMessageBox::Warning, "Reset progress",
                      "This forgets your answers and your scripts, and cannot be undone. To keep "
                      "a copy, hand them in first.",
                      QMessageBox::Cancel, parent);
  question->setAttribute(Qt::WA_DeleteOnClose);
  const auto offer = [&](const QString& text, const std::string& lessonKey) {
    QObject::connect(question->addButton(text, QMessageBox::DestructiveRole), &QPushButton::clicked,
                     &classroom, [&classroom, lessonKey] {
                       classroom.progress().reset(lessonKey);
                       if (classroom.guiding()) classroom.open(*classroom.lesson());
                     });
  };
  // A draft has no key, and an empty key means all lessons.
  if (classroom.lesson() != nullptr && !classroom.record().lesson.empty())
    offer("This lesson", classroom.record().lesson);
  offer("All lessons", {});
  question->setDefaultButton(QMessageBox::Cancel);
  question->open();
}

}  // namespace sarah::ui
