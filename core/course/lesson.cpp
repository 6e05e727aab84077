#include "core/course/lesson.h"

#include <mutex>
#include <set>

#include "core/course/lesson_file.h"
#include "core/data/catalogue.h"
#include "core/data/format_detection.h"
#include "core/experiment/controls.h"
#include "core/experiment/script_edits.h"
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
    // Two files may share a name.
    std::string name = pathText(toPath(source).filename());
    while (byName_.emplace(name, text).first->second != text) name.insert(0, "other-");
    source = name;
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

  std::map<std::string, SharedText> byName_;
  std::set<std::string> outside_;
};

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

void checkActivities(const LessonStep& step) {
  if (step.prediction) checkPrediction(*step.prediction, step.experiment);
  if (step.challenge) checkChallenge(*step.challenge, step.experiment, step.controls);
  if (step.exercise) checkExercise(*step.exercise, step.experiment);
  if (step.calculation) checkCalculation(*step.calculation);
  if (step.sketch) checkSketch(*step.sketch, step.experiment);
  if (step.sketch && step.prediction)
    refuse(
        "A step can have a prediction or a sketch, but not both: each would give the other away.");
}

void checkClosingQuestion(const Lesson& lesson) {
  if (!lesson.closing) return;
  if (lesson.recap.empty()) refuse("A closing question needs a summary to stand under.");
  if (!lesson.closing->before.empty()) refuse("A closing question has no run, and so no settings.");
  checkPrediction(*lesson.closing, {});
}

std::vector<std::string> availableControls(const Experiment& experiment) {
  std::vector<std::string> ids;
  for (const ControlInfo& control : controlsOf(experiment)) {
    if (control.inLessons != nullptr && control.inLessons(experiment)) ids.push_back(control.id);
  }
  return ids;
}

std::vector<std::string> embedSmallData(Lesson& lesson) {
  Embedder embedder;
  for (LessonStep& step : lesson.steps) {
    for (Experiment* experiment : {&step.experiment, step.paper ? &*step.paper : nullptr}) {
      if (experiment == nullptr) continue;
      embedScripts(*experiment);
      DataSpec& data = experiment->problem.data;
      embedder.embed(data.source, data.embedded);
      embedder.embed(data.testSource, data.embeddedTest);
    }
  }
  return embedder.outside();
}

}  // namespace sarah
