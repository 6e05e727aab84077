#include "ui/lessons/lesson_editor.h"

#include <QScopedValueRollback>
#include <QStatusBar>

#include "core/engine/lesson_file.h"
#include "core/support/text.h"
#include "ui/controls/file_dialogs.h"
#include "ui/lessons/lesson_controls.h"
#include "ui/model/safe_file.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

QPushButton* makeButton(const QString& id, const QString& text, const QString& help,
                        const std::function<void()>& action) {
  auto* button = new QPushButton(text);
  button->setObjectName(id);
  button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  describe(*button, text, help);
  QObject::connect(button, &QPushButton::clicked, button, action);
  return button;
}

QString stepCaption(int row, const LessonStep& step) {
  return QString("%1. %2").arg(row + 1).arg(qt(step.title));
}

}  // namespace

LessonEditor::LessonEditor(const Workbench& bench, Classroom& classroom)
    : bench_(bench), classroom_(&classroom) {
  QVBoxLayout* layout = columnIn(this, 8, 5);
  const auto add = [&](auto* field, const QString& id, const QString& help, int stretch) {
    field->setObjectName("editor-" + id);
    describe(*field, help, help);
    if constexpr (requires { field->setPlaceholderText(help); }) field->setPlaceholderText(help);
    if (stretch > 0) field->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    layout->addWidget(field, stretch);
  };
  add(title_, "title", "The lesson's title", 0);
  add(steps_, "steps", "The steps", 3);
  layout->addLayout(makeStepButtons());
  add(stepTitle_, "step-title", "This step's title", 0);
  add(text_, "text",
      "The text, in Markdown. Write v_{t} and x^{2}, and start a line with > for a formula", 5);
  add(question_, "question", "A question to try", 2);
  add(answer_, "answer", "Its answer", 2);
  layout->addWidget(plainLabel("Controls that students get", Tone::Muted));
  add(controls_, "controls", "The controls that this step exposes", 4);
  layout->addLayout(makeFileButtons());
  setMinimumWidth(300);

  for (QLineEdit* line : {title_, stepTitle_}) {
    line->setMaxLength(limits::kLabelBytes / 4);
    connect(line, &QLineEdit::textChanged, this, &LessonEditor::readFields);
  }
  for (QPlainTextEdit* prose : {text_, question_, answer_}) {
    prose->setTabChangesFocus(true);
    connect(prose, &QPlainTextEdit::textChanged, this, &LessonEditor::readFields);
  }
  connect(controls_, &QListWidget::itemChanged, this, &LessonEditor::readFields);
  connect(steps_, &QListWidget::currentRowChanged, this, &LessonEditor::showStep);
}

QLayout* LessonEditor::makeStepButtons() {
  const auto remove = [this] {
    if (draft_.steps.size() < 2) return;
    const int row = steps_->currentRow();
    bench_.banner.offer("The step was removed.", "Put it back", [this, row, removed = step()] {
      const int place = std::min(row, steps_->count());
      draft_.steps.insert(draft_.steps.begin() + place, removed);
      listSteps(place);
    });
    draft_.steps.erase(draft_.steps.begin() + row);
    listSteps(std::max(row - 1, 0));
  };
  const auto raise = [this] {
    const int row = steps_->currentRow();
    if (row < 1) return;
    std::swap(draft_.steps[row], draft_.steps[row - 1]);
    listSteps(row - 1);
  };
  const auto capture = [this] {
    step().experiment = bench_.lab.experiment();
    step().paper.reset();
    showStep();
    readFields();
  };
  const auto load = [this] {
    bench_.lab.document().edit("Load the step",
                               [&](Experiment& experiment) { experiment = step().experiment; });
  };
  auto* rows = new QVBoxLayout;
  rows->addLayout(
      rowOf({makeButton("editor-add", "Add step", "Add a step with the experiment as it is now",
                        [this] { addStep(); }),
             makeButton("editor-up", "Move up", "Move this step up", raise),
             makeButton("editor-remove", "Remove", "Remove this step", remove)}));
  rows->addLayout(rowOf({makeButton("editor-capture", "Take experiment",
                                    "Give this step the experiment as it is now", capture),
                         makeButton("editor-load", "Load experiment",
                                    "Bring this step's experiment into the laboratory", load)}));
  return rows;
}

