#include "core/course/lesson.h"

#include <mutex>
#include <set>

#include "core/course/lesson_file.h"
#include "core/data/catalogue.h"
#include "core/data/format_detection.h"
#include "core/experiment/comparison.h"
#include "core/experiment/controls.h"
#include "core/experiment/script_edits.h"
#include "core/files/embedded_names.h"
#include "core/files/input_files.h"
#include "core/support/encoding.h"
#include "core/support/resources.h"
#include "core/support/text.h"

namespace sarah {
namespace {

class Embedder {
 public:
  void embed(std::string& source, SharedText& text) {
    if (source.empty() || (!text && findNamedData(source) != nullptr)) return;
    if (!text) text = read(source);
    if (!text) {
      outside_.insert(source);
      return;
    }
    source = pathText(toPath(source).filename());
  }

  std::vector<std::string> outside() const { return {outside_.begin(), outside_.end()}; }

 private:
  static SharedText read(const std::string& path) {
    Monitor monitor;
    ByteSource source(toPath(path), monitor);
    if (std::ssize(source.peek(limits::kEmbeddedBytes + 1)) > limits::kEmbeddedBytes ||
        isZip(source))
      return {};
    if (const DataFormat format = detectFormat(source);
        format == DataFormat::Idx || format == DataFormat::Npy)
      return {};
    std::string text = decodeText(source.rest(), path).text;
    return std::ssize(text) <= limits::kEmbeddedBytes ? SharedText(std::move(text)) : SharedText();
  }

  std::set<std::string> outside_;
};

void withholdChoices(Prediction& asked) {
  for (PredictionChoice& choice : asked.choices) choice = {choice.text};
  asked.explanation.clear();
}

void withholdSolutions(LessonStep& step) {
  step.answer.clear();
  if (step.prediction && !step.prediction->explanation.empty()) step.why.clear();
  // The key sentence is what a step finds out.
  if (step.prediction || step.sketch || step.challenge || step.exercise || step.calculation)
    step.key.clear();
  if (step.prediction) withholdChoices(*step.prediction);
  if (step.sketch) step.sketch->explanation.clear();
  if (auto& asked = step.challenge) asked = Challenge{asked->task, asked->goals, asked->hints};
  if (auto& asked = step.exercise)
    asked = Exercise{asked->task, asked->method, asked->against, asked->hints};
  if (auto& asked = step.calculation)
    asked = Calculation{.task = asked->task, .hints = asked->hints};
}

}  // namespace

const std::vector<CoursePart>& courseParts() {
  static const std::vector<CoursePart> parts{
      {"Foundations", {"finite-sums", "sgd-noise", "taming-noise", "momentum-adam"}},
      {"Variance reduction", {"control-variates", "tables"}},
      {"SARAH",
       {"sarah-vs-svrg", "drift", "inner-loop", "rates", "sarah-plus", "race", "inner-size",
        "proof"}},
      {"Beyond one loop", {"loopless", "importance", "auto-step", "plateau", "acceleration"}},
      {"Nonconvex", {"flat-minima", "network", "nonconvex-bb", "nn-pca", "successors"}},
      {"Bias", {"bias-variance", "sarge"}},
      {"Workshop", {"write-sgd", "write-svrg", "write-sarah"}}};
  return parts;
}

const std::vector<std::string>& lessonIds() {
  static const std::vector<std::string> ids = [] {
    std::vector<std::string> all;
    for (const CoursePart& part : courseParts())
      all.insert(all.end(), part.lessonIds.begin(), part.lessonIds.end());
    return all;
  }();
  return ids;
}

const Lesson& courseLesson(const std::string& id) {
  static std::mutex mutex;
  static std::map<std::string, Lesson> parsed;
  const std::scoped_lock lock(mutex);
  if (const auto found = parsed.find(id); found != parsed.end()) return found->second;
  const auto text = embeddedResource("lessons/" + id + ".json");
  if (!text)
    refuse("There is no file or lesson {}. The nearest lesson is \"{}\".", inQuotes(id),
           nearestChoice(id, lessonIds()));
  return parsed.emplace(id, parseLesson(JsonNode::parse(*text, id), {})).first->second;
}

Lesson builtInLesson(const std::string& id) {
  return courseLesson(id);
}

std::string builtInIdOf(const Lesson& lesson) {
  const auto found = std::ranges::find(lessonIds(), lesson, courseLesson);
  return found != lessonIds().end() ? *found : "";
}

void checkActivities(const LessonStep& step, Solutions solutions) {
  if (step.prediction) checkPrediction(*step.prediction, step.experiment, solutions);
  if (step.challenge) checkChallenge(*step.challenge, step.experiment, step.controls, solutions);
  if (step.exercise) checkExercise(*step.exercise, step.experiment);
  if (step.calculation && solutions == Solutions::Included) checkCalculation(*step.calculation);
  if (step.sketch) checkSketch(*step.sketch, step.experiment);
  if (step.sketch && step.prediction)
    refuse(
        "A step can have a prediction or a sketch, but not both: each would give the other away.");
}

void checkClosingQuestion(const Lesson& lesson) {
  if (!lesson.closing) return;
  if (lesson.recap.empty()) refuse("A closing question needs a summary to stand under.");
  if (!lesson.closing->before.empty()) refuse("A closing question has no run, and so no settings.");
  checkPrediction(*lesson.closing, {}, lesson.solutions);
}

std::vector<std::string> availableControls(const Experiment& experiment) {
  std::vector<std::string> ids;
  for (const ControlInfo& control : controlsOf(experiment)) {
    if (control.inLessons != nullptr && control.inLessons(experiment)) ids.push_back(control.id);
  }
  return ids;
}

std::vector<Experiment*> experimentsOf(Lesson& lesson) {
  std::vector<Experiment*> all;
  for (LessonStep& step : lesson.steps) {
    all.push_back(&step.experiment);
    if (step.paper) all.push_back(&*step.paper);
  }
  return all;
}

std::vector<std::string> inputFilesOf(Lesson lesson) {
  std::vector<std::string> files;
  for (const Experiment* experiment : experimentsOf(lesson))
    std::ranges::move(inputFilesOf(*experiment), std::back_inserter(files));
  return files;
}

Lesson studentsCopy(Lesson lesson) {
  lesson.solutions = Solutions::Withheld;
  for (LessonStep& step : lesson.steps) withholdSolutions(step);
  if (lesson.closing) withholdChoices(*lesson.closing);
  return lesson;
}

std::vector<std::string> embedSmallData(Lesson& lesson) {
  Embedder embedder;
  for (Experiment* experiment : experimentsOf(lesson)) {
    embedScripts(*experiment);
    for (DataSpec* data : dataSpecsOf(*experiment)) {
      embedder.embed(data->source, data->embedded);
      embedder.embed(data->testSource, data->embeddedTest);
    }
  }
  nameEmbeddedDataApart(experimentsOf(lesson));
  return embedder.outside();
}

}  // namespace sarah
