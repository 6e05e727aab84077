#include "ui/authoring/lesson_editor.h"

#include <QFileInfo>

#include "core/course/lesson_file.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

LessonStep newStep(std::size_t number, const Experiment& experiment) {
  return {.title = fmt::format("Step {}", number), .experiment = experiment, .id = freshId()};
}

QAction* addEntry(QMenu& menu, const QString& id, const QString& text, const Sequel& action) {
  QAction* entry = menu.addAction(text, &menu, action);
  entry->setObjectName("editor-" + id);
  return entry;
}

}  // namespace

LessonEditor::LessonEditor(const Workbench& bench, Files& files, Classroom& classroom)
    : bench_(bench),
      classroom_(&classroom),
      saving_(bench, draft_),
      stage_(bench, files, draft_),
      tabs_(makeEditorTabs(draft_, bench.lab)),
      check_(new CheckPanel(draft_)) {
  QVBoxLayout* layout = columnIn(this, 8, 6);
  layout->addLayout(makeTitleRow());
  layout->addLayout(makeStepRow());
  layout->addWidget(tabs_, 1);
  layout->addWidget(check_);
  layout->addLayout(makeFootRow());
  setMinimumWidth(390);

  connect(&draft_, &LessonDraft::changed, this, &LessonEditor::refresh);
  connect(&draft_, &LessonDraft::changed, &bench.banner, &Banner::recheck);
  connect(&draft_, &LessonDraft::partRemoved, this, [this](const Lesson& before) {
    offerBack("It was removed.", before, draft_.stepIndex());
  });
  connect(check_, &CheckPanel::faultChosen, this, &LessonEditor::goTo);
  connect(tabs_, &QTabWidget::currentChanged, this, [this](int index) {
    const auto tab = static_cast<EditorTab>(index);
    stage_.setTrying(tab == EditorTab::Prediction || tab == EditorTab::Challenge);
    emit tabChanged(tab);
  });
  connect(&files, &Files::unfinishedLessonRead, this,
          [this](const Lesson& lesson, const QString& file, const QString& fault) {
            bench_.banner.offer(fault, "Open it in the editor",
                                [this, lesson, file] { edit(lesson, 0, file); });
          });
}

QLayout* LessonEditor::makeTitleRow() {
  title_->setObjectName("editor-title");
  title_->setPlaceholderText("The lesson's title");
  describe(*title_, title_->placeholderText(), title_->placeholderText());
  emphasise(*title_);
  connect(title_, &QLineEdit::textEdited, this, [this](const QString& text) {
    draft_.type([&](Lesson& lesson, LessonStep& /*step*/) { lesson.title = text.toStdString(); });
  });
  QToolButton* more = makeIconButton(Glyph::More, "editor-file", "The lesson's file",
                                     "Start, open or save a lesson, or mark its answers");
  QMenu& menu = attachMenu(*more);
  addEntry(menu, "new", "New lesson", [this] { saving_.afterSaving([this] { startAfresh(); }); });
  addEntry(menu, "open", "Open a lesson…", [this] { askAndOpen(); });
  addEntry(menu, "save-as", "Save as…", [this] { saving_.saveAs(); });
  menu.addSeparator();
  addEntry(menu, "mark", "Mark answers…", [this] { bench_.command("mark-answers").trigger(); });
  return rowOf({title_, more});
}

QLayout* LessonEditor::makeStepRow() {
  steps_->setObjectName("editor-steps");
  describe(*steps_, "The step", "The step that you are writing");
  steps_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  steps_->setMaxVisibleItems(20);
  connect(steps_, &QComboBox::activated, this, [this](int row) { draft_.select(row); });
  QToolButton* add =
      makeToolButton(ButtonKind::Plain, Glyph::Plus, "Add step",
                     "Add a step after this one, with the experiment that is on show");
  add->setObjectName("editor-add");
  connect(add, &QToolButton::clicked, this, &LessonEditor::addStep);
  QToolButton* more =
      makeIconButton(Glyph::More, "editor-step-menu", "This step", "Move or remove this step");
  QMenu& menu = attachMenu(*more);
  QAction* up = addEntry(menu, "up", "Move it earlier", [this] { moveStep(-1); });
  QAction* down = addEntry(menu, "down", "Move it later", [this] { moveStep(1); });
  QAction* remove = addEntry(menu, "remove", "Remove this step", [this] { removeStep(); });
  for (QAction* entry : menu.actions()) entry->setEnabled(false);
  connect(&draft_, &LessonDraft::changed, this, [=, this] {
    const std::size_t count = draft_.lesson().steps.size();
    add->setEnabled(static_cast<Index>(count) < limits::kLessonSteps);
    up->setEnabled(draft_.stepIndex() > 0);
    down->setEnabled(draft_.stepIndex() + 1 < count);
    remove->setEnabled(count > 1);
  });
  QHBoxLayout* row = rowOf({steps_, add, more});
  row->setStretch(0, 1);
  return row;
}

QLayout* LessonEditor::makeFootRow() {
  return rowOf(
      {makeButton("editor-check", "Check this lesson",
                  "Run every step, and each task from its start and with its solution",
                  [this] { check_->check(); }),
       makeButton("editor-preview", "Try it", "Take this step as a student would",
                  [this] { tryOut(); }),
       makeButton("editor-save", "Save", "Save the lesson, with its solutions, as one file",
                  [this] { saving_.save(); }),
       makeButton("editor-give-out", "Give out…", "Save a copy for students, without the solutions",
                  [this] { saving_.askAndGiveOut(); })});
}

