#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/analysis/optimum.h"
#include "core/analysis/trial.h"

namespace sarah {

enum class Theorem : std::uint8_t { Sarah1a, Sarah1b, Sarah2, Sarah4, Svrg, Adaptive3, Adaptive4 };

struct TheoremInfo {
  std::string key;
  std::string name;
  std::string statement;
  /// What is bounded, and what it is plotted against.
  std::string quantity;
  std::string progress;
  /// The method that it speaks of, with settings that meet it on a suitable problem.
  MethodSpec example;
};

/// In the order of Theorem.
const std::vector<TheoremInfo>& allTheorems();
const TheoremInfo& theoremInfo(Theorem theorem);

struct Assumption {
  std::string text;
  bool holds = false;
};

/// A theorem held against the mean over many seeds.
struct TheoremCheck {
  std::vector<Assumption> assumptions;
  std::vector<double> at;
  std::vector<double> mean;
  /// Empty if any assumption fails. NaN where the theorem says nothing.
  std::vector<double> bound;
  Index seeds = 0;
  /// Left out of the mean.
  Index diverged = 0;
};

/// The assumptions that can be checked before any run.
std::vector<Assumption> assumptionsOf(Theorem theorem, const Problem& problem,
                                      const MethodSpec& method, const Optimum& optimum);

/// Runs `seeds` seeds, from the trial's own up.
TheoremCheck checkTheorem(Theorem theorem, const Problem& problem, const Trial& trial, Index seeds,
                          const Optimum& optimum, Monitor& monitor);

}  // namespace sarah
