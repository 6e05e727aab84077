#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/course/lesson_file.h"
#include "core/experiment/script_edits.h"
#include "core/files/experiment_file.h"
#include "core/files/script_file.h"
#include "core/session/session.h"
#include "core/support/parallel.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"
#include "tests/support/scripts.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

/// The opening problem with the built-in SARAH, and then a script.
Experiment beside(const std::string& source) {
  Experiment experiment = openingExperiment();
  experiment.passes = 12;
  experiment.methods.clear();
  addMethod(experiment, {"sarah", {}});
  addMethod(experiment, scriptSpec(source));
  return experiment;
}

void expectSameSamples(const Trace& script, const Trace& builtIn) {
  ASSERT_EQ(script.samples.size(), builtIn.samples.size());
  for (std::size_t k = 0; k < script.samples.size(); ++k) {
    EXPECT_EQ(script.samples[k].snapshot, builtIn.samples[k].snapshot);
    for (const MeasureInfo& info : allMeasures()) {
      EXPECT_THAT(script.samples[k][info.measure],
                  testing::NanSensitiveDoubleNear(builtIn.samples[k][info.measure], 1e-11))
          << info.key << " at " << k;
    }
  }
}

TEST(ScriptedMethod, HasEveryMeasureOfTheBuiltInOneAndItsSeeds) {
  Experiment experiment = beside(kSarahScript);
  experiment.view.plots.clear();
  for (const MeasureInfo& info : allMeasures()) experiment.view.plots.push_back(info.measure);
  experiment.studies.seeds.count = 5;
  const Results results = resultsOf(experiment);
  expectSameSamples(results.traces[1], results.traces[0]);
  expectSameSamples(results.seeds[1].value().mean, results.seeds[0].value().mean);
  EXPECT_GT(results.traces[1].samples[3][Measure::Variance], 0);
}

TEST(ScriptedMethod, SaysWhenItsBiasIsUnknown) {
  Experiment experiment = beside(replaced(kSarahScript, "sample()", "batch(2)"));
  experiment.view.plots = {Measure::Bias};
  addMethod(experiment, {"sgd-shuffle", {}});
  const Results results = resultsOf(experiment);
  for (const int k : {1, 2}) {
    EXPECT_TRUE(results.traces[k].outcome.lacksMoments);
    EXPECT_TRUE(std::isnan(results.traces[k].samples[2][Measure::Bias]));
  }
  experiment = beside(kSarahScript);
  experiment.problem = problemSpec(R"({"kind": "logistic", "generate": {"n": 2000, "d": 2}})");
  experiment.view.plots = {Measure::Bias};
  EXPECT_TRUE(resultsOf(experiment).traces[1].outcome.lacksMoments);
}

TEST(ScriptedMethod, IsInspectedByReplayingItWithEachSample) {
  const Experiment experiment = beside(kSarahScript);
  Monitor monitor;
  Inspector builtIn(fiveQuadratics(), trialOf(experiment, 0));
  Inspector script(fiveQuadratics(), trialOf(experiment, 1));
  const Inspection wanted = builtIn.inspect(21, monitor);
  const Inspection seen = script.inspect(21, monitor);
  EXPECT_EQ(seen.samples, wanted.samples);
  ASSERT_EQ(seen.cloud.size(), 5U);
  for (int i = 0; i < 5; ++i) EXPECT_NEAR(seen.cloud[i].x, wanted.cloud[i].x, 1e-12);
  EXPECT_NEAR(seen.variance, wanted.variance, 1e-12);
  EXPECT_EQ(seen.lines.back(), 9);
  EXPECT_THAT(seen.lines, testing::IsSupersetOf({7, 8}));
  EXPECT_EQ(script.inspect(1, monitor).lines.back(), 5);
}

