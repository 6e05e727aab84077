#include "core/files/experiment_file.h"
#include "core/support/text.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

TEST(Optimum, ConvexProblemsMeetTheOptimalityCondition) {
  for (
      const char* json :
      {R"({"kind": "quadratics", "components": [{"hessian": [[2, 1], [1, 3]], "centre": [1, 0.1]}], "l1": 0.9})",
       R"({"kind": "quadratics", "components": [{"hessian": [[1, 1], [1, 1]], "centre": [1, 2]}]})",
       R"({"kind": "logistic", "data": "breast-cancer", "scale": "standardise", "l2": "1/n"})",
       R"({"kind": "logistic", "data": "digits", "positive": [3], "scale": "unit-rows", "l1": 0.001})",
       R"({"kind": "logistic", "generate": {"noise": 0.2}})",
       R"({"kind": "logistic", "generate": {"n": 300, "d": 2000, "nonzeros": 9}, "l1": 1e-4, "l2": 1e-4})",
       R"({"kind": "squares", "data": "digits", "scale": "range"})",
       R"({"kind": "squares", "generate": {"classes": 0}, "l2": "1/n"})",
       R"({"kind": "squares", "data": "breast-cancer", "scale": "range", "l1": 0.01})",
       R"({"kind": "squares", "generate": {"n": 40, "d": 100, "classes": 0}, "l1": 0.003})"}) {
    const auto problem = problemFrom(json);
    const Optimum optimum = optimumOf(*problem);
    EXPECT_TRUE(optimum.certified) << json << optimum.basis;
    EXPECT_LT(optimum.gap, 1e-12) << json;
    // A fixed point of the proximal gradient step.
    EXPECT_LT(problem->stationarity(toVector(optimum.w)), 1e-18) << json;
  }
}

TEST(Optimum, OfTheFiveQuadraticsIsTheOrigin) {
  EXPECT_TRUE(near(toVector(optimumOf(*fiveQuadratics()).w), Vector::Zero(2), 1e-6));
}

TEST(Optimum, IsOnlyBestFoundWithoutAMinimiser) {
  for (
      const char* json :
      {R"({"kind": "logistic", "generate": {"n": 60, "d": 5, "noise": 0}})",
       R"({"kind": "quadratics", "components": [{"hessian": [[1, 0], [0, -1]], "centre": [0, 0]}]})"}) {
    EXPECT_FALSE(optimumOf(*problemFrom(json)).certified) << json;
  }
  // Only the last row is separable, by a feature of its own.
  const ScratchFolder folder;
  const std::string path = folder.write("part", "1 1:1\n-1 1:1\n1 1:2\n1 2:1\n");
  EXPECT_FALSE(
      optimumOf(*problemFrom(R"({"kind": "logistic", "data": ")" + path + "\"}")).certified);
}

TEST(Optimum, OfNonconvexProblemsIsStationaryButNotCertified) {
  for (const char* json :
       {R"({"kind": "nn-pca", "data": "breast-cancer", "scale": "range"})",
        R"({"kind": "sigmoid", "generate": {"noise": 0.2}})",
        R"({"kind": "network", "generate": {"n": 60, "d": 3}, "hidden": [3], "l2": 0.02})"}) {
    const auto problem = problemFrom(json);
    const Optimum optimum = optimumOf(*problem);
    EXPECT_FALSE(optimum.certified);
    EXPECT_LT(problem->stationarity(toVector(optimum.w)), 1e-13) << json;
  }
}

TEST(SharedData, OptimaMatchTheKnownValues) {
  if (!std::filesystem::exists(sharedFile("data"))) GTEST_SKIP() << "../shared is absent";
  const std::map<std::string, double> known{{"a3a", 0.32670829224525},
                                            {"w1a", 0.14580769074161},
                                            {"australian_scale", 0.33102381680871},
                                            {"mushrooms", 0.01448586612833},
                                            {"phishing.xz", 0.18682855053945},
                                            {"heart_scale", 0.36380296114125},
                                            {"ijcnn1.t.bz2", 0.19897561477490},
                                            {"reuters.trn.bz2", 0.13646668760994},
                                            {"news20.bz2", 0.24703410284665}};
  for (const auto& [name, value] : known) {
    ProblemSpec spec{.kind = ProblemKind::Logistic,
                     .data = {.source = sharedFile("data/" + name)},
                     .l2 = Quantity::parse("1/n")};
    if (name == "news20.bz2") {
      spec.data.scaling = Scaling::UnitRows;
      for (int label = 11; label <= 20; ++label) spec.positive.push_back(std::to_string(label));
    }
    const Optimum optimum = optimumOf(*problemFrom(spec));
    EXPECT_TRUE(optimum.certified) << name;
    EXPECT_NEAR(optimum.value, value, 1e-12) << name;
  }
}

TEST(SharedData, Ijcnn1GivesTheKnownResiduals) {
  if (!std::filesystem::exists(sharedFile("data"))) GTEST_SKIP() << "../shared is absent";
  const Results results = resultsOf(readExperiment(toPath(sharedFile("experiments/ijcnn1.json"))));
  const std::vector<double> known{3e-13, 1.5e-13, 1e-12, 3e-11, 9e-5, 2e-3};
  for (std::size_t k = 0; k < known.size(); ++k) {
    // They are known to one digit.
    EXPECT_NEAR((results.traces[k].outcome.objective - results.optimum->value) / known[k], 1, 0.5)
        << k;
  }
}

}  // namespace
}  // namespace sarah::test
