// What each lesson says, checked against its own runs. Claims of typical behaviour use the median
// over several seeds.

#include "core/analysis/rates.h"
#include "core/engine/lesson.h"
#include "core/engine/study_runner.h"
#include "tests/support/problems.h"
#include "tests/support/theory.h"

namespace sarah::test {
namespace {

double checkedFinite(double value) {
  EXPECT_TRUE(std::isfinite(value)) << "the run diverged, or nothing was measured";
  return value;
}

/// A value for each method. Infinity would pass for "much larger", so reading one fails the test.
class PerMethod {
 public:
  using value_type = double;  // NOLINT(readability-identifier-naming)

  explicit PerMethod(std::vector<double> values) : values_(std::move(values)) {}

  double operator[](std::size_t k) const { return checkedFinite(values_.at(k)); }
  bool diverged(std::size_t k) const { return std::isinf(values_.at(k)); }
  auto begin() const {
    std::ranges::for_each(values_, checkedFinite);
    return values_.begin();
  }
  auto end() const { return values_.end(); }

 private:
  std::vector<double> values_;
};

/// A lesson's step, counted from 1, as a student may have changed it.
class Step {
 public:
  Step(const std::string& id, std::size_t number)
      : experiment(builtInLesson(id).steps.at(number - 1).experiment) {}

  Step with(std::size_t method, const std::string& key, const char* value) const {
    Step changed = *this;
    changed.experiment.methods.at(method).spec.parameters[key] = Quantity::parse(value);
    return changed;
  }
  template <class Change>
  Step with(Change change) const {
    Step changed = *this;
    change(changed.experiment);
    return changed;
  }
  Results run() const { return resultsOf(experiment); }

  /// Each method's median, over five seeds, of what `read` takes from its run.
  template <class Read>
  PerMethod typical(Read read) const {
    Experiment single = experiment;
    single.studies = {};
    std::vector<std::vector<double>> values(single.methods.size());
    for (single.seed = 1; single.seed <= 5; ++single.seed) {
      const Results results = resultsOf(single);
      for (std::size_t k = 0; k < values.size(); ++k)
        values[k].push_back(read(results, results.traces[k]));
    }
    std::vector<double> medians;
    for (std::vector<double>& seen : values) {
      std::ranges::sort(seen);
      medians.push_back(seen[2]);
    }
    return PerMethod(medians);
  }

  /// The mean of a measure between two passes; by default, its last value.
  PerMethod at(Measure measure, double from = kInfinity, double to = kInfinity) const {
    return typical([&](const Results& results, const Trace& trace) {
      return meanOf(results, trace, measure, from, to);
    });
  }
  PerMethod residuals() const { return at(Measure::Residual); }

  static double meanOf(const Results& results, const Trace& trace, Measure measure, double from,
                       double to) {
    const Baseline baseline = results.baseline();
    if (trace.outcome.status == RunStatus::Diverged) return kInfinity;
    std::vector<double> values;
    for (const Sample& sample : trace.samples) {
      const double value = Results::value(sample, measure, baseline);
      const bool inside =
          Span{from, to}.contains(sample.position(XAxis::Passes, results.constants.n));
      if (std::isfinite(value) && (inside || std::isinf(from))) values.push_back(value);
    }
    if (values.empty()) return kInfinity;
    return std::isinf(from) ? values.back() : toVector(values).mean();
  }

