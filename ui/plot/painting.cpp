#include "ui/plot/painting.h"

#include <QPaintEngine>
#include <cmath>
#include <numbers>

#include "ui/plot/callouts.h"
#include "ui/plot/colour_scale.h"
#include "ui/plot/polyline.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

QPolygonF starOrPolygon(const QPointF& at, int corners, double outer, double inner, double turn) {
  QPolygonF shape;
  for (int k = 0; k < corners; ++k) {
    const double angle = 2 * std::numbers::pi * (k + turn) / corners;
    shape << at + QPointF(std::sin(angle), -std::cos(angle)) * (k % 2 == 0 ? outer : inner);
  }
  return shape;
}

void paintBand(QPainter& painter, const Band& band, const PlotFrame& frame) {
  const std::vector<BandPoint> points =
      thinByColumns(band.points, frame.box.x, frame.area.width() / 3);
  Polyline outline;
  for (const BandPoint& point : points) outline.push_back({point.x, point.high});
  std::ranges::reverse(outline);
  for (const BandPoint& point : points) outline.push_back({point.x, point.low});
  painter.setPen(Qt::NoPen);
  painter.setBrush(band.colour);
  painter.drawPolygon(frame.toPixels(clipToBox(std::move(outline), frame.box, true)));
}

void paintRegion(QPainter& painter, const Region& region, const PlotFrame& frame,
                 const Theme& theme) {
  Polyline clipped = clipToBox(region.corners, frame.box, true);
  painter.setPen(Qt::NoPen);
  painter.setBrush(region.colour);
  if (region.colour.alpha() > 0) painter.drawPolygon(frame.toPixels(clipped));
  if (!region.outline || clipped.empty()) return;
  clipped.push_back(clipped.front());
  painter.setPen(makePen(*region.outline, theme));
  for (const Polyline& part : partsInside(clipped, frame.box))
    painter.drawPolyline(frame.toPixels(part));
}

void fillBox(QPainter& painter, const Box& box, const QColor& colour, const PlotFrame& frame) {
  const QPointF topLeft =
      frame.toPixel({std::max(box.x.low, frame.box.x.low), std::min(box.y.high, frame.box.y.high)});
  const QPointF bottomRight =
      frame.toPixel({std::min(box.x.high, frame.box.x.high), std::max(box.y.low, frame.box.y.low)});
  if (const QRectF rect(topLeft, bottomRight); rect.isValid()) painter.fillRect(rect, colour);
}

void paintMarks(QPainter& painter, const Marks& marks, const PlotFrame& frame, const Theme& theme) {
  const double room = frame.area.width() / (2.4 * marks.radius * theme.scale);
  const auto count = static_cast<double>(std::ranges::count_if(
      marks.points, [&](const Point& point) { return frame.box.contains(point); }));
  if (marks.onlyIfSparse && count > (marks.shape == MarkShape::Dot ? 2.5 : 0.7) * room) return;
  for (const Point& point : marks.points) {
    if (!frame.shows(point)) continue;
    paintMark(painter, frame.toPixel(point), marks.shape, marks.colour, marks.radius, theme);
  }
}

void paintColourBar(QPainter& painter, const PlotFrame& frame, const Theme& theme) {
  constexpr int kBands = 64;
  const QRectF strip = colourBarStrip(frame, theme);
  for (int k = 0; k < kBands; ++k) {
    // Each reaches to the bottom, so that no seam shows between them.
    painter.fillRect(strip.adjusted(0, strip.height() * k / kBands, 0, 0),
                     viridis((k + 0.5) / kBands));
  }
}

/// Each curve has its markers at other places, so that they do not pile up.
void paintMarkers(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                  const Theme& theme) {
  constexpr int kMarkers = 4;
  const auto count = static_cast<double>(plot.curves.size());
  double place = 0;
  for (const Curve& curve : plot.curves) {
    const double phase = (place++ + 1) / (count + 1);
    if (!curve.stroke.marker || !curve.ordered) continue;
    const Polyline drawn = thinToFrame(curve, frame, Medium::File);
    for (int k = 0; k < kMarkers; ++k) {
      const double x = frame.box.x.at((k + phase) / kMarkers);
      const auto after = std::ranges::lower_bound(drawn, x, {}, &Point::x);
      if (after == drawn.begin() || after == drawn.end()) continue;
      const Point& before = *std::prev(after);
      const Point at{x, Span{before.y, after->y}.at(Span{before.x, after->x}.shareOf(x))};
      if (frame.shows(at)) paintMarker(painter, frame.toPixel(at), curve.stroke, theme);
    }
  }
}

