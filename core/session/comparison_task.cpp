#include "core/session/comparison_task.h"

#include <fmt/format.h>

#include <chrono>

#include "core/data/catalogue.h"
#include "core/data/load.h"
#include "core/experiment/comparison.h"
#include "core/methods/registry.h"
#include "core/problems/make_problem.h"
#include "core/problems/problem.h"
#include "core/session/comparison_findings.h"
#include "core/session/job_memory.h"
#include "core/support/parallel.h"

namespace sarah {
namespace {

struct SourceInputs {
  ProblemSpec problem;
  /// The search for an optimum that cannot be certified grows with the budget.
  double passes = 0;

  bool operator==(const SourceInputs&) const = default;
};

struct Source {
  /// Null once a large one is no longer needed.
  std::shared_ptr<const Problem> problem;
  ComparedFacts facts;
  double workPerPass = 0;
};

using TuningInputs = std::pair<ProblemSpec, TuningRequest>;

struct ReportInputs {
  ProblemSpec problem;
  RunRequest request;
  std::vector<std::uint32_t> seeds;

  bool operator==(const ReportInputs&) const = default;
};

using Sources = JobMemory<SourceInputs, Source>;
using Tunings = JobMemory<TuningInputs, std::shared_ptr<const TuningRecord>>;
using Reports = JobMemory<ReportInputs, std::shared_ptr<const SeedSummary>>;

Source loadSource(const SourceInputs& inputs, Monitor& monitor) {
  std::shared_ptr<const PreparedData> data;
  if (kindInfo(inputs.problem.kind).usesData)
    data = std::make_shared<const PreparedData>(loadData(inputs.problem.data, monitor));
  const std::shared_ptr<const Problem> problem = makeProblem(inputs.problem, data, monitor);
  const auto optimum =
      std::make_shared<const Optimum>(findOptimum(*problem, inputs.passes, monitor));
  return {problem, {problem->constants(), problem->hasTestData(), optimum}, workPerPass(*problem)};
}

/// Every search starts from the defaults, so that a method's own settings give it no head start.
TuningRequest tuningRequest(const Experiment& experiment, std::size_t method, Index variables) {
  const std::vector<std::uint32_t> seeds = tuningSeeds(experiment);
  TuningRequest request{trialOf(experiment, method),
                        {seeds.begin() + 1, seeds.end()},
                        lockedKeys(experiment, method),
                        experiment.studies.comparison.value().tries};
  request.trial.seed = seeds[0];
  if (std::ssize(request.trial.start) != variables) request.trial.start.clear();
  for (const std::string& key : tunableKeys(request.trial.method)) {
    if (!request.locked.contains(key)) request.trial.method.parameters.erase(key);
  }
  return request;
}

std::string missingDataOf(const DataSpec& data) {
  for (const auto& [source, embedded] :
       {std::pair(data.source, data.embedded), std::pair(data.testSource, data.embeddedTest)}) {
    if (!embedded && missingDownload(source) != nullptr) return source;
  }
  return {};
}

/// How much of the work there is, and how much is done, in multiplications.
struct Workload {
  double whole = 0;
  double done = 0;
  Index cells = 0;
  Index finishedCells = 0;
  Index unloadedCells = 0;
};

class ComparisonTask final : public StudyTask {
 public:
  bool bringsOwnData() const override { return true; }

  void update(JobHost& host, Results& results, Index /*timelineCalls*/) override {
    const Experiment& experiment = results.experiment;
    const bool wasBusy = running() > 0 || std::exchange(hadNews_, false);
    workload_ = {};
    starts_.clear();
    eachMemory([](auto& memory) { memory.begin(); });
    ComparisonFindings found;
    if (experiment.studies.comparison) {
      const std::vector<std::string> names = comparedNames(experiment);
      for (std::size_t k = 0; k < names.size(); ++k) {
        found.rows.push_back(
            {names[k], experiment.studies.comparison->data[k].on(experiment.problem)});
        fillRow(found.rows.back(), experiment);
      }
    }
    eachMemory([](auto& memory) { memory.sweep(); });
    // Each job spreads over the cores by itself. A second fills the gaps of the first.
    constexpr Index kMostJobs = 4;
    for (const Start& start : starts_) {
      if (results.rests(Panel::Comparison) ||
          running() >= std::min<Index>(threadCount(), kMostJobs))
        break;
      start(host);
    }
    if (!wasBusy || workload_.done < doneAtStart_) {
      began_ = std::chrono::steady_clock::now();
      doneAtStart_ = workload_.done;
    }
    results.comparison = experiment.studies.comparison
                             ? std::make_shared<const ComparisonFindings>(std::move(found))
                             : nullptr;
  }

  bool collect(Results& /*results*/) override {
    hadNews_ = false;
    eachMemory([&](auto& memory) { hadNews_ |= memory.collect(); });
    return hadNews_;
  }

  void stop() override {
    eachMemory([](auto& memory) { memory.stop(); });
  }

