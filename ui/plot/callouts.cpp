#include "ui/plot/callouts.h"

#include <cmath>

#include "ui/plot/painting.h"
#include "ui/plot/polyline.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr Type kArrowType{1.04, QFont::Medium};

Lettering noteLettering(const Annotation& note, const PlotFrame& frame, const Theme& theme) {
  return {qt(note.text), theme, {}, std::min(0.7 * frame.area.width(), 260 * theme.scale)};
}

double lengthOf(const QPointF& vector) {
  return std::hypot(vector.x(), vector.y());
}

/// The unit vector to the right of a line; for a point, to the right of the screen.
QPointF rightOf(const QLineF& line) {
  return line.length() > 0 ? QPointF(-line.dy(), line.dx()) / line.length() : QPointF(1, 0);
}

std::optional<QLineF> visibleLine(const Arrow& arrow, const PlotFrame& frame, const Theme& theme) {
  const std::vector<Polyline> parts =
      partsInside(clipToBox({arrow.from, arrow.to}, frame.box, false), frame.box);
  if (parts.empty()) return std::nullopt;
  const QLineF line(frame.toPixel(parts[0].front()), frame.toPixel(parts[0].back()));
  return line.translated(rightOf(line) * arrow.sideways * theme.scale);
}

/// Roughly how many pixels of a line lie in a box.
double lengthInside(const QLineF& line, const QRectF& box) {
  constexpr int kProbes = 48;
  int inside = 0;
  for (int k = 0; k <= kProbes; ++k)
    inside += box.contains(line.pointAt(static_cast<double>(k) / kProbes)) ? 1 : 0;
  return inside * std::max(line.length() / kProbes, 0.5);
}

double gapBetween(const QRectF& box, const QLineF& line) {
  double gap = kInfinity;
  for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
    const QPointF point = line.pointAt(share);
    gap = std::min(gap, lengthOf(movedInto({point, point}, box).center() - point));
  }
  return gap;
}

/// Beside the middle if it can be; otherwise farther along, past the tip, or farther out.
std::vector<QRectF> labelCandidates(const QLineF& line, const QSizeF& size, double unit,
                                    bool tipFirst) {
  std::vector<QRectF> boxes;
  const auto add = [&](const QPointF& foot, const QPointF& away, double gap) {
    QRectF box({}, size);
    box.moveCenter(foot + away * (gap * unit + std::abs(away.x()) * size.width() / 2 +
                                  std::abs(away.y()) * size.height() / 2));
    boxes.push_back(box);
  };
  const QPointF right = rightOf(line);
  if (tipFirst) add(line.p2(), {right.y(), -right.x()}, 4);
  for (const double gap : {4, 20, 36}) {
    for (const double share : {0.5, 0.75, 0.25, 1.0}) {
      add(line.pointAt(share), right, gap);
      add(line.pointAt(share), -right, gap);
    }
    add(line.p2(), {right.y(), -right.x()}, gap);
    add(line.p1(), {-right.y(), right.x()}, gap);
  }
  return boxes;
}

/// The captions, and the marks that are there to be seen over the arrows.
std::vector<QRectF> placesToKeepClear(const PlotModel& plot, const PlotFrame& frame,
                                      const Theme& theme) {
  constexpr std::size_t kFewMarks = 12;
  std::vector<QRectF> places;
  places.reserve(frame.captions.size());
  for (const Inscription& caption : frame.captions) places.push_back(caption.box);
  for (const Marks& marks : plot.marks) {
    if (!marks.tag || marks.points.size() > kFewMarks) continue;
    const QPointF reach = QPointF(1, 1) * (marks.radius + 2) * theme.scale;
    for (const Point& point : marks.points)
      places.emplace_back(frame.toPixel(point) - reach, frame.toPixel(point) + reach);
  }
  return places;
}

void paintArrows(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                 const Theme& theme) {
  const std::vector<QRectF> labels = placeArrowLabels(plot, frame, theme);
  for (std::size_t k = 0; k < labels.size(); ++k) {
    const Arrow& arrow = plot.arrows[k];
    const std::optional<QLineF> line = visibleLine(arrow, frame, theme);
    if (!line) continue;
    painter.setPen(makePen(arrow.stroke, theme));
    frame.box.contains(arrow.to) ? paintArrowLine(painter, *line, arrow.stroke, theme)
                                 : painter.drawLine(*line);
    inscribe({arrow.label, theme, kArrowType}, labels[k].center(), {0.5, 0.5},
             theme.readable(withAlpha(arrow.stroke.colour, 1)))
        .paint(painter, theme);
  }
}

constexpr std::size_t kManyDots = 30;

double lensRadius(const PlotFrame& frame, const Theme& theme) {
  return std::min(0.18 * std::min(frame.area.width(), frame.area.height()), 75 * theme.scale);
}