QLayout* LessonEditor::makeFileButtons() {
  const auto preview = [this] {
    // The draft holds this experiment, so there is nothing to lose and nothing to ask.
    if (std::ranges::count(draft_.steps, bench_.lab.experiment(), &LessonStep::experiment) > 0)
      bench_.lab.document().setScratch(true);
    classroom_->open(draft_);
  };
  const auto restart = [this] {
    if (!mayDiscard()) return;
    draft_ = {.title = "My lesson"};
    addStep();
    saved_ = draft_;
  };
  return rowOf(
      {makeButton("editor-new", "New", "Start another lesson from the experiment", restart),
       makeButton("editor-preview", "Preview", "Open the lesson as a student would", preview),
       makeButton("editor-save", "Save…", "Save the lesson as one file",
                  [this] { askAndSave(); })});
}

void LessonEditor::begin() {
  const Lesson* open = classroom_->lesson();
  if (open != nullptr && open->title != draft_.title && mayDiscard()) {
    draft_ = saved_ = *open;
    listSteps(static_cast<int>(classroom_->stepIndex()));
  }
  if (draft_.steps.empty()) {
    draft_.title = "My lesson";
    addStep();
    saved_ = draft_;
  }
  classroom_->showLaboratory(true);
}

void LessonEditor::restore(Lesson draft) {
  draft_ = std::move(draft);
  listSteps(0);
}

void LessonEditor::addStep() {
  if (std::ssize(draft_.steps) >= limits::kLessonSteps) return;
  draft_.steps.push_back({.title = fmt::format("Step {}", draft_.steps.size() + 1),
                          .experiment = bench_.lab.experiment()});
  listSteps(static_cast<int>(draft_.steps.size()) - 1);
}

void LessonEditor::listSteps(int current) {
  {
    const QSignalBlocker quiet(steps_);
    steps_->clear();
    for (const LessonStep& each : draft_.steps) steps_->addItem(stepCaption(steps_->count(), each));
    steps_->setCurrentRow(current);
  }
  draft_.mainStep = std::min(draft_.mainStep, draft_.steps.size() - 1);
  showStep();
  emit draftChanged();
}

void LessonEditor::showStep() {
  if (steps_->currentRow() < 0) return;
  const QScopedValueRollback guard(showing_, true);
  title_->setText(qt(draft_.title));
  stepTitle_->setText(qt(step().title));
  text_->setPlainText(qt(step().text));
  question_->setPlainText(qt(step().question));
  answer_->setPlainText(qt(step().answer));
  controls_->clear();
  for (const std::string& id : availableControls(step().experiment)) {
    auto* item = new QListWidgetItem(controlName(step().experiment, id), controls_);
    item->setData(Qt::UserRole, qt(id));
    item->setCheckState(std::ranges::count(step().controls, id) > 0 ? Qt::Checked : Qt::Unchecked);
  }
}

void LessonEditor::readFields() {
  if (showing_ || steps_->currentRow() < 0) return;
  draft_.title = title_->text().toStdString();
  step().title = stepTitle_->text().toStdString();
  step().text = text_->toPlainText().toStdString();
  step().question = question_->toPlainText().toStdString();
  step().answer = answer_->toPlainText().toStdString();
  step().controls.clear();
  for (int row = 0; row < controls_->count(); ++row) {
    const QListWidgetItem& item = *controls_->item(row);
    if (item.checkState() == Qt::Checked)
      step().controls.push_back(item.data(Qt::UserRole).toString().toStdString());
  }
  steps_->currentItem()->setText(stepCaption(steps_->currentRow(), step()));
  emit draftChanged();
}

bool LessonEditor::askAndSave() {
  const QString path = askWhereToSave(this, "Save the lesson", "lesson.json");
  return !path.isEmpty() && saveTo(path);
}

bool LessonEditor::saveTo(const QString& path) {
  try {
    Lesson packed = draft_;
    const std::vector<std::string> outside = embedSmallData(packed);
    const std::filesystem::path folder = std::filesystem::absolute(toFsPath(path)).parent_path();
    const std::string text = lessonText(packed, folder);
    // What students could not open is not worth saving.
    if (std::ssize(text) > limits::kExperimentBytes)
      refuse("The lesson is larger than the limit of {} MiB.", limits::kExperimentBytes >> 20);
    parseLesson(JsonNode::parse(text, "The lesson was not saved"), folder);
    writeSafely(path, QByteArray::fromStdString(text));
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
  saved_ = draft_;
  emit draftChanged();
  bench_.window.statusBar()->showMessage("Saved " + path, 4000);
  return true;
}

bool LessonEditor::mayDiscard() {
  return !modified() ||
         askToSave(this, "Save the lesson that you are writing?", [this] { return askAndSave(); });
}

}  // namespace sarah::ui
