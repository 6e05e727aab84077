// The lazy paths against the general one, iterate by iterate: a wrong lazy update barely shows in
// the loss.

#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/shipped.h"
#include "core/problems/linear_model.h"
#include "tests/support/problems.h"
#include "tests/support/property.h"

namespace sarah::test {
namespace {

struct Shape {
  Index n;
  Index d;
  double density;
  MarginLoss loss;
  Regulariser regulariser;
  std::uint32_t seed;
};

/// Every fourth row is empty, and the first never is.
LinearModel randomModel(const Shape& shape) {
  Random random(shape.seed);
  const auto data = std::make_shared<PreparedData>();
  Targets targets{Vector(shape.n), {}};
  for (Index i = 0; i < shape.n; ++i) {
    for (Index j = 0; j < shape.d && i % 4 != 3; ++j) {
      if (random.uniform() < shape.density || i + j == 0)
        data->train.features.append(j, random.normal());
    }
    data->train.features.endRow();
    targets.train[i] = random.uniform() < 0.5 ? -1 : 1;
  }
  data->train.features.widen(shape.d);
  data->train.features.pack();
  return {shape.loss, data, targets, shape.regulariser};
}

MethodSpec arbitraryMethod(double step) {
  // Rules that adapt to the run (BB steps, SARAH+) would amplify rounding into other decisions.
  const MethodInfo& method = methodInfo(
      *rc::gen::element<std::string>("sgd", "sgd+", "svrg", "sag", "saga", "sarge", "sarah", "l2s",
                                     "l2s-sc", "d2s", "reg-sarah", "rr-sarah-nc"));
  MethodSpec spec{method.id, {{"step", Quantity::parse("1/L").withFactor(step)}}};
  const auto offer = [&](const char* key, const ParameterValue& value) {
    if (method.findParameter(key) != nullptr) spec.parameters[key] = value;
  };
  offer("inner", Quantity(*rc::gen::element(1, 2, 17, 400, 100'000)));
  offer("batch", Quantity(*rc::gen::element(1, 1, 3)));
  offer("theta", Quantity(*rc::gen::element(1.0, 2.5)));
  if (method.findParameter("importance") != nullptr && *rc::gen::arbitrary<bool>()) {
    offer("importance", true);
    offer("batch", Quantity(1));
  }
  offer("mu", Quantity(*rc::gen::element(0.01, 2.0)));
  offer("table", *rc::gen::element<std::string>("zero", "start"));
  offer("restart", *rc::gen::element<std::string>("last", "uniform", "penultimate"));
  return spec;
}

/// The fast run pauses at arbitrary points, mid-loop too.
void compareWithTheGeneralPath(const Problem& model, const MethodSpec& spec, Index longestStretch) {
  const Vector start = randomVector(model.d(), 7);
  sarah::Run fast(model, spec, start, 3);
  sarah::Run general(model, spec, start, 3, StepPath::General);
  for (int pause = 0; pause < 8; ++pause) {
    const Index calls = fast.tally().calls + *anyIn<Index>(1, longestStretch);
    fast.advanceTo(calls);
    general.advanceTo(calls);
    RC_ASSERT(fast.tally().updates == general.tally().updates);
    const Vector w = general.iterate();
    RC_ASSERT((fast.iterate() - w).norm() <= 1e-9 * std::max(1.0, w.norm()));
    const double norm = std::sqrt(general.tally().squaredNorm);
    RC_ASSERT(std::abs(std::sqrt(fast.tally().squaredNorm) - norm) <= 1e-7 * norm + 1e-9);
  }
}

Shape arbitraryShape(const Regulariser& regulariser, double density) {
  return {*anyIn<Index>(1, 40),
          *anyIn<Index>(1, 60),
          density,
          *rc::gen::element(MarginLoss::Logistic, MarginLoss::Squares),
          regulariser,
          *anyIn<std::uint32_t>(0, 9999)};
}

TEST(LazySteps, MatchTheGeneralPath) {
  checkProperty(400, [] {
    const Regulariser terms{*rc::gen::element(0.0, 1e-6, 1e-2, 1.0)};
    const LinearModel model = randomModel(arbitraryShape(terms, *rc::gen::element(0.1, 0.4, 1.0)));
    compareWithTheGeneralPath(model, arbitraryMethod(0.2), 300);
  });
}

TEST(LazySteps, OfFourShippedScriptsMatchThoseScripts) {
  checkProperty(200, [] {
    const bool lasso = *anyIn(0, 3) == 0;
    const Regulariser terms{lasso ? 0 : *rc::gen::element(0.0, 1e-2), lasso ? 1e-2 : 0};
    const LinearModel model = randomModel(arbitraryShape(terms, *rc::gen::element(0.05, 0.4, 1.0)));
    MethodSpec spec{*rc::gen::element<std::string>("l-svrg", "page", "spider", "sgd-shuffle"),
                    {{"step", Quantity::parse("0.2/L")}}};
    for (const auto& [key, value] : {std::pair("inner", *rc::gen::element(1.0, 2.0, 17.0)),
                                     {"batch", *rc::gen::element(1.0, 3.0)},
                                     {"radius", *rc::gen::element(1e-3, 0.02, 10.0)}}) {
      if (methodInfo(spec).findParameter(key) != nullptr) spec.parameters[key] = Quantity(value);
    }
    compareWithTheGeneralPath(model, spec, 300);
  });
}

TEST(LazySteps, AreTakenByThoseScriptsAndReportTheSameSteps) {
  const LinearModel model = randomModel({30, 40, 0.2, MarginLoss::Logistic, {0.01}, 1});
  for (const char* id : {"l-svrg", "page", "spider", "sgd-shuffle"}) {
    MethodSpec spec{id, {}};
    if (spec.id == "spider") spec.parameters["radius"] = Quantity(0.01);
    sarah::Run fast(model, spec, Vector::Zero(40), 3);
    sarah::Run script(model, spec, Vector::Zero(40), 3, StepPath::General);
    EXPECT_FALSE(fast.estimator().preview().script) << id;
    for (int update = 0; update < 200; ++update) {
      fast.step();
      script.step();
      ASSERT_EQ(fast.tally().calls, script.tally().calls) << id;
      ASSERT_EQ(fast.tally().full, script.tally().full) << id;
      ASSERT_NEAR(fast.tally().step, script.tally().step, 1e-9) << id;
    }
  }
}

TEST(DeferredSums, GiveEveryScriptTheIteratesOfPlainVectors) {
  std::vector<std::string> sources{
      // Sums of many operands, sums that are read twice, and sums that are stored and never read.
      R"(local old = {}
         while true do
           local i = batch(3)
           local g = grad(i, w)
           local v = (g + 2 * g - grad(i, 0.5 * w) / 4 + grad(1, w + 1) - (old[1] or g) + w) / 3
           old = {g - w, g * 1e300 * 1e300}
           local scale = 1 + #g + g[1] + norm2(-g) + dot(g, v) ^ 2
           w = update(w - 0.1 * (v - 0) / scale, g)
         end)"};
  for (const MethodInfo& method : allMethods()) {
    if (!shippedScript(method.id).empty()) sources.emplace_back(shippedScript(method.id));
  }
  for (const double l2 : {0.0, 0.05}) {
    const LinearModel model = randomModel({12, 600, 0.02, MarginLoss::Logistic, {l2}, 5});
    for (const std::string& source : sources) {
      if (!accepts(model, scriptSpec(source))) continue;
      sarah::Run deferred(model, scriptSpec(source), randomVector(600, 7), 3);
      sarah::Run plain(model, scriptSpec(source), randomVector(600, 7), 3, StepPath::General);
      for (int update = 0; update < 40; ++update) {
        deferred.step();
        plain.step();
        ASSERT_TRUE(near(deferred.iterate(), plain.iterate(), 1e-9)) << source;
      }
    }
  }
}

TEST(LazySteps, MatchTheGeneralPathForSoftmax) {
  checkProperty(400, [] {
    const Index d = *anyIn<Index>(2, 60);
    const bool lasso = *anyIn(0, 3) == 0;
    const auto model = problemFrom(
        ProblemSpec{.kind = ProblemKind::Softmax,
                    .data = {.generator = GeneratorSpec{.rows = *anyIn<Index>(20, 40),
                                                        .features = d,
                                                        .nonzeros = *rc::gen::element<Index>(0, 2),
                                                        .noise = 0.5,
                                                        .classes = *anyIn<Index>(2, 6),
                                                        .seed = *anyIn<std::uint32_t>(0, 9999)}},
                    .l2 = Quantity(lasso ? 0 : *rc::gen::element(0.0, 1e-2, 1.0)),
                    .l1 = Quantity(lasso ? 1e-2 : 0)});
    const MethodSpec spec = arbitraryMethod(0.2);
    RC_PRE(accepts(*model, spec));
    compareWithTheGeneralPath(*model, spec, 300);
  });
}

TEST(AdaptiveSweeps, MatchTheGeneralPath) {
  checkProperty(100, [] {
    Shape shape = arbitraryShape({*rc::gen::element(0.0, 1e-2)}, *rc::gen::element(0.1, 1.0));
    shape.d += 64;
    const MethodSpec spec{*rc::gen::element<std::string>("momentum", "adagrad", "rmsprop", "adam"),
                          {{"step", Quantity(1e-3)}, {"batch", Quantity(*rc::gen::element(1, 3))}}};
    compareWithTheGeneralPath(randomModel(shape), spec, 20);
  });
}

TEST(LazySteps, SurviveAnEtaLambdaNearOrAtOne) {
  checkProperty(200, [] {
    const LinearModel model = randomModel(arbitraryShape({1e4}, *rc::gen::element(0.2, 1.0)));
    MethodSpec spec = arbitraryMethod(1);
    spec.parameters["step"] = Quantity(*rc::gen::element(0.5e-4, 0.999e-4, 1e-4, 1.2e-4));
    compareWithTheGeneralPath(model, spec, 200);
  });
}

TEST(LazySteps, StayExactThroughLongInnerLoops) {
  checkProperty(40, [] {
    const LinearModel model = randomModel(arbitraryShape({*rc::gen::element(1e-3, 0.1)}, 0.2));
    compareWithTheGeneralPath(model, arbitraryMethod(0.2), 40'000);
  });
}

TEST(LazySteps, MatchTheGeneralPathWithAnL1Term) {
  checkProperty(400, [] {
    const Regulariser terms{0, *rc::gen::element(1e-4, 1e-2, 0.3)};
    compareWithTheGeneralPath(randomModel(arbitraryShape(terms, 0.06)), arbitraryMethod(0.2), 300);
  });
}

TEST(LazySteps, KeepTheRelativePrecisionOfAVanishingEstimate) {
  const LinearModel model = randomModel({30, 50, 0.1, MarginLoss::Logistic, {0.05}, 1});
  const MethodSpec spec = methodFrom(R"({"id": "sarah", "inner": 1e6})");
  sarah::Run run(model, spec, Vector::Zero(50), 1);
  run.advanceTo(4000);
  const double tracked = run.tally().squaredNorm;
  const double decay = 1 - run.tally().step * 0.05;
  EXPECT_LT(tracked, 1e-20);
  EXPECT_NEAR(run.estimator().preview().common.squaredNorm() / (decay * decay * tracked), 1, 1e-8);
}

TEST(Pausing, AndLookingNeverChangeAnIterate) {
  for (const Regulariser& terms : {Regulariser{0.01}, Regulariser{0, 0.01}}) {
    const LinearModel model = randomModel({25, 60, 0.06, MarginLoss::Logistic, terms, 2});
    for (const MethodInfo& method : allMethods()) {
      if (method.scripted && !accepts(model, {method.id, {}})) continue;
      sarah::Run straight(model, {method.id, {}}, Vector::Zero(60), 1);
      sarah::Run watched(model, {method.id, {}}, Vector::Zero(60), 1);
      straight.advanceTo(400);
      while (watched.tally().calls < 400) {
        if (!watched.next().full) watched.estimator().preview();
        watched.step();
        watched.iterate();
      }
      EXPECT_EQ(watched.iterate(), straight.iterate()) << method.id;
    }
  }
}

}  // namespace
}  // namespace sarah::test
