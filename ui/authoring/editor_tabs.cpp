#include "ui/authoring/editor_tabs.h"

#include <QDoubleSpinBox>

#include "ui/authoring/activity_fields.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

template <class Value>
DraftFields::Place<Value> inStep(Value LessonStep::*member) {
  return [member](Lesson& /*lesson*/, LessonStep& step) -> Value& { return step.*member; };
}

template <class Value>
DraftFields::Place<Value> inLesson(Value Lesson::*member) {
  return [member](Lesson& lesson, LessonStep& /*step*/) -> Value& { return lesson.*member; };
}

template <class Value>
DraftFields::Place<Value> inTerm(std::size_t k, Value GlossaryEntry::*member) {
  return [k, member](Lesson& lesson, LessonStep& /*step*/) -> Value& {
    return lesson.glossary.at(k).*member;
  };
}

void addPauseField(DraftFields& fields) {
  auto* pause = new QDoubleSpinBox;
  pause->setRange(0, 100);
  pause->setDecimals(1);
  pause->setSuffix("% of the timeline");
  pause->setValue(100 * fields.draft().step().pauseAt);
  ignoreWheelUntilFocused(*pause);
  QObject::connect(pause, &QDoubleSpinBox::valueChanged, &fields, [&fields](double percent) {
    fields.draft().type(
        [&](Lesson& /*lesson*/, LessonStep& step) { step.pauseAt = percent / 100; });
  });
  fields.add({"pause", "The first playing stops at"}, pause);
}

void addStepFields(DraftFields& fields) {
  fields.addLine({"step-title", "Title"}, inStep(&LessonStep::title));
  fields.addProse({"text", "Text",
                   fields.draft().lesson().usesTex
                       ? "Markdown, with formulas as $x^2$ or $$…$$"
                       : "Markdown. Write v_{t} and x^{2}, and start a line with > for a formula"},
                  6, inStep(&LessonStep::text));
  fields.addHeading("The experiment");
  fields.addNote(
      "Set it up under Laboratory, on the left. What you change there stays in this step.");
  addControlsField(fields, "controls");
  fields.addHeading("Going further");
  fields.addProse({"why", "Why?", "A longer argument, which is folded away"}, 2,
                  inStep(&LessonStep::why));
  fields.addProse({"question", "A question to try"}, 2, inStep(&LessonStep::question));
  fields.addProse({"answer", "Its answer"}, 2, inStep(&LessonStep::answer));
  fields.addHeading("For presenting");
  fields.addProse({"key", "The key sentence", "It takes the place of the text"}, 2,
                  inStep(&LessonStep::key));
  fields.addText({"formula", "The key formula", "TeX, without dollar signs"}, 2,
                 inStep(&LessonStep::formula));
  addPauseField(fields);
}

void addGlossaryFields(DraftFields& fields) {
  const std::size_t count = fields.draft().lesson().glossary.size();
  for (std::size_t k = 0; k < count; ++k) {
    const QString id = QString("term-%1").arg(k);
    fields.addHeading(QString("Term %1").arg(k + 1), {id + "-remove", "Remove this term"},
                      [k](Lesson& lesson, LessonStep& /*step*/) {
                        lesson.glossary.erase(lesson.glossary.begin() + static_cast<Index>(k));
                      });
    fields.addLine({id, "The term"}, inTerm(k, &GlossaryEntry::term));
    fields.addProse({id + "-definition", "Its definition"}, 3,
                    inTerm(k, &GlossaryEntry::definition));
    fields.addList({id + "-forms", "Other spellings", "Separated by commas"},
                   inTerm(k, &GlossaryEntry::forms));
    fields.addList({id + "-symbols", "Its letters in formulas", "Such as κ"},
                   inTerm(k, &GlossaryEntry::symbols));
  }
  if (static_cast<Index>(count) >= limits::kGlossaryEntries) return;
  fields.addButton({"add-term", "Add a term to the glossary"},
                   [](Lesson& lesson, LessonStep& /*step*/) { lesson.glossary.emplace_back(); });
}

void addLessonFields(DraftFields& fields) {
  fields.addProse({"goal", "Goal", "It stands above the first step"}, 3, inLesson(&Lesson::goal));
  std::vector<std::pair<std::string, QString>> lessons;
  for (const std::string& id : lessonIds()) lessons.emplace_back(id, qt(courseLesson(id).title));
  fields.addChosen({"assumes", "It builds on", "Name a lesson that students should have done"},
                   lessons, std::ssize(lessons) + 1, inLesson(&Lesson::assumes));
  fields.addProse({"recap", "Summary", "The closing page"}, 5, inLesson(&Lesson::recap));
  addClosingFields(fields);
  fields.addHeading("Sources and notation");
  fields.addLine({"source", "Source"}, inLesson(&Lesson::source));
  fields.addFlag({"tex", "Formulas are in TeX", "Without this, $ and @{…} are plain text"},
                 inLesson(&Lesson::usesTex));
  fields.addText(
      {"macros", "TeX macros", R"(Definitions for all formulas, as \newcommand{\R}{\mathbb{R}})"},
      2, inLesson(&Lesson::macros));
  addGlossaryFields(fields);
}

}  // namespace

EditorTab tabOf(TaskKind task) {
  static const std::map<TaskKind, EditorTab> tabs{
      {TaskKind::Prediction, EditorTab::Prediction},   {TaskKind::Sketch, EditorTab::Prediction},
      {TaskKind::Challenge, EditorTab::Challenge},     {TaskKind::Exercise, EditorTab::Exercise},
      {TaskKind::Calculation, EditorTab::Calculation}, {TaskKind::Closing, EditorTab::Lesson}};
  return tabs.at(task);
}

QTabWidget* makeEditorTabs(LessonDraft& draft, const Laboratory& lab) {
  auto* tabs = new QTabWidget;
  tabs->setObjectName("editor-tabs");
  tabs->setDocumentMode(true);
  tabs->setUsesScrollButtons(false);
  const auto add = [&](const QString& name, std::function<void(DraftFields&)> build) {
    tabs->addTab(scrollable(new DraftFields(draft, lab, std::move(build))), name);
  };
  add("Step", addStepFields);
  add("Predict", [](DraftFields& fields) {
    // A step has one or the other.
    const LessonStep& step = fields.draft().step();
    if (step.prediction || !step.sketch) addPredictionFields(fields);
    if (step.sketch || !step.prediction) addSketchFields(fields);
  });
  add("Challenge", addChallengeFields);
  add("Number", addCalculationFields);
  add("Code", addExerciseFields);
  add("Lesson", addLessonFields);
  // A dot tells what the step has, without a look into each tab.
  QObject::connect(&draft, &LessonDraft::reloaded, tabs, [tabs, &draft] {
    const LessonStep& step = draft.step();
    for (const auto& [tab, isUsed] :
         {std::pair(EditorTab::Prediction, step.prediction || step.sketch),
          std::pair(EditorTab::Challenge, step.challenge.has_value()),
          std::pair(EditorTab::Calculation, step.calculation.has_value()),
          std::pair(EditorTab::Exercise, step.exercise.has_value())}) {
      const int index = static_cast<int>(tab);
      tabs->setTabText(index, tabs->tabText(index).remove("•") + (isUsed ? "•" : ""));
    }
  });
  return tabs;
}

}  // namespace sarah::ui
