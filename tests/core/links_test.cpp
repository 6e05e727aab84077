#include "core/experiment/links.h"

#include <gmock/gmock.h>

#include "core/files/experiment_file.h"
#include "tests/support/files.h"

namespace sarah::test {
namespace {

using testing::ElementsAre;

Experiment withLinks(const std::string& links) {
  const std::string text =
      R"({"format": 1, "problem": {"kind": "logistic", "generate": {}}, "methods": [
      {"id": "svrg", "step": 0.01}, {"id": "sarah", "step": 0.01}, {"id": "saga", "step": 0.05}],
      "links": )" +
      links + "}";
  return parseExperiment(JsonNode::parse(text, "linked"), {});
}

std::vector<double> linkedSteps(const Experiment& experiment) {
  std::vector<double> steps;
  steps.reserve(experiment.methods.size());
  for (const MethodEntry& entry : experiment.methods)
    steps.push_back(std::get<Quantity>(entry.spec.parameters.at("step")).factor());
  return steps;
}

TEST(Links, AreSavedAndRead) {
  const Experiment experiment = withLinks(R"({"step": [0, 1]})");
  EXPECT_THAT(linkedMethods(experiment, 1, "step"), ElementsAre(0, 1));
  EXPECT_THAT(linkedMethods(experiment, 2, "step"), ElementsAre(2));
  EXPECT_EQ(parseExperiment(JsonNode::parse(experimentText(experiment, {}), "saved"), {}),
            experiment);
}

TEST(Links, AFileMustNameMethodsThatHaveTheNumber) {
  EXPECT_THAT(refusal([] { withLinks(R"({"inner": [0, 2]})"); }),
              testing::HasSubstr("no number \"inner\""));
  EXPECT_THAT(refusal([] { withLinks(R"({"step": [0, 3]})"); }), testing::HasSubstr("links.step"));
}

TEST(Links, AnyEditOfOneMemberMovesTheOthersAndNoOneElse) {
  const Experiment before = withLinks(R"({"step": [0, 1]})");
  Experiment after = before;
  after.methods[1].spec.parameters["step"] = Quantity(0.02);
  reconcileLinks(before, after);
  EXPECT_THAT(linkedSteps(after), ElementsAre(0.02, 0.02, 0.05));
}

TEST(Links, EndWhenTheirMembersAreSetApartOrOneIsLeft) {
  const Experiment before = withLinks(R"({"step": [0, 1]})");
  Experiment apart = before;
  apart.methods[0].spec.parameters["step"] = Quantity(0.03);
  apart.methods[1].spec.parameters["step"] = Quantity(0.02);
  reconcileLinks(before, apart);
  EXPECT_THAT(linkedSteps(apart), ElementsAre(0.03, 0.02, 0.05));
  EXPECT_TRUE(apart.methods[0].linked.empty());

  Experiment fewer = before;
  removeMethod(fewer, 0);
  reconcileLinks(before, fewer);
  EXPECT_TRUE(fewer.methods[0].linked.empty());
}

TEST(Links, AMethodThatJoinsTakesTheLinksValue) {
  Experiment experiment = withLinks(R"({"step": [0, 1]})");
  linkParameter(experiment, 2, "step", {});
  EXPECT_THAT(linkedSteps(experiment), ElementsAre(0.01, 0.01, 0.01));
  unlinkParameter(experiment, 0, "step");
  setLinked(experiment, 1, "step", Quantity(0.04), {});
  EXPECT_THAT(linkedSteps(experiment), ElementsAre(0.01, 0.04, 0.04));
}

}  // namespace
}  // namespace sarah::test
