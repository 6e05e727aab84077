#include "core/problems/indicator_rows.h"

#include <gmock/gmock.h>

#include "core/data/load.h"
#include "core/problems/problem.h"
#include "core/support/random.h"
#include "tests/support/files.h"
#include "tests/support/problems.h"

namespace sarah::test {
namespace {

/// Some rows are empty, and the last column has a single entry, whose value is given.
DataSpec unevenIndicators(const std::string& lastValue) {
  Random random(3);
  std::string text = "1 200:" + lastValue + "\n";
  for (int i = 0; i < 25'000; ++i) {
    text += random.below(3) == 0 ? "1" : "-1";
    const Index reach = 1 + random.below(40);
    for (Index j = 1 + random.below(reach); j < 200 && i % 11 != 0; j += 1 + random.below(reach))
      text += fmt::format(" {}:1", j);
    text += "\n";
  }
  return {.source = "rows", .embedded = SharedText(text)};
}

TEST(IndicatorRows, GiveThePassesAndTheIteratesOfOrdinaryRows) {
  const DataSpec ones = unevenIndicators("1");
  const DataSpec nearly = unevenIndicators("1.0000000000000002");
  Monitor monitor;
  ASSERT_TRUE(IndicatorRows::suits(loadData(ones, monitor).train.features, 3));
  ASSERT_FALSE(IndicatorRows::suits(loadData(nearly, monitor).train.features, 3));
  const auto problemOn = [](const DataSpec& data) {
    return problemFrom(
        ProblemSpec{.kind = ProblemKind::Logistic, .data = data, .l2 = Quantity(1e-3)});
  };
  const auto fast = problemOn(ones);
  const auto plain = problemOn(nearly);
  const Vector w = randomVector(200, 1, 0.3);
  EXPECT_NEAR(fast->objective(w), plain->objective(w), 1e-14);
  EXPECT_TRUE(near(fast->smoothGradient(w), plain->smoothGradient(w), 1e-13));
  for (const char* method :
       {R"({"id": "svrg", "inner": 20})", R"({"id": "sarah", "inner": 20})", R"({"id": "saga"})"})
    EXPECT_TRUE(
        near(iterates(*fast, method, w, 50).back(), iterates(*plain, method, w, 50).back(), 1e-12))
        << method;
}

}  // namespace
}  // namespace sarah::test
