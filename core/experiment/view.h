#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/experiment/measure.h"
#include "core/experiment/page_setup.h"
#include "core/support/geometry.h"

namespace sarah {

/// No limit of an axis, and no annotated point, lies farther from zero than this.
inline constexpr double kMostShown = 1e150;
inline constexpr Span kTargets{1e-300, kMostShown};

enum class PathLayout : std::uint8_t { SideBySide, Overlaid, Hidden };
inline const std::vector<std::string> kPathLayoutKeys{"side-by-side", "overlaid", "hidden"};

enum class Scale : std::uint8_t { Automatic, Linear, Logarithmic };
inline const std::vector<std::string> kScaleKeys{"auto", "linear", "log"};

enum class LegendPlace : std::uint8_t {
  Automatic,
  Above,
  Below,
  TopLeft,
  TopRight,
  BottomLeft,
  BottomRight,
  Hidden
};
inline const std::vector<std::string> kLegendPlaceKeys{
    "auto", "above", "below", "top-left", "top-right", "bottom-left", "bottom-right", "none"};

inline bool isCorner(LegendPlace place) {
  return place == LegendPlace::TopLeft || place == LegendPlace::TopRight ||
         place == LegendPlace::BottomLeft || place == LegendPlace::BottomRight;
}

/// Where a landscape is seen from, in degrees.
struct Camera {
  static constexpr Span kTilts{5, 90};

  /// Around the vertical axis. At 0, w₁ runs from left to right.
  double turn = 25;
  /// Above the horizon.
  double tilt = 38;

  bool operator==(const Camera&) const = default;
};

/// The user's word on one axis. What is left empty is chosen automatically.
struct AxisStyle {
  std::optional<std::string> label;
  /// Values as the ticks show them, not their logarithms.
  std::optional<double> from;
  std::optional<double> to;
  Scale scale = Scale::Automatic;

  bool operator==(const AxisStyle&) const = default;
};

/// A text with an arrow to a point.
struct Annotation {
  std::string text;
  /// In values as the ticks show them.
  Point at;
  /// From the point to the text, as shares of the plot's width and height.
  Point offset{0.15, 0.15};

  bool operator==(const Annotation&) const = default;
};

/// The user's word on how one plot looks.
struct PlotStyle {
  std::optional<std::string> title;
  AxisStyle x;
  AxisStyle y;
  std::vector<Annotation> annotations;

  bool operator==(const PlotStyle&) const = default;
};

/// How an experiment's results are shown.
struct View {
  std::vector<Measure> plots{Measure::Estimate, Measure::Residual};
  XAxis axis = XAxis::Passes;
  PathLayout paths = PathLayout::SideBySide;
  /// The width of a moving average, in recorded points; 1 is none.
  Index smoothing = 1;
  /// Shows the quadratics as ellipses with handles.
  bool shaping = false;
  /// Beyond two dimensions, shows the paths on a plane through the optimum.
  bool projection = false;
  /// That plane's two coordinates, from 1; empty gives the paths' principal directions.
  std::vector<Index> coordinates;

  /// The scale of the x axis that all convergence plots share.
  Scale xScale = Scale::Automatic;
  /// Shows the paths on a landscape in three dimensions.
  bool surface = false;
  /// Adds the sampled fᵢ to that landscape, as a translucent sheet.
  bool sheet = false;
  Camera camera;
  /// The residual that the scoreboard times each method to.
  std::optional<double> target;
  bool scoreboard = false;
  /// The id of the first plot to show, on a page that has it; empty shows all. See shownPlots().
  std::string only;
  LegendPlace legend = LegendPlace::Automatic;
  /// The id of the plot whose corner holds the legend; empty means the last.
  std::string legendPlot;
  /// By styleKey().
  std::map<std::string, PlotStyle> styles;
  /// The ids of the plots that are shown beside `only`.
  std::vector<std::string> besideOnly;
  /// Whether $…$ is a formula in titles, labels and notes. In a file without "markup" it is text.
  bool usesTex = false;
  /// Above all plots.
  std::string title;
  /// States the settings under the plots.
  bool caption = false;
  /// Sets each method's rule beside its name on the paths.
  bool rules = false;
  bool pathAxes = true;
  /// The ids of the presenter's controls; without a list, they are the steps and loop lengths.
  std::optional<std::vector<std::string>> starred;
  /// As it was last exported.
  std::optional<PageSetup> page;
  /// Draws the quadratics under the paths, and lights the one that the latest update drew.
  bool bowls = false;
  /// Marks and names the point of each path at which its latest full gradient was taken.
  bool snapshot = false;
  /// Whether a study's words and numbers stand beside it in a lesson and while presenting.
  bool sideText = true;

  /// Empty for all.
  std::vector<std::string> shownPlots() const {
    std::vector<std::string> ids = besideOnly;
    if (!only.empty()) ids.insert(ids.begin(), only);
    return ids;
  }
  void showOnly(const std::vector<std::string>& ids) {
    only = ids.empty() ? "" : ids.front();
    besideOnly.assign(ids.begin() + (ids.empty() ? 0 : 1), ids.end());
  }

  bool showsSheet() const { return surface && sheet && paths != PathLayout::Hidden; }
  bool operator==(const View&) const = default;
};

/// Names a plot among the styles: "residual", "sweep/residual" or "residual@seconds". `page` is
/// empty for the runs. Limits and points mean nothing against another x axis, so a plot has a style
/// for each.
inline std::string styleKey(const std::string& page, const std::string& plot, XAxis axis) {
  return (page.empty() ? "" : page + "/") + plot +
         (axis == XAxis::Passes ? "" : "@" + kXAxisKeys[static_cast<std::size_t>(axis)]);
}

/// The id of the panel that holds one method's path.
inline std::string pathPlotId(std::size_t method) {
  return "path-" + std::to_string(method);
}

}  // namespace sarah
