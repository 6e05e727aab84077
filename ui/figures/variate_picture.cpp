#include <algorithm>
#include <cmath>

#include "ui/figures/mechanism_pictures.h"
#include "ui/figures/picture_parts.h"
#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

/// One of the picture's three number lines.
struct HeightRow {
  double y;
  double (*height)(const Pupil&);
  Pictured part;
  const char* name;
  const char* tex;
  double mean;

  Point placeOf(const Pupil& pupil) const { return {height(pupil), y}; }
};

const std::vector<HeightRow> kHeightRows{
    {2, [](const Pupil& pupil) { return pupil.lastYear; }, Pictured::Stale, "last year ", "Y",
     ControlVariate::kMeanLastYear},
    {1, [](const Pupil& pupil) { return pupil.today; }, Pictured::Fresh, "today ", "X",
     ControlVariate::kMeanToday},
    {0, ControlVariate::corrected, Pictured::Estimate, "corrected ", R"(X - Y + \mathbb{E}\,Y)",
     ControlVariate::kMeanToday}};

void addHeightRow(PlotModel& plot, const HeightRow& row, const ControlVariate& variate,
                  const Pupil& followed, const Theme& theme) {
  constexpr double kHalfHeight = 0.1;
  const QColor colour = theme.colourOf(row.part);
  Marks dots{.colour = withAlpha(colour, 0.75), .radius = 4.6, .tag = row.part};
  double variance = 0;
  for (const Pupil& pupil : variate.pupils) {
    dots.points.push_back(row.placeOf(pupil));
    variance +=
        std::pow(row.height(pupil) - row.mean, 2) / static_cast<double>(variate.pupils.size());
    plot.box.x.include(row.height(pupil) - 2);
    plot.box.x.include(row.height(pupil) + 2);
  }
  const double spread = std::sqrt(variance);
  plot.regions.push_back({{{row.mean - spread, row.y - kHalfHeight},
                           {row.mean + spread, row.y - kHalfHeight},
                           {row.mean + spread, row.y + kHalfHeight},
                           {row.mean - spread, row.y + kHalfHeight}},
                          withAlpha(colour, 0.14),
                          {},
                          row.part});
  plot.marks.push_back(std::move(dots));
  plot.marks.push_back(
      {MarkShape::Circle, theme.text, 8, {row.placeOf(followed)}, false, {}, row.part, true});
  const Point corner{plot.box.x.low, row.y + kHalfHeight};
  plot.captions.push_back({corner, row.name + formulaText(row.tex), colour, {1, 1}});
  plot.captions.push_back({{plot.box.x.high, corner.y},
                           "variance " + prettyNumber(variance < 1e-20 ? 0 : variance),
                           colour,
                           {-1, 1}});
}

}  // namespace

FigureModel variatePicture(const MechanismInput& input) {
  const Theme& theme = input.theme;
  const ControlVariate& variate = input.found().variate.value();
  const Pupil& followed =
      variate.pupils[std::min(input.study().sample, std::ssize(variate.pupils)) - 1];
  PlotModel plot{.id = "variate",
                 .title = "A generated class",
                 .subtitle = "each line joins one pupil’s dots",
                 .x = {"Height in centimetres"},
                 .y = {.hasNoTicks = true},
                 .box = {{118, 182}, {-0.55, 2.55}},
                 .refusesGhosts = true};
  plot.describe = [](Point /*at*/) { return QStringList(); };
  for (const Pupil& pupil : variate.pupils) {
    const bool isFollowed = &pupil == &followed;
    Curve line{
        "",
        {isFollowed ? theme.text : blend(theme.frame, theme.background, 0.5), isFollowed ? 1.5 : 1},
        {},
        false};
    for (const HeightRow& row : kHeightRows) line.points.push_back(row.placeOf(pupil));
    plot.curves.insert(isFollowed ? plot.curves.end() : plot.curves.begin(), std::move(line));
  }
  for (const HeightRow& row : kHeightRows) addHeightRow(plot, row, variate, followed, theme);

  const auto addMean = [&](Pictured part, double mean, Span rows, const QString& name, Point at,
                           Point side) {
    const Arrow line = partArrow(part, {mean, rows.low}, {0, rows.length()}, {}, theme);
    plot.lines.push_back(line);
    plot.lines.back().stroke = {line.stroke.colour, 1.4, {3, 2.5}};
    plot.captions.push_back({at, name, line.stroke.colour, side});
  };
  constexpr double kThen = ControlVariate::kMeanLastYear;
  constexpr double kNow = ControlVariate::kMeanToday;
  addMean(Pictured::Memory, kThen, {1.75, 2.3}, "known mean " + formulaText(R"(\mathbb{E}\,Y)"),
          {kThen, 2.27}, {0, 1});
  addMean(Pictured::Truth, kNow, {-0.3, 1.25}, "the mean that we want", {kNow, -0.27}, {0, -1});
  // Last year's miss, and the same correction made to today's height.
  const Point correction{kThen - followed.lastYear, 0};
  for (const Point from : {Point{followed.lastYear, 2.17}, Point{followed.today, -0.17}})
    plot.arrows.push_back(
        partArrow(Pictured::Memory, from, correction, R"(\mathbb{E}\,Y - Y)", theme));
  plot.lines.push_back(
      {{followed.today, 1}, {followed.today, -0.17}, {theme.mutedText, 1, {1, 3}}});
  return {.rows = {{std::move(plot)}}};
}

Index pupilAt(const ControlVariate& variate, Point at) {
  const HeightRow& row = *std::ranges::min_element(
      kHeightRows, {}, [&](const HeightRow& each) { return std::abs(each.y - at.y); });
  const auto gap = [&](const Pupil& pupil) { return std::abs(row.height(pupil) - at.x); };
  return std::ranges::min_element(variate.pupils, {}, gap) - variate.pupils.begin();
}

}  // namespace sarah::ui
