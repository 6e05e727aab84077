#pragma once

#include <chrono>
#include <map>
#include <string>

#include "core/engine/experiment.h"

namespace sarah::probe {

using Figures = std::map<std::string, double>;

template <class Work>
double secondsFor(Work work) {
  const auto begin = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - begin).count();
}

/// Each of these opens the real window on the experiment.
Figures frameTime(const Experiment& experiment);
Figures sliderLatency(const Experiment& experiment);
Figures turnTime(const Experiment& experiment);
Figures liveRun(const Experiment& experiment);

}  // namespace sarah::probe