  std::optional<Activity> activity() const override {
    if (running() == 0) return std::nullopt;
    const Index loaded = workload_.cells - workload_.unloadedCells;
    // A data set that is yet to be loaded is taken to be like the others.
    const double whole = workload_.whole * static_cast<double>(workload_.cells) /
                         static_cast<double>(std::max<Index>(loaded, 1));
    std::string text =
        fmt::format("Comparing: {} of {} done", workload_.finishedCells, workload_.cells);
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
    if (const double gained = workload_.done - doneAtStart_; gained > 0 && seconds > 1) {
      const double left = seconds * (whole - workload_.done) / gained;
      text += left < 90 ? fmt::format(", about {:.0f} s left", 5 * std::ceil(left / 5))
                        : fmt::format(", about {:.0f} min left", left / 60);
    }
    return Activity{text, whole > 0 ? workload_.done / whole : 0};
  }

 private:
  using Start = std::function<void(JobHost&)>;

  template <class Visit>
  void eachMemory(Visit visit) {
    visit(sources_);
    visit(tunings_);
    visit(reports_);
  }

  Index running() const { return sources_.running() + tunings_.running() + reports_.running(); }

  void load(Sources::Entry& source) {
    if (source.job.active()) return;
    starts_.emplace_back([&source](JobHost& host) {
      source.job.start(host, [inputs = source.inputs](auto& outbox) {
        outbox.send(loadSource(inputs, outbox));
      });
    });
  }

  /// Has `entry` computed by work(problem, optimum, monitor), as soon as the problem is there.
  template <class Entry, class Work>
  void ask(Entry& entry, const Source& source, const Work& work) {
    needsProblem_ = true;
    if (entry.job.active() || !source.problem) return;
    starts_.emplace_back([&entry, source, work](JobHost& host) {
      entry.job.start(host, [source, work](auto& outbox) { outbox.send(work(source, outbox)); });
    });
  }

  void fillRow(ComparisonRow& row, const Experiment& experiment) {
    constexpr double kMostWorkKept = 2e7;
    row.cells.resize(experiment.methods.size());
    row.missing = missingDataOf(row.problem.data);
    if (!row.missing.empty()) {
      row.trouble = fmt::format("The data set {} is not on this computer yet.", row.missing);
      return;
    }
    Sources::Entry& source = sources_.want({row.problem, experiment.passes});
    row.trouble = source.trouble;
    if (!row.trouble.empty()) return;
    const Index cells = std::ranges::count(experiment.methods, false, &MethodEntry::hidden);
    workload_.cells += cells;
    if (!source.item) {
      workload_.unloadedCells += cells;
      load(source);
      return;
    }
    row.facts = source.item->facts;
    needsProblem_ = false;
    for (std::size_t k = 0; k < row.cells.size(); ++k) {
      if (!experiment.methods[k].hidden) fillCell(row.cells[k], experiment, k, source);
    }
    if (needsProblem_ && !source.item->problem) load(source);
    if (!needsProblem_ && source.item->workPerPass > kMostWorkKept) source.item->problem.reset();
  }

  void fillCell(ComparisonCell& cell, const Experiment& experiment, std::size_t method,
                const Sources::Entry& from) {
    constexpr double kSlownessOfAScript = 20;
    const Source& source = from.item.value();
    const TuningRequest request = tuningRequest(experiment, method, source.facts.constants.d);
    Tunings::Entry& tuning = tunings_.want({from.inputs.problem, request});
    cell = {.tuning = tuning.item.value_or(nullptr),
            .trouble = tuning.trouble,
            .isRunning = tuning.job.active()};
    if (!tuning.isOver()) {
      ask(tuning, source, [request](const Source& on, Monitor& monitor) {
        return std::make_shared<const TuningRecord>(
            searchSettings(*on.problem, request, *on.facts.optimum, monitor));
      });
    }
    if (cell.tuning) fillSeeds(cell, experiment, request, from);
    const double work =
        source.workPerPass * (methodInfo(request.trial.method).scripted ? kSlownessOfAScript : 1);
    const bool isOver = cell.seeds || !cell.trouble.empty();
    workload_.whole += work;
    workload_.done += work * (isOver ? 1 : (cell.tuning ? 0.8 : 0));
    workload_.finishedCells += isOver ? 1 : 0;
  }

  void fillSeeds(ComparisonCell& cell, const Experiment& experiment, const TuningRequest& tuned,
                 const Sources::Entry& from) {
    const ReportInputs inputs{from.inputs.problem,
                              {cell.tuning->best, tuned.trial.start, 1, experiment.passes,
                               extraMeasures(experiment.view.plots)},
                              reportingSeeds(experiment)};
    Reports::Entry& report = reports_.want(inputs);
    cell.seeds = report.item.value_or(nullptr);
    cell.trouble = report.trouble;
    cell.isRunning = report.job.active();
    if (report.isOver()) return;
    ask(report, from.item.value(), [inputs](const Source& on, Monitor& monitor) {
      auto last = std::make_shared<SeedSummary>();
      runSeeds(on.problem, inputs.request, inputs.seeds, on.facts.optimum, monitor,
               [&](SeedSummary summary) { *last = std::move(summary); });
      last->finals.clear();
      return std::shared_ptr<const SeedSummary>(last);
    });
  }

  Sources sources_{2};
  Tunings tunings_{400};
  Reports reports_{60};
  /// Of the update that is under way: what could be started, in order.
  std::vector<Start> starts_;
  bool needsProblem_ = false;
  Workload workload_;
  bool hadNews_ = false;
  std::chrono::steady_clock::time_point began_;
  double doneAtStart_ = 0;
};

}  // namespace

std::unique_ptr<StudyTask> makeComparisonTask() {
  return std::make_unique<ComparisonTask>();
}

}  // namespace sarah
