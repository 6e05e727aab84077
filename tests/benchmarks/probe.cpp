// Measures one thing about an experiment and prints it as JSON: speed_probe WHAT FILE.

#include "tests/benchmarks/probe.h"

#include <QApplication>
#include <future>
#include <iostream>

#include "core/data/load.h"
#include "core/files/experiment_file.h"
#include "core/problems/make_problem.h"
#include "core/session/recorder.h"
#include "core/session/session.h"
#include "core/support/parallel.h"
#include "core/support/text.h"

namespace sarah::probe {
namespace {

std::shared_ptr<const PreparedData> dataOf(const Experiment& experiment) {
  Monitor monitor;
  return std::make_shared<PreparedData>(loadData(experiment.problem.data, monitor));
}

Figures readTime(const Experiment& experiment) {
  return {{"seconds", secondsFor([&] { dataOf(experiment); })}, {"peakBytes", peakBytes()}};
}

/// Sampled updates alone: the full gradients between them are not timed.
Figures stepTime(const Experiment& experiment) {
  const auto problem = makeProblem(experiment.problem, dataOf(experiment));
  Run run(*problem, experiment.methods[0].spec, Vector::Zero(problem->d()), experiment.seed);
  const Index budget = callBudget(experiment.passes, problem->n());
  double seconds = 0;
  while (run.tally().calls < budget) {
    if (run.next().full) {
      run.step();
      continue;
    }
    const Index calls = std::min(run.next().count, budget) * run.estimator().sampledCost();
    seconds += secondsFor([&] { run.advanceTo(std::min(budget, run.tally().calls + calls)); });
  }
  return {{"seconds", seconds / static_cast<double>(run.tally().updates - run.tally().snapshots)}};
}

/// From rows in memory to a residual of 10⁻¹⁰. A first run finds the budget that it takes.
Figures timeToResidual(const Experiment& experiment) {
  const auto data = dataOf(experiment);
  const auto problem = makeProblem(experiment.problem, data);
  const MethodSpec& method = experiment.methods[0].spec;
  Monitor monitor;
  const double optimum = findOptimum(*problem, monitor).value;
  Run scout(*problem, method, Vector::Zero(problem->d()), experiment.seed);
  while (problem->objective(scout.iterate()) - optimum > 1e-10) {
    if (scout.tally().calls > callBudget(experiment.passes, problem->n()))
      return {{"seconds", 1e9}};
    scout.advanceTo(scout.tally().calls + problem->n() / 4);
  }
  const double seconds = secondsFor([&] {
    const auto fresh = makeProblem(experiment.problem, data);
    Run(*fresh, method, Vector::Zero(fresh->d()), experiment.seed).advanceTo(scout.tally().calls);
  });
  return {{"seconds", seconds},
          {"optimum", optimum},
          {"passes", static_cast<double>(scout.tally().calls) / static_cast<double>(problem->n())}};
}

/// A run through the engine, with its samples and losses streamed, and the same updates bare.
Figures recordingCost(const Experiment& experiment) {
  Experiment idle = experiment;
  idle.methods.clear();
  Session session;
  session.submit(idle);
  session.finish();
  const double live = secondsFor([&] {
    session.submit(experiment);
    session.finish();
  });
  const Problem& problem = *session.results().problem;
  Run run(problem, experiment.methods[0].spec, Vector::Zero(problem.d()), experiment.seed);
  return {{"live", live},
          {"bare", secondsFor([&] { run.advanceTo(callBudget(experiment.passes, problem.n())); })}};
}

/// All of a run, full gradients too, over its updates; and the same with the plain O(d) loops.
Figures updateTime(const Experiment& experiment) {
  const auto problem = makeProblem(experiment.problem, dataOf(experiment));
  const auto timeOn = [&](StepPath path) {
    Run run(*problem, experiment.methods[0].spec, resolveStart(*problem, {}, 1), experiment.seed,
            path);
    return secondsFor([&] { run.advanceTo(callBudget(experiment.passes, problem->n())); }) /
           static_cast<double>(run.tally().updates);
  };
  return {{"seconds", timeOn(StepPath::Fastest)}, {"general", timeOn(StepPath::General)}};
}

/// All of a run over its oracle calls.
Figures callTime(const Experiment& experiment) {
  const auto problem = makeProblem(experiment.problem, dataOf(experiment));
  Run run(*problem, experiment.methods[0].spec, Vector::Zero(problem->d()), experiment.seed);
  const double seconds =
      secondsFor([&] { run.advanceTo(callBudget(experiment.passes, problem->n())); });
  return {{"seconds", seconds / static_cast<double>(run.tally().calls)}};
}

/// How long a script takes to hit a limit, and to let go once it is cancelled halfway there.
Figures runawayTime(const Experiment& experiment) {
  const auto problem = makeProblem(experiment.problem, nullptr);
  const auto runUntilStopped = [&](const Monitor& monitor) {
    recordRun(problem, runRequest(experiment, experiment.methods[0].spec), nullptr, monitor);
  };
  const double limit = secondsFor([&] { runUntilStopped(Monitor()); });
  Monitor monitor;
  std::future<void> running = std::async(std::launch::async, [&] { runUntilStopped(monitor); });
  running.wait_for(std::chrono::duration<double>(limit / 2));
  monitor.cancel();
  return {{"limit", limit}, {"cancel", secondsFor([&] { running.wait(); })}};
}

Figures measure(const std::string& what, const Experiment& experiment) {
  using Probe = Figures (*)(const Experiment&);
  const std::map<std::string, Probe> oneThread{{"read", readTime},        {"step", stepTime},
                                               {"solve", timeToResidual}, {"record", recordingCost},
                                               {"update", updateTime},    {"runaway", runawayTime},
                                               {"call", callTime}};
  const std::map<std::string, Probe> inWindow{{"frame", frameTime},
                                              {"slider", sliderLatency},
                                              {"turn", turnTime},
                                              {"live", liveRun},
                                              {"pauses", pausesDuringActions},
                                              {"map", mapTime},
                                              {"pose", poseTime},
                                              {"slide", slideTime}};
  if (oneThread.contains(what)) {
    setThreadCount(1);
    return oneThread.at(what)(experiment);
  }
  int count = 0;
  const QApplication application(count, nullptr);
  QApplication::setOrganizationName("sarahlab-benchmark");
  return inWindow.at(what)(experiment);
}

}  // namespace
}  // namespace sarah::probe

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: speed_probe "
                 "read|step|solve|record|update|call|runaway|frame|slider|turn|live|pauses|map "
                 "EXPERIMENT\n";
    return 2;
  }
  std::vector<std::string> fields;
  for (const auto& [name, value] : sarah::probe::measure(argv[1], sarah::readExperiment(argv[2]))) {
    fields.push_back(fmt::format("\"{}\": {}", name, value));
  }
  fmt::print("{{{}}}\n", sarah::joined(fields));
}
