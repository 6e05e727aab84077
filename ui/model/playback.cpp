#include "ui/model/playback.h"

#include "ui/figures/figure_input.h"

namespace sarah::ui {

Playback::Playback(const Results& results) : results_(&results) {
  ticker_.setInterval(16);
  ticker_.setTimerType(Qt::PreciseTimer);
  connect(&ticker_, &QTimer::timeout, this, &Playback::tick);
}

void Playback::play() {
  introducingTo_.reset();
  if (position_ >= 1) position_ = 0;
  clock_.start();
  ticker_.start();
  emit playingChanged();
  emit moved();
}

void Playback::pause() {
  if (!playing()) return;
  ticker_.stop();
  emit playingChanged();
}

void Playback::toggle() {
  playing() ? pause() : play();
}

void Playback::restart() {
  position_ = 0;
  play();
}

void Playback::introduce(double until) {
  restart();
  introducingTo_ = until;
  if (until <= 0) pause();
}

void Playback::seek(double position) {
  pause();
  position_ = std::clamp(position, 0.0, 1.0);
  emit moved();
}

double Playback::budget() const {
  return results_->experiment.passes *
         static_cast<double>(std::max<Index>(results_->constants.n, 1));
}

double Playback::computed() const {
  double least = results_->problem ? 1 : 0;
  for (const Trace& trace : results_->traces) {
    if (trace.outcome.status != RunStatus::Running) continue;
    const Index calls = trace.samples.empty() ? 0 : trace.samples.back().calls;
    least = std::min(least, static_cast<double>(calls) / budget());
  }
  return least;
}

void Playback::tick() {
  constexpr double kMillisecondsPerRun = 6000;
  constexpr double kMillisecondsPerIntroduction = 1800;
  const double end = introducingTo_.value_or(1);
  const double pace =
      introducingTo_ ? end / kMillisecondsPerIntroduction : speed_ / kMillisecondsPerRun;
  const double wanted = position_ + pace * static_cast<double>(clock_.restart());
  const double next = std::max(position_, std::min({wanted, computed(), end}));
  if (next == position_) return;
  position_ = next;
  if (position_ >= end) pause();
  emit moved();
}

void Playback::stepForwards() {
  double next = kInfinity;
  const Theme theme;
  const FigureInput input(*results_, position_, theme);
  for (const ShownRun& run : input.runs) {
    if (run.played.size() == run.trace->samples.size()) continue;
    next = std::min(next, static_cast<double>(run.trace->samples[run.played.size()].calls));
  }
  seek(next / budget());
}

void Playback::stepBackwards() {
  // The latest update shown is taken back, so the new position is the latest one before it.
  const Theme theme;
  const FigureInput input(*results_, position_, theme);
  Index latest = 0;
  for (const ShownRun& run : input.runs) {
    if (!run.played.empty()) latest = std::max(latest, run.played.back().calls);
  }
  const double bound = std::min(static_cast<double>(latest), budget());
  double before = 0;
  for (const ShownRun& run : input.runs) {
    for (const Sample& sample : run.played) {
      const auto calls = static_cast<double>(sample.calls);
      if (calls < bound) before = std::max(before, calls);
    }
  }
  seek(before / budget());
}

}  // namespace sarah::ui