TEST(ScriptedMethod, IsMappedAndTunedOverItsOwnParameters) {
  Experiment experiment = beside(kSarahScript);
  const auto cellsOf = [&](std::size_t method) {
    openPanel(experiment, Panel::Map, fiveQuadratics()->constants(), method);
    experiment.studies.map->x.count = experiment.studies.map->y.count = 3;
    std::map<std::pair<Index, Index>, double> cells;
    for (const MapCell& cell : resultsOf(experiment).map)
      cells[{cell.row, cell.column}] = cell.objective;
    return cells;
  };
  const auto wanted = cellsOf(0);
  for (const auto& [place, objective] : cellsOf(1))
    EXPECT_THAT(objective, testing::DoubleNear(wanted.at(place), 1e-9));

  experiment = beside(
      "local h = param('rate', 0.001) assert(h < 0.3) while true do w = step(w, full_grad(w), h) "
      "end");
  Monitor monitor;
  const MethodSpec tuned =
      tuneExperiment(experiment, *fiveQuadratics(), nullptr, monitor).methods[1].spec;
  EXPECT_THAT(std::get<Quantity>(tuned.parameters.at("rate")).factor(),
              testing::AllOf(testing::Gt(0.2), testing::Lt(0.3)));
}

TEST(ScriptedMethod, NeedsNoParameterAtAll) {
  Experiment experiment = beside("while true do w = step(w, full_grad(w), 50) end");
  EXPECT_THAT(resultsOf(experiment).troubles(),
              testing::ElementsAre(HasSubstr("has a mistake, or its steps are too large")));
  Monitor monitor;
  EXPECT_EQ(tuneExperiment(experiment, *fiveQuadratics(), nullptr, monitor).methods[1],
            experiment.methods[1]);
  const Constants constants = fiveQuadratics()->constants();
  EXPECT_THAT(refusal([&] { openPanel(experiment, Panel::Sweep, constants, 1); }),
              HasSubstr("no number to vary"));
  openPanel(experiment, Panel::Theory, constants, 1);
  EXPECT_THAT(resultsOf(experiment).studyTrouble, testing::IsEmpty());
}

TEST(ScriptedMethod, EndsWhereItReturnsWithItsLossMeasured) {
  Experiment experiment =
      beside("for t = 1, 7 do w = step(w, grad(sample(), w), 0.1) end print('done')");
  experiment.studies.seeds.count = 3;
  for (const double passes : {12.0, 1e5}) {
    experiment.passes = passes;
    const Results results = resultsOf(experiment);
    const Outcome& outcome = results.traces[1].outcome;
    EXPECT_EQ(outcome.updates, 7);
    EXPECT_EQ(outcome.output, "done\n");
    EXPECT_EQ(outcome.objective, fiveQuadratics()->objective(toVector(outcome.w)));
    EXPECT_EQ(results.traces[1].samples.back()[Measure::Objective], outcome.objective);
    EXPECT_EQ(results.seeds[1].value().mean.samples.back().calls, 7);
  }
  EXPECT_THAT(resultsOf(beside("")).troubles(), testing::ElementsAre(HasSubstr("made no update")));
}

TEST(ScriptedMethod, GivesTheSameOnAnyNumberOfThreads) {
  Experiment experiment = beside(kSarahScript);
  addMethod(experiment, scriptSpec("assert(random() < 0.9, 'unlucky') " + kSarahScript));
  experiment.studies.seeds.count = 60;
  std::vector<Results> results;
  for (const int threads : {1, 4}) {
    setThreadCount(threads);
    results.push_back(resultsOf(experiment));
  }
  setThreadCount(0);
  EXPECT_EQ(results[0].seeds[1].value().finals, results[1].seeds[1].value().finals);
  EXPECT_THAT(results[0].troubles(), testing::ElementsAre(HasSubstr("unlucky")));
  EXPECT_EQ(results[0].troubles(), results[1].troubles());
}

TEST(ScriptedMethod, KeepsItsLastGoodRunThroughAnyNumberOfFaults) {
  Experiment experiment = beside(kSarahScript);
  Session session;
  const auto edit = [&](const std::string& source) {
    replaceScript(experiment, 1, source);
    session.submit(experiment);
    session.finish();
    return session.results().standInFor(1);
  };
  EXPECT_EQ(edit(kSarahScript), nullptr);
  const std::vector<double> good = session.results().traces[1].outcome.w;
  for (const char* fault : {"w =", "", "update(w, grad(1, w))\nprint(7) error()"}) {
    const Trace* standIn = edit(fault);
    ASSERT_NE(standIn, nullptr);
    EXPECT_EQ(standIn->outcome.w, good);
  }
  EXPECT_EQ(session.results().traces[1].outcome.faultLine, 2);
  EXPECT_EQ(session.results().traces[1].outcome.output, "7\n");
  experiment.start = {1, 1};
  EXPECT_EQ(edit("w ="), nullptr);
}

