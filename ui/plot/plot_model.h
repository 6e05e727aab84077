#pragma once

#include <QColor>
#include <QList>
#include <QStringList>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/analysis/contours.h"

/// What a figure shows, as plain values. The window and every export draw the same model.
/// All points are in plot coordinates: on a logarithmic axis, log₁₀ of the value.
namespace sarah::ui {

/// Where values at or below zero go on a logarithmic axis: far below anything shown.
inline constexpr double kBelowAxis = -1000;

double logCoordinate(double value);

struct Axis {
  QString label;
  bool logarithmic = false;
  /// Ticks at whole numbers only.
  bool whole = false;
};

struct Stroke {
  QColor colour;
  double width = 2;
  QList<qreal> dashes;
};

struct Curve {
  /// For the hover readout, which skips curves without one.
  QString name;
  Stroke stroke;
  std::vector<Point> points;
  /// x never falls, so the curve can be thinned by pixel columns.
  bool ordered = true;
  /// On a logarithmic axis: a column shows the mean of its values, rather than the last one.
  bool averaged = false;
};

struct BandPoint {
  double x = 0;
  double low = 0;
  double high = 0;
};

struct Band {
  QColor colour;
  std::vector<BandPoint> points;
};

/// A ring hides what is under it, and a circle does not.
enum class MarkShape : std::uint8_t { Dot, Ring, Circle, Diamond, Square, Star, Cross };

struct Marks {
  MarkShape shape = MarkShape::Dot;
  QColor colour;
  double radius = 3;
  std::vector<Point> points;
  /// Leaves the marks out when there are so many that they would hide the curve.
  bool onlyIfSparse = false;
};

struct Arrow {
  Point from;
  Point to;
  Stroke stroke;
};

struct ColourBar {
  QString label;
  /// Logarithmic, from the brightest colour to the darkest.
  Span range;
};

struct Caption {
  Point at;
  QString text;
  QColor colour;
};

struct Patch {
  Box box;
  QColor colour;
};

/// Something that the mouse can drag.
struct Handle {
  QString id;
  Point at;
  QString hint;
};

struct PlotModel {
  QString id;
  QString title;
  /// Beside the title, in a quieter voice.
  QString subtitle;
  /// Shown in the middle of a plot that has nothing else to show.
  QString placeholder;
  /// Trouble, explained where it shows.
  QStringList warnings;
  Axis x;
  Axis y;
  Box box{{0, 1}, {0, 1}};
  /// Widens the box until a unit is as long in x as in y.
  bool equalAspect = false;
  /// No axes or titles, as in a thumbnail.
  bool bare = false;
  /// Plots of one group zoom and pan together; empty means the plot's own id.
  QString zoomGroup;

  std::optional<Surface> surface;
  std::shared_ptr<const Contours> contours;
  std::vector<Patch> patches;
  std::vector<Band> bands;
  std::vector<Curve> curves;
  std::vector<Marks> marks;
  /// Straight lines over the marks, with no heads.
  std::vector<Arrow> lines;
  std::vector<Arrow> arrows;
  std::vector<Caption> captions;
  std::vector<Handle> handles;
  std::optional<ColourBar> colourBar;
  /// Values below this y are rounding error.
  std::optional<double> precisionFloor;
  /// Written in the lower corner while the floor is too low to be drawn.
  QString distantFloor;
  /// The hover readout at a point, in place of the curves' values.
  std::function<QStringList(Point)> describe;

  const QString& group() const { return zoomGroup.isEmpty() ? id : zoomGroup; }
};

struct LegendEntry {
  QString text;
  Stroke stroke;
  /// A mark in place of a line.
  std::optional<MarkShape> shape;
};

/// A sentence under the plots, where it covers nothing.
struct Note {
  QString text;
  bool isWarning = false;
};

struct FigureModel {
  std::vector<std::vector<PlotModel>> rows;
  std::vector<LegendEntry> legend;
  /// Shown when there are no plots.
  QString placeholder;
  /// The first row's height over any other's.
  double firstRowWeight = 1;
  /// Puts the first row to the left of the others, at full height.
  bool firstRowBeside = false;
  std::vector<Note> notes;

  /// Adds plots in as few rows as `mostPerRow` allows, evenly filled.
  void addRows(std::vector<PlotModel> plots, std::size_t mostPerRow);
  /// The figure with only the plot `id`; with an empty id, all of it.
  FigureModel only(const QString& id) const;
};

/// `data` with a margin, and never empty. A logarithmic range spans at least a decade.
Span paddedRange(Span data, bool logarithmic);

}  // namespace sarah::ui
