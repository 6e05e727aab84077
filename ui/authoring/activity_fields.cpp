#include "ui/authoring/activity_fields.h"

#include <QComboBox>

#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/support/text.h"
#include "ui/controls/widgets.h"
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

  /// If the step has no such activity, adds a button that gives it `fresh`, and returns false.
  bool existsOrOffer(DraftFields& fields, const QString& about, const Activity& fresh) const {
    if (within(fields.draft().lesson(), fields.draft().step())) return true;
    fields.addNote(about);
    fields.addButton(
        {"add-" + kind, slot != nullptr ? "Add one to this step" : "Add a closing question"},
        [in = *this, fresh](Lesson& lesson, LessonStep& step) { in.within(lesson, step) = fresh; });
    return false;
  }

  /// Calls `addItem` for each item of a list, with buttons to remove it and to add another.
  template <class Item>
  void addItems(DraftFields& fields, const QString& noun, std::vector<Item> Activity::*list,
                Index most, const std::function<void(const QString&, std::size_t)>& addItem) const {
    const DraftFields::Place<std::vector<Item>> items = at(list);
    const Index count = std::ssize(of(fields).*list);
    for (Index k = 0; k < count; ++k) {
      const QString id = QString("%1-%2-%3").arg(kind, noun).arg(k);
      fields.addHeading(noun.left(1).toUpper() + noun.mid(1) + QString(" %1").arg(k + 1));
      addItem(id, static_cast<std::size_t>(k));
      fields.addButton({id + "-remove", "Remove this " + noun},
                       [items, k](Lesson& lesson, LessonStep& step) {
                         items(lesson, step).erase(items(lesson, step).begin() + k);
                       });
    }
    if (count >= most) return;
    fields.addButton(
        {kind + "-add-" + noun, "Add a " + noun},
        [items](Lesson& lesson, LessonStep& step) { items(lesson, step).emplace_back(); });
  }

  void addHints(DraftFields& fields) const {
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
    fields.addProse({kind + "-explanation", "The explanation", whenShown}, 4,
                    at(&Activity::explanation));
    fields.addButton(
        {"remove-" + kind, "Remove the " + (slot != nullptr ? kind : "closing question")},
        [in = *this](Lesson& lesson, LessonStep& step) { in.within(lesson, step).reset(); });
  }
};

QString settingsText(const ControlSettings& settings, const QString& ifNone) {
  std::vector<std::string> parts;
  for (const auto& [id, value] : settings) parts.push_back(fmt::format("{} = {}", id, value));
  return settings.empty() ? ifNone : qt(joined(parts, "; "));
}

void addMenu(DraftFields& fields, const DraftFields::Caption& caption, const QStringList& names,
             Index current, const std::function<void(LessonStep&, std::size_t)>& choose) {
  auto* menu = new QComboBox;
  menu->addItems(names);
  menu->setCurrentIndex(static_cast<int>(current));
  menu->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  ignoreWheelUntilFocused(*menu);
  QObject::connect(menu, &QComboBox::currentIndexChanged, &fields, [&fields, choose](int index) {
    fields.draft().type([&](Lesson& /*lesson*/, LessonStep& step) {
      choose(step, static_cast<std::size_t>(index));
    });
  });
  fields.add(caption, menu);
}

void addQuestionFields(DraftFields& fields, const Within<Prediction>& in) {
  fields.addProse({in.kind + "-question", "The question"}, 3, in.at(&Prediction::question));
  in.addItems(fields, "choice", &Prediction::choices, limits::kChoices,
              [&](const QString& id, std::size_t k) {
                const auto list = &Prediction::choices;
                fields.addProse({id, "Its text"}, 2, in.at(list, k, &PredictionChoice::text));
                fields.addProse({id + "-reply", "The reply", "Why it is right, or where it fails"},
                                3, in.at(list, k, &PredictionChoice::reply));
                fields.addFlag({id + "-right", "This one is right"},
                               in.at(list, k, &PredictionChoice::right));
              });
}

}  // namespace

void addPredictionFields(DraftFields& fields, const Laboratory& lab) {
  const Within<Prediction> in{&LessonStep::prediction, "prediction"};
  if (!in.existsOrOffer(fields, "A prediction is a question to answer before the run is shown.",
                        {.choices = {{.right = true}, {}}}))
    return;
  addQuestionFields(fields, in);
  fields.addHeading("Until the student has chosen");
  fields.addNote(settingsText(in.of(fields).before, "The plots are covered."));
  fields.addButton({"prediction-before", "Show the present settings instead",
                    "Change the sliders, or hide a method, and press this. If nothing differs from "
                    "the step's experiment, the plots are covered"},
                   [&lab](Lesson& /*lesson*/, LessonStep& step) {
                     step.prediction.value().before = changedSettings(
                         step.experiment, lab.experiment(), settableControls(step.experiment));
                   });
  in.addEnding(fields, "Shown after any choice");
}

