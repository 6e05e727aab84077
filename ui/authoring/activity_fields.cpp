#include "ui/authoring/activity_fields.h"

#include "core/course/value_names.h"
#include "core/experiment/controls.h"
#include "ui/authoring/exercise_fields.h"
#include "ui/authoring/goal_fields.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Finds the parts of one kind of activity in a step.
template <class Activity>
struct Within {
  std::optional<Activity> LessonStep::*slot;
  /// The start of its fields' ids, such as "challenge".
  QString kind;
  /// In place of `slot`, for an activity of the whole lesson.
  std::optional<Activity> Lesson::*lessonSlot = nullptr;

  auto& within(auto& lesson, auto& step) const {
    return slot != nullptr ? step.*slot : lesson.*lessonSlot;
  }

  const Activity& of(const DraftFields& fields) const {
    return within(fields.draft().lesson(), fields.draft().step()).value();
  }

  template <class Value>
  DraftFields::Place<Value> at(Value Activity::*member) const {
    return [in = *this, member](Lesson& lesson, LessonStep& step) -> Value& {
      return in.within(lesson, step).value().*member;
    };
  }

  template <class Item, class Value>
  DraftFields::Place<Value> at(std::vector<Item> Activity::*list, std::size_t k,
                               Value Item::*member) const {
    return [items = at(list), k, member](Lesson& lesson, LessonStep& step) -> Value& {
      return items(lesson, step).at(k).*member;
    };
  }

  /// If the step has no such activity, adds a button that calls `give`, and returns false.
  /// Otherwise it adds a heading.
  bool existsOrOffer(DraftFields& fields, const QString& noun, const QString& about,
                     const LessonDraft::Change& give) const {
    const QString heading = noun.section(' ', 1, 1).left(1).toUpper() + noun.section(' ', 1).mid(1);
    if (within(fields.draft().lesson(), fields.draft().step())) {
      fields.addHeading(
          heading, {"remove-" + kind, "Remove the " + noun.section(' ', 1)},
          [in = *this](Lesson& lesson, LessonStep& step) { in.within(lesson, step).reset(); });
      return true;
    }
    fields.addHeading(heading);
    fields.addNote(about);
    fields.addButton({"add-" + kind, "Add " + noun}, give);
    return false;
  }

  LessonDraft::Change giving(const Activity& fresh) const {
    return
        [in = *this, fresh](Lesson& lesson, LessonStep& step) { in.within(lesson, step) = fresh; };
  }

  /// Calls `addItem` for each item of a list, with buttons to remove it and to add another.
  template <class Item>
  void addItems(DraftFields& fields, const QString& noun, std::vector<Item> Activity::*list,
                Index most, const std::function<void(const QString&, std::size_t)>& addItem) const {
    const DraftFields::Place<std::vector<Item>> items = at(list);
    const Index count = std::ssize(of(fields).*list);
    for (Index k = 0; k < count; ++k) {
      const QString id = QString("%1-%2-%3").arg(kind, noun).arg(k);
      fields.addHeading(noun.left(1).toUpper() + noun.mid(1) + QString(" %1").arg(k + 1),
                        {id + "-remove", "Remove this " + noun},
                        [items, k](Lesson& lesson, LessonStep& step) {
                          items(lesson, step).erase(items(lesson, step).begin() + k);
                        });
      addItem(id, static_cast<std::size_t>(k));
    }
    if (count >= most) return;
    fields.addButton(
        {kind + "-add-" + noun, "Add a " + noun},
        [items](Lesson& lesson, LessonStep& step) { items(lesson, step).emplace_back(); });
  }

  void addHints(DraftFields& fields) const {
    if (of(fields).hints.empty()) fields.addHeading("Hints");
    addItems(
        fields, "hint", &Activity::hints, limits::kHints, [&](const QString& id, std::size_t k) {
          fields.addProse(
              {id, "Its text"}, 2,
              [hints = at(&Activity::hints), k](Lesson& lesson, LessonStep& step) -> std::string& {
                return hints(lesson, step).at(k);
              });
        });
  }

