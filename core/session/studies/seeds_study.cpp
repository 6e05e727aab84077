#include "core/session/study_info.h"
#include "core/session/study_task.h"

namespace sarah {
namespace {

class SeedsTask final : public PerMethodTask<CachedJob<std::pair<RunRequest, Index>, SeedSummary>> {
 public:
  SeedsTask() : PerMethodTask("Running the seeds") {}

  void update(JobHost& host, Results& results, Index /*timelineCalls*/) override {
    const Experiment& experiment = results.experiment;
    const Index count = experiment.studies.seeds.count;
    jobs().resize(experiment.methods.size());
    requests_.resize(jobs().size());
    results.seeds.resize(jobs().size());
    results.seedFaults.resize(jobs().size());
    for (std::size_t k = 0; k < jobs().size(); ++k) {
      RunRequest& request = requests_[k];
      if (RunRequest next = runRequest(experiment, experiment.methods[k].spec);
          !request.covers(next))
        request = std::move(next);
      const bool wanted = count > 1 && !experiment.methods[k].hidden && canRecord(request, results);
      if (!jobs()[k].renew(wanted ? std::optional(std::pair(request, count)) : std::nullopt))
        continue;
      results.seeds[k].reset();
      results.seedFaults[k].clear();
      if (!wanted) continue;
      jobs()[k].job.start(host, [problem = results.problem, optimum = results.optimum, request,
                                 count](auto& outbox) {
        runSeeds(problem, request, count, optimum, outbox,
                 [&](SeedSummary summary) { outbox.send(std::move(summary)); });
      });
    }
  }

  bool collect(Results& results) override {
    bool news = false;
    for (std::size_t k = 0; k < jobs().size(); ++k) {
      news |=
          jobs()[k].job.collect([&](SeedSummary summary) { results.seeds[k] = std::move(summary); },
                                [&](const Failure& failure) {
                                  results.seeds[k].reset();
                                  results.seedFaults[k] = failure.message;
                                });
    }
    return news;
  }

 private:
  /// Each may record more than is shown now, so that hiding a plot starts nothing.
  std::vector<RunRequest> requests_;
};

ReportTable bands(const Results& results) {
  ReportTable table{{"method", "label", "measure", "passes", "updates", "seeds", "mean", "median",
                     "percentile_10", "percentile_90"}};
  const Baseline baseline = results.baseline();
  const std::vector<std::string> names = legendNames(results.experiment);
  for (std::size_t k = 0; k < results.seeds.size(); ++k) {
    if (!results.seeds[k]) continue;
    const SeedSummary& summary = *results.seeds[k];
    for (const Measure measure : results.experiment.view.plots) {
      for (std::size_t point = 0; point < summary.low.size(); ++point) {
        const Sample& mean = summary.mean.samples[point];
        const auto value = [&](const Sample& sample) {
          return Results::value(sample, measure, baseline);
        };
        if (std::isnan(value(mean))) continue;
        table.rows.push_back({Identifier{results.experiment.methods[k].spec.id}, names[k],
                              columnName(measure, baseline),
                              mean.position(XAxis::Passes, results.constants.n), mean.updates,
                              summary.seeds - summary.diverged, value(mean),
                              value(summary.median.samples[point]), value(summary.low[point]),
                              value(summary.high[point])});
      }
    }
  }
  return table;
}

}  // namespace

StudyWork seedsWork() {
  return {.makeTask = [] { return std::make_unique<SeedsTask>(); }, .table = bands};
}

}  // namespace sarah
