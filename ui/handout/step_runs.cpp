#include "ui/handout/step_runs.h"

#include <QJsonDocument>
#include <QJsonObject>

#include <nlohmann/json.hpp>
#include <numeric>
#include "core/course/live_values.h"
#include "core/experiment/controls.h"
#include "core/experiment/script_edits.h"
#include "core/files/experiment_file.h"
#include "ui/figures/page_figure.h"
#include "ui/handout/figure_recording.h"
#include "ui/qt_text.h"
#include "ui/text/value_text.h"

namespace sarah::ui {
namespace {

/// A zlib stream, which browsers can unpack by themselves. Qt puts the length before it.
QByteArray pack(const QByteArray& bytes) {
  return qCompress(bytes, 6).mid(4).toBase64();
}

QByteArray compact(const QJsonArray& array) {
  return QJsonDocument(array).toJson(QJsonDocument::Compact);
}

/// Data that is inside it is the same for all variants, and so stands in the page only once.
QString textWithoutData(Experiment experiment) {
  embedScripts(experiment);
  Json json = experimentToJson(experiment, {});
  json.erase("files");
  return qt(json.dump());
}

/// The control that its challenge is solved with comes first.
std::vector<std::string> controlsByImportance(const LessonStep& step) {
  std::vector<std::string> ids = step.controls;
  if (step.challenge)
    std::ranges::stable_partition(
        ids, [&](const std::string& id) { return step.challenge->solution.contains(id); });
  return ids;
}

}  // namespace

StepRuns::StepRuns(const LessonStep& step, std::vector<std::string> texts,
                   std::shared_ptr<const PreparedData> data, qsizetype mostBytes, WebProse& prose,
                   Monitor& monitor)
    : step_(&step), texts_(std::move(texts)), prose_(&prose), monitor_(&monitor) {
  session_.preload(step.experiment.problem.data, std::move(data));
  choosePositions(mostBytes);
  if (step.prediction && !step.prediction->before.empty())
    beforePrediction_ = add(withSettings(step.experiment, step.prediction->before), true);
  if (step.sketch)
    beforePrediction_ = add(withSettings(step.experiment, step.sketch->before()), true);
  if (step.challenge) solution_ = add(withSettings(step.experiment, step.challenge->solution));
  addSlider(mostBytes);
}

void StepRuns::run(const Experiment& experiment) {
  session_.submit(experiment);
  session_.finish(*monitor_);
  if (const auto& failure = session_.results().failure) refuse("{}", failure->message);
}

std::size_t StepRuns::add(const Experiment& experiment, bool keepsRunBack) {
  const auto known = std::ranges::find(variants_, experiment, &Variant::experiment);
  if (known != variants_.end()) return known - variants_.begin();
  run(experiment);
  const qsizetype before = values_.json().size();
  Variant variant{experiment, recordFrames(session_,
                                           {.challenge = step_->challenge,
                                            .sketch = step_->sketch,
                                            .keepsRunBack = keepsRunBack},
                                           positions_, values_, *prose_, *monitor_)};
  bytes_ += pack(values_.json().sliced(before) + compact(variant.frames)).size();
  for (const std::string& text : texts_) {
    withLiveValues(text, [&](std::string_view expression) {
      return variant.liveValues[std::string(expression)] =
                 liveValueText(liveValue(expression, session_.results())).toStdString();
    });
  }
  if (step_->challenge) {
    const ChallengeVerdict verdict = judgeChallenge(*step_, session_.results());
    variant.solves = verdict.solved;
    for (std::size_t k = 0; k < verdict.goals.size(); ++k)
      variant.goals << QJsonObject{
          {"text", readingText(step_->challenge->goals[k], verdict.goals[k])},
          {"met", verdict.goals[k].met}};
  }
  variants_.push_back(std::move(variant));
  return variants_.size() - 1;
}

void StepRuns::choosePositions(qsizetype mostBytes) {
  const bool hasTimeline = followsTimeline(step_->experiment.studies);
  for (const int stretches : {60, 30, 15, 6}) {
    std::set<double> positions{1};
    for (int k = 0; hasTimeline && k < stretches; ++k)
      positions.insert(static_cast<double>(k) / stretches);
    if (hasTimeline) positions.insert(step_->pauseAt);
    positions_.assign(positions.begin(), positions.end());
    values_ = {};
    variants_.clear();
    bytes_ = 0;
    add(step_->experiment);
    // The rest is for the other variants.
    if (!hasTimeline || bytes_ <= mostBytes / (step_->controls.empty() ? 2 : 5)) break;
  }
}

void StepRuns::addSlider(qsizetype mostBytes) {
  run(step_->experiment);
  const Constants constants = session_.results().constants;
  Ladder ladder;
  for (const std::string& id : controlsByImportance(*step_)) {
    if (ladder.rungs.size() > 1) break;
    ladder = ladderOf(step_->experiment, id, constants);
    control_ = id;
  }
  std::vector<std::size_t> order(ladder.rungs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t k) {
    return std::max(k, ladder.present) - std::min(k, ladder.present);
  });
  std::map<std::size_t, Place> places;
  for (const std::size_t k : order) {
    if (k != ladder.present && bytes_ + bytes_ / std::ssize(variants_) > mostBytes) break;
    places[k] = {ladder.rungs[k].value, add(ladder.rungs[k].experiment)};
  }
  for (const auto& [k, place] : places) slider_.push_back(place);
  if (solution_ && !slider_.empty() && !sliderCanWin()) addWinningPlace(constants);
}

