#include "ui/lessons/coursework_commands.h"

#include <QMessageBox>
#include <QPushButton>
#include <QStatusBar>

#include "core/course/coursework_file.h"
#include "core/files/input_files.h"
#include "ui/controls/questions.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {

bool handIn(const Workbench& bench, ProgressStore& progress, const QString& path) {
  progress.flush();
  try {
    checkNoInputIsLost(path.toStdString(), bench.lab.openFiles());
    storage().write(path, QByteArray::fromStdString(courseworkText(progress.coursework())));
  } catch (const std::runtime_error& error) {
    bench.banner.tell(error.what());
    return false;
  }
  progress.noteCopyMade();
  bench.window.statusBar()->showMessage("Your answers are in " + path, 6000);
  return true;
}

QString whatIsOpenIn(Classroom& classroom) {
  const Lesson* lesson = classroom.lesson();
  if (lesson == nullptr || classroom.isTryingDraft()) return {};
  const LessonWork& work = classroom.progress().coursework().workOn(classroom.record().lesson);
  QStringList open;
  for (std::size_t k = 0; k < lesson->steps.size(); ++k) {
    if (!isStepDone(*lesson, k, work)) open << QString::number(k + 1);
  }
  if (open.isEmpty()) return "You have finished every step of this lesson.";
  return QString("In this lesson you have not finished step%1 %2.")
      .arg(open.size() > 1 ? "s" : "", open.mid(0, 10).join(", ") + (open.size() > 10 ? "…" : ""));
}

void askAndHandIn(const Workbench& bench, ProgressStore& progress, const Sequel& then,
                  const QString& remark) {
  const auto handInAs = [bench, &progress, then](const QString& typed) {
    const QString name = typed.simplified().left(limits::kLabelBytes / 4);
    progress.setName(name.toStdString());
    // A class's files end up in one folder.
    storage().askWhereToSave(bench.window, "Save your answers",
                             fileNameFrom("answers " + name) + ".json",
                             [bench, &progress, then](const QString& path) {
                               if (handIn(bench, progress, path) && then) then();
                             });
  };
  askForText(bench.window,
             {"name-dialog", "Hand in your answers",
              (remark.isEmpty() ? "" : remark + "\n\n") +
                  "The file holds your predictions, settings and scripts for all lessons,\n"
                  "and says which hints and solutions you looked at.\n\nYour name:",
              qt(progress.coursework().name)},
             handInAs);
}

void warnOfUnsavedProgress(const Workbench& bench, ProgressStore& progress) {
  Banner& standing = bench.addStandingBanner("progress-banner");
  const auto refresh = [bench, &progress, &standing] {
    if (progress.trouble().isEmpty()) return standing.hide();
    standing.offer("Your progress is not being saved. " + progress.trouble(), "Save a copy…",
                   [bench, &progress] { askAndHandIn(bench, progress); });
  };
  QObject::connect(&progress, &ProgressStore::troubleChanged, &standing, refresh);
  // It may have been dismissed, but there is now more to lose.
  QObject::connect(&progress, &ProgressStore::changed, &standing, [&standing, refresh] {
    if (standing.isHidden()) refresh();
  });
  QObject::connect(
      &progress, &ProgressStore::fileSetAside, &standing,
      [bench](const QString& news) { bench.addStandingBanner("damage-banner").tell(news); });
}

void afterSavingProgress(const Workbench& bench, ProgressStore& progress, const Sequel& then) {
  progress.flush();
  if (!progress.isAtRisk()) return then();
  askToSave(
      bench.window,
      "Your progress could not be saved. " + progress.trouble() +
          "\n\nSave your answers and scripts in another place? Opening that file brings them back.",
      [bench, &progress](const Sequel& next) { askAndHandIn(bench, progress, next); }, then);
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
                       if (classroom.guiding()) classroom.restart();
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
