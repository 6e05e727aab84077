#include "ui/authoring/class_view.h"

#include <QDragEnterEvent>
#include <QFileInfo>
#include <QMimeData>
#include <QSplitter>

#include "core/course/coursework_file.h"
#include "core/course/lesson_file.h"
#include "core/files/experiment_file.h"
#include "core/files/input_files.h"
#include "core/support/plural.h"
#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/lessons/lesson_shelf.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"
#include "ui/workbench/answer_files.h"

namespace sarah::ui {
namespace {

/// Empty for any other file, and for a lesson that cannot be read.
std::optional<Lesson> lessonIn(const QString& path) {
  try {
    const JsonNode root = JsonNode::parse(readSmallFile(toFsPath(path)), path.toStdString());
    return isLesson(root) ? std::optional(parseLesson(root, toFsPath(path).parent_path()))
                          : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

ClassView::ClassView(const Workbench& bench, ProgressStore& progress)
    : QDialog(&bench.window),
      bench_(bench),
      progress_(&progress),
      standing_(plainLabel({}, Tone::Muted)),
      details_(new ClassDetails(bench.lab)) {
  setObjectName("class");
  setWindowTitle("The class's answers");
  setAttribute(Qt::WA_DeleteOnClose);
  setAcceptDrops(true);
  auto* halves = new QSplitter;
  halves->addWidget(table_);
  halves->addWidget(details_);
  halves->setChildrenCollapsible(false);
  halves->setStretchFactor(0, 1);
  halves->setSizes({700, 440});
  QVBoxLayout* column = columnIn(this, 12, 8);
  column->addLayout(makeTopRow());
  column->addWidget(banner_);
  column->addWidget(halves, 1);
  resize(QSize(1180, 640).boundedTo(bench.window.size()));
  connect(&errand_, &Errand::failed, banner_, &Banner::tell);
  connect(table_, &ClassTable::chosen, this,
          [this](std::optional<std::size_t> student, std::optional<std::size_t> task) {
            student_ = student;
            task_ = task;
            showDetails();
          });
}

QLayout* ClassView::makeTopRow() {
  subjectList_->setObjectName("class-lesson");
  subjectList_->setMinimumWidth(300);
  describe(*subjectList_, "Lesson", "The lesson that is marked");
  connect(subjectList_, &QComboBox::activated, this, [this](int row) {
    chosen_ = subjects_.at(row);
    markAgainst(row);
  });
  standing_->setObjectName("class-standing");
  standing_->setWordWrap(false);
  export_ = makeButton("class-export", "Export CSV…", "Save the marks for a spreadsheet", [this] {
    storage().askWhereToSave(*this, "Export the marks",
                             fileNameFrom("marks " + qt(lesson_->title)) + ".csv",
                             [this](const QString& path) { exportTo(path); });
  });
  export_->setEnabled(false);
  return rowOf(
      {subjectList_, standing_, nullptr,
       makeButton("class-open-lesson", "Use a lesson file…",
                  "Mark against your own copy of the lesson, which has its solutions",
                  [this] {
                    storage().askWhatToOpen(*this, "Open your copy of the lesson",
                                            [this](const QString& path) { useLessonFile(path); });
                  }),
       makeButton("class-add", "Add answers…", "Add more files. You can also drop them here",
                  [this] {
                    storage().askWhichToOpen(*this, "Open the files that students handed in",
                                             [this](const QStringList& paths) { addFiles(paths); });
                  }),
       export_});
}

std::vector<ClassView::Subject> ClassView::subjectsOf(const QStringList& paths) {
  std::map<std::string, Subject> byKey;
  for (const QString& path : paths) {
    const Coursework coursework = salvageCoursework(toFsPath(path));
    for (const auto& [key, work] : coursework.lessons) {
      const bool hasWork =
          std::ranges::any_of(work, [](const auto& step) { return step.second != StepWork(); });
      byKey[key].students += hasWork ? 1 : 0;
      byKey[key].leftLast += key == coursework.latest ? 1 : 0;
    }
  }
  std::vector<Subject> subjects;
  for (const auto& [key, subject] : byKey) {
    if (subject.students + subject.leftLast == 0) continue;
    const std::optional<Lesson> lesson = lessonToMarkBy(key);
    subjects.push_back({key, lesson ? std::make_shared<const Lesson>(*lesson) : nullptr,
                        subject.students, subject.leftLast});
  }
  // What has just been set is what most students were in when they handed in.
  std::ranges::stable_sort(subjects, std::greater(), [](const Subject& subject) {
    return std::pair(subject.leftLast, subject.students);
  });
  return subjects;
}

void ClassView::addFiles(const QStringList& paths) {
  for (const QString& path : paths) {
    const auto isSame = [&](const QString& known) {
      return isSameFile(known.toStdString(), path.toStdString());
    };
    if (std::ranges::none_of(paths_, isSame)) paths_ << path;
  }
  export_->setEnabled(false);
  errand_.start("Reading", [this, all = paths_](Monitor& monitor) -> Errand::Sequel {
    // The teacher's lesson may lie in the same folder.
    QStringList answers;
    std::vector<std::pair<QString, Lesson>> lessons;
    for (const QString& path : all) {
      monitor.check();
      const std::optional<Lesson> lesson = holdsAnswers(path) ? std::nullopt : lessonIn(path);
      if (!lesson) answers << path;
      if (lesson && lesson->solutions == Solutions::Included) lessons.emplace_back(path, *lesson);
    }
    std::vector<Subject> subjects = subjectsOf(answers);
    for (const auto& [path, lesson] : lessons) {
      const auto same = std::ranges::find(subjects, lessonKey(lesson), &Subject::key);
      if (same != subjects.end()) same->lesson = std::make_shared<const Lesson>(lesson);
    }
    return [this, answers, subjects] {
      answers_ = answers;
      takeSubjects(subjects);
    };
  });
}

void ClassView::useLessonFile(const QString& path) {
  errand_.start("Reading", [this, path](Monitor& /*monitor*/) {
    const JsonNode root = JsonNode::parse(readSmallFile(toFsPath(path)), path.toStdString());
    if (!isLesson(root)) refuse("{} is not a lesson.", path.toStdString());
    const auto lesson =
        std::make_shared<const Lesson>(parseLesson(root, toFsPath(path).parent_path()));
    // This refuses a students' copy.
    gradeLesson(*lesson, {});
    return [this, path, lesson] {
      shelve(*lesson, *bench_.window.statusBar());
      chosen_ = {lessonKey(*lesson), lesson};
      lessonFile_ = path;
      addFiles({});
    };
  });
}

void ClassView::takeSubjects(std::vector<Subject> subjects) {
  subjects_ = std::move(subjects);
  auto wanted = subjects_.begin();
  if (chosen_) {
    wanted = std::ranges::find(subjects_, chosen_->key, &Subject::key);
    if (wanted == subjects_.end()) wanted = subjects_.insert(wanted, {chosen_->key});
    if (chosen_->lesson) wanted->lesson = chosen_->lesson;
  }
  subjectList_->clear();
  for (const Subject& subject : subjects_) {
    const QString title = subject.lesson ? qt(shortened(subject.lesson->title, 50)).simplified()
                                         : "A lesson that is not on this computer";
    subjectList_->addItem(title + " (" + qt(counted(subject.students, "student")) + ")");
  }
  subjectList_->setCurrentIndex(static_cast<int>(wanted - subjects_.begin()));
  markAgainst(subjectList_->currentIndex());
}

void ClassView::markAgainst(int subject) {
  lesson_ = subject >= 0 ? subjects_.at(subject).lesson : nullptr;
  files_.clear();
  student_ = task_ = std::nullopt;
  banner_->hide();
  table_->setCurrentCell(-1, -1);
  table_->setVisible(lesson_ != nullptr);
  details_->setVisible(lesson_ != nullptr);
  export_->setEnabled(false);
  standing_->clear();
  if (answers_.size() == 1 && subject >= 0) offerAsOwn();
  if (lesson_) return markNext();
  errand_.cancel();
  if (subject < 0) {
    banner_->tell("These files hold no answers that can be read.");
  } else if (banner_->isHidden()) {
    banner_->inform(
        "To mark this lesson, choose “Use a lesson file…”, and open your own copy of it.");
  }
}

void ClassView::offerAsOwn() {
  banner_->inform(QString(lesson_ ? "" : "Only the teacher's copy of this lesson can mark it. ") +
                      "If these answers are your own, you can go on with them on this computer.",
                  "Add them to my progress", [this, path = answers_[0]] {
                    progress_->takeIn(salvageCoursework(toFsPath(path)));
                    banner_->inform("They are now part of your progress.");
                  });
}

void ClassView::markNext() {
  table_->showClass(*lesson_, files_, summariseClass(*lesson_, files_));
  const bool isDone = std::ssize(files_) == answers_.size();
  // A student's answers must hold still while they are being read.
  if (!student_ && (isDone || files_.empty())) showDetails();
  export_->setEnabled(isDone);
  standing_->setText(
      isDone ? qt(counted(answers_.size(), "file")) + " marked. Click a mark to see the answer."
             : QString("Marking file %1 of %2…").arg(files_.size() + 1).arg(answers_.size()));
  if (isDone) return;
  errand_.start("Marking",
                [this, lesson = lesson_, path = answers_[std::ssize(files_)]](Monitor& monitor) {
                  return [this, file = gradeFile(*lesson, path.toStdString(), monitor)] {
                    files_.push_back(file);
                    markNext();
                  };
                });
}

void ClassView::showDetails() {
  if (!lesson_) return;
  if (student_ && *student_ < files_.size())
    details_->showStudent(*lesson_, files_[*student_], task_);
  else
    details_->showClass(*lesson_, files_, summariseClass(*lesson_, files_), task_);
}

bool ClassView::exportTo(const QString& path) {
  try {
    if (!export_->isEnabled()) refuse("Not every file has been marked yet.");
    std::vector<std::string> inputs = bench_.lab.openFiles();
    for (const QString& input : paths_ + QStringList{lessonFile_})
      inputs.push_back(input.toStdString());
    checkNoInputIsLost(path.toStdString(), inputs);
    storage().write(path, QByteArray::fromStdString(toCsv(gradeSheetOf(*lesson_, files_).table)));
  } catch (const std::runtime_error& error) {
    banner_->tell(error.what());
    return false;
  }
  banner_->inform("The marks are in " + path);
  return true;
}

void ClassView::dragEnterEvent(QDragEnterEvent* event) {
  if (event->mimeData()->urls().value(0).isLocalFile()) event->acceptProposedAction();
}

void ClassView::dropEvent(QDropEvent* event) {
  event->acceptProposedAction();
  addFiles(filesAmong(event->mimeData()->urls()));
}

}  // namespace sarah::ui
