#pragma once

#include <memory>
#include <vector>

#include "core/analysis/optimum.h"
#include "core/analysis/search/candidate_run.h"

namespace sarah {

struct RaceRules {
  /// Beside the trial's own. A setting's score is the median of all, and it is out if any of them
  /// diverges.
  std::vector<std::uint32_t> furtherSeeds;
  /// Without it, every setting is run to the end.
  bool dropsEarly = true;
};

/// One setting that has been tried.
struct Try {
  MethodSpec method;
  /// Where it was stopped. The first part is infinite if it diverged, or its script refused it.
  Score score;
  /// Of the budget. It is below 1 if it was dropped for being far behind.
  double share = 1;

  bool diverged() const { return score.first == kInfinity; }
};

/// Finds the best of many settings of one method without running them all to the end. They are
/// looked at a few times, and drop out once their pace cannot win. That can lose a
/// slow starter, so it is for problems on which whole runs cost too much.
class Race {
 public:
  /// The trial's own method leads until another beats it. F at `enough` or below counts as
  /// solved, and of the runs that get there, the quickest wins.
  Race(const Problem& problem, const Trial& trial, const Optimum& optimum, double enough,
       const Monitor& monitor, const RaceRules& rules = {});
  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;
  ~Race();

  const MethodSpec& leader() const;
  /// The leader, by the name that suits the end of a race.
  const MethodSpec& winner() const;
  /// Each group has one loop length, and rising steps.
  void enterGrid(const std::vector<std::vector<MethodSpec>>& groups);
  /// For settings near the leader's. Returns whether one of them has taken the lead.
  bool challenge(const std::vector<MethodSpec>& candidates);
  /// In the order in which they entered, from the trial's own.
  std::vector<Try> tries() const;

 private:
  struct Runner;
  using Field = std::vector<std::shared_ptr<Runner>>;

  /// Leaves out those that have run before.
  Field lineUp(const std::vector<MethodSpec>& candidates);
  /// Runs it to a mark, which counts sixteenths of the budget.
  void advance(Runner& runner, Index mark) const;
  /// The logarithm of the factor by which the residual has fallen, at this value of F.
  double gain(double objective) const;
  /// Whether it could still beat the leader, by a generous guess from its pace since `earlier`.
  bool isOnCourse(const Runner& runner, Index earlier, Index mark) const;
  void runWhileOnCourse(Runner& runner) const;
  void runFurtherSeeds(const Field& field) const;

  /// One for each seed.
  std::vector<Heat> heats_;
  double passes_;
  double lowest_;
  bool certified_;
  bool dropsEarly_;
  Field entered_;
  std::shared_ptr<Runner> leader_;
};

}  // namespace sarah
