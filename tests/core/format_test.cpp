// Files saved by a release must open, and mean the same, in every later one. Never edit a fixture
// or its expected results: add another.

#include "core/course/lesson_file.h"
#include "core/files/experiment_file.h"
#include "core/support/text.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

void expectResults(const Experiment& experiment, const JsonNode& expected,
                   const std::string& name) {
  const Results results = resultsOf(experiment);
  const std::vector<JsonNode> runs = expected.items(0, limits::kMethods);
  ASSERT_EQ(results.traces.size(), runs.size()) << name;
  for (std::size_t k = 0; k < runs.size(); ++k) {
    const Outcome& outcome = results.traces[k].outcome;
    EXPECT_EQ(outcome.updates, runs[k].at("updates").number()) << name << ", method " << k;
    EXPECT_NEAR(outcome.objective / runs[k].at("objective").number(), 1, 1e-9)
        << name << ", method " << k;
  }
}

TEST(Format1, EveryFixtureOpensAndGivesItsResults) {
  const std::filesystem::path folder = toPath(fixtureFile("format-1"));
  const JsonNode expected =
      JsonNode::parse(readFile(fixtureFile("format-1/expected.json")), "expected.json");
  ASSERT_EQ(expected.keys().size(), 7U);
  for (const std::string& name : expected.keys()) {
    const JsonNode root = JsonNode::parse(readSmallFile(folder / name), name);
    const Experiment experiment = isLesson(root) ? parseLesson(root, folder).steps.back().experiment
                                                 : parseExperiment(root, folder);
    expectResults(experiment, expected.at(name), name);
    EXPECT_EQ(parseExperiment(JsonNode::parse(experimentText(experiment, folder), name), folder),
              experiment)
        << name;
  }
}

}  // namespace
}  // namespace sarah::test
