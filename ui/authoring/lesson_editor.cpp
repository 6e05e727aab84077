#include "ui/authoring/lesson_editor.h"

#include <QStatusBar>
#include <QUuid>

#include "core/course/coursework.h"
#include "core/course/lesson_file.h"
#include "core/support/text.h"
#include "ui/authoring/editor_tabs.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

/// Throws InputError, which names the step, if a student could not do one of its activities.
void checkSteps(const Lesson& lesson) {
  for (std::size_t k = 0; k < lesson.steps.size(); ++k) {
    try {
      checkActivities(lesson.steps[k]);
    } catch (const InputError& error) {
      refuse("Step {} is not finished. {}", k + 1, error.what());
    }
  }
}

/// Random, so that a new step never inherits the answers of one that was removed.
std::string newStepId() {
  return QUuid::createUuid().toString(QUuid::Id128).left(8).toStdString();
}

LessonStep newStep(std::size_t number, const Experiment& experiment) {
  return {.title = fmt::format("Step {}", number), .experiment = experiment, .id = newStepId()};
}

}  // namespace

LessonEditor::LessonEditor(const Workbench& bench, Classroom& classroom)
    : bench_(bench), classroom_(&classroom) {
  steps_->setObjectName("editor-steps");
  describe(*steps_, "The steps", "The lesson's steps");
  steps_->setFixedHeight(84);
  QTabWidget* tabs = makeEditorTabs(draft_, bench.lab);
  QVBoxLayout* layout = columnIn(this, 8, 5);
  layout->addWidget(steps_);
  layout->addLayout(makeStepButtons());
  layout->addLayout(makeExperimentButtons());
  layout->addWidget(tabs, 1);
  layout->addLayout(makeFileButtons());
  setMinimumWidth(390);

  connect(&draft_, &LessonDraft::changed, this, &LessonEditor::listSteps);
  connect(steps_, &QListWidget::currentRowChanged, this, [this](int row) {
    if (row >= 0) draft_.select(static_cast<std::size_t>(row));
  });
  connect(tabs, &QTabWidget::currentChanged, this,
          [this](int tab) { emit tabChanged(tab == static_cast<int>(EditorTab::Lesson)); });
}

QLayout* LessonEditor::makeStepButtons() {
  const auto raise = [this] {
    const std::size_t row = draft_.stepIndex();
    if (row < 1) return;
    draft_.edit([&](Lesson& lesson, LessonStep& step) { std::swap(step, lesson.steps[row - 1]); });
    draft_.select(row - 1);
  };
  return rowOf(
      {makeButton("editor-add", "Add step", "Add a step with the experiment as it is now",
                  [this] { addStep(); }),
       makeButton("editor-up", "Move up", "Move this step up", raise),
       makeButton("editor-remove", "Remove", "Remove this step", [this] { removeStep(); })});
}

QLayout* LessonEditor::makeExperimentButtons() {
  const auto capture = [this] {
    draft_.edit([&](Lesson& /*lesson*/, LessonStep& step) {
      step.experiment = bench_.lab.experiment();
      step.paper.reset();
      const std::vector<std::string> available = availableControls(step.experiment);
      std::erase_if(step.controls,
                    [&](const std::string& id) { return std::ranges::count(available, id) == 0; });
    });
  };
  const auto load = [this] {
    bench_.lab.document().edit(
        "Load the step", [&](Experiment& experiment) { experiment = draft_.step().experiment; });
  };
  return rowOf({makeButton("editor-capture", "Take experiment",
                           "Give this step the experiment as it is now", capture),
                makeButton("editor-load", "Load experiment",
                           "Bring this step's experiment into the laboratory", load)});
}

QLayout* LessonEditor::makeFileButtons() {
  return rowOf({makeButton("editor-new", "New", "Start another lesson from the experiment",
                           [this] { afterSaving([this] { startAfresh(); }); }),
                makeButton("editor-preview", "Try it", "Take this step as a student would",
                           [this] { tryOut(); }),
                makeButton("editor-save", "Save…", "Save the lesson as one file",
                           [this] { askAndSave(); })});
}

void LessonEditor::begin() {
  const Lesson* open = classroom_->lesson();
  if (open != nullptr && open->title != draft_.lesson().title) {
    afterSaving([this, lesson = *open, step = classroom_->stepIndex()] {
      draft_.replace(lesson, step);
      draft_.markSaved();
    });
  }
  if (draft_.isEmpty()) startAfresh();
  classroom_->showLaboratory(true);
}

