#include "tests/support/problems.h"

#include "core/data/load.h"
#include "core/files/experiment_file.h"
#include "core/files/problem_file.h"
#include "core/problems/make_problem.h"

namespace sarah::test {

ProblemSpec problemSpec(const std::string& json) {
  return parseProblem(JsonNode::parse(json, "problem.json"), {});
}

std::shared_ptr<const Problem> problemFrom(const ProblemSpec& spec) {
  Monitor monitor;
  if (!kindInfo(spec.kind).usesData) return makeProblem(spec, nullptr);
  return makeProblem(spec, std::make_shared<PreparedData>(loadData(spec.data, monitor)));
}

std::shared_ptr<const Problem> problemFrom(const std::string& json) {
  return problemFrom(problemSpec(json));
}

std::shared_ptr<const Problem> fiveQuadratics() {
  return problemFrom(openingExperiment().problem);
}

Experiment experimentFrom(const std::string& json) {
  return parseExperiment(JsonNode::parse(json, "experiment.json"), {});
}

MethodSpec methodFrom(const std::string& json) {
  const std::string rest = R"({"format": 1, "problem": {"kind": "logistic", "generate": {}}, )";
  return experimentFrom(rest + R"("methods": [)" + json + "]}").methods[0].spec;
}

Results resultsOf(const Experiment& experiment) {
  Session session;
  session.submit(experiment);
  session.finish();
  if (session.results().failure) throw InputError(session.results().failure->message);
  return session.results();
}

Optimum optimumOf(const Problem& problem) {
  Monitor monitor;
  return findOptimum(problem, monitor);
}

Vector randomVector(Index size, std::uint32_t seed, double scale) {
  Random random(seed);
  Vector vector(size);
  for (double& entry : vector) entry = scale * random.normal();
  return vector;
}

bool accepts(const Problem& problem, const MethodSpec& method) {
  try {
    Run(problem, method, problem.defaultStart(1), 1).step();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

std::vector<Vector> iterates(const Problem& problem, const std::string& method, const Vector& start,
                             int count, std::uint32_t seed) {
  Run run(problem, methodFrom(method), start, seed);
  std::vector<Vector> all;
  for (int k = 0; k < count; ++k) {
    run.step();
    all.push_back(run.iterate());
  }
  return all;
}

testing::AssertionResult near(const Vector& a, const Vector& b, double tolerance) {
  const double error = (a - b).cwiseAbs().maxCoeff<Eigen::PropagateNaN>();
  if (error <= tolerance * std::max(1.0, b.cwiseAbs().maxCoeff()))
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << "the vectors differ by " << error;
}

}  // namespace sarah::test
