#include "ui/window/recovery.h"

#include <QDir>
#include <QLocale>
#include <QUuid>

#include "core/course/lesson_file.h"
#include "core/experiment/script_edits.h"
#include "core/files/experiment_file.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

constexpr const char* kExperiment = "/experiment.json";
constexpr const char* kLesson = "/lesson.json";
constexpr const char* kSavePath = "/path.txt";
constexpr const char* kLessonPath = "/lesson-path.txt";
/// The experiment with the text of its scripts, in case their files have gone.
constexpr const char* kWholeExperiment = "/whole-experiment.json";
constexpr const char* kLock = "/lock";

bool isAbandoned(const QString& folder) {
  QLockFile lock(folder + kLock);
  // Stale only if its process is gone, however old it is.
  lock.setStaleLockTime(0);
  return lock.tryLock();
}

/// Empty if it was never written.
QString notedPath(const QString& file) {
  QFile note(file);
  return note.open(QIODevice::ReadOnly) ? QString::fromUtf8(note.readAll()) : QString();
}

/// Work that is too large or too unfinished to be saved is still the user's work.
JsonNode readCopy(const QString& path) {
  QFile file(path);
  if (!file.open(QIODevice::ReadOnly))
    refuse("{}: {}.", path.toStdString(), file.errorString().toStdString());
  return JsonNode::parse(file.readAll().toStdString(), path.toStdString()).withoutLimits();
}

Experiment readExperimentCopy(const QString& folder) {
  try {
    return parseExperiment(readCopy(folder + kExperiment), toFsPath(folder));
  } catch (const InputError&) {
    if (!QFile::exists(folder + kWholeExperiment)) throw;
    return parseExperiment(readCopy(folder + kWholeExperiment), toFsPath(folder));
  }
}

}  // namespace

QString Recovery::root() {
  return storage().ownFolder() + "/recovery";
}

Recovery::Recovery(const Workbench& bench, Files& files, Teaching& teaching)
    : QObject(&bench.window),
      bench_(bench),
      files_(&files),
      teaching_(&teaching),
      offer_(&bench.addStandingBanner("recovery-banner")),
      folder_(root() + "/" + QUuid::createUuid().toString(QUuid::Id128)),
      lock_(folder_ + kLock) {
  timer_.setSingleShot(true);
  timer_.setInterval(1500);
  const auto soon = [this] {
    if (!timer_.isActive()) timer_.start();
  };
  connect(&timer_, &QTimer::timeout, this, &Recovery::keepCopy);
  connect(&bench.lab.document(), &Document::changed, this, soon);
  connect(&bench.lab.document(), &Document::fileStateChanged, this, soon);
  connect(&teaching.editor().draft(), &LessonDraft::changed, this, soon);
}

Recovery::~Recovery() {
  lock_.unlock();
  QDir(folder_).removeRecursively();
}

void Recovery::surviveFault(const QString& cause) {
  keepCopy();
  const QString sentence = cause.endsWith('.') ? cause : cause + ".";
  bench_.banner.tell("The last action could not be finished. " + sentence +
                     " Your work is still here, and it is wise to save it now.");
}

bool Recovery::keepCopy() {
  const Document& document = bench_.lab.document();
  const LessonDraft& draft = teaching_->editor().draft();
  if (!document.modified()) QFile::remove(folder_ + kExperiment);
  if (!draft.modified()) QFile::remove(folder_ + kLesson);
  if (!document.modified() && !draft.modified()) return true;
  if (!lock_.isLocked() && QDir().mkpath(folder_)) lock_.tryLock();
  const auto keep = [this](const char* name, const std::string& text) {
    storage().write(folder_ + name, QByteArray::fromStdString(text));
  };
  try {
    if (document.modified()) {
      Experiment whole = document.experiment();
      embedScripts(whole);
      keep(kSavePath, document.path().toStdString());
      QFile::remove(folder_ + kWholeExperiment);
      if (whole != document.experiment())
        keep(kWholeExperiment, experimentText(whole, toFsPath(folder_)));
      keep(kExperiment, experimentText(document.experiment(), toFsPath(folder_)));
    }
    if (draft.modified()) {
      Lesson whole = draft.lesson();
      for (Experiment* experiment : experimentsOf(whole)) embedScripts(*experiment);
      keep(kLessonPath, draft.file().toStdString());
      keep(kLesson, lessonText(whole, toFsPath(folder_)));
    }
  } catch (const std::exception& error) {
    if (!std::exchange(warned_, true))
      bench_.banner.tell(QString("Unsaved work is not protected against a crash. ") + error.what());
    return false;
  }
  warned_ = false;
  return true;
}

void Recovery::offerLeftovers() {
  for (const QFileInfo& entry :
       QDir(root()).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Time)) {
    const QString folder = entry.filePath();
    if (folder == folder_ || passedOver_.contains(folder) || !isAbandoned(folder)) continue;
    QStringList parts;
    if (QFile::exists(folder + kLesson)) parts << "lesson";
    if (QFile::exists(folder + kExperiment)) parts << "experiment";
    if (parts.isEmpty()) {
      QDir(folder).removeRecursively();
      continue;
    }
    const QFileInfo latest(folder + (parts[0] == "lesson" ? kLesson : kExperiment));
    offer_->offer("SARAH Lab ended with unsaved work: a" +
                      QString(parts[0] == "lesson" ? " " : "n ") + parts.join(" and an ") +
                      ", from " +
                      QLocale::c().toString(latest.lastModified(), "d MMMM 'at' HH:mm") + ".",
                  "Restore", [this, folder] { restore(folder); });
    offer_->offerToo("Discard", [this, folder] {
      QDir(folder).removeRecursively();
      offerLeftovers();
    });
    return;
  }
  offer_->hide();
}

void Recovery::restore(const QString& folder) {
  // The offer stands if a question is cancelled.
  offerLeftovers();
  const auto askAboutExperiment = [this, folder] {
    files_->afterSaving("The restored work will take the place of this experiment.",
                        [this, folder] { restoreParts(folder); });
  };
  if (!QFile::exists(folder + kLesson)) return askAboutExperiment();
  teaching_->editor().saving().afterSaving(askAboutExperiment);
}

void Recovery::restoreParts(const QString& folder) {
  QStringList restored;
  const auto attempt = [&](const char* part, const std::function<void()>& work) {
    if (!QFile::exists(folder + part)) return;
    try {
      work();
      restored << folder + part;
    } catch (const InputError& error) {
      passedOver_ << folder;
      bench_.banner.tell(
          QString("Some of the work could not be restored, and stays in its file. ") +
          error.what());
    }
  };
  attempt(kLesson, [&] {
    const Lesson lesson = parseLessonDraft(readCopy(folder + kLesson), toFsPath(folder));
    // The question about it has been answered.
    bench_.lab.document().setScratch(true);
    teaching_->editor().restore(lesson, notedPath(folder + kLessonPath));
  });
  attempt(kExperiment, [&] {
    bench_.lab.document().replace(readExperimentCopy(folder), notedPath(folder + kSavePath));
    bench_.lab.document().history().resetClean();
  });
  // The old copy goes only once this window has made its own.
  if (keepCopy()) {
    for (const QString& part : restored) QFile::remove(part);
  } else {
    passedOver_ << folder;
  }
  offerLeftovers();
}

}  // namespace sarah::ui