  void addEnding(DraftFields& fields, const QString& whenShown) const {
    fields.addHeading("Afterwards");
    fields.addProse({kind + "-explanation", "The explanation", whenShown}, 3,
                    at(&Activity::explanation));
  }
};

QString settingsText(const DraftFields& fields, const ControlSettings& settings,
                     const QString& ifNone) {
  return settings.empty() ? ifNone
                          : qt(settingsInWords(settings, fields.draft().step().experiment));
}

void addQuestionFields(DraftFields& fields, const Within<Prediction>& in) {
  fields.addProse({in.kind + "-question", "The question"}, 3, in.at(&Prediction::question));
  in.addItems(fields, "choice", &Prediction::choices, limits::kChoices,
              [&](const QString& id, std::size_t k) {
                const auto list = &Prediction::choices;
                fields.addProse({id, "Its text"}, 1, in.at(list, k, &PredictionChoice::text));
                fields.addProse({id + "-reply", "The reply", "Why it is right, or where it fails"},
                                2, in.at(list, k, &PredictionChoice::reply));
                fields.addFlag({id + "-right", "This one is right"},
                               in.at(list, k, &PredictionChoice::right));
              });
}

}  // namespace

void addControlsField(DraftFields& fields, const QString& id) {
  const Experiment& experiment = fields.draft().step().experiment;
  std::vector<std::pair<std::string, QString>> controls;
  for (const std::string& control : availableControls(experiment))
    controls.emplace_back(control, qt(controlName(experiment, control)));
  fields.addChosen({id, "Controls that students get", "Give students another control"}, controls,
                   limits::kStepControls,
                   [](Lesson& /*lesson*/, LessonStep& step) -> std::vector<std::string>& {
                     return step.controls;
                   });
}

void addPredictionFields(DraftFields& fields) {
  const Within<Prediction> in{&LessonStep::prediction, "prediction"};
  if (!in.existsOrOffer(fields, "a prediction", "A question to answer before the run is shown.",
                        in.giving({.choices = {{.right = true}, {}}})))
    return;
  addQuestionFields(fields, in);
  fields.addHeading("Until the student has chosen");
  fields.addNote(settingsText(fields, in.of(fields).before, "The plots are covered."));
  fields.addButton({"prediction-before", "Show the present settings instead",
                    "Change the sliders, or hide a method, and press this. If nothing differs from "
                    "the step's experiment, the plots are covered"},
                   [&lab = fields.lab()](Lesson& /*lesson*/, LessonStep& step) {
                     step.prediction.value().before = changedSettings(
                         step.experiment, lab.experiment(), settableControls(step.experiment));
                   });
  in.addEnding(fields, "Shown after any choice");
}

void addSketchFields(DraftFields& fields) {
  const Within<Sketch> in{&LessonStep::sketch, "sketch"};
  const Experiment& experiment = fields.draft().step().experiment;
  const std::vector<Measure> plots = experiment.view.plots;
  if (!in.existsOrOffer(fields, "a sketch",
                        "A curve that the student draws, before the run is laid over it.",
                        in.giving({.plot = plots.empty() ? Measure::Residual : plots.back(),
                                   .from = 1e-12,
                                   .to = 100})))
    return;
  fields.addProse({"sketch-task", "The task"}, 3, in.at(&Sketch::task));
  fields.addMenu({"sketch-method", "The method"}, qt(legendNames(experiment)),
                 static_cast<Index>(in.of(fields).method),
                 [](LessonStep& step, std::size_t k) { step.sketch.value().method = k; });
  QStringList names;
  for (const Measure measure : plots) names << qt(measureInfo(measure).name);
  fields.addMenu({"sketch-plot", "The plot"}, names,
                 std::ranges::find(plots, in.of(fields).plot) - plots.begin(),
                 [plots](LessonStep& step, std::size_t k) { step.sketch.value().plot = plots[k]; });
  fields.addNumber({"sketch-from", "Its axis runs from"}, in.at(&Sketch::from));
  fields.addNumber({"sketch-to", "Up to"}, in.at(&Sketch::to));
  fields.addNumber({"sketch-tolerance", "The tolerance", "0.12, as a share of that axis"},
                   in.at(&Sketch::tolerance));
  in.addEnding(fields, "Shown with the run");
}

