#include "core/experiment/controls.h"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>

#include "core/course/lesson.h"
#include "core/experiment/mechanisms.h"
#include "core/experiment/presets.h"
#include "core/experiment/variations.h"
#include "core/files/experiment_file.h"
#include "core/methods/settings.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

/// Between them they have every fixed control, apart from the later formulas.
std::vector<Experiment> experimentsWithEveryControl() {
  Experiment studied = openingExperiment();
  for (const Panel panel : {Panel::Inspector, Panel::Theory, Panel::Rates, Panel::Map, Panel::Sweep,
                            Panel::Mechanism, Panel::Comparison})
    openPanel(studied, panel, fiveQuadratics()->constants());
  std::vector<Experiment> all{studied};
  for (const ProblemKind kind :
       {ProblemKind::Squares, ProblemKind::Network, ProblemKind::Formula}) {
    Experiment& experiment = all.emplace_back(openingExperiment());
    switchKind(experiment, kind);
    if (kind == ProblemKind::Squares) switchData(experiment, "");
  }
  all.back().problem.formulas.resize(limits::kFormulas, "x^2");
  for (const Mechanism picture : {Mechanism::Drift, Mechanism::ControlVariate})
    chooseMechanism(all.emplace_back(studied), picture);
  return all;
}

Experiment savedAndOpened(const Experiment& experiment) {
  return experimentFrom(experimentText(experiment, {}));
}

TEST(Controls, EachHasItsOwnIdItsWordsAndASliderWithinWhatIsValid) {
  std::set<std::string> ids;
  for (const ControlInfo& control : fixedControls()) {
    SCOPED_TRACE(control.id);
    EXPECT_TRUE(ids.insert(control.id).second);
    EXPECT_NE(control.name, "");
    EXPECT_NE(control.help, "");
    EXPECT_TRUE(std::ranges::any_of(
        experimentsWithEveryControl(),
        [&](const Experiment& experiment) { return control.existsIn(experiment); }));
    if (!control.isNumerical()) continue;
    EXPECT_TRUE(control.valid.contains(control.slider.low));
    EXPECT_TRUE(control.valid.contains(control.slider.high));
    EXPECT_TRUE(control.isLinear || control.slider.low > 0);
  }
}

TEST(Controls, WhatTheEndsOfASliderWriteIsReadBackAndSurvivesAFile) {
  const Constants constants = fiveQuadratics()->constants();
  for (const Experiment& experiment : experimentsWithEveryControl()) {
    for (const ControlInfo& control : controlsOf(experiment)) {
      if (!control.isNumerical() || control.id == "generate.nonzeros") continue;
      const ParameterSlider slider = control.sliderIn(experiment, constants);
      for (const double end : {slider.range.low, slider.range.high}) {
        Experiment edited = experiment;
        const ParameterValue value = slider.value.withFactor(end);
        control.set(edited, value, constants);
        EXPECT_EQ(control.value.read(edited, constants), value) << control.id;
        EXPECT_EQ(savedAndOpened(edited), edited) << control.id << " = " << valueText(value);
      }
    }
  }
}

TEST(Controls, EveryChoiceIsReadBack) {
  const Constants constants = fiveQuadratics()->constants();
  for (const Experiment& experiment : experimentsWithEveryControl()) {
    for (const ControlInfo& control : controlsOf(experiment)) {
      if (control.value.kind != ControlKind::Choice) continue;
      for (const std::string& key : keysOf(control.value.choices(experiment))) {
        Experiment edited = experiment;
        control.setText(edited, key, constants);
        EXPECT_EQ(valueText(control.value.read(edited, constants)), key) << control.id;
      }
    }
  }
}

TEST(Controls, AFieldALessonAndAFileRefuseTheSameValues) {
  const Experiment generated = experimentsWithEveryControl().at(1);
  for (const ControlInfo* control : controlGroup("generate")) {
    const double beyond = control->valid.high + 1;
    Experiment edited = generated;
    EXPECT_THAT(refusal([&] { control->set(edited, Quantity(beyond), {}); }), HasSubstr("Give a"));
    Json file = experimentToJson(generated, {});
    file["problem"]["generate"].at(control->id.substr(control->id.find('.') + 1)) = beyond;
    EXPECT_THAT(refusal([&] { experimentFrom(file.dump()); }), HasSubstr("out of range"));
  }
  EXPECT_EQ(refusal([&] {
              withSettings(generated, {{"generate.spread", "0.5"}});
            }),
            R"(The setting "generate.spread" cannot be "0.5": Give a number from 1 to 1000000.)");
  EXPECT_THAT(refusal([&] {
                withSettings(generated, {{"passes", "1e6"}});
              }),
              HasSubstr("to 1000."));
  EXPECT_THAT(refusal([&] {
                withSettings(generated, {{"generate.n", "50"}});
              }),
              HasSubstr("There is no setting"));
}

TEST(Controls, AHandoutsSliderCoversWhatTheWindowsDoes) {
  Experiment generated = experimentsWithEveryControl().at(1);
  const auto ends = [&](const std::string& id) {
    const Ladder ladder = ladderOf(generated, id, {.n = 1000});
    return ladder.rungs.front().value + " to " + ladder.rungs.back().value;
  };
  EXPECT_EQ(ends("generate.conditioning"), "1 to 10000");
  EXPECT_EQ(ends("l2"), "0.0001/n to 1000/n");
  generated.problem.l2 = Quantity(1e-3);
  EXPECT_EQ(ends("l2"), "1e-07 to 1");
}

TEST(Controls, FewerFeaturesLeaveNoMoreNonzerosThanFit) {
  Experiment generated = experimentsWithEveryControl().at(1);
  generated.start.assign(20, 1);
  fixedControl("generate.nonzeros").setText(generated, "100", {});
  EXPECT_EQ(generated.problem.data.generator->nonzeros, 20);
  EXPECT_EQ(generated.start.size(), 20U);
  fixedControl("generate.d").setText(generated, "5", {});
  EXPECT_EQ(generated.problem.data.generator->nonzeros, 5);
  EXPECT_TRUE(generated.start.empty());
}

TEST(Controls, AreNamedAfterTheirMethods) {
  Experiment experiment = openingExperiment();
  EXPECT_EQ(controlName(experiment, "1.step"), "SARAH η");
  EXPECT_EQ(controlName(experiment, "1.restart"), "SARAH restart");
  experiment.methods[1].label = "Größere  Schritte für später";
  EXPECT_EQ(controlName(experiment, "1.inner"), "Größere Schritte … m");
  for (const char* id : {"2.step", "01.step", "1.pace", "step", "-1.step", "rates.n"})
    EXPECT_FALSE(findControl(experiment, id)) << id;
}

}  // namespace
}  // namespace sarah::test