void paintCurveName(QPainter& painter, const CurveName& name, const Theme& theme) {
  const QRectF& box = name.inscription.box;
  painter.setPen(QPen(withAlpha(name.stroke.colour, 0.6), 0.7 * theme.scale, Qt::DotLine));
  if (!name.leader.isNull()) painter.drawLine(name.leader);
  paintMarker(painter, {box.left() - 7 * theme.scale, box.center().y()}, name.stroke, theme);
  name.inscription.paint(painter, theme);
}

/// A viewer of a vector file smooths each patch's edge by itself, and the paper then shows between
/// neighbours. So larger copies go underneath first.
void paintPatches(QPainter& painter, const std::vector<Patch>& patches, const PlotFrame& frame) {
  painter.setRenderHint(QPainter::Antialiasing, false);
  const bool isVector = painter.paintEngine()->type() != QPaintEngine::Raster;
  for (const Patch& patch : patches) {
    if (isVector && patch.colour.alpha() == 255)
      fillBox(painter, patch.box.scaled(1.5), patch.colour, frame);
  }
  for (const Patch& patch : patches) fillBox(painter, patch.box, patch.colour, frame);
  painter.setRenderHint(QPainter::Antialiasing);
}

void paintTarget(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                 const Theme& theme) {
  const double target = plot.target.value();
  if (!frame.box.y.contains(target)) return;
  const double y = frame.toPixel({0, target}).y();
  painter.setPen(makePen({theme.text, 1.1, {4, 4}}, theme));
  painter.drawLine(QLineF(frame.area.left(), y, frame.area.right(), y));
}

}  // namespace

void paintArrowLine(QPainter& painter, const QLineF& line, const Stroke& stroke,
                    const Theme& theme) {
  if (line.length() < 0.5) return;
  const QPointF along = (line.p2() - line.p1()) / line.length();
  const QPointF across(-along.y(), along.x());
  const double head = std::min((4 + 2.2 * stroke.width) * theme.scale, 0.7 * line.length());
  const QPointF neck = line.p2() - along * head;
  painter.setPen(makePen(stroke, theme));
  painter.drawLine(line.p1(), neck);
  painter.setPen(Qt::NoPen);
  painter.setBrush(stroke.colour);
  painter.drawPolygon(
      QPolygonF{line.p2(), neck + across * 0.42 * head, neck - across * 0.42 * head});
}

QPen makePen(const Stroke& stroke, const Theme& theme) {
  QPen pen(stroke.colour, stroke.width * theme.scale * theme.lineWeight(), Qt::SolidLine,
           Qt::RoundCap, Qt::RoundJoin);
  if (!stroke.dashes.isEmpty()) pen.setDashPattern(stroke.dashes);
  return pen;
}