/// In pixels, and exact however small: the difference of two pixel positions would not be.
QPointF offsetOf(const Point& point, const Lens& lens, const PlotFrame& frame) {
  const Point offset = point - lens.centre;
  return QPointF(offset.x, -offset.y) * (frame.area.width() / frame.box.x.length());
}

void paintLens(QPainter& painter, const PlacedLens& placed, const PlotFrame& frame,
               const Theme& theme) {
  const auto& [shown, centre, radius, factor] = placed;
  const Lens& lens = *shown;
  const QPointF source = frame.toPixel(lens.centre);
  const QPointF towards = (source - centre) / std::max(lengthOf(source - centre), 1.0);
  painter.setPen(makePen({withAlpha(lens.colour, 0.7), 0.9, {2, 3}}, theme));
  painter.drawLine(centre + towards * radius, source - towards * 9 * theme.scale);
  painter.setPen(makePen({lens.colour, 1.2}, theme));
  painter.setBrush(withAlpha(theme.background, 1));
  painter.drawEllipse(centre, radius, radius);
  const bool many = lens.points.size() > kManyDots;
  for (const Point& point : lens.points) {
    const QPointF at = centre + offsetOf(point, lens, frame) * factor;
    painter.setPen(makePen({withAlpha(lens.colour, 0.35), 1}, theme));
    if (!many) painter.drawLine(centre, at);
    paintMark(painter, at, MarkShape::Dot, withAlpha(lens.colour, many ? 0.45 : 1),
              many ? 1.6 : 3.4, theme);
  }
  if (lens.highlighted) {
    const QPointF offset = offsetOf(*lens.highlighted, lens, frame) * factor;
    if (lengthOf(offset) < radius)
      paintMark(painter, centre + offset, MarkShape::Dot, theme.iterate, 1.8, theme);
  }
  const QPointF label = centre + QPointF(0, radius + 6 * theme.scale);
  painter.setFont(theme.font(0.88, QFont::Medium));
  const QString text = prettyNumber(factor) + "× larger";
  QRectF tag({}, QFontMetricsF(painter.font()).size(0, text) + QSizeF(6, 0));
  tag.moveCenter(label);
  painter.fillRect(tag, withAlpha(theme.background, 1));
  painter.setPen(theme.readable(lens.colour));
  painter.drawText(tag, Qt::AlignCenter | Qt::TextDontClip, text);
}

/// The largest round factor at which the cloud fits a lens of this radius, if it needs one.
std::optional<double> factorFor(const Lens& lens, double radius, const PlotFrame& frame,
                                const Theme& theme) {
  double reach = 0;
  for (const Point& point : lens.points)
    reach = std::max(reach, lengthOf(offsetOf(point, lens, frame)));
  if (!(reach > 0) || reach > 12 * theme.scale || !frame.box.contains(lens.centre))
    return std::nullopt;
  const double most = 0.8 * radius / reach;
  const double power = std::pow(10, std::floor(std::log10(most)));
  const double factor = power * std::floor(most / power);
  return factor >= 2 ? std::optional(factor) : std::nullopt;
}

/// The corners of the room, then the places between them along its edges.
std::vector<QPointF> placesAround(const QRectF& room) {
  constexpr int kStretches = 8;
  std::vector<QPointF> places{room.bottomRight(), room.bottomLeft(), room.topRight(),
                              room.topLeft()};
  for (int k = 1; k < kStretches; ++k) {
    const QPointF along = room.topLeft() + QPointF(room.width(), room.height()) * k / kStretches;
    places.insert(places.end(), {{along.x(), room.bottom()},
                                 {along.x(), room.top()},
                                 {room.right(), along.y()},
                                 {room.left(), along.y()}});
  }
  return places;
}

/// The marks that a lens and its tag would cover. Another lens counts for more than all of them.
Index hiddenBy(const PlacedLens& lens, const std::vector<PlacedLens>& others, const PlotModel& plot,
               const PlotFrame& frame, const Theme& theme) {
  const double margin = 6 * theme.scale;
  const QRectF tag(lens.centre + QPointF(-46 * theme.scale, lens.radius - 6 * theme.scale),
                   QSizeF(92, 24) * theme.scale);
  Index hidden = 0;
  for (const Marks& marks : plot.marks) {
    hidden += std::ranges::count_if(marks.points, [&](const Point& point) {
      const QPointF pixel = frame.toPixel(point);
      return lengthOf(pixel - lens.centre) < lens.radius + margin || tag.contains(pixel);
    });
  }
  for (const PlacedLens& other : others) {
    if (lengthOf(other.centre - lens.centre) < lens.radius + other.radius + 2 * margin)
      hidden += 1'000'000;
  }
  return hidden;
}

