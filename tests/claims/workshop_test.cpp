#include "core/experiment/script_edits.h"
#include "core/reports/script_check.h"
#include "tests/claims/step.h"

namespace sarah::test {
namespace {

constexpr std::size_t kYours = 1;

/// The first update at which a step's skeleton parts from its method.
Index partingOf(const std::string& id, std::size_t number) {
  const LessonStep& step = courseLesson(id).steps.at(number - 1);
  return checkScript(step.experiment.methods[kYours].spec, step.exercise.value().against, Monitor())
      .parting.value()
      .update;
}

Step withScript(const Step& step, const std::string& source) {
  return step.changed([&](Experiment& e) { replaceScript(e, kYours, source); });
}

TEST(WorkshopClaims, EachSolutionLiesOnTheRealMethodsPath) {
  for (const std::string& id : courseParts().back().lessonIds) {
    for (std::size_t k = 0; k < courseLesson(id).steps.size(); ++k) {
      const Step solved =
          withScript(Step(id, k + 1), courseLesson(id).steps[k].exercise.value().solution);
      EXPECT_LT((solved.endOf(kYours) - solved.endOf(0)).norm(), 1e-12) << id << " " << k + 1;
    }
  }
}

TEST(WorkshopClaims, OneDrawMinimisesOneBowl) {
  const Step still("write-sgd", 1);
  EXPECT_EQ(still.endOf(kYours), toVector(still.experiment().start));
  for (const char* seed : {"1", "2", "3", "4", "5"}) {
    const Step one = Step("write-sgd", 3).with({{"seed", seed}});
    EXPECT_TRUE(std::ranges::any_of(one.experiment().problem.components, [&](const auto& bowl) {
      return (toVector(bowl.centre) - one.endOf(kYours)).norm() < 0.05;
    })) << seed;
  }
  EXPECT_THAT(partingOf("write-sgd", 3), Gt(1));
}

TEST(WorkshopClaims, SvrgsFaultsBringTheFloorBack) {
  Step("write-svrg", 1).expect("1.residual.late", Gt(0.01));
  const Step twoDraws = Step("write-svrg", 2).with({{"passes", "400"}});
  const Step sgd = twoDraws.changed([](Experiment& e) {
    e.methods = {{.spec = {"sgd", {{"step", Quantity::parse("0.2/L")}}}}};
  });
  twoDraws.expect("1.residual.late", within(sgd.typical("0.residual.late"), 1));

  const Step stale("write-svrg", 3);
  EXPECT_EQ(partingOf("write-svrg", 3), 10 + 1) << "its loops have m = 10";
  stale.expect("1.residual.late", Gt(0.1));
  for (const Sample& sample : stale.samples(kYours)) {
    if (sample.fullUpdate)
      EXPECT_EQ(sample[Measure::Estimate], stale.samples(kYours)[1][Measure::Estimate]);
  }

  const LessonStep& saga = courseLesson("write-svrg").steps.at(3);
  std::string early = saga.exercise.value().solution;
  const std::string estimate = "  local v = g - T[i] + Tbar\n";
  early.erase(early.find(estimate), estimate.size());
  early.insert(early.rfind("  w = step"), estimate);
  const Step sag = withScript(Step("write-svrg", 4), early).changed([](Experiment& e) {
    e.methods[0].spec.id = "sag";
    e.methods[0].spec.parameters["table"] = std::string("start");
  });
  EXPECT_LT((sag.endOf(kYours) - sag.endOf(0)).norm(), 1e-12);
}

TEST(WorkshopClaims, WhatTheHintsWarnOf) {
  const std::string sgd = courseLesson("write-sgd").steps.at(1).exercise.value().solution;
  const Step noisy = withScript(Step("write-sgd", 2), sgd);
  noisy.expect("1.updates/passes", about(5, 1.0001));
  noisy.expect("1.residual.late", Gt(0.03));

  const Exercise& exercise = courseLesson("write-svrg").steps.at(0).exercise.value();
  std::string wasteful = exercise.solution;
  wasteful.replace(wasteful.find("+ g0"), 4, "+ full_grad(w0)");
  const Step dear = withScript(Step("write-svrg", 1), wasteful);
  EXPECT_LT((toVector(dear.samples(kYours).at(20).w) - toVector(dear.samples(0).at(20).w)).norm(),
            1e-12);
  dear.expect("0.updates/1.updates", Gt(2.5));

  const Step twoDraws = Step("write-svrg", 2).with({{"passes", "400"}}).changed([](Experiment& e) {
    e.methods[0].spec = {"sgd", {{"step", Quantity::parse("0.2/L")}}};
  });
  const Step errors = twoDraws.plotting(Measure::EstimatorError);
  const auto sampledError = [&](std::size_t k) {
    std::vector<double> values;
    for (const Sample& sample : errors.samples(k)) {
      if (sample.updates > 50 && !sample.fullUpdate && sample[Measure::EstimatorError] > 0)
        values.push_back(sample[Measure::EstimatorError]);
    }
    return toVector(values).mean();
  };
  EXPECT_THAT(sampledError(1) / sampledError(0), about(2, 1.25));
}

TEST(WorkshopClaims, SarahsFaultsShowInItsEstimate) {
  const auto estimateAt = [](const Step& step, std::size_t update) {
    return step.samples(kYours).at(update)[Measure::Estimate];
  };
  const Step blind("write-sarah", 1);
  EXPECT_TRUE(std::ranges::any_of(blind.samples(kYours), [&](const Sample& sample) {
    return toVector(sample.w).dot(toVector(blind.experiment().start)) < -10;
  }));

  const Step staircase("write-sarah", 2);
  for (std::size_t update = 2; update <= 10; ++update)
    EXPECT_NEAR(estimateAt(staircase, update), estimateAt(staircase, 1), 1e-12);
  EXPECT_LT(toVector(staircase.samples(kYours)[10].w).dot(toVector(staircase.experiment().start)),
            0);
  staircase.with({{"passes", "40"}}).expect("1.residual", Lt(1e-3));
  staircase.expect("10*passes/1.updates", about(5, 1.15));

  const Step forgetful("write-sarah", 3);
  EXPECT_EQ(partingOf("write-sarah", 3), 3);
  for (std::size_t update = 2; update <= 10; ++update)
    EXPECT_THAT(estimateAt(forgetful, update) / estimateAt(forgetful, 1), within(0.6, 0.95));
}

}  // namespace
}  // namespace sarah::test
