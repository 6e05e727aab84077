#include "ui/lessons/progress_store.h"

#include <QDateTime>
#include <QDir>
#include <QFileInfo>

#include "core/course/coursework_file.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {

ProgressStore::ProgressStore(QString path) : path_(std::move(path)) {
  timer_.setSingleShot(true);
  timer_.setInterval(500);
  connect(&timer_, &QTimer::timeout, this, &ProgressStore::flush);
}

QString ProgressStore::usualPath() {
  return storage().ownFolder() + "/progress.json";
}

void ProgressStore::apply(const std::function<void(Coursework&)>& change) {
  change(coursework_);
  if (!path_.isEmpty()) {
    pending_.push_back(change);
    if (!timer_.isActive()) timer_.start();
  }
  emit changed();
}

void ProgressStore::changeStep(const std::string& lesson, const std::string& step,
                               const std::function<void(StepWork&)>& change) {
  const bool known = coursework_.workOn(lesson).contains(step);
  const StepWork before = StepRecord{this, lesson, step}.work();
  StepWork after = before;
  change(after);
  if (known && after == before && coursework_.latest == lesson) return;
  apply([lesson, step, after, differs = after != before](Coursework& coursework) {
    StepWork& work = coursework.lessons[lesson][step];
    if (differs) work = after;
    coursework.latest = lesson;
  });
}

void ProgressStore::setName(const std::string& name) {
  apply([name](Coursework& coursework) { coursework.name = name; });
}

void ProgressStore::reset(const std::string& lesson) {
  apply([lesson](Coursework& coursework) {
    if (lesson.empty()) coursework = {};
    coursework.lessons.erase(lesson);
  });
  flush();
}

Coursework ProgressStore::readFile() {
  if (!QFileInfo::exists(path_)) return coursework_;
  try {
    return readCoursework(toFsPath(path_));
  } catch (const InputError& error) {
    const QString aside = path_ + QDateTime::currentDateTime().toString(".yyyy-MM-dd-HHmmsszzz");
    if (!QFile::rename(path_, aside)) throw;
    emit failed("Your saved progress could not be read, and has been moved to " + aside + ". " +
                error.what());
    return coursework_;
  }
}

void ProgressStore::flush() {
  timer_.stop();
  if (path_.isEmpty()) return;
  try {
    Coursework merged = readFile();
    for (const auto& change : pending_) change(merged);
    if (!pending_.empty()) {
      QDir().mkpath(QFileInfo(path_).path());
      storage().write(path_, QByteArray::fromStdString(courseworkText(merged)));
    }
    pending_.clear();
    if (std::exchange(coursework_, merged) != merged) emit changed();
  } catch (const std::runtime_error& error) {
    if (!std::exchange(warned_, true))
      emit failed(QString("Your progress is not being saved. Hand it in to keep a copy. ") +
                  error.what());
  }
}

StepWork StepRecord::work() const {
  const LessonWork& steps = store->coursework().workOn(lesson);
  const auto found = steps.find(step);
  return found != steps.end() ? found->second : StepWork();
}

}  // namespace sarah::ui
