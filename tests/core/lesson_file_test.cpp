#include "core/course/lesson_file.h"

#include "core/data/catalogue.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

Lesson lessonFrom(const std::string& text) {
  return parseLesson(JsonNode::parse(text, "lesson.json"), {});
}

std::string reasonForStep(const std::string& step) {
  return refusal(
      [&] { lessonFrom(R"({"format": 1, "lesson": {"title": "T", "steps": [)" + step + "]}}"); });
}

TEST(Lessons, AreCompleteOfflineAndSurviveSaving) {
  ASSERT_EQ(lessonIds().size(), 29U);
  for (const std::string& id : lessonIds()) {
    const Lesson lesson = builtInLesson(id);
    EXPECT_EQ(lessonFrom(lessonText(lesson, {})), lesson) << id;
    for (const LessonStep& step : lesson.steps) {
      const std::string& source = step.experiment.problem.data.source;
      EXPECT_TRUE(source.empty() || !findNamedData(source)->resource.empty()) << id;
      EXPECT_TRUE(!step.paper || !findNamedData(step.paper->problem.data.source)->addresses.empty())
          << id;
    }
  }
}

TEST(Lessons, CarrySmallDataInside) {
  Lesson lesson{.title = "Mine",
                .steps = {{.experiment = {.problem = {.kind = ProblemKind::Logistic}}}}};
  std::string text;
  {
    const ScratchFolder folder;
    lesson.steps.push_back(lesson.steps[0]);
    lesson.steps[0].experiment.problem.data.source =
        folder.write("a/rows.csv", "x,label\n1,caf\xE9\n2,tea\n");
    lesson.steps[1].experiment.problem.data.source =
        folder.write("b/rows.csv", "x,label\n1,0\n2,1\n3,1\n");
    EXPECT_TRUE(embedSmallData(lesson).empty());
    text = lessonText(lesson, folder.path());
  }
  const Lesson opened = lessonFrom(text);
  EXPECT_THAT(resultsOf(opened.steps[0].experiment).data->classNames,
              testing::ElementsAre("café", "tea"));
  EXPECT_EQ(resultsOf(opened.steps[1].experiment).constants.n, 3);
}

TEST(Lessons, AreRefusedWithTheCause) {
  const auto withData = [](const std::string& data, const std::string& more = "") {
    return reasonForStep("{" + more +
                         R"("experiment": {"problem": {"kind": "logistic", "data": ")" + data +
                         R"("}, "methods": [{"id": "gd"}]}})");
  };
  EXPECT_EQ(withData("beside.csv"), "");
  for (const char* far :
       {"/somewhere/rows.csv", R"(\\\\host\\share)", "https://host.example/rows"}) {
    EXPECT_THAT(withData(far), HasSubstr("must be inside it")) << far;
  }
  EXPECT_THAT(withData("digits", R"("controls": ["0.stpe"],)"),
              HasSubstr(R"(nearest is "0.step")"));
  EXPECT_THAT(withData("digits", R"("text": ")" + std::string(30'000, 'x') + "\","),
              HasSubstr("limit"));
  EXPECT_THAT(reasonForStep(R"({"title": "no experiment"})"), HasSubstr("missing"));
}

}  // namespace
}  // namespace sarah::test