void paintAnnotation(QPainter& painter, const Annotation& note, const PlotFrame& frame,
                     const Theme& theme) {
  if (!frame.shows(note.at)) return;
  const QRectF box = annotationBox(note, frame, theme);
  const QPointF tip = frame.toPixel(note.at);
  QLineF arrow(movedInto({tip, tip}, box).center(), tip);
  if (arrow.length() > 6 * theme.scale) {
    arrow.setLength(arrow.length() - 2.5 * theme.scale);
    paintArrowLine(painter, arrow, {theme.text, 1.2}, theme);
  }
  painter.setPen(Qt::NoPen);
  painter.setBrush(withAlpha(theme.background, 0.85));
  painter.drawRoundedRect(box, 3, 3);
  inscribe(noteLettering(note, frame, theme), box.center(), {0.5, 0.5}, theme.text)
      .paint(painter, theme);
}

}  // namespace

std::vector<QRectF> placeArrowLabels(const PlotModel& plot, const PlotFrame& frame,
                                     const Theme& theme) {
  std::vector<std::optional<QLineF>> lines;
  lines.reserve(plot.arrows.size());
  for (const Arrow& arrow : plot.arrows) lines.push_back(visibleLine(arrow, frame, theme));
  std::vector<QRectF> labels(lines.size());
  const std::vector<QRectF> taken = placesToKeepClear(plot, frame, theme);
  const auto clutter = [&](const QRectF& box) {
    double total = 0;
    for (std::size_t k = 0; k < lines.size(); ++k) {
      const QRectF shared = box & labels[k];
      total += shared.width() * shared.height() / 4;
      total += lines[k] ? lengthInside(lines[k].value(), box.adjusted(-2, -2, 2, 2)) : 0;
    }
    for (const QRectF& other : taken) {
      const QRectF shared = box & other;
      total += shared.width() * shared.height() / 4;
    }
    return total;
  };
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const QString& text = plot.arrows[k].label;
    if (!lines[k] || text.isEmpty()) continue;
    const QSizeF size = Lettering(text, theme, kArrowType).size() + QSizeF(4, 0);
    std::vector<QRectF> boxes =
        labelCandidates(lines[k].value(), size, theme.scale, plot.arrows[k].isLabelledAtTip);
    for (QRectF& box : boxes) box = movedInto(box, frame.area.adjusted(2, 2, -2, -2));
    // A label that lies far from its arrow would be taken for another's.
    const auto cost = [&](const QRectF& box) {
      return clutter(box) +
             0.6 * std::max(gapBetween(box, lines[k].value()) - 8 * theme.scale, 0.0);
    };
    labels[k] = std::ranges::min(boxes, {}, cost);
  }
  return labels;
}

std::vector<PlacedLens> placeLenses(const PlotModel& plot, const PlotFrame& frame,
                                    const Theme& theme) {
  std::vector<PlacedLens> placed;
  for (const Lens& lens : plot.lenses) {
    std::optional<std::pair<Index, PlacedLens>> best;
    for (const double share : {1.0, 0.8, 0.65}) {
      const double radius = share * lensRadius(frame, theme);
      const std::optional<double> factor = factorFor(lens, radius, frame, theme);
      // A dense cloud loses nothing by a few of its dots, so it is no reason to shrink.
      if (!factor || (best && (best->first == 0 || lens.points.size() > kManyDots))) break;
      const QPointF inset(std::max(radius, 44 * theme.scale) + 5 * theme.scale,
                          radius + 15 * theme.scale);
      for (const QPointF& centre :
           placesAround({frame.area.topLeft() + inset, frame.area.bottomRight() - inset})) {
        const PlacedLens tried{&lens, centre, radius, *factor};
        const Index hidden = hiddenBy(tried, placed, plot, frame, theme);
        if (!best || hidden < best->first) best = {hidden, tried};
        if (hidden == 0) break;
      }
    }
    if (best) placed.push_back(best->second);
  }
  return placed;
}

QRectF annotationBox(const Annotation& note, const PlotFrame& frame, const Theme& theme) {
  QRectF box({}, noteLettering(note, frame, theme).size());
  box.adjust(-4 * theme.scale, -theme.scale, 4 * theme.scale, theme.scale);
  box.moveCenter(frame.toPixel(note.at) +
                 QPointF(note.offset.x * frame.area.width(), -note.offset.y * frame.area.height()));
  return movedInto(box, frame.area.adjusted(1, 1, -1, -1));
}

void paintCallouts(QPainter& painter, const PlotModel& plot, const PlotFrame& frame,
                   const Theme& theme) {
  paintArrows(painter, plot, frame, theme);
  for (const PlacedLens& lens : placeLenses(plot, frame, theme))
    paintLens(painter, lens, frame, theme);
  for (const Annotation& note : plot.annotations) paintAnnotation(painter, note, frame, theme);
}

}  // namespace sarah::ui