TEST(ScriptEdits, KeepWhatStillFitsAndLetANewDefaultRun) {
  Experiment experiment = beside(kSarahScript);
  experiment.methods[1].spec.parameters = {{"step", Quantity(0.1)}, {"inner", Quantity(9)}};
  openPanel(experiment, Panel::Map, fiveQuadratics()->constants(), 1);
  replaceScript(experiment, 1, replaced(kSarahScript, "0.5/L", "0.2/L"));
  EXPECT_EQ(experiment.methods[1].spec.parameters, (Parameters{{"inner", Quantity(9)}}));
  EXPECT_TRUE(experiment.studies.map);
  replaceScript(experiment, 1, replaced(kSarahScript, "inner", "length"));
  EXPECT_THAT(experiment.methods[1].spec.parameters, testing::IsEmpty());
  EXPECT_FALSE(experiment.studies.map);
}

class ScriptFiles : public testing::Test {
 protected:
  Experiment read(const std::string& method) const {
    return readExperiment(folder.write(
        "e.json", R"({"format": 1, "problem": {"kind": "logistic", "generate": {}}, "methods": [)" +
                      method + "]}"));
  }
  ScratchFolder folder;
};

TEST_F(ScriptFiles, HoldTheTextOrFollowAFile) {
  folder.write("mine.lua", "\xEF\xBB\xBF-- η\r\nparam('step', 1)\r");
  const Experiment experiment = read(
      R"({"id": "script", "file": "mine.lua", "step": "0.3/L"}, {"id": "script", "source": "not Lua", "label": "Mine"})");
  EXPECT_EQ(experiment.methods[0].spec.script->source, "-- η\nparam('step', 1)\n");
  EXPECT_THAT(legendNames(experiment), testing::ElementsAre("mine", "Mine"));
  const std::string text = experimentText(experiment, folder.path());
  EXPECT_THAT(text, HasSubstr(R"("file": "mine.lua")"));
  EXPECT_EQ(readExperiment(folder.write("again.json", text)), experiment);
}

TEST_F(ScriptFiles, AreRefusedWithTheCause) {
  folder.write("binary.lua", std::string("\x1bLua\0\1\2\3\4\5", 10));
  for (const auto& [method, cause] : std::vector<std::pair<std::string, std::string>>{
           {R"({"id": "script"})", "needs either"},
           {R"({"id": "script", "source": "", "file": "a.lua"})", "needs either"},
           {R"({"id": "script", "file": "gone.lua"})", "gone.lua: there is no such file"},
           {R"({"id": "script", "file": "binary.lua"})", "binary.lua"},
           {R"j({"id": "script", "source": "param('step', 1)", "stpe": 1})j", "step"},
           {R"({"id": "script", "source": "\n\nx =", "step": 1})", "line 3"},
           {R"({"id": "sarah", "source": ""})", "source"}}) {
    EXPECT_THAT(refusal([&] { read(method); }), HasSubstr(cause)) << method;
  }
}

TEST_F(ScriptFiles, TravelInsideALessonWhichMayNotReachFar) {
  Experiment experiment = openingExperiment();
  addScriptFile(experiment, folder.write("mine.lua", kSarahScript));
  Lesson lesson{.title = "Mine", .steps = {{.controls = {"2.inner"}, .experiment = experiment}}};
  embedSmallData(lesson);
  const std::string text = lessonText(lesson, folder.path());
  const Lesson again = parseLesson(JsonNode::parse(text, "lesson"), {});
  EXPECT_EQ(again.steps[0].experiment.methods[2].spec, experiment.methods[2].spec);
  EXPECT_EQ(legendNames(again.steps[0].experiment)[2], "mine");
  Json far = Json::parse(text);
  far["lesson"]["steps"][0]["experiment"]["methods"][2] = {{"id", "script"},
                                                           {"file", folder.file("mine.lua")}};
  EXPECT_THAT(refusal([&] { parseLesson(JsonNode::parse(far.dump(), "lesson"), {}); }),
              HasSubstr("script must be inside it"));
}

}  // namespace
}  // namespace sarah::test