void StepRuns::addWinningPlace(const Constants& constants) {
  const ControlSettings& solution = step_->challenge.value().solution;
  if (solution.size() != 1 || !solution.contains(control_)) return;
  const Place winning{solution.at(control_), solution_.value()};
  const auto sizeOf = [&](const Place& place) {
    return Quantity::parse(place.value).resolve(constants);
  };
  const bool isNumerical = findControl(step_->experiment, control_).value().isNumerical();
  slider_.insert(
      isNumerical ? std::ranges::upper_bound(slider_, sizeOf(winning), {}, sizeOf) : slider_.end(),
      winning);
}

bool StepRuns::sliderCanWin() const {
  return std::ranges::any_of(slider_,
                             [&](const Place& place) { return variants_[place.variant].solves; });
}

std::string StepRuns::filled(const std::string& text, std::size_t variant) const {
  return withLiveValues(text, [&](std::string_view expression) {
    return variants_.at(variant).liveValues.at(std::string(expression));
  });
}

QByteArray StepRuns::packed(const QJsonArray& liveTexts) const {
  QJsonArray variants;
  for (const Variant& variant : variants_)
    variants << QJsonObject{{"frames", variant.frames},
                            {"goals", variant.goals},
                            {"experiment", textWithoutData(variant.experiment)},
                            {"texts", liveTexts[variants.size()]}};
  QJsonArray slider;
  for (const Place& place : slider_)
    slider << QJsonObject{{"value", qt(place.value)}, {"variant", static_cast<int>(place.variant)}};
  const auto orNull = [](std::optional<std::size_t> variant) {
    return variant ? QJsonValue(static_cast<int>(*variant)) : QJsonValue();
  };
  const auto pause = std::ranges::lower_bound(positions_, step_->pauseAt) - positions_.begin();
  const QJsonObject rest{{"variants", variants},
                         {"slider", slider},
                         {"before", orNull(beforePrediction_)},
                         {"solution", orNull(solution_)},
                         {"pause", static_cast<int>(pause)}};
  return pack(R"({"values":[)" + values_.json() + "]," +
              QJsonDocument(rest).toJson(QJsonDocument::Compact).sliced(1));
}

}  // namespace sarah::ui
