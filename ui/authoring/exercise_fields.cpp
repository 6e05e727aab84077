#include "ui/authoring/exercise_fields.h"

#include <ranges>

#include "core/course/verdicts.h"
#include "core/experiment/script_edits.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/shipped.h"
#include "ui/authoring/growing_text.h"
#include "ui/controls/widgets.h"
#include "ui/model/errand.h"
#include "ui/qt_text.h"
#include "ui/scripts/code_editor.h"

namespace sarah::ui {
namespace {

/// The workshop's form of the method if it has one, since that leaves out the rare options.
/// Otherwise its own script, without the opening comments that name it and state its rule.
std::string bareSourceOf(const std::string& id) {
  for (const std::string& lesson : courseParts().back().lessonIds) {
    for (const LessonStep& step : courseLesson(lesson).steps) {
      if (step.exercise && step.exercise->against == id) return step.exercise->solution;
    }
  }
  std::string source(methodSource({.id = id}));
  while ((source.starts_with("--") || source.starts_with('\n')) && source.find('\n') != source.npos)
    source.erase(0, source.find('\n') + 1);
  return source;
}

/// Null if the exercise's place holds no script.
const Script* skeletonOf(const LessonStep& step) {
  const std::size_t place = step.exercise.value().method;
  const std::vector<MethodEntry>& methods = step.experiment.methods;
  return place < methods.size() ? methods[place].spec.script.get() : nullptr;
}

void setSkeleton(LessonStep& step, const std::string& source) {
  embedScript(step.experiment, step.exercise.value().method);
  replaceScript(step.experiment, step.exercise->method, source);
}

/// A script that has not been touched yet follows the method.
void setMethodToEqual(LessonStep& step, const std::string& id) {
  Exercise& exercise = step.exercise.value();
  const std::string untouched = bareSourceOf(std::exchange(exercise.against, id));
  if (exercise.solution == untouched) exercise.solution = bareSourceOf(id);
  if (const Script* skeleton = skeletonOf(step);
      skeleton != nullptr && skeleton->source == untouched)
    setSkeleton(step, bareSourceOf(id));
}

struct ScriptField {
  DraftFields::Caption caption;
  std::string source;
  std::function<void(LessonStep&, const std::string&)> write;
  bool shouldPass = false;
};

QString remarkOn(const ExerciseVerdict& verdict, bool shouldPass) {
  if (verdict.solved)
    return shouldPass ? "✓ It passes."
                      : "It passes as it is. Take out or spoil what students should write.";
  if (!shouldPass) return "✓ It does not pass yet, so there is something to do.";
  return qt(verdict.parting ? verdict.parting->diagnosis.text : verdict.brief).trimmed();
}

void addScriptField(DraftFields& fields, const ScriptField& field) {
  auto* editor = new CodeEditor;
  editor->setTheme(fields.lab().theme());
  editor->setPlainText(qt(field.source));
  growWithText(*editor, 3);
  DraftFields::name(*editor, field.caption);
  fields.addHeading(field.caption.label);
  QLabel* remark = fields.addNote("Checking…");
  fields.addRow(rowOf({editor}));
  remark->setObjectName(editor->objectName() + "-verdict");
  auto* errand = new Errand(editor);
  const auto check = [editor, remark, errand, shouldPass = field.shouldPass,
                      exercise = fields.draft().step().exercise.value()] {
    errand->start("Checking", [=, source = editor->source()](Monitor& monitor) {
      return [=, verdict = judgeExercise(exercise, source, monitor)] {
        remark->setText(remarkOn(verdict, shouldPass));
        setTone(*remark, verdict.solved == shouldPass ? Tone::Success : Tone::Warning);
      };
    });
  };
  QObject::connect(errand, &Errand::failed, remark, &QLabel::setText);
  QObject::connect(
      editor, &CodeEditor::textChanged, &fields,
      [&fields, editor, check, write = field.write, last = field.source]() mutable {
        // Colouring the text counts as a change too.
        if (std::exchange(last, editor->source()) == editor->source()) return;
        check();
        if (std::ssize(last) > limits::kScriptBytes) return;
        fields.draft().type([&](Lesson& /*lesson*/, LessonStep& step) { write(step, last); });
      });
  check();
}

}  // namespace

void giveExercise(LessonStep& step) {
  const std::vector<MethodEntry>& methods = step.experiment.methods;
  const auto plain =
      std::ranges::find(methods | std::views::reverse, nullptr,
                        [](const MethodEntry& entry) { return entry.spec.script.get(); });
  const std::string against = plain != methods.rend() ? plain->spec.id : "sgd";
  const auto hasScript = [](const MethodEntry& entry) { return entry.spec.script != nullptr; };
  const Index place = std::ranges::find_if(methods, hasScript) - methods.begin();
  if (place == std::ssize(methods) && place < limits::kMethods) {
    MethodSpec script = scriptSpec(bareSourceOf(against));
    if (plain != methods.rend()) adoptSettings(script, plain->spec.parameters);
    addScript(step.experiment, std::move(script));
    step.experiment.methods.back().label = "Your script";
  }
  step.exercise = {.method = static_cast<std::size_t>(std::min(place, limits::kMethods - 1)),
                   .against = against,
                   .solution = bareSourceOf(against)};
}

void addScriptFields(DraftFields& fields) {
  const LessonStep& step = fields.draft().step();
  const Exercise& exercise = step.exercise.value();
  QStringList names;
  for (const MethodInfo& method : allMethods()) names << qt(method.name);
  fields.addMenu(
      {"exercise-against", "It must equal"}, names,
      std::ranges::find(allMethods(), exercise.against, &MethodInfo::id) - allMethods().begin(),
      [](LessonStep& edited, std::size_t k) { setMethodToEqual(edited, allMethods()[k].id); });
  std::vector<std::size_t> scripts;
  names.clear();
  for (std::size_t k = 0; k < step.experiment.methods.size(); ++k) {
    if (!step.experiment.methods[k].spec.script) continue;
    scripts.push_back(k);
    names << qt(legendNames(step.experiment)[k]);
  }
  const Script* skeleton = skeletonOf(step);
  if (scripts.size() > 1 || skeleton == nullptr) {
    fields.addMenu({"exercise-method", "The script that students edit"}, names,
                   std::ranges::find(scripts, exercise.method) - scripts.begin(),
                   [scripts](LessonStep& edited, std::size_t k) {
                     edited.exercise.value().method = scripts[k];
                   });
  }
  if (skeleton != nullptr)
    addScriptField(
        fields,
        {{"exercise-skeleton", "The skeleton that students get"}, skeleton->source, setSkeleton});
  addScriptField(fields, {{"exercise-solution", "A solution"},
                          exercise.solution,
                          [](LessonStep& edited, const std::string& text) {
                            edited.exercise.value().solution = text;
                          },
                          true});
}

}  // namespace sarah::ui
