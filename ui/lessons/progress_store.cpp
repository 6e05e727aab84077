#include "ui/lessons/progress_store.h"

#include <QDateTime>
#include <QDir>
#include <QFileInfo>
#include <QLockFile>

#include "core/course/coursework_file.h"
#include "core/course/work_merging.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

constexpr std::chrono::milliseconds kPauseBeforeWriting{500};
constexpr std::chrono::milliseconds kPauseBeforeTryingAgain{3000};
constexpr int kLongestWaitForTheLock = 1000;

}  // namespace

ProgressStore::ProgressStore(QString path) : path_(std::move(path)) {
  connect(&timer_, &QTimer::timeout, this, &ProgressStore::flush);
}

ProgressStore::~ProgressStore() {
  // Its listeners may be half gone.
  blockSignals(true);
  flush();
}

QString ProgressStore::usualPath() {
  return storage().ownFolder() + "/progress.json";
}

void ProgressStore::apply(const Change& change, bool isUrgent) {
  change(coursework_);
  if (!path_.isEmpty()) {
    pending_.push_back(change);
    if (isUrgent && trouble_.isEmpty()) flush();
    if (!pending_.empty() && !timer_.isActive()) timer_.start(kPauseBeforeWriting);
  }
  emit changed();
}

void ProgressStore::changeStep(const std::string& lesson, const std::string& step,
                               const std::function<void(StepWork&)>& change) {
  const StepWork before = StepRecord{this, lesson, step}.work();
  StepWork after = before;
  change(after);
  if (after != before || coursework_.latest != lesson || !coursework_.workOn(lesson).contains(step))
    mergeStep(lesson, step, before, after);
}

void ProgressStore::mergeStep(const std::string& lesson, const std::string& step,
                              const StepWork& before, const StepWork& after) {
  // A slider makes tries by the dozen.
  StepWork tried = before;
  tried.settings = after.settings;
  apply(
      [lesson, step, before, after](Coursework& coursework) {
        mergeChange(before, after, coursework.lessons[lesson][step]);
        coursework.latest = lesson;
      },
      after != tried);
}

void ProgressStore::takeIn(const Coursework& other) {
  apply([other](Coursework& coursework) { mergeCoursework(other, coursework); }, true);
}

void ProgressStore::setName(const std::string& name) {
  apply([name](Coursework& coursework) { coursework.name = name; }, true);
}

void ProgressStore::reset(const std::string& lesson) {
  apply(
      [lesson](Coursework& coursework) {
        if (lesson.empty()) coursework = {};
        coursework.lessons.erase(lesson);
      },
      true);
}

Coursework ProgressStore::readFile() {
  if (!QFileInfo::exists(path_)) return written_;
  try {
    return readCoursework(toFsPath(path_));
  } catch (const InputError& error) {
    mergeCoursework(salvageCoursework(toFsPath(path_)), written_);
    const QString aside = path_ + QDateTime::currentDateTime().toString(".yyyy-MM-dd-HHmmsszzz");
    if (!QFile::rename(path_, aside)) throw;
    emit fileSetAside(
        "Not all of your saved progress could be read, so the file has been moved to " + aside +
        ". " + error.what());
    return written_;
  }
}

void ProgressStore::mergeWithFile() {
  QLockFile lock(path_ + ".lock");
  if (!pending_.empty()) {
    QDir().mkpath(QFileInfo(path_).path());
    // If it fails for another reason, so will the write, which can say why.
    if (!lock.tryLock(kLongestWaitForTheLock) && lock.error() == QLockFile::LockFailedError)
      throw std::runtime_error("Another window is holding the file.");
  }
  Coursework merged = readFile();
  for (const Change& change : pending_) change(merged);
  if (!pending_.empty() || (merged != Coursework() && !QFileInfo::exists(path_)))
    storage().write(path_, QByteArray::fromStdString(courseworkText(merged)));
  pending_.clear();
  written_ = coursework_ = std::move(merged);
}

void ProgressStore::flush() {
  timer_.stop();
  if (path_.isEmpty()) return;
  const Coursework before = coursework_;
  QString trouble;
  try {
    mergeWithFile();
  } catch (const std::runtime_error& error) {
    trouble = error.what();
    timer_.start(kPauseBeforeTryingAgain);
  }
  if (std::exchange(trouble_, trouble) != trouble) emit troubleChanged();
  if (coursework_ != before) emit changed();
}

StepWork StepRecord::work() const {
  const LessonWork& steps = store->coursework().workOn(lesson);
  const auto found = steps.find(step);
  return found != steps.end() ? found->second : StepWork();
}

}  // namespace sarah::ui
