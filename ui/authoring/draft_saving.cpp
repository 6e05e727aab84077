#include "ui/authoring/draft_saving.h"

#include <QDir>
#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>
#include <QStatusBar>

#include "core/course/lesson_check.h"
#include "core/course/lesson_file.h"
#include "core/files/experiment_file.h"
#include "core/files/input_files.h"
#include "core/support/text.h"
#include "ui/lessons/lesson_shelf.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

/// So that the wrong file is not sent to a class.
constexpr const char* kTeachersEnding = "-teacher";

/// Empty if there is none.
QString firstObstacleIn(const Lesson& lesson) {
  const std::vector<LessonFault> faults = obstaclesToSaving(lesson);
  if (faults.empty()) return {};
  const std::optional<std::size_t> step = faults[0].step;
  return (step ? QString("Step %1").arg(*step + 1) : "The lesson") + " is not finished. " +
         qt(faults[0].text);
}

/// Another window, or another program, may have saved there.
bool hasChangedOnDisk(const LessonDraft& draft) {
  if (!QFileInfo::exists(draft.file())) return false;
  try {
    return !draft.standsFor(readLessonDraft(toFsPath(draft.file())), draft.file());
  } catch (const InputError&) {
    return true;
  }
}

}  // namespace

void DraftSaving::save(const Sequel& then) {
  if (draft_->file().isEmpty()) return saveAs(then);
  if (!hasChangedOnDisk(*draft_)) {
    saveTo(draft_->file(), then);
    return;
  }
  bench_.banner.offer(QFileInfo(draft_->file()).fileName() +
                          " may have changed since this lesson was read from it.",
                      "Save under another name…", [this, then] { saveAs(then); });
  bench_.banner.offerToo("Replace it", [this, then] { saveTo(draft_->file(), then); });
  bench_.banner.keepWhile([this, file = draft_->file()] { return draft_->file() == file; });
}

void DraftSaving::saveAs(const Sequel& then) {
  const QString present = draft_->file();
  storage().askWhereToSave(
      bench_.window, "Save your own copy of the lesson, with its solutions",
      present.isEmpty() ? fileNameFrom(qt(draft_->lesson().title)) + kTeachersEnding + ".json"
                        : present,
      [this, present, then](const QString& path) {
        if (present.isEmpty() || isSameFile(path.toStdString(), present.toStdString()))
          saveTo(path, then);
        else
          askWhetherItIsNew(path, then);
      });
}

void DraftSaving::askWhetherItIsNew(const QString& path, const Sequel& then) {
  auto* question = new QMessageBox(
      QMessageBox::Question, "Save the lesson",
      "Is this a new lesson, or another version of the same one?\n\nStudents begin a new lesson "
      "afresh. In another version, they find the answers that they have given so far.",
      QMessageBox::Cancel, &bench_.window);
  question->setAttribute(Qt::WA_DeleteOnClose);
  QPushButton* fresh = question->addButton("A new lesson", QMessageBox::AcceptRole);
  question->setDefaultButton(fresh);
  connect(fresh, &QPushButton::clicked, this, [this, path, then] {
    const std::optional<std::string> id = draft_->lesson().id;
    draft_->setIdentity(freshId());
    // A later Save must not give the old file the new identity.
    if (!saveTo(path, then)) draft_->setIdentity(id);
  });
  connect(question->addButton("Another version", QMessageBox::AcceptRole), &QPushButton::clicked,
          this, [this, path, then] { saveTo(path, then); });
  question->open();
}

std::optional<Lesson> DraftSaving::write(const QString& path, Edition edition) {
  try {
    Lesson packed = draft_->tidied();
    std::vector<std::string> inputs = inputFilesOf(packed);
    if (edition == Edition::ForStudents) {
      inputs.push_back(draft_->file().toStdString());
      packed = studentsCopy(std::move(packed));
    }
    checkNoInputIsLost(path.toStdString(), inputs);
    const std::vector<std::string> outside = embedSmallData(packed);
    const std::filesystem::path folder = std::filesystem::absolute(toFsPath(path)).parent_path();
    const std::string text = lessonText(packed, folder);
    if (std::ssize(text) > limits::kExperimentBytes)
      refuse("The lesson is larger than the limit of {} MiB.", limits::kExperimentBytes >> 20);
    const JsonNode root = JsonNode::parse(text, "The lesson was not saved");
    Lesson written =
        edition == Edition::Unfinished ? parseLessonDraft(root, folder) : parseLesson(root, folder);
    storage().write(path, QByteArray::fromStdString(text));
    bench_.banner.hide();
    bench_.window.statusBar()->showMessage("Saved " + path, 4000);
    if (!outside.empty()) {
      bench_.banner.tell(
          "Saved, but this data does not fit inside the lesson, so hand it out too, in the same "
          "relative place: " +
          qt(joined(outside)));
    }
    return written;
  } catch (const std::exception& error) {
    bench_.banner.tell(error.what());
    return std::nullopt;
  }
}

bool DraftSaving::saveAsEdition(const QString& path, Edition edition) {
  const std::optional<Lesson> written = write(path, edition);
  if (!written) return false;
  draft_->markSaved(*written, QFileInfo(path).absoluteFilePath());
  bench_.lab.setLessonFile(draft_->file());
  if (edition == Edition::Finished) shelve(*written, *bench_.window.statusBar());
  return true;
}

bool DraftSaving::saveTo(const QString& path, const Sequel& then) {
  if (const QString obstacle = firstObstacleIn(draft_->tidied()); !obstacle.isEmpty()) {
    bench_.banner.offer(obstacle, "Save it unfinished", [this, path, then] {
      if (saveAsEdition(path, Edition::Unfinished) && then) then();
    });
    // The offer is for this state of this lesson.
    bench_.banner.keepWhile([this, obstacle, id = draft_->lesson().id] {
      return draft_->lesson().id == id && firstObstacleIn(draft_->tidied()) == obstacle;
    });
    return false;
  }
  if (!saveAsEdition(path, Edition::Finished)) return false;
  if (then) then();
  return true;
}

void DraftSaving::afterSaving(const Sequel& then) {
  if (!draft_->modified()) return then();
  askToSave(
      bench_.window, "Save the changes to the lesson “" + qt(draft_->lesson().title) + "”?",
      [this](const Sequel& next) { save(next); }, then);
}

void DraftSaving::askAndGiveOut() {
  if (const QString obstacle = firstObstacleIn(draft_->tidied()); !obstacle.isEmpty())
    return bench_.banner.tell(obstacle);
  // Its answers would otherwise be looked for in the built-in lesson, which shows its solutions.
  if (!builtInIdOf(draft_->lesson()).empty()) draft_->setIdentity(freshId());
  const auto ask = [this] {
    const QFileInfo own(draft_->file());
    storage().askWhereToSave(
        bench_.window, "Save the students' copy, without solutions",
        own.dir().filePath(own.completeBaseName().remove(kTeachersEnding) + "-students.json"),
        [this](const QString& path) { giveOutTo(path); });
  };
  if (draft_->modified() || draft_->file().isEmpty()) return save(ask);
  ask();
}

bool DraftSaving::giveOutTo(const QString& path) {
  if (!write(path, Edition::ForStudents)) return false;
  shelve(draft_->tidied(), *bench_.window.statusBar());
  if (bench_.banner.message().isEmpty()) {
    bench_.banner.inform("Give the class " + QFileInfo(path).fileName() +
                         ", which has no solutions. Drop their answer files here to mark them.");
  }
  return true;
}

}  // namespace sarah::ui