  Experiment experiment;
};

auto within(double low, double high) {
  return testing::AllOf(testing::Ge(low), testing::Le(high));
}

double least(const auto& values) {
  return std::ranges::min(values);
}

double lastOf(const Results& results, const Trace& trace, Measure measure = Measure::Residual) {
  return checkedFinite(Step::meanOf(results, trace, measure, kInfinity, kInfinity));
}

TEST(LessonClaims, SgdNoise) {
  const Step toy("sgd-noise", 1);
  const Step longer = toy.with([](Experiment& experiment) { experiment.passes = 300; });
  EXPECT_GT(longer.at(Measure::Residual, 250, 300)[1], toy.at(Measure::Residual, 15, 30)[1] / 2);
  EXPECT_LT(longer.residuals()[0], 1e-12);
  const Step data("sgd-noise", 2);
  const auto early = data.at(Measure::Residual, 2, 5);
  EXPECT_LT(early[1], early[0] / 5);
  const double floor = data.at(Measure::Residual, 20, 30)[1];
  EXPECT_THAT(floor / data.with(1, "step", "0.025/L").at(Measure::Residual, 20, 30)[1],
              within(2.5, 3.5));
  for (const char* step : {"0.03/L", "0.1/L", "0.3/L", "1/L", "3/L"}) {
    const auto ends = Step("sgd-noise", 3).with(2, "step", step).residuals();
    EXPECT_GT(ends[2], 1000 * ends[3]);
  }
}

TEST(LessonClaims, SarahVsSvrg) {
  const Step first("sarah-vs-svrg", 1);
  const Step close = first.with([](Experiment& experiment) { experiment.start = {-0.4, 0.3}; });
  EXPECT_LT(close.at(Measure::Residual, 20, 60)[0], first.at(Measure::Residual, 20, 60)[0] / 50);

  const Results many = Step("sarah-vs-svrg", 2).run();
  EXPECT_THAT(many.seeds[0]->median.samples.back()[Measure::Estimate], within(7, 13));
  EXPECT_THAT(many.seeds[1]->median.samples.back()[Measure::Estimate], within(5e-13, 3e-12));
  int nearer = 0;
  for (int k = 0; k < 300; ++k)
    nearer += toVector(many.seeds[1]->finals[k]).norm() < toVector(many.seeds[0]->finals[k]).norm()
                  ? 1
                  : 0;
  EXPECT_THAT(nearer, within(135, 170));

  const Results seen = Step("sarah-vs-svrg", 3).run();
  EXPECT_LT(seen.inspections[0]->biasSquared, 1e-28);
  EXPECT_LT(seen.inspections[1]->variance, seen.inspections[1]->biasSquared / 10);
  const Step loops("sarah-vs-svrg", 4);
  EXPECT_THAT(loops.residuals(), testing::Each(testing::Lt(1e-8)));
  EXPECT_GT(loops.with(1, "inner", "150").residuals()[1], 1e-3);
}

TEST(LessonClaims, InnerLoop) {
  const Step one("inner-loop", 1);
  const auto first = one.at(Measure::Estimate, 1, 1);
  const auto late = one.at(Measure::Estimate, 8, 9);
  ASSERT_TRUE(std::isfinite(first[0] + first[1]));
  EXPECT_LT(late[1], first[1] / 1000);
  EXPECT_GT(late[0], first[0]);
  EXPECT_THAT(late[0] / late[2], within(0.3, 3));
  const auto spread = one.typical([](const Results&, const Trace& trace) {
    const Sample& sample = trace.samples[trace.samples.size() / 2];
    return sample.mostEstimate / sample.leastEstimate;
  });
  EXPECT_LT(spread[1], 1.1);
  EXPECT_GT(spread[2], 10);
  EXPECT_GT(spread[0], 2);

  const Step many("inner-loop", 2);
  EXPECT_THAT(many.at(Measure::Estimate, 9.99, 10)[1] / many.at(Measure::Estimate, 8.5, 9)[1],
              within(100, 1e12));
  EXPECT_THAT(many.at(Measure::Residual, 17, 18)[1] / many.at(Measure::Residual, 15, 16)[1],
              within(0.8, 1.25));
  EXPECT_LT(many.at(Measure::Estimate, 38, 45)[0], many.at(Measure::Estimate, 2, 9)[0] / 100);

  const Step theory("inner-loop", 3);
  const TheoremCheck check = theory.run().theory.value();
  for (std::size_t k = 0; k < check.mean.size(); ++k) EXPECT_LE(check.mean[k], check.bound.at(k));
  for (const char* step : {"0.01/L", "1/L", "1.3/L", "1.6/L"})
    EXPECT_TRUE(staysWithinBound(theory.with(0, "step", step).run().theory.value())) << step;
  EXPECT_FALSE(theory.with(0, "step", "1.6/L").run().theory->bound.empty());
  EXPECT_TRUE(theory.with(0, "step", "1.65/L").run().theory->bound.empty());
}

TEST(LessonClaims, Rates) {
  const RatesStudy first = Step("rates", 1).experiment.studies.rates.value();
  for (const double m : {1e5, 1e6, 1e7, 1e9}) {
    EXPECT_GT(bestSarahRate(first.kappa, m).step, bestSvrgRate(first.kappa, m).step);
    EXPECT_LT(bestSarahRate(first.kappa, m).rate, bestSvrgRate(first.kappa, m).rate);
  }
  EXPECT_NEAR(bestSarahRate(first.kappa, 1e7).rate, 0.497, 5e-4);
  EXPECT_NEAR(bestSvrgRate(first.kappa, 1e7).rate, 1.38, 5e-3);
  const RatesStudy work = Step("rates", 2).experiment.studies.rates.value();
  const double passes = corollary3(work.kappa, work.n, work.epsilon).passes;
  EXPECT_THAT(corollary3(10 * work.kappa, work.n, work.epsilon).passes / passes, within(1.1, 2));
  EXPECT_LT(corollary3(work.kappa, 10 * work.n, work.epsilon).passes, passes);

  const Step tested("rates", 3);
  const TheoremCheck uniform = tested.run().theory.value();
  EXPECT_LT(uniform.mean.back(), uniform.bound.back() / 1000);
  const TheoremCheck last = tested
                                .with([](Experiment& experiment) {
                                  experiment.methods[0].spec.parameters.erase("restart");
                                })
                                .run()
                                .theory.value();
  EXPECT_TRUE(last.bound.empty());
  EXPECT_LT(last.mean.back(), uniform.mean.back());
}

TEST(LessonClaims, SarahPlus) {
  const Step first("sarah-plus", 1);
  const auto ends = first.residuals();
  EXPECT_LT(ends[1], ends[0] / 1e4);
  EXPECT_THAT(first.at(Measure::InnerLength, 10, 30)[1], within(400, 800));
  EXPECT_LT(first.with(0, "inner", "0.3n").residuals()[0], 3 * ends[1]);
  const auto byGamma = Step("sarah-plus", 2).residuals();
  EXPECT_GT(byGamma[0] / byGamma[1], byGamma[1] / least(byGamma));
  EXPECT_TRUE(std::ranges::is_sorted(Step("sarah-plus", 2).at(Measure::InnerLength, 5, 30)));
}

TEST(LessonClaims, Race) {
  const Step race("race", 1);
  const auto ends = race.residuals();
  EXPECT_LT(100 * std::max({ends[0], ends[1], ends[2], ends[3]}), std::min(ends[4], ends[5]));
  EXPECT_EQ(least(ends), ends[3]);
  const Results results = race.run();
  Monitor monitor;
  const Results tuned =
      resultsOf(tuneExperiment(race.experiment, *results.problem, results.optimum, monitor));
  for (std::size_t k = 0; k < 6; ++k)
    EXPECT_LT(lastOf(results, results.traces[k]), 3 * lastOf(tuned, tuned.traces[k])) << k;
  const auto errors = Step("race", 2).at(Measure::TestError);
  EXPECT_LT(std::ranges::max(errors) - least(errors), 0.02);
  EXPECT_EQ(results.traces[5].outcome.updates, 24);
}

std::vector<double> sweepEnds(const Step& step) {
  const Results results = step.run();
  std::vector<double> ends;
  ends.reserve(results.sweep.size());
  for (const Trace& trace : results.sweep) ends.push_back(lastOf(results, trace));
  return ends;
}

TEST(LessonClaims, InnerSize) {
  for (const std::uint32_t seed : {1U, 2U, 3U}) {
    const auto reseed = [seed](Experiment& experiment) { experiment.seed = seed; };
    const Step first = Step("inner-size", 1).with(reseed);
    const auto sarah = sweepEnds(first);
    const auto cautious = sweepEnds(first.with(0, "step", "0.1/L"));
    const auto svrg = sweepEnds(Step("inner-size", 2).with(reseed));
    EXPECT_EQ(least(sarah), sarah[2]);
    EXPECT_GT(std::ranges::min_element(cautious) - cautious.begin(), 2);
    EXPECT_LT(1000 * least(svrg), std::min(svrg[0], svrg[4]));
    EXPECT_GT(sarah[3] / sarah[2], svrg[3] / svrg[2]);
    const std::vector<MapCell> map = Step("inner-size", 3).with(reseed).run().map;
    EXPECT_FALSE(std::ranges::min(map, {}, &MapCell::objective).guaranteed);
    EXPECT_GT(std::ranges::count(map, true, &MapCell::guaranteed), 0);
  }
}

TEST(LessonClaims, Loopless) {
  const auto ends = Step("loopless", 1).residuals();
  EXPECT_THAT(ends[2] / ends[3], within(0.7, 1.4));
  const Results many = Step("loopless", 2).run();
  const auto median = [&](std::size_t k) { return lastOf(many, many.seeds[k]->median); };
  const auto width = [&](std::size_t k) {
    return (many.seeds[k]->high.back()[Measure::Objective] - many.optimum->value) /
           (many.seeds[k]->low.back()[Measure::Objective] - many.optimum->value);
  };
  for (std::size_t k = 0; k < 4; ++k) EXPECT_THAT(median(k), within(1e-12, 2e-10));
  EXPECT_GT(median(3), median(1));
  EXPECT_GT(width(3), width(1));
  const auto gradients = Step("loopless", 3).at(Measure::Gradient);
  EXPECT_THAT(gradients[2] / gradients[1], within(0.5, 2));
  EXPECT_GT(gradients[3], 100 * gradients[1]);
}

TEST(LessonClaims, FlatMinima) {
  const auto jitter = [](const Results& results, const Trace& trace) {
    Span values;
    for (const Sample& sample : trace.samples) {
      if (sample.position(XAxis::Passes, results.constants.n) > 40)
        values.include(sample[Measure::Objective]);
    }
    return values.length();
  };
  const Step sharp("flat-minima", 1);
  EXPECT_LT(sharp.with([](Experiment& experiment) {
                   experiment.start = {1, 0.4};
                 })
                .typical(jitter)[1],
            sharp.typical(jitter)[1] / 50);
  const auto escapes = [](const Step& step) {
    const Results results = step.run();
    std::vector<Index> counts;
    counts.reserve(3);
    for (const std::optional<SeedSummary>& summary : results.seeds) {
      counts.push_back(std::ranges::count_if(
          summary->finals, [](const std::vector<double>& w) { return w[0] > 0.8; }));
    }
    return counts;
  };
  const Step many("flat-minima", 2);
  EXPECT_THAT(escapes(many), testing::ElementsAre(0, testing::Gt(100), testing::Gt(100)));
  const std::vector<Index> gentler =
      escapes(many.with(1, "step", "2.5/L").with(2, "step", "2.5/L"));
  EXPECT_GT(gentler[1], gentler[2]);
}

TEST(LessonClaims, Network) {
  for (const std::uint32_t seed : {1U, 2U, 3U}) {
    const auto reseed = [seed](Experiment& experiment) { experiment.seed = seed; };
    const Results calm = Step("network", 1).with(reseed).run();
    for (const Trace& trace : calm.traces) EXPECT_LT(trace.outcome.testError, 0.05);
    for (const double pass : {2, 10, 50}) {
      const auto loss = [&](std::size_t k) {
        return Step::meanOf(calm, calm.traces[k], Measure::Objective, pass, pass + 5);
      };
      EXPECT_LT(loss(0), std::min(loss(1), loss(2)));
    }
    const Results bold = Step("network", 2).with(0, "step", "0.7").with(reseed).run();
    EXPECT_LT(bold.traces[0].outcome.testError, 0.05);
    EXPECT_GT(std::min(bold.traces[1].outcome.testError, bold.traces[2].outcome.testError), 0.1);
  }
}

TEST(LessonClaims, Importance) {
  const Step unequal("importance", 1);
  const auto ends = unequal.residuals();
  EXPECT_LT(ends[1], ends[0] / 1e6);
  const Constants constants = unequal.run().constants;
  EXPECT_THAT(0.5 * constants.smoothness.value() / constants.meanSmoothness.value(), within(9, 11));
  EXPECT_GT(unequal.with(0, "step", "10/L").residuals()[0], 1e6 * std::max(ends[1], 1e-15));
  const Results alike = Step("importance", 2).run();
  EXPECT_TRUE(
      near(toVector(alike.traces[0].outcome.w), toVector(alike.traces[1].outcome.w), 1e-10));
}

TEST(LessonClaims, AutoStep) {
  const Step first("auto-step", 1);
  const auto steps = first.at(Measure::Step);
  const auto ends = first.residuals();
  EXPECT_NEAR(steps[1] / steps[2], 1, 0.1);
  EXPECT_GT(ends[0], 1e8 * std::max(ends[1], ends[2]));
  const Step damped("auto-step", 2);
  EXPECT_NEAR(damped.run().constants.kappa().value() / 2000, 8, 0.5);
  EXPECT_GT(damped.residuals()[1], 1e5 * damped.residuals()[0]);
  const Step convex("auto-step", 3);
  EXPECT_GT(convex.residuals()[1], 1);
  EXPECT_LT(convex.with([](Experiment& experiment) { experiment.problem.l2 = Quantity(0.0005); })
                .residuals()[1],
            1e-12);
}

TEST(LessonClaims, Plateau) {
  const Step fixed("plateau", 1);
  const auto middle = fixed.at(Measure::Gradient, 55, 60);
  const auto ends = fixed.at(Measure::Gradient);
  for (const std::size_t k : {1U, 2U}) EXPECT_NEAR(ends[k] / middle[k], 1, 0.05);
  EXPECT_THAT(ends[2] / fixed.with(2, "mu", "1e-5").at(Measure::Gradient)[2], within(10, 100));
  const Step fading("plateau", 2);
  const auto early = fading.at(Measure::Gradient, 28, 32);
  const auto late = fading.at(Measure::Gradient);
  for (const std::size_t k : {2U, 3U}) {
    EXPECT_LT(early[k], early[0]);
    EXPECT_LT(late[k], late[1] / 1000);
    EXPECT_LE(late[0], late[k]);
  }
}

TEST(LessonClaims, NonconvexBb) {
  const auto gradients = Step("nonconvex-bb", 1).at(Measure::Gradient);
  EXPECT_LT(10 * std::max(gradients[0], gradients[1]), gradients[2]);
  EXPECT_THAT(gradients[0] / gradients[1], within(0.2, 5));
  const Results unguarded = Step("nonconvex-bb", 2).run();
  EXPECT_LT(lastOf(unguarded, unguarded.traces[1], Measure::Gradient), 1e-30);
  EXPECT_GT(unguarded.traces[1].outcome.objective, 3 * unguarded.traces[0].outcome.objective);
}

TEST(LessonClaims, BiasVariance) {
  const Step toy("bias-variance", 1);
  const auto sums = [](const Step& step, Measure measure) {
    return step.with([&](Experiment& experiment) { experiment.view.plots = {measure}; })
        .at(measure, 1, 4);
  };
  EXPECT_LT(sums(toy, Measure::Bias)[0], 1e-25);
  EXPECT_LT(sums(toy.with(1, "theta", "10"), Measure::Variance)[1],
            sums(toy, Measure::Variance)[1]);
  EXPECT_GT(sums(toy.with(1, "theta", "10"), Measure::Bias)[1], sums(toy, Measure::Bias)[1]);
  const Step real("bias-variance", 2);
  const auto errors = real.at(Measure::MeanSquaredError, 2, 30);
  const auto ends = real.residuals();
  EXPECT_LT(errors[1], errors[0]);
  EXPECT_GT(errors[2], errors[0]);
  EXPECT_LT(std::ranges::max(ends), 2 * least(ends));
  const auto generated = Step("bias-variance", 3).residuals();
  EXPECT_EQ(least(generated), generated[0]);
  const Step anchored("bias-variance", 4);
  EXPECT_GT(anchored.residuals()[1], 10 * anchored.residuals()[0]);
  EXPECT_TRUE(anchored.with(1, "theta", "5").residuals().diverged(1));
}

TEST(LessonClaims, Sarge) {
  for (const std::size_t step : {1U, 3U}) {
    const auto ends = Step("sarge", step).residuals();
    EXPECT_LT(ends[2], std::min(ends[0], ends[1]));
    EXPECT_GT(ends[2], std::max(ends[3], ends[4]));
  }
  const auto perUpdate = Step("sarge", 2).typical([](const Results& results, const Trace& trace) {
    const auto sample = std::ranges::find_if(trace.samples, [](const Sample& at) {
      return at.updates >= 4500 && std::isfinite(at[Measure::Objective]);
    });
    return (*sample)[Measure::Objective] - results.optimum->value;
  });
  const auto perPass = Step("sarge", 1).residuals();
  EXPECT_LT(std::ranges::max(perUpdate) / least(perUpdate), 50);
  EXPECT_GT(std::ranges::max(perPass) / least(perPass), 1e5);
}

TEST(LessonClaims, NnPca) {
  const Step table("nn-pca", 1);
  const auto early = table.at(Measure::Residual, 40, 41);
  const auto late = table.at(Measure::Residual, 120, 121);
  EXPECT_EQ(least(early), early[0]);
  EXPECT_NEAR((late[0] / late[1]) / (early[0] / early[1]), 1, 0.3);
  const auto anchored = Step("nn-pca", 2).residuals();
  EXPECT_EQ(least(anchored), anchored[0]);
  EXPECT_GT(anchored[0], table.residuals()[2]);
  EXPECT_NEAR(anchored[1] / anchored[2], 1, 0.2);
  const auto passes = Step("nn-pca", 3).typical([](const Results& results, const Trace& trace) {
    const double least = results.baseline().value;
    const auto reached = std::ranges::find_if(
        trace.samples, [&](const Sample& at) { return at[Measure::Objective] - least < 1e-10; });
    return reached == trace.samples.end() ? kInfinity
                                          : reached->position(XAxis::Passes, results.constants.n);
  });
  EXPECT_LT(passes[1], passes[0] / 3);
}

}  // namespace
}  // namespace sarah::test
