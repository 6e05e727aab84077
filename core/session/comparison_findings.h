#pragma once

#include "core/session/results.h"

namespace sarah {

/// One method on one data set.
struct ComparisonCell {
  /// Null until it has been tuned.
  std::shared_ptr<const TuningRecord> tuning;
  /// Null until all of the reported seeds have run.
  std::shared_ptr<const SeedSummary> seeds;
  /// Why the method cannot run here, if so.
  std::string trouble;
  bool isRunning = false;
};

/// What is known of a data set once it has been loaded.
struct ComparedFacts {
  Constants constants;
  bool hasTestData = false;
  std::shared_ptr<const Optimum> optimum;
};

struct ComparisonRow {
  std::string name;
  ProblemSpec problem;
  /// Its optimum is null until it has been loaded.
  ComparedFacts facts;
  /// Why it cannot be used, if so, and the catalogue's data set that it lacks.
  std::string trouble;
  std::string missing;
  /// One for each of the experiment's methods. That of a hidden one stays empty.
  std::vector<ComparisonCell> cells;

  /// F*, or else the best value that any of its cells has found.
  Baseline baseline() const;
};

struct ComparisonFindings {
  std::vector<ComparisonRow> rows;
};

/// What a finished cell's seeds reached. A seed that diverged counts as infinitely far off.
struct CellScores {
  double median = kNaN;
  /// The 10th and 90th percentiles.
  Span spread;
  /// At which the median curve first reaches the target; infinite if it never does.
  double passesToTarget = kInfinity;
  Index diverged = 0;
};

CellScores scoresOf(const ComparisonRow& row, const SeedSummary& seeds, double target);

/// "η = 0.5/L, m = 2n": the parameters that tuning may set, whether or not they were locked.
std::string tunedSettingsText(const MethodSpec& method, const Constants& constants);

/// "Logistic regression, λ = 1/n", or several such. `withScaling` also says which data set has
/// what.
std::string comparedProblemsText(const Experiment& experiment, bool withScaling);

/// How the comparison was made, for a caption.
std::string protocolOf(const Experiment& experiment);

/// Makes a data set and its tuned methods the experiment's own, and shows their runs. The
/// comparison stays as it is. The cell must have been tuned.
void openComparedRun(Experiment& experiment, const ComparisonFindings& found, std::size_t row);

}  // namespace sarah
