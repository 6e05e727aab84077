#include "ui/window/recovery.h"

#include <QDir>
#include <QUuid>

#include "core/course/lesson_file.h"
#include "core/files/experiment_file.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

constexpr const char* kExperiment = "/experiment.json";
constexpr const char* kLesson = "/lesson.json";
constexpr const char* kSavePath = "/path.txt";
constexpr const char* kLock = "/lock";

bool isAbandoned(const QString& folder) {
  QLockFile lock(folder + kLock);
  // Stale only if its process is gone, however old it is.
  lock.setStaleLockTime(0);
  return lock.tryLock();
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

void Recovery::keepCopy() {
  const Document& document = bench_.lab.document();
  const LessonDraft& draft = teaching_->editor().draft();
  if (!document.modified()) QFile::remove(folder_ + kExperiment);
  if (!draft.modified()) QFile::remove(folder_ + kLesson);
  if (!document.modified() && !draft.modified()) return;
  if (!lock_.isLocked() && QDir().mkpath(folder_)) lock_.tryLock();
  try {
    if (document.modified()) {
      storage().write(folder_ + kSavePath, document.path().toUtf8());
      storage().write(folder_ + kExperiment, QByteArray::fromStdString(experimentText(
                                                 document.experiment(), toFsPath(folder_))));
    }
    if (draft.modified())
      storage().write(folder_ + kLesson,
                      QByteArray::fromStdString(lessonText(draft.lesson(), toFsPath(folder_))));
  } catch (const std::exception& error) {
    if (!std::exchange(warned_, true))
      bench_.banner.tell(QString("Unsaved work is not protected against a crash. ") + error.what());
  }
}

void Recovery::offerLeftovers() {
  for (const QFileInfo& entry :
       QDir(root()).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Time)) {
    const QString folder = entry.filePath();
    if (folder == folder_ || !isAbandoned(folder)) continue;
    const auto discard = [folder] { QDir(folder).removeRecursively(); };
    if (!QFile::exists(folder + kExperiment) && !QFile::exists(folder + kLesson)) {
      discard();
      continue;
    }
    bench_.banner.offer(
        "SARAH Lab ended with unsaved work last time. Restore it, or dismiss this to discard it.",
        "Restore", [this, folder] { restore(folder); }, discard);
    return;
  }
}

void Recovery::restore(const QString& folder) {
  // The old copy goes only once this window has made its own.
  const auto takeOver = [this, folder] {
    keepCopy();
    if (!warned_) QDir(folder).removeRecursively();
  };
  try {
    if (QFile::exists(folder + kLesson)) {
      const std::filesystem::path file = toFsPath(folder + kLesson);
      teaching_->editor().restore(
          parseLessonDraft(JsonNode::parse(readSmallFile(file), (folder + kLesson).toStdString()),
                           file.parent_path()));
      teaching_->showEditor();
    }
    if (!QFile::exists(folder + kExperiment)) {
      takeOver();
      return;
    }
    const QString path = qt(readSmallFile(toFsPath(folder + kSavePath)));
    // Unchecked: work that was left unable to run is still the user's work.
    const Experiment experiment = readExperiment(toFsPath(folder + kExperiment));
    files_->afterSaving("The restored work will take the place of this experiment.",
                        [this, experiment, path, takeOver] {
                          bench_.lab.document().replace(experiment, path);
                          bench_.lab.document().history().resetClean();
                          takeOver();
                        });
  } catch (const InputError& error) {
    bench_.banner.tell(error.what());
  }
}

}  // namespace sarah::ui
