#include <gmock/gmock.h>

#include "ui/plot/polyline.h"
#include "ui/plot/ticks.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

using testing::ElementsAre;

std::vector<std::string> labels(const Span& range, bool logarithmic, double most) {
  std::vector<std::string> all;
  for (const Tick& tick : makeTicks(range, logarithmic, most)) {
    if (!tick.label.isEmpty()) all.push_back(tick.label.toStdString());
  }
  return all;
}

TEST(Ticks, AreRound) {
  EXPECT_THAT(labels({-0.25, 0.45}, false, 4), ElementsAre("−0.2", "0", "0.2", "0.4"));
  EXPECT_THAT(labels({-16, 1}, true, 4), ElementsAre("10⁻¹⁵", "10⁻¹⁰", "10⁻⁵", "10⁰"));
  EXPECT_THAT(labels({-1.1, 0.1}, true, 6), ElementsAre("0.1", "0.2", "0.5", "1"));
  EXPECT_THAT(labels({1.0001, 1.00035}, false, 3), ElementsAre("1.0001", "1.0002", "1.0003"));
  EXPECT_THAT(labels({0, kNaN}, false, 4), testing::IsEmpty());
}

TEST(Numbers, UseRealSymbols) {
  EXPECT_EQ(prettyNumber(-3.214e-8), "−3.21×10⁻⁸");
  EXPECT_EQ(prettyNumber(9.9999e-13), "10⁻¹²");
}

TEST(Polyline, ABandKeepsItsExtremesWhenThinned) {
  std::vector<BandPoint> band;
  band.reserve(1000);
  for (int k = 0; k < 1000; ++k)
    band.push_back({k / 1000.0, k == 317 ? -9.0 : 0, k == 731 ? 9.0 : 1});
  const std::vector<BandPoint> thin = thinByColumns(band, {0, 1}, 10);
  EXPECT_LE(thin.size(), 12U);
  EXPECT_EQ(std::ranges::min(thin, {}, &BandPoint::low).low, -9);
  EXPECT_EQ(std::ranges::max(thin, {}, &BandPoint::high).high, 9);
}

TEST(Polyline, AFarExcursionIsCutAtTheEdge) {
  const Box box{{0, 1}, {0, 1}};
  const std::vector<Polyline> parts =
      partsInside(clipToBox({{0.25, 0.5}, {0.25, 1e200}, {0.75, 0.5}}, box, false), box);
  EXPECT_THAT(parts,
              ElementsAre(Polyline{{0.25, 0.5}, {0.25, 1}}, Polyline{{0.75, 1}, {0.75, 0.5}}));
}

}  // namespace
}  // namespace sarah::ui
