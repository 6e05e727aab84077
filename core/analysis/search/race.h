#pragma once

#include <memory>
#include <vector>

#include "core/analysis/optimum.h"
#include "core/analysis/search/candidate_run.h"
#include "core/analysis/trial.h"
#include "core/support/monitor.h"

namespace sarah {

/// Finds the best of many settings of one method without running them all to the end. They are
/// compared at a few points of the budget, and those that are far behind drop out. That can lose a
/// slow starter, so it is for problems on which whole runs cost too much.
class Race {
 public:
  /// The trial's own method leads until the grid has been run. F at `enough` or below counts as
  /// solved, and of the runs that get there, the quickest wins.
  Race(const Problem& problem, const Trial& trial, const Optimum& optimum, double enough,
       const Monitor& monitor);
  Race(const Race&) = delete;
  Race& operator=(const Race&) = delete;
  ~Race();

  const MethodSpec& leader() const;
  /// The leader, unless the trial's own settings end lower.
  const MethodSpec& winner() const;
  /// Each group has one loop length, and rising steps.
  void enterGrid(const std::vector<std::vector<MethodSpec>>& groups);
  /// For settings near the leader's. Returns whether one of them has taken the lead.
  bool challenge(const std::vector<MethodSpec>& candidates);

 private:
  struct Runner;
  using Field = std::vector<std::shared_ptr<Runner>>;

  /// Leaves out those that have run before.
  Field lineUp(const std::vector<MethodSpec>& candidates);
  void advance(Runner& runner, Index mark) const;
  /// Runs them to a mark, in sixteenths of the budget. Those that are left are sorted, best first.
  void advance(Field& field, Index mark) const;
  /// Those of a group that are worth starting, at the first mark and sorted.
  Field firstHeat(const Field& group) const;
  void keepPromising(Field& group, Index mark, std::size_t count) const;
  bool finish(Field field);
  /// The logarithm of the factor by which the residual has fallen at a mark.
  double gain(const Runner& runner, Index mark) const;

  Heat heat_;
  double passes_;
  double lowest_;
  bool certified_;
  std::vector<MethodSpec> seen_;
  std::shared_ptr<Runner> own_;
  std::shared_ptr<Runner> leader_;
};

}  // namespace sarah
