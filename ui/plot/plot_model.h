#pragma once

#include <QColor>
#include <QList>
#include <QStringList>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/analysis/contours.h"
#include "core/experiment/view.h"
#include "core/support/pictured.h"

/// What a figure shows, as plain values. The window and every export draw the same model.
/// Its texts may hold formulas, as ui/text/figure_text.h marks them.
/// All points are in plot coordinates: on a logarithmic axis, log₁₀ of the value.
namespace sarah::ui {

/// Where values at or below zero go on a logarithmic axis: far below anything shown.
inline constexpr double kBelowAxis = -1000;

double logCoordinate(double value);

/// A part of a figure belongs to the method at a place in the experiment's list, or to none.
using Owner = std::optional<std::size_t>;

/// What a part of a figure is, for a text that points at it.
using Tag = std::optional<Pictured>;

struct Axis {
  QString label;
  bool logarithmic = false;
  /// Ticks at whole numbers only.
  bool whole = false;
  /// For a y axis that only keeps rows apart.
  bool hasNoTicks = false;

  double toCoordinate(double value) const { return logarithmic ? logCoordinate(value) : value; }
  double toValue(double coordinate) const;
  bool operator==(const Axis&) const = default;
};

/// A ring and a diamond hide what is under them, and a circle does not. A lozenge is filled.
enum class MarkShape : std::uint8_t {
  Dot,
  Ring,
  Circle,
  Diamond,
  Square,
  Star,
  Cross,
  Triangle,
  Lozenge,
  Plus
};

struct Stroke {
  QColor colour;
  double width = 2;
  QList<qreal> dashes;
  /// A few of these sit along an ordered curve.
  std::optional<MarkShape> marker;

  bool operator==(const Stroke&) const = default;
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
  Owner owner;
  /// For a path: at each point, the value on the convergence plots' x axis.
  std::vector<double> progress;
  /// It is there for comparison, and so leaves no ghost of its own.
  bool isGhost = false;
  /// Set by the figure's layout, where its name stands at its end and not in the legend.
  bool isNamedAtEnd = false;
  Tag tag;
};

struct BandPoint {
  double x = 0;
  double low = 0;
  double high = 0;
};

struct Band {
  QColor colour;
  std::vector<BandPoint> points;
  Owner owner;
  /// It would tint too much of the plot, so it shows only while its method is pointed at.
  bool onlyOnRequest = false;
};

struct Marks {
  MarkShape shape = MarkShape::Dot;
  QColor colour;
  double radius = 3;
  std::vector<Point> points;
  /// Leaves the marks out when there are so many that they would hide the curve.
  bool onlyIfSparse = false;
  Owner owner;
  Tag tag;
  bool isOverArrows = false;
};

struct Arrow {
  Point from;
  Point to;
  Stroke stroke;
  /// Written beside the arrow, wherever there is room.
  QString label;
  /// Drawn this many pixels to its own right, so that an arrow that comes back does not hide it.
  double sideways = 0;
  Owner owner;
  Tag tag;
  /// Its label goes past its tip first, as suits arrows that fan out from one place.
  bool isLabelledAtTip = false;
};

/// A cloud of points, which is shown magnified in a corner while it is too small to see.
struct Lens {
  Point centre;
  std::vector<Point> points;
  std::optional<Point> highlighted;
  QColor colour;
};

/// A second, translucent surface over a landscape.
struct Sheet {
  Surface surface;
  QColor colour;
  /// The index of the component that it shows.
  Index sample = 0;
  /// The update that drew it, from its first point to its second.
  std::vector<Point> step;
};

/// Shows a plot's surface in three dimensions, with all else lying on it.
struct Landscape {
  Camera camera;
  /// Steep walls are cut off, but never below this point.
  Point mustShow;
  /// Leaves room under the surface, so that the view holds still as sheets come and go.
  bool hasSheets = false;
  std::optional<Sheet> sheet;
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
  /// The side of its point on which it stands, if there is room.
  Point side{1, 1};
  /// It is centred on its point, with no ground of its own, and left out if that place is taken.
  bool isWatermark = false;
  /// The radius of a large mark at its point, which it keeps clear of.
  double clearance = 0;
};

struct Patch {
  Box box;
  QColor colour;
};

/// A filled polygon, under all else.
struct Region {
  std::vector<Point> corners;
  QColor colour;
  std::optional<Stroke> outline;
  Tag tag;
};

/// Something that the mouse can drag.
struct Handle {
  QString id;
  Point at;
  QString hint;
  /// It can be taken anywhere along a level line through its point.
  bool isLevelLine = false;
  /// It can be taken anywhere in the plot, as a pen is.
  bool isEverywhere = false;
};

struct PlotModel {
  QString id;
  QString title;
  /// Its title and its axes' labels, where it leaves some of them to its neighbours in a grid.
  struct Words {
    QString title;
    QString x;
    QString y;
  };
  std::optional<Words> wordsByItself;
  /// Beside the title, in a quieter voice.
  QString subtitle;
  /// For the panel of one method, whose name the title then is unless the user has changed it.
  std::optional<QColor> titleColour;
  /// Beside the title or under it: a method's rule, or a theorem's inequality.
  QString formula;
  /// Shown in the middle of a plot that has nothing else to show.
  QString placeholder;
  Axis x;
  Axis y;
  Box box{{0, 1}, {0, 1}};
  /// Widens the box until a unit is as long in x as in y.
  bool equalAspect = false;
  /// No axes or titles, as in a thumbnail.
  bool bare = false;
  bool hidesAxes = false;
  /// The y label follows the title, where it need not be read sideways. A paper keeps to custom.
  bool headsWithYLabel = false;
  /// Plots of one group zoom and pan together; empty means the plot's own id.
  QString zoomGroup;
  /// Plots of one such group share their x range and their hover line, whatever their y axes.
  QString xGroup;
  /// Either axis may be made linear or logarithmic.
  bool rescalable = false;
  /// Its coordinates change their meaning from run to run, so earlier curves would mislead.
  bool refusesGhosts = false;
  /// What it shows, where one id stands for plots with different axes. Each has its own style.
  QString subject;