void addClosingFields(DraftFields& fields) {
  const Within<Prediction> in{nullptr, "closing", &Lesson::closing};
  if (!in.existsOrOffer(fields, "a closing question",
                        "The summary can end with a question about a new case.",
                        in.giving({.choices = {{.right = true}, {}}})))
    return;
  addQuestionFields(fields, in);
  in.addEnding(fields, "Shown after any choice");
}

void addChallengeFields(DraftFields& fields) {
  const Within<Challenge> in{&LessonStep::challenge, "challenge"};
  const auto give = [](Lesson& /*lesson*/, LessonStep& step) {
    const std::size_t last = std::max<std::size_t>(step.experiment.methods.size(), 1) - 1;
    Goal goal{.value = fmt::format("{}.residual", last), .atMost = 1e-8};
    goal.text = goalInWords(goal, step.experiment);
    step.challenge = {.goals = {goal}};
  };
  if (!in.existsOrOffer(fields, "a challenge", "Goals to meet by moving the step's controls.",
                        give))
    return;
  fields.addProse({"challenge-task", "The task"}, 3, in.at(&Challenge::task));
  addControlsField(fields, "challenge-controls");
  in.addItems(fields, "goal", &Challenge::goals, limits::kGoals,
              [&](const QString& id, std::size_t k) { addGoalFields(fields, id, k); });
  fields.addHeading("A solution");
  fields
      .addNote(
          settingsText(fields, in.of(fields).solution,
                       "Move the students' controls in the preview until every goal is ticked."))
      ->setObjectName("editor-challenge-settings");
  fields.addButton({"challenge-solution", "Take the present sliders",
                    "What you have changed with the students' controls becomes the solution"},
                   [&lab = fields.lab()](Lesson& /*lesson*/, LessonStep& step) {
                     const ControlSettings moved =
                         changedSettings(step.experiment, lab.experiment(), step.controls);
                     if (!moved.empty()) step.challenge.value().solution = moved;
                   });
  in.addHints(fields);
  in.addEnding(fields, "Shown once it is solved");
}

void addCalculationFields(DraftFields& fields) {
  const Within<Calculation> in{&LessonStep::calculation, "calculation"};
  if (!in.existsOrOffer(fields, "a calculation",
                        "A number to work out, with a reply for each usual mistake.",
                        in.giving({})))
    return;
  fields.addProse({"calculation-task", "The task"}, 3, in.at(&Calculation::task));
  fields.addNumber({"calculation-answer", "The answer"}, in.at(&Calculation::answer));
  fields.addNumber({"calculation-tolerance", "The tolerance", "0.01, which is 1%"},
                   in.at(&Calculation::tolerance));
  in.addItems(
      fields, "mistake", &Calculation::mistakes, limits::kUsualMistakes,
      [&](const QString& id, std::size_t k) {
        const auto list = &Calculation::mistakes;
        fields.addNumber({id, "The number that it gives"}, in.at(list, k, &UsualMistake::value));
        fields.addProse({id + "-reply", "The reply", "Where it goes wrong"}, 2,
                        in.at(list, k, &UsualMistake::reply));
      });
  in.addHints(fields);
  in.addEnding(fields, "Shown once the number is right");
}

void addExerciseFields(DraftFields& fields) {
  const Within<Exercise> in{&LessonStep::exercise, "exercise"};
  if (!in.existsOrOffer(fields, "an exercise",
                        "A script to complete or to mend, until it equals a built-in method.",
                        [](Lesson& /*lesson*/, LessonStep& step) { giveExercise(step); }))
    return;
  fields.addProse({"exercise-task", "The task"}, 3, in.at(&Exercise::task));
  addScriptFields(fields);
  in.addHints(fields);
  in.addEnding(fields, "Shown once it is solved");
}

}  // namespace sarah::ui
