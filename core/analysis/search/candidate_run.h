#pragma once

#include <memory>
#include <utility>

#include "core/analysis/theory/divergence.h"
#include "core/analysis/trial.h"
#include "core/support/monitor.h"

namespace sarah {

class Run;

/// Lower is better: F at the end, or infinity if the run diverged, and then the calls that it took.
using Score = std::pair<double, Index>;

/// What all the candidates of one search are held to.
struct Heat {
  /// The problem and the monitor must outlive it.
  Heat(const Problem& on, const Trial& trial, const Monitor& watcher);

  const Problem* problem;
  const Monitor* monitor;
  std::vector<double> start;
  std::uint32_t seed;
  double startObjective;
  /// F at or below this counts as solved, and the run goes no further.
  double enough = -kInfinity;
};

/// One setting's run, which a search takes further in stages and may drop at any of them. It has
/// diverged by the rule that the window goes by: ‖v‖² has exploded, or DivergenceTest says so of F.
class CandidateRun {
 public:
  /// `heat` must outlive it. The run begins with the first move, which throws InputError if the
  /// method does not fit.
  CandidateRun(const Heat& heat, MethodSpec method);
  CandidateRun(CandidateRun&&) noexcept;
  CandidateRun& operator=(CandidateRun&&) noexcept;
  ~CandidateRun();

  const MethodSpec& method() const { return method_; }
  /// The problem's n.
  Index rows() const;
  /// As of the last look at F, and before any, at the start.
  const Score& score() const { return score_; }
  bool isOut() const { return score_.first == kInfinity; }
  /// It is out or has solved the problem, so that no move changes its score.
  bool isSettled() const { return isOut() || isSolved_; }
  /// The oracle calls that it has spent, since it last started.
  Index calls() const;

  /// Takes one update, and returns whether the method had any.
  bool begin();
  /// Goes on until `calls` oracle calls are spent, without paying for a look at F.
  void advanceTo(Index calls);
  /// Takes F where it is, to see whether it is solved. A high F is no fault, as it may come down.
  void checkSolved();
  /// Goes on to `calls`, and scores it as if that were the end. Returns F there.
  double scoreAt(Index calls);
  /// Frees a large run's memory while others have their turn. It then starts again when it goes on.
  void rest();
  /// The same for a run of any size, which is not expected to go on.
  void retire();

 private:
  Run& run();
  void dropOut();

  const Heat* heat_;
  MethodSpec method_;
  std::unique_ptr<Run> run_;
  DivergenceTest divergence_;
  Score score_;
  bool isSolved_ = false;
};

}  // namespace sarah
