#include <gmock/gmock.h>

#include "core/experiment/links.h"
#include "core/experiment/starred.h"
#include "core/files/experiment_file.h"
#include "core/math/tex.h"
#include "core/methods/method_rule.h"
#include "core/methods/registry.h"
#include "tests/support/files.h"

namespace sarah::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Experiment figureExperiment(const std::string& rest) {
  return parseExperiment(
      JsonNode::parse(
          R"({"format": 1, "problem": {"kind": "logistic", "data": "digits"}, )" + rest + "}",
          "f.json"),
      {});
}

Experiment afterSaving(const Experiment& experiment) {
  return parseExperiment(JsonNode::parse(experimentText(experiment, {}), "saved"), {});
}

TEST(FigureSettings, AreReadAndSaved) {
  const Experiment experiment = figureExperiment(R"(
    "methods": [{"id": "sgd", "style": {"colour": "#0A0b0c", "dash": "dotted", "width": 3.5, "marker": "star"}}],
    "view": {"only": ["path-0", "residual"], "markup": "tex", "title": "T", "caption": true, "rules": true,
             "starred": [], "page": {"preset": "column", "dpi": 300, "plots": ["residual"], "arrangement": "row"}})");
  EXPECT_EQ(experiment.methods[0].style, (MethodStyle{0x0a0b0c, Dash::Dotted, 3.5, Marker::Star}));
  EXPECT_THAT(experiment.view.shownPlots(), ElementsAre("path-0", "residual"));
  EXPECT_EQ(experiment.view.page.value().width, 1980);
  EXPECT_EQ(experiment.view.page.value().dpi, 300);
  EXPECT_EQ(afterSaving(experiment), experiment);
  EXPECT_THAT(refusal([] {
                figureExperiment(R"("methods": [{"id": "sgd", "style": {"colour": "red"}}])");
              }),
              HasSubstr("#rrggbb"));
}

TEST(FigureSettings, OnlyNewExperimentsReadTex) {
  EXPECT_FALSE(figureExperiment(R"("methods": [])").view.usesTex);
  EXPECT_TRUE(afterSaving(linkedOpeningExperiment()).view.usesTex);
}

TEST(FigureSettings, AScriptKeepsAParameterThatIsCalledStyle) {
  Experiment experiment = figureExperiment(
      R"lua("methods": [{"id": "script", "source": "local s = param('style', 1)", "style": 2}])lua");
  experiment.methods[0].style.width = 1;
  const MethodEntry entry = afterSaving(experiment).methods[0];
  EXPECT_EQ(std::get<Quantity>(entry.spec.parameters.at("style")), Quantity(2));
  EXPECT_EQ(entry.style.width, 1);
}

TEST(FigureSettings, StarsAndChosenPlotsFollowTheirMethods) {
  Experiment experiment = linkedOpeningExperiment();
  EXPECT_THAT(starredControls(experiment), ElementsAre("0.step", "0.inner", "1.inner"));
  EXPECT_TRUE(isStarred(experiment, "1.step"));
  setStarred(experiment, "1.step", false);
  setStarred(experiment, "passes", true);
  experiment.view.showOnly({"path-0", "path-1", "residual"});
  removeMethod(experiment, 0);
  EXPECT_THAT(starredControls(experiment), ElementsAre("0.inner", "passes"));
  EXPECT_THAT(experiment.view.shownPlots(), ElementsAre("path-0", "residual"));
}

TEST(Rules, EveryMethodHasOneAndItFollowsTheSettings) {
  const Constants constants{.n = 50};
  const auto rule = [&](const MethodSpec& spec, bool hasRidge) {
    return plainTextOf(parseTex(ruleTex(spec, constants, hasRidge)));
  };
  for (const MethodInfo& method : allMethods()) {
    for (const bool hasRidge : {false, true})
      EXPECT_THAT(rule({method.id, {}}, hasRidge), HasSubstr("∇")) << method.id;
  }
  EXPECT_EQ(rule({"svrg", {}}, true), "vₜ = ∇fᵢ(wₜ) − ∇fᵢ(w₀) + v₀");
  EXPECT_EQ(rule({"svrg", {{"theta", Quantity(2)}}}, true),
            "vₜ = (1/θ)(∇ℓᵢ(wₜ) − ∇ℓᵢ(w₀)) + λ(wₜ − w₀) + v₀");
  EXPECT_EQ(rule({"sgd", {{"batch", Quantity(4)}}}, false), "vₜ = ∇f_B(wₜ)");
  EXPECT_THAT(rule({"sarah+", {{"importance", true}}}, false), HasSubstr("npᵢ"));
}

}  // namespace
}  // namespace sarah::test
