#include "ui/lessons/lesson_shelf.h"

#include <QCryptographicHash>
#include <QDir>
#include <QStatusBar>

#include "core/course/coursework.h"
#include "core/course/lesson_file.h"
#include "core/experiment/script_edits.h"
#include "core/files/experiment_file.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

QDir shelfFolder() {
  return storage().ownFolder() + "/lessons";
}

QString shelfPath(const std::string& key, Solutions solutions) {
  const QByteArray hash =
      QCryptographicHash::hash(QByteArray::fromStdString(key), QCryptographicHash::Sha256);
  return shelfFolder().filePath(hash.toHex().left(24) +
                                (solutions == Solutions::Withheld ? "-students.json" : ".json"));
}

/// Empty if it is not there, or is damaged. Opening its own file again mends that.
std::optional<Lesson> readShelved(const QString& path) {
  try {
    const JsonNode root = JsonNode::parse(readSmallFile(toFsPath(path)), path.toStdString());
    return parseLesson(root.withoutLimits(), toFsPath(shelfFolder().path()));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

void shelve(const Lesson& lesson, QStatusBar& status) {
  if (!builtInIdOf(lesson).empty()) return;
  Lesson whole = lesson;
  for (Experiment* experiment : experimentsOf(whole)) embedScripts(*experiment);
  QDir().mkpath(shelfFolder().path());
  try {
    storage().write(shelfPath(lessonKey(lesson), lesson.solutions),
                    QByteArray::fromStdString(lessonText(whole, toFsPath(shelfFolder().path()))));
  } catch (const std::runtime_error& error) {
    status.showMessage(QString("The lesson could not be added to your course. ") + error.what(),
                       10'000);
  }
}

void unshelve(const std::string& lessonKey) {
  for (const Solutions solutions : {Solutions::Included, Solutions::Withheld})
    QFile::remove(shelfPath(lessonKey, solutions));
}

std::vector<Lesson> shelvedLessons() {
  std::vector<Lesson> lessons;
  for (const QFileInfo& file : shelfFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
    std::optional<Lesson> lesson = readShelved(file.filePath());
    if (lesson && std::ranges::count(lessons, lessonKey(*lesson), lessonKey) == 0)
      lessons.push_back(std::move(*lesson));
  }
  return lessons;
}

std::optional<Lesson> lessonToMarkBy(const std::string& lessonKey) {
  if (std::ranges::count(lessonIds(), lessonKey) > 0) return courseLesson(lessonKey);
  return readShelved(shelfPath(lessonKey, Solutions::Included));
}

}  // namespace sarah::ui
