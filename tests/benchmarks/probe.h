#pragma once

#include <chrono>
#include <map>
#include <string>

#include <fstream>
#include "core/experiment/experiment.h"

namespace sarah::probe {

using Figures = std::map<std::string, double>;

template <class Work>
double secondsFor(Work work) {
  const auto begin = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - begin).count();
}

/// The most memory that this process has held. getrusage() would count its parent's too.
inline double peakBytes() {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return 1024 * kilobytes;
}

/// Each of these opens the real window on the experiment.
Figures frameTime(const Experiment& experiment);
Figures sliderLatency(const Experiment& experiment);
Figures turnTime(const Experiment& experiment);
/// Dragging the snapshot of an update by hand, and sliding the bowls together.
Figures poseTime(const Experiment& experiment);
Figures slideTime(const Experiment& experiment);
Figures liveRun(const Experiment& experiment);
/// The longest pause of the event loop during each of a series of actions, and then the time to
/// exit.
Figures pausesDuringActions(const Experiment& experiment);
Figures mapTime(const Experiment& experiment);

}  // namespace sarah::probe