void LessonEditor::startAfresh() {
  draft_.replace(
      {.title = "My lesson", .steps = {newStep(1, bench_.lab.experiment())}, .usesTex = true}, 0);
  draft_.markSaved();
}

void LessonEditor::addStep() {
  const std::size_t count = draft_.lesson().steps.size();
  if (static_cast<Index>(count) >= limits::kLessonSteps) return;
  draft_.edit([&](Lesson& lesson, LessonStep& /*step*/) {
    lesson.steps.push_back(newStep(count + 1, bench_.lab.experiment()));
  });
  draft_.select(count);
}

void LessonEditor::removeStep() {
  if (draft_.lesson().steps.size() < 2) return;
  const auto row = static_cast<Index>(draft_.stepIndex());
  LessonStep removed = draft_.step();
  removed.id = stepKey(draft_.lesson(), draft_.stepIndex());
  bench_.banner.offer("The step was removed.", "Put it back", [this, row, removed] {
    const Index place = std::min(row, std::ssize(draft_.lesson().steps));
    draft_.edit([&](Lesson& lesson, LessonStep& /*step*/) {
      LessonStep step = removed;
      // The offer may be taken up in another lesson, where its id is in use.
      if (std::ranges::count(lesson.steps, step.id, &LessonStep::id) > 0) step.id = newStepId();
      lesson.steps.insert(lesson.steps.begin() + place, step);
    });
    draft_.select(static_cast<std::size_t>(place));
  });
  draft_.edit([&](Lesson& lesson, LessonStep& /*step*/) {
    lesson.steps.erase(lesson.steps.begin() + row);
  });
}

void LessonEditor::tryOut() {
  const Lesson& lesson = draft_.lesson();
  try {
    checkSteps(lesson);
  } catch (const InputError& error) {
    return bench_.banner.tell(error.what());
  }
  // The draft holds this experiment, so there is nothing to lose and nothing to ask.
  if (std::ranges::count(lesson.steps, bench_.lab.experiment(), &LessonStep::experiment) > 0)
    bench_.lab.document().setScratch(true);
  classroom_->tryOut(lesson, draft_.stepIndex());
}

void LessonEditor::listSteps() {
  const QSignalBlocker quiet(steps_);
  const std::vector<LessonStep>& steps = draft_.lesson().steps;
  // Rows are kept, since a click on one of them may have led here.
  while (steps_->count() > std::ssize(steps)) delete steps_->takeItem(steps_->count() - 1);
  for (int row = 0; row < std::ssize(steps); ++row) {
    if (row == steps_->count()) steps_->addItem("");
    steps_->item(row)->setText(QString("%1. ").arg(row + 1) + qt(steps[row].title));
  }
  steps_->setCurrentRow(static_cast<int>(draft_.stepIndex()));
}

void LessonEditor::askAndSave(const Sequel& then) {
  storage().askWhereToSave(*this, "Save the lesson", "lesson.json",
                           [this, then](const QString& path) {
                             if (saveTo(path) && then) then();
                           });
}

bool LessonEditor::saveTo(const QString& path) {
  try {
    Lesson packed = draft_.lesson();
    const std::vector<std::string> outside = embedSmallData(packed);
    const std::filesystem::path folder = std::filesystem::absolute(toFsPath(path)).parent_path();
    const std::string text = lessonText(packed, folder);
    // What students could not open is not worth saving.
    checkSteps(packed);
    if (std::ssize(text) > limits::kExperimentBytes)
      refuse("The lesson is larger than the limit of {} MiB.", limits::kExperimentBytes >> 20);
    parseLesson(JsonNode::parse(text, "The lesson was not saved"), folder);
    storage().write(path, QByteArray::fromStdString(text));
    if (!outside.empty()) {
      bench_.banner.tell(
          "Saved, but this data does not fit inside the lesson, so hand it out too, in the same "
          "relative place: " +
          qt(joined(outside)));
    }
  } catch (const std::exception& error) {
    bench_.banner.tell(error.what());
    return false;
  }
  draft_.markSaved();
  bench_.window.statusBar()->showMessage("Saved " + path, 4000);
  return true;
}

void LessonEditor::afterSaving(const Sequel& then) {
  if (!draft_.modified()) return then();
  askToSave(
      *this, "Save the lesson that you are writing?",
      [this](const Sequel& next) { askAndSave(next); }, then);
}

}  // namespace sarah::ui
