#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>
#include <optional>

#include "core/session/results.h"

namespace sarah::ui {

/// The timeline's position, as a share of the budget. It is separate from computing: it replays
/// finished runs, and waits for unfinished ones.
class Playback : public QObject {
  Q_OBJECT

 public:
  explicit Playback(const Results& results);

  double position() const { return position_; }
  bool playing() const { return ticker_.isActive(); }

  /// From the start, if it is at the end.
  void play();
  void pause();
  void toggle();
  void restart();
  /// Plays from the start at a brisk pace, whatever the speed, and pauses at `until`.
  void introduce(double until);
  /// Pauses there.
  void seek(double position);
  /// To the next or the previous recorded update of any visible run.
  void stepForwards();
  void stepBackwards();
  /// At speed 1 a run plays in six seconds.
  void setSpeed(double speed) { speed_ = speed; }

 signals:
  void moved();
  void playingChanged();

 private:
  void tick();
  double budget() const;
  /// How far every unfinished run has come.
  double computed() const;

  const Results* results_;
  QTimer ticker_;
  QElapsedTimer clock_;
  double position_ = 0;
  double speed_ = 1;
  /// Where an introduction ends, while there is one.
  std::optional<double> introducingTo_;
};

}  // namespace sarah::ui
