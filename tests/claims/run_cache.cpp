#include "tests/claims/run_cache.h"

#include <list>

#include "core/session/session.h"
#include "core/support/parallel.h"

namespace sarah::test {
namespace {

struct CachedRun {
  ProblemSpec problem;
  RunRequest request;
  std::optional<Trace> trace;
};

CachedRun& cachedRun(const ProblemSpec& problem, const RunRequest& request) {
  static std::list<CachedRun> runs;
  const auto found = std::ranges::find_if(
      runs, [&](const CachedRun& run) { return run.request == request && run.problem == problem; });
  return found != runs.end() ? *found : runs.emplace_back(CachedRun{problem, request, {}});
}

const Results& finished(Session& session, const Experiment& experiment) {
  session.submit(experiment);
  session.finish();
  if (session.results().failure) throw InputError(session.results().failure->message);
  return session.results();
}

}  // namespace

Results cachedResultsOf(const Experiment& experiment) {
  static Session session;
  const Results& results = finished(session, experiment);
  for (std::size_t k = 0; k < experiment.methods.size(); ++k)
    cachedRun(experiment.problem, runRequest(experiment, experiment.methods[k].spec)).trace =
        results.traces[k];
  return results;
}

std::vector<Results> seededResults(Experiment experiment, std::uint32_t seeds,
                                   const std::string& expression) {
  static Session session;
  experiment.studies = {};
  Experiment withoutRuns = experiment;
  withoutRuns.methods.clear();
  std::vector<Results> all(seeds, finished(session, withoutRuns));
  std::vector<std::pair<CachedRun*, Trace*>> wanted;
  std::vector<CachedRun*> missing;
  for (std::uint32_t seed = 1; seed <= seeds; ++seed) {
    Results& results = all[seed - 1];
    experiment.seed = seed;
    results.experiment = experiment;
    results.traces.resize(experiment.methods.size());
    for (std::size_t k = 0; k < results.traces.size(); ++k) {
      // Without a certified F*, any run may lower the baseline.
      if (results.optimum->certified && expression.find(fmt::format("{}.", k)) == std::string::npos)
        continue;
      CachedRun* run =
          &cachedRun(experiment.problem, runRequest(experiment, experiment.methods[k].spec));
      wanted.emplace_back(run, &results.traces[k]);
      if (!run->trace && std::ranges::count(missing, run) == 0) missing.push_back(run);
    }
  }
  const Results& shared = session.results();
  parallelFor(std::ssize(missing), [&](Index k) {
    missing[k]->trace = recordRun(shared.problem, missing[k]->request, shared.optimum, Monitor());
  });
  for (const auto& [run, trace] : wanted) *trace = run->trace.value();
  return all;
}

}  // namespace sarah::test