void paintMark(QPainter& painter, const QPointF& at, MarkShape shape, const QColor& colour,
               double radius, const Theme& theme) {
  const QColor paper = withAlpha(theme.background, 1);
  const bool hollow = shape == MarkShape::Ring || shape == MarkShape::Diamond;
  const bool haloed = !hollow && radius >= 4;
  radius *= theme.scale * std::sqrt(theme.lineWeight());
  painter.setBrush(hollow ? paper : colour);
  painter.setPen(hollow || haloed ? makePen({hollow ? colour : paper, hollow ? 1.5 : 1.0}, theme)
                                  : QPen(Qt::NoPen));
  switch (shape) {
    case MarkShape::Circle:
      painter.setBrush(Qt::NoBrush);
      painter.setPen(makePen({colour, 1.8}, theme));
      [[fallthrough]];
    case MarkShape::Dot:
    case MarkShape::Ring:
      painter.drawEllipse(at, radius, radius);
      break;
    case MarkShape::Diamond:
    case MarkShape::Lozenge:
    case MarkShape::Square:
      painter.drawPolygon(
          starOrPolygon(at, 4, 1.2 * radius, 1.2 * radius, shape == MarkShape::Square ? 0.5 : 0));
      break;
    case MarkShape::Triangle:
      painter.drawPolygon(starOrPolygon(at, 3, 1.35 * radius, 1.35 * radius, 0));
      break;
    case MarkShape::Star:
      painter.drawPolygon(starOrPolygon(at, 10, 1.3 * radius, 0.56 * radius, 0));
      break;
    case MarkShape::Cross:
    case MarkShape::Plus:
      const QPointF arm =
          shape == MarkShape::Cross ? QPointF(radius, radius) : QPointF(1.3 * radius, 0);
      painter.setPen(makePen({colour, 1.3 / std::min(theme.lineWeight(), 1.0)}, theme));
      for (const QPointF& way : {arm, QPointF(-arm.y(), arm.x())})
        painter.drawLine(at - way, at + way);
      break;
  }
}

void paintMarker(QPainter& painter, const QPointF& at, const Stroke& stroke, const Theme& theme) {
  if (stroke.marker) paintMark(painter, at, *stroke.marker, stroke.colour, 3.7, theme);
}

void paintUnderCurves(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                      const Theme& theme) {
  if (frame.terrain) return;
  for (const Region& region : plot.regions) paintRegion(painter, region, frame, theme);
  painter.setPen(Qt::NoPen);
  painter.setBrush(Qt::NoBrush);
  paintPatches(painter, plot.patches, frame);
  for (const Band& band : plot.bands) {
    if (!band.onlyOnRequest) paintBand(painter, band, frame);
  }
}

void paintCurves(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                 const Theme& theme, Medium medium) {
  if (frame.terrain) return;
  for (const Curve& curve : plot.curves) {
    painter.setPen(makePen(curve.stroke, theme));
    // Qt Charts draws a solid line stroke by stroke, so a translucent one deepens where they
    // overlap. A file must look like the window, but a web page has no room for so many shapes.
    const bool deepens = medium != Medium::WebPage && curve.stroke.dashes.isEmpty() &&
                         curve.stroke.colour.alpha() < 255;
    for (const Polyline& part : partsInside(curve, frame, medium)) {
      const QPolygonF pixels = frame.toPixels(part);
      if (!deepens) painter.drawPolyline(pixels);
      for (qsizetype k = 1; deepens && k < pixels.size(); ++k)
        painter.drawLine(pixels[k - 1], pixels[k]);
    }
  }
}

void paintOverCurves(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                     const Theme& theme) {
  if (frame.terrain) paintDrapedCurves(painter, plot, frame, theme);
  if (const auto floor = plot.precisionFloor; floor && frame.box.y.contains(*floor)) {
    // A veil, since what the curves do down there is only rounding error.
    const QColor shade =
        blend(theme.background, theme.frame, theme.design == Design::Paper ? 0.09 : 0.22);
    fillBox(painter, {frame.box.x, {frame.box.y.low, *floor}}, withAlpha(shade, 0.78), frame);
  }
  if (plot.target) paintTarget(painter, plot, frame, theme);
  const auto paintAllMarks = [&](bool overArrows) {
    for (const Marks& marks : plot.marks) {
      if (marks.isOverArrows == overArrows) paintMarks(painter, marks, frame, theme);
    }
  };
  paintAllMarks(false);
  for (const Arrow& line : plot.lines) {
    painter.setPen(makePen(line.stroke, theme));
    const Box box = frame.box.scaled(1 + 1e-9);
    for (const Polyline& part : partsInside(clipToBox({line.from, line.to}, box, false), box))
      painter.drawPolyline(frame.toPixels(part));
  }
  for (const Inscription& caption : frame.captions) caption.paint(painter, theme);
  if (plot.colourBar) paintColourBar(painter, frame, theme);
  paintMarkers(painter, plot, frame, theme);
  for (const CurveName& name : frame.names) paintCurveName(painter, name, theme);
  paintCallouts(painter, plot, frame, theme);
  paintAllMarks(true);
}

}  // namespace sarah::ui