void LessonEditor::begin() {
  const Lesson* open = classroom_->lesson();
  const bool isForStudents = open != nullptr && open->solutions == Solutions::Withheld;
  const bool isOwn = open != nullptr && (classroom_->isTryingDraft() ||
                                         draft_.standsFor(*open, classroom_->lessonFile()));
  if (open != nullptr && !isOwn && !isForStudents)
    return edit(*open, classroom_->stepIndex(), classroom_->lessonFile());
  if (isForStudents && !isOwn)
    bench_.banner.tell(
        "A students' copy has no solutions, so it cannot be edited. Open the teacher's own.");
  if (draft_.isEmpty()) return startAfresh();
  draft_.select(isOwn ? classroom_->stepIndex() : draft_.stepIndex());
  emit wanted();
}

void LessonEditor::edit(const Lesson& lesson, std::size_t step, const QString& file) {
  saving_.afterSaving([this, lesson, step, file] {
    draft_.replace(lesson, step, file);
    draft_.markSaved(lesson, file);
    emit wanted();
  });
}

void LessonEditor::restore(const Lesson& lesson, const QString& file) {
  draft_.replace(lesson, 0, file);
  emit wanted();
}

void LessonEditor::askAndOpen() {
  storage().askWhatToOpen(bench_.window, "Edit a lesson", [this](const QString& path) {
    bench_.errand.start("Opening", [this, file = QFileInfo(path).absoluteFilePath()](Monitor&) {
      const Lesson lesson = readLessonDraft(toFsPath(file));
      if (lesson.solutions == Solutions::Withheld)
        refuse(
            "A students' copy has no solutions, so it cannot be edited. Open the teacher's own.");
      return [this, lesson, file] { edit(lesson, 0, file); };
    });
  });
}

void LessonEditor::startAfresh() {
  // The draft is now the only place where an unsaved experiment is kept.
  const bool holdsWork = bench_.lab.document().modified();
  draft_.replace({.title = "My lesson",
                  .steps = {newStep(1, bench_.lab.experiment())},
                  .usesTex = true,
                  .id = freshId()},
                 0, {});
  if (!holdsWork) draft_.markSaved({}, {});
  emit wanted();
}

void LessonEditor::addStep() {
  const std::size_t place = draft_.stepIndex() + 1;
  const LessonStep step = newStep(draft_.lesson().steps.size() + 1, stage_.experimentForNewStep());
  draft_.rearrange(
      [&](Lesson& lesson, LessonStep& /*step*/) {
        lesson.steps.insert(lesson.steps.begin() + static_cast<Index>(place), step);
      },
      place);
  tabs_->setCurrentIndex(static_cast<int>(EditorTab::Step));
}

void LessonEditor::moveStep(Index by) {
  const std::size_t place = draft_.stepIndex() + by;
  draft_.rearrange(
      [&](Lesson& lesson, LessonStep& step) { std::swap(step, lesson.steps.at(place)); }, place);
}

void LessonEditor::removeStep() {
  const Lesson before = draft_.lesson();
  const std::size_t place = draft_.stepIndex();
  draft_.rearrange(
      [&](Lesson& lesson, LessonStep& /*step*/) {
        lesson.steps.erase(lesson.steps.begin() + static_cast<Index>(place));
      },
      place);
  offerBack("The step was removed.", before, place);
}

void LessonEditor::offerBack(const QString& message, const Lesson& before, std::size_t step) {
  bench_.banner.inform(message, "Put it back", [this, before, step] {
    draft_.rearrange([&](Lesson& lesson, LessonStep& /*step*/) { lesson = before; }, step);
  });
  // After any further change, the offer would undo that too.
  bench_.banner.keepWhile([this, after = draft_.lesson()] { return draft_.lesson() == after; });
}

void LessonEditor::tryOut() {
  const Lesson lesson = draft_.tidied();
  if (!obstaclesToSaving(lesson).empty()) return check_->check();
  classroom_->tryOut(lesson, draft_.stepIndex());
}

void LessonEditor::goTo(const LessonFault& fault) {
  if (fault.step && *fault.step != draft_.stepIndex()) draft_.select(*fault.step);
  const EditorTab usual = fault.step ? EditorTab::Step : EditorTab::Lesson;
  tabs_->setCurrentIndex(static_cast<int>(fault.task ? tabOf(*fault.task) : usual));
}

void LessonEditor::refresh() {
  const Lesson& lesson = draft_.lesson();
  if (const QString title = qt(lesson.title); title_->text() != title) {
    title_->setMaxLength(std::max<int>(limits::kLabelBytes / 4, static_cast<int>(title.size())));
    title_->setText(title);
  }
  describe(*title_, "The lesson's title",
           draft_.file().isEmpty() ? "The lesson's title. It has no file yet" : draft_.file());
  // Rows are kept, since a click on one of them may have led here.
  while (steps_->count() > std::ssize(lesson.steps)) steps_->removeItem(steps_->count() - 1);
  for (int row = 0; row < std::ssize(lesson.steps); ++row) {
    if (row == steps_->count()) steps_->addItem("");
    steps_->setItemText(row, QString("%1 of %2: ").arg(row + 1).arg(lesson.steps.size()) +
                                 qt(lesson.steps[row].title));
  }
  steps_->setCurrentIndex(static_cast<int>(draft_.stepIndex()));
}

}  // namespace sarah::ui
