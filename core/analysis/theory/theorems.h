#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "core/analysis/optimum.h"
#include "core/analysis/theory/assumption.h"
#include "core/analysis/theory/problem_facts.h"
#include "core/analysis/trial.h"

namespace sarah {

class Checklist;
class SeedRuns;

enum class Theorem : std::uint8_t {
#define SARAH_THEOREM(name, describe) name,
#include "core/analysis/theory/theorem_list.inc"
#undef SARAH_THEOREM
};

/// A further line on a theorem's plot, with a value at each point.
struct GuideLine {
  std::string label;
  std::vector<double> values;
};

/// A theorem held against the mean over many seeds.
struct TheoremCheck {
  std::vector<Assumption> assumptions;
  std::vector<double> at;
  std::vector<double> mean;
  /// The right side at each point. Empty if any assumption fails.
  std::vector<double> bound;
  Index seeds = 0;
  /// Left out of the mean.
  Index diverged = 0;
  /// Two standard errors of the mean. NaN for a single seed of a random method.
  std::vector<double> meanError;
  /// The same for a right side that is itself a mean over the seeds, and otherwise empty.
  std::vector<double> boundError;
  /// Below this, rounding decides the comparison. Theorems speak of exact arithmetic.
  double floor = 0;
  std::vector<GuideLine> guides;
  /// Why the curves end before the run does, if they do.
  std::string note;
};

/// What a theorem promises, once its checklist passes.
enum class Claim : std::uint8_t {
  /// The runs approach a solution. Only such a theorem outlines a map or marks a slider.
  Convergence,
  /// One quantity is at most another, which by itself does not keep a run from diverging.
  Inequality,
  /// The two sides are equal.
  Identity
};

/// One result from the literature. The Theory page, the parameter map, the step slider and the
/// divergence message all learn what is guaranteed from these, and from nowhere else.
struct TheoremInfo {
  std::string key;
  std::string name;
  /// This, the meaning and the reason have their mathematics in TeX, as splitProse() finds it.
  std::string statement;
  /// What is bounded, and what it is plotted against.
  std::string quantity;
  std::string progress;
  /// A method that it speaks of, with settings that meet it on a suitable problem.
  MethodSpec example;
  /// The ids of the methods that it speaks of beside the example's.
  std::vector<std::string> otherMethods;
  Claim claim = Claim::Inequality;
  std::string source;
  /// A few sentences each: what it tells us, and the idea of its proof.
  std::string meaning;
  std::string reason;
  /// What the right side takes from the very runs that it judges. Empty if it takes nothing.
  std::string takenFromRuns;
  /// A bound that falls like 1/T is a straight line against a logarithmic axis.
  bool logarithmicProgress = false;
  /// A sum that levels off shows best on a linear scale.
  bool linearScale = false;
  /// Lists the assumptions that can be checked before any run.
  std::function<void(Checklist&)> assume;
  /// Runs the seeds, and fills in both sides and the floor. It may add measured assumptions.
  std::function<void(SeedRuns&, TheoremCheck&)> compare;
  /// Set from the list of theorems.
  Theorem theorem{};

  bool speaksOf(const std::string& methodId) const;
  std::vector<std::string> methodIds() const;
};

/// As theorem_list.inc lists them, which is also where Theorem gets its values.
const std::vector<TheoremInfo>& allTheorems();
const TheoremInfo& theoremInfo(Theorem theorem);
/// In the order of their names, which keeps each paper's results together.
std::vector<Theorem> theoremsByName();

/// The assumptions that can be checked before any run.
std::vector<Assumption> assumptionsOf(const TheoremInfo& theorem, const ProblemFacts& facts,
                                      const Trial& trial);
/// The same for the problem's own start and a budget without limit.
std::vector<Assumption> assumptionsOf(Theorem theorem, const Problem& problem,
                                      const MethodSpec& method, const Optimum& optimum);

/// Runs `seeds` seeds, from the trial's own up.
TheoremCheck checkTheorem(Theorem theorem, const Problem& problem, const Trial& trial, Index seeds,
                          const Optimum& optimum, Monitor& monitor);
/// Runs exactly the given seeds.
TheoremCheck checkTheorem(const TheoremInfo& theorem, const Problem& problem, const Trial& trial,
                          std::vector<std::uint32_t> seeds, const Optimum& optimum,
                          Monitor& monitor);

}  // namespace sarah
