#pragma once

#include <functional>
#include <memory>

#include "core/analysis/optimum.h"
#include "core/session/run_request.h"
#include "core/session/trace.h"

namespace sarah {

/// One method over many seeds, point by point. Seeds that diverged are counted, and left out.
struct SeedSummary {
  Index seeds = 0;
  Index diverged = 0;
  Trace mean;
  Trace median;
  /// The 10th and 90th percentiles.
  std::vector<Sample> low;
  std::vector<Sample> high;
  /// The last iterates, unless they would take too much memory.
  std::vector<std::vector<double>> finals;
  /// For each seed, those that diverged too: F at its end, and whether it did.
  std::vector<std::pair<double, bool>> endings;
};

/// A whole run, on the calling thread.
Trace recordRun(const std::shared_ptr<const Problem>& problem, const RunRequest& request,
                const std::shared_ptr<const Optimum>& optimum, const Monitor& monitor);

/// Runs the request with `count` seeds from its own up, in parallel. It reports on the way, and
/// last on all of them.
void runSeeds(const std::shared_ptr<const Problem>& problem, const RunRequest& request, Index count,
              const std::shared_ptr<const Optimum>& optimum, Monitor& monitor,
              const std::function<void(SeedSummary)>& report);
/// The same with just these seeds.
void runSeeds(const std::shared_ptr<const Problem>& problem, const RunRequest& request,
              const std::vector<std::uint32_t>& seeds,
              const std::shared_ptr<const Optimum>& optimum, Monitor& monitor,
              const std::function<void(SeedSummary)>& report);

/// Between the two nearest values, as NumPy does.
double percentile(const std::vector<double>& sorted, double share);

}  // namespace sarah
