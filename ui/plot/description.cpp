#include "ui/plot/description.h"

#include <cmath>

#include "ui/qt_text.h"
#include "ui/text/figure_text.h"

namespace sarah::ui {
namespace {

QString spokenValue(double coordinate, const Axis& axis) {
  return axis.logarithmic && coordinate <= kBelowAxis ? "0 or below"
                                                      : prettyNumber(axis.toValue(coordinate), 2);
}

/// The middle of the values of its last third, and the range of all but their outer tenths.
std::pair<double, Span> lateValues(const std::vector<Point>& points) {
  std::vector<double> late;
  for (std::size_t k = 2 * points.size() / 3; k < points.size(); ++k) late.push_back(points[k].y);
  std::ranges::sort(late);
  return {late[late.size() / 2],
          {late[late.size() / 10], late[late.size() - 1 - late.size() / 10]}};
}

/// Whether its last third goes up and down much more than it gets anywhere.
bool swings(const std::vector<Point>& points, double noticeable) {
  const std::size_t first = 2 * points.size() / 3;
  double up = 0;
  double down = 0;
  for (std::size_t k = first + 1; k < points.size(); ++k) {
    const double move = points[k].y - points[k - 1].y;
    (move > 0 ? up : down) += std::abs(move);
  }
  return std::min(up, down) > 0.8 * std::max(up, down) &&
         lateValues(points).second.length() > noticeable;
}

QString courseOf(const Curve& curve, const PlotModel& plot) {
  const std::vector<Point>& points = curve.points;
  const auto value = [&](double y) { return spokenValue(y, plot.y); };
  if (points.size() == 1) return "starts at " + value(points[0].y);
  // A factor of two, or a twentieth of a linear axis.
  const double noticeable = plot.y.logarithmic ? std::log10(2) : plot.box.y.length() / 20;
  const double start = points.front().y;
  const double end = points.back().y;
  const QString from = " from " + value(start);
  if (swings(points, noticeable)) {
    const Span late = lateValues(points).second;
    return "goes" + from + " to swing between " + value(late.low) + " and " + value(late.high);
  }
  const auto [lowest, highest] = std::ranges::minmax(points, {}, &Point::y);
  if (highest.y - lowest.y <= 2 * noticeable)
    return "stays near " + value(lateValues(points).first);
  if (highest.y - std::max(start, end) > 3 * noticeable)
    return "climbs" + from + " to " + value(highest.y) + " and ends at " + value(end);
  if (std::abs(end - start) <= noticeable) return "goes" + from + " to " + value(end);
  return (end < start ? "falls" : "rises") + from + " to " + value(end);
}

QString spokenPath(const Curve& curve) {
  const auto place = [](const Point& point) {
    return "(" + prettyNumber(point.x, 2) + ", " + prettyNumber(point.y, 2) + ")";
  };
  if (curve.points.size() == 1) return "starts at " + place(curve.points.front());
  return "goes from " + place(curve.points.front()) + " to " + place(curve.points.back());
}

}  // namespace

QString describePlot(const PlotModel& plot) {
  QStringList heading{plot.title, plot.formula, plot.subtitle};
  if (!plot.x.label.isEmpty() && !plot.y.label.isEmpty())
    heading << plot.y.label + " against " + plot.x.label;
  heading.removeAll("");
  QStringList parts;
  for (const Curve& curve : plot.curves) {
    if (curve.name.isEmpty() || curve.points.empty()) continue;
    parts << curve.name + " " + (curve.ordered ? courseOf(curve, plot) : spokenPath(curve));
  }
  QStringList arrows;
  for (const Arrow& arrow : plot.arrows) {
    if (!arrow.label.isEmpty()) arrows << arrow.label;
  }
  if (!arrows.isEmpty()) parts << "arrows show " + arrows.join(", ");
  if (plot.colourBar) parts << "colour shows " + plot.colourBar->label;
  if (!plot.placeholder.isEmpty()) parts << plot.placeholder;
  return spelt(heading.join(", ") + (parts.isEmpty() ? "" : ": " + parts.join("; ")) + ".");
}

QString describeFigure(const FigureModel& figure) {
  QStringList sentences;
  for (const PlotModel* plot : figure.plots()) sentences << describePlot(*plot);
  if (sentences.isEmpty()) sentences << figure.placeholder;
  for (const Note& note : figure.notes) sentences << note.text;
  if (!figure.title.isEmpty()) sentences.prepend(figure.title + ".");
  return spelt(sentences.join(' '));
}

}  // namespace sarah::ui