  std::optional<Surface> surface;
  std::shared_ptr<const Contours> contours;
  std::optional<Landscape> landscape;
  std::vector<Region> regions;
  std::vector<Patch> patches;
  std::vector<Band> bands;
  std::vector<Curve> curves;
  std::vector<Marks> marks;
  /// Straight lines over the marks, with no heads.
  std::vector<Arrow> lines;
  std::vector<Arrow> arrows;
  std::vector<Caption> captions;
  std::vector<Lens> lenses;
  /// The user's own, with their points in plot coordinates.
  std::vector<Annotation> annotations;
  std::vector<Handle> handles;
  /// The y of the scoreboard's target.
  std::optional<double> target;
  std::optional<ColourBar> colourBar;
  /// Values below this y are rounding error.
  std::optional<double> precisionFloor;
  /// Written in the lower corner while the floor is too low to be drawn.
  QString distantFloor;
  /// The hover readout at a point, in place of the curves' values.
  std::function<QStringList(Point)> describe;

  const QString& group() const { return zoomGroup.isEmpty() ? id : zoomGroup; }
  const QString& groupInX() const { return xGroup.isEmpty() ? group() : xGroup; }
};

struct LegendEntry {
  QString text;
  Stroke stroke;
  /// A mark in place of a line.
  std::optional<MarkShape> shape;
  Owner owner;
  /// Its method is hidden. The window keeps the entry, so that a click can bring it back.
  bool isOff = false;
  /// Follows the text: a method's rule, where no panel of its own carries that.
  QString formula;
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
  /// Its one row holds plots of one kind, which get cells of one size, in whichever grid shows
  /// them largest.
  bool tiled = false;
  /// Its rows mean something, so no other grid may take their place unasked.
  bool keepsRows = false;
  LegendPlace legendPlace = LegendPlace::Automatic;
  /// The plot whose corner holds the legend, if it is there; otherwise the last one does.
  QString legendPlot;
  QString title;
  Arrangement arrangement = Arrangement::Automatic;
  /// One of an animation's frames, whose legend must not hop from corner to corner.
  bool isMoving = false;

  /// Row by row. The pointers last until `rows` changes.
  std::vector<PlotModel*> plots();
  std::vector<const PlotModel*> plots() const;
  bool hasMarks(MarkShape shape) const;
  /// Adds plots in as few rows as `mostPerRow` allows, evenly filled.
  void addRows(std::vector<PlotModel> plots, std::size_t mostPerRow);
  /// The figure with only these plots, in this order. If it has none of them, it stays whole.
  FigureModel only(const QStringList& ids) const;
};

/// `data` with a margin, and never empty. A logarithmic range spans at least a decade.
Span paddedRange(Span data, bool logarithmic);

}  // namespace sarah::ui
