#pragma once

#include <map>
#include <optional>

#include "core/course/activities.h"
#include "core/course/calculation.h"
#include "core/course/sketch.h"
#include "core/experiment/experiment.h"

namespace sarah {

namespace limits {
inline constexpr Index kLessonSteps = 50;
inline constexpr Index kLessonTextBytes = 20'000;
inline constexpr Index kStepControls = 12;
inline constexpr Index kGlossaryEntries = 100;
}  // namespace limits

struct LessonStep {
  std::string title;
  /// These three are Markdown.
  std::string text;
  std::string question;
  std::string answer;
  /// The controls to expose, from availableControls().
  std::vector<std::string> controls;
  Experiment experiment;
  /// The same step on a paper's own data and settings.
  std::optional<Experiment> paper;

  /// What presenter mode shows in place of the text: one sentence, and a formula in TeX.
  std::string key;
  std::string formula;
  /// A longer argument, which is folded away.
  std::string why;
  /// The share of the timeline at which the step's first playing stops.
  double pauseAt = 1;
  std::optional<Prediction> prediction;
  std::optional<Challenge> challenge;
  std::optional<Exercise> exercise;
  std::optional<Calculation> calculation;
  /// What its answers are filed under. Without one, they are filed under the title.
  std::optional<std::string> id;
  std::optional<Sketch> sketch;
  /// For a method's control whose usual slider is too coarse here: the part that it covers, as
  /// factors of the unit that the value is written in.
  std::map<std::string, Span> ranges;

  bool operator==(const LessonStep&) const = default;
};

/// A term that a lesson introduces.
struct GlossaryEntry {
  std::string term;
  std::string definition;
  /// Other spellings, such as "strongly convex". A plural in -s need not be listed.
  std::vector<std::string> forms;
  /// The letters that stand for it in formulas, such as "κ".
  std::vector<std::string> symbols;

  bool operator==(const GlossaryEntry&) const = default;
};

struct Lesson {
  std::string title;
  std::string summary;
  /// The paper and figure that it follows.
  std::string source;
  std::vector<LessonStep> steps;
  /// The step whose figure stands for the lesson.
  std::size_t mainStep = 0;

  /// Whether $…$ is a formula and @{…} a live value. In a file without "markup" they are text.
  bool usesTex = false;
  std::string goal;
  /// The ids of the built-in lessons that it builds on.
  std::vector<std::string> assumes;
  /// The text of the closing page.
  std::string recap;
  std::vector<GlossaryEntry> glossary;
  /// TeX definitions, which hold for all of its formulas.
  std::string macros;
  /// A question about a new case, on the closing page. It has no run, and so nothing `before`.
  std::optional<Prediction> closing;
  /// What its answers are filed under. Without one, they are filed under the title.
  std::optional<std::string> id;
  Solutions solutions = Solutions::Included;

  bool operator==(const Lesson&) const = default;
};

struct CoursePart {
  std::string title;
  std::vector<std::string> lessonIds;
};

const std::vector<CoursePart>& courseParts();

/// The ids of the built-in lessons, in the order of the course.
const std::vector<std::string>& lessonIds();
/// Throws InputError, with the nearest id, for an unknown one.
Lesson builtInLesson(const std::string& id);
/// The same without a copy.
const Lesson& courseLesson(const std::string& id);
/// The id of the built-in lesson that this is, unchanged; empty for any other.
std::string builtInIdOf(const Lesson& lesson);

/// Throws InputError, with the cause, if a student could not do one of the step's activities.
void checkActivities(const LessonStep& step, Solutions solutions = Solutions::Included);

/// The same for its closing question.
void checkClosingQuestion(const Lesson& lesson);

/// The ids of the controls that a step with this experiment can expose, such as "seed", or "0.step"
/// for the first method's step size.
std::vector<std::string> availableControls(const Experiment& experiment);

/// Those of all its steps, on the papers' data too.
std::vector<Experiment*> experimentsOf(Lesson& lesson);
/// The files that they read.
std::vector<std::string> inputFilesOf(Lesson lesson);

/// The copy to give out: without its solutions, its right choices, and the texts that follow from
/// those. Answers to it are filed as answers to `lesson` are, if that has an id.
Lesson studentsCopy(Lesson lesson);

/// Takes data files of up to limits::kEmbeddedBytes into the lesson. Returns those that stay
/// outside.
std::vector<std::string> embedSmallData(Lesson& lesson);

}  // namespace sarah
