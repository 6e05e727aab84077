#pragma once

#include <set>

#include "core/analysis/optimum.h"
#include "core/analysis/search/candidate_run.h"
#include "core/analysis/search/race.h"
#include "core/analysis/trial.h"

namespace sarah {

/// In multiplications, counting the work around each row as 30 of them.
double workPerPass(const Problem& problem);

/// Stops early, with the score `enough`, once F is that low.
Score scoreOf(const Problem& problem, const Trial& trial, double enough, const Monitor& monitor);

inline constexpr Index kUsualTries = 48;

/// For one problem by itself: more than usual where its runs cost next to nothing.
Index triesFor(const Problem& problem, double passes);

struct TuningRequest {
  /// Its own settings are the first try.
  Trial trial;
  /// Beside the trial's own.
  std::vector<std::uint32_t> furtherSeeds;
  /// The keys of parameters that stay as they are.
  std::set<std::string> locked;
  Index tries = kUsualTries;

  bool operator==(const TuningRequest&) const = default;
};

struct TuningRecord {
  MethodSpec best;
  /// The keys that were tuned. Without any, nothing was tried.
  std::vector<std::string> keys;
  /// As many as were asked for, unless the parameters have fewer values than that to offer.
  std::vector<Try> tries;
  /// Why the winner may not be the method's best, a sentence each.
  std::vector<std::string> warnings;
};

/// The step and the loop length, and all other numbers of a script.
std::vector<std::string> tunableKeys(const MethodSpec& method);

/// The settings that end lowest within the budget, in the median of the seeds. Of those that reach
/// the precision floor, the quickest wins. A third of the tries go on wide ranges of steps
/// around the defaults, and the rest on neighbours of the best so far. Throws InputError if the
/// method does not fit.
TuningRecord searchSettings(const Problem& problem, const TuningRequest& request,
                            const Optimum& optimum, Monitor& monitor);

/// That winner, for one seed: the best in hindsight.
MethodSpec tuneMethod(const Problem& problem, const Trial& trial, const Optimum& optimum,
                      Monitor& monitor);

}  // namespace sarah