void addSketchFields(DraftFields& fields) {
  const Within<Sketch> in{&LessonStep::sketch, "sketch"};
  const Experiment& experiment = fields.draft().step().experiment;
  const std::vector<Measure> plots = experiment.view.plots;
  if (!in.existsOrOffer(
          fields, "A sketch is a curve that the student draws, before the run is laid over it.",
          {.plot = plots.empty() ? Measure::Residual : plots.back(), .from = 1e-12, .to = 100}))
    return;
  fields.addProse({"sketch-task", "The task"}, 3, in.at(&Sketch::task));
  addMenu(fields, {"sketch-method", "The method"}, qt(legendNames(experiment)),
          static_cast<Index>(in.of(fields).method),
          [](LessonStep& step, std::size_t k) { step.sketch.value().method = k; });
  QStringList names;
  for (const Measure measure : plots) names << qt(measureInfo(measure).name);
  addMenu(fields, {"sketch-plot", "The plot"}, names,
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
  if (!in.existsOrOffer(fields, "The summary can end with a question about a new case.",
                        {.choices = {{.right = true}, {}}}))
    return;
  fields.addHeading("The closing question");
  addQuestionFields(fields, in);
  in.addEnding(fields, "Shown after any choice");
}

void addChallengeFields(DraftFields& fields, const Laboratory& lab) {
  const Within<Challenge> in{&LessonStep::challenge, "challenge"};
  if (!in.existsOrOffer(fields, "A challenge has goals to meet with the step's controls.",
                        {.goals = {{.value = "0.residual", .atMost = 1e-8}}}))
    return;
  fields.addProse({"challenge-task", "The task"}, 3, in.at(&Challenge::task));
  in.addItems(
      fields, "goal", &Challenge::goals, limits::kGoals, [&](const QString& id, std::size_t k) {
        const auto list = &Challenge::goals;
        fields.addProse({id, "In words"}, 2, in.at(list, k, &Goal::text));
        fields.addLine(
            {id + "-value", "The live value", "Such as 0.residual, 0.residual.rise or 1.step*L"},
            in.at(list, k, &Goal::value));
        fields.addNumber({id + "-least", "At least"}, in.at(list, k, &Goal::atLeast));
        fields.addNumber({id + "-most", "At most"}, in.at(list, k, &Goal::atMost));
      });
  fields.addHeading("A solution");
  fields.addNote(settingsText(in.of(fields).solution, "There is none yet."));
  fields.addButton({"challenge-solution", "Take the present settings",
                    "Move the step's controls until the preview ticks every goal, and press this"},
                   [&lab](Lesson& /*lesson*/, LessonStep& step) {
                     step.challenge.value().solution =
                         changedSettings(step.experiment, lab.experiment(), step.controls);
                   });
  in.addHints(fields);
  in.addEnding(fields, "Shown once it is solved");
}

void addCalculationFields(DraftFields& fields) {
  const Within<Calculation> in{&LessonStep::calculation, "calculation"};
  if (!in.existsOrOffer(
          fields, "A calculation asks for a number, and has a reply for each usual mistake.", {}))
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
        fields.addProse({id + "-reply", "The reply", "Where it goes wrong"}, 3,
                        in.at(list, k, &UsualMistake::reply));
      });
  in.addHints(fields);
  in.addEnding(fields, "Shown once the number is right");
}

void addExerciseFields(DraftFields& fields, const Laboratory& lab) {
  const Within<Exercise> in{&LessonStep::exercise, "exercise"};
  const Experiment& experiment = fields.draft().step().experiment;
  const auto script = std::ranges::find_if(
      experiment.methods, [](const MethodEntry& entry) { return entry.spec.script != nullptr; });
  const Index first = script == experiment.methods.end() ? 0 : script - experiment.methods.begin();
  if (!in.existsOrOffer(fields,
                        "An exercise is a script to complete. Its skeleton is a script in the "
                        "step's experiment, and it is checked against a built-in method.",
                        {.method = static_cast<std::size_t>(first), .against = "sgd"}))
    return;
  fields.addProse({"exercise-task", "The task"}, 3, in.at(&Exercise::task));
  addMenu(fields, {"exercise-method", "The skeleton"}, qt(legendNames(experiment)),
          static_cast<Index>(in.of(fields).method),
          [](LessonStep& step, std::size_t k) { step.exercise.value().method = k; });
  QStringList names;
  for (const MethodInfo& method : allMethods()) names << qt(method.name);
  addMenu(
      fields, {"exercise-against", "It must equal"}, names,
      std::ranges::find(allMethods(), in.of(fields).against, &MethodInfo::id) -
          allMethods().begin(),
      [](LessonStep& step, std::size_t k) { step.exercise.value().against = allMethods()[k].id; });
  fields.addProse({"exercise-solution", "A solution", "A script that passes"}, 6,
                  in.at(&Exercise::solution));
  fields.addButton({"exercise-take", "Take the present script",
                    "Complete the script until the preview passes it, and press this"},
                   [&lab](Lesson& /*lesson*/, LessonStep& step) {
                     Exercise& exercise = step.exercise.value();
                     const std::vector<MethodEntry>& methods = lab.experiment().methods;
                     if (exercise.method < methods.size() && methods[exercise.method].spec.script)
                       exercise.solution = methods[exercise.method].spec.script->source;
                   });
  in.addHints(fields);
  in.addEnding(fields, "Shown once it is solved");
}

}  // namespace sarah::ui
