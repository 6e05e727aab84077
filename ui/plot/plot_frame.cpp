#include "ui/plot/plot_frame.h"

#include "ui/plot/plot_labels.h"

namespace sarah::ui {
namespace {

double widestLabel(const std::vector<Tick>& ticks, const Theme& theme) {
  double widest = 0;
  for (const Tick& tick : ticks)
    widest = std::max(widest, Lettering(tick.label, theme, kTickType).size().width());
  return widest;
}

/// Gives each text the room that it needs, from the outside in, and the area what is left.
class FrameLayout {
 public:
  FrameLayout(const PlotModel& plot, const QRectF& outer, const Theme& theme)
      : plot_(plot), theme_(theme), line_(16 * theme.scale), frame_{.outer = outer} {}

  PlotFrame layOut(const QMarginsF& least) {
    if (plot_.bare) {
      placeArea({});
      return std::move(frame_);
    }
    const double side = 0.5 * line_;
    const std::vector<Inscription> heading =
        layOutHeading(plot_, frame_.outer.width() - 2 * side, theme_);
    QRectF headingBox;
    for (const Inscription& part : heading) headingBox |= part.box;
    const double gap = (plot_.hidesAxes || plot_.landscape ? 0.25 : 0.5) * line_;
    const QMarginsF margins(side, std::max(0.25 * line_ + headingBox.height() + gap, least.top()),
                            side, side);
    plot_.hidesAxes || plot_.landscape ? placeArea(margins) : placeAxes(margins, least);
    placeHeading(heading, headingBox.size());
    if (plot_.landscape) placeLandscapeAxes(frame_, plot_, theme_);
    placeCurveNames(frame_, plot_, theme_);
    placeCaptions(frame_, plot_, theme_);
    const QSizeF enough = QSizeF(4.5 * line_, 3.2 * line_).expandedTo(0.36 * frame_.outer.size());
    // The names must not squeeze the curves into a strip.
    frame_.lacksNames =
        frame_.lacksNames || (roomForCurveNames(plot_, frame_.outer.width(), theme_) > 0 &&
                              frame_.area.height() > 1.45 * frame_.area.width());
    frame_.isCramped = frame_.isCramped || frame_.area.width() < enough.width() ||
                       frame_.area.height() < enough.height();
    return std::move(frame_);
  }

 private:
  void placeArea(const QMarginsF& margins) {
    QRectF area = frame_.outer - margins;
    area.setSize(area.size().expandedTo({8, 8}));
    frame_.area = area.toRect();
    frame_.box = plot_.box;
    if (plot_.landscape) {
      // The ticks of F stand at the left, and those of the plane below.
      const double side = plot_.bare ? 0 : std::min(2.6 * line_, area.width() / 5);
      frame_.terrain = std::make_shared<Terrain>(
          plot_.contours.get(), plot_.box, plot_.landscape.value(),
          frame_.area.adjusted(side, 0, -side / 2, -std::min(side / 4, area.height() / 5)));
      return;
    }
    // On half pixels, so that thin lines are crisp.
    frame_.area.translate(0.5, 0.5);
    if (!plot_.equalAspect) return;
    const Box& box = plot_.box;
    const double excess =
        (box.x.length() / frame_.area.width()) / (box.y.length() / frame_.area.height());
    frame_.box = {box.x.scaled(std::max(1 / excess, 1.0)), box.y.scaled(std::max(excess, 1.0))};
  }

  void placeHeading(std::vector<Inscription> parts, const QSizeF& size) {
    const QRectF& area = frame_.area;
    const double left =
        theme_.design == Design::Paper ? area.center().x() - size.width() / 2 : frame_.outer.left();
    const QRectF box = movedInto({{left, frame_.outer.top() + 0.25 * line_}, size},
                                 frame_.outer.adjusted(0.5 * line_, 0, -0.5 * line_, 0));
    for (Inscription& part : parts) {
      part.box.translate(box.topLeft());
      frame_.labels.push_back(std::move(part));
    }
  }

  Inscription turned(const Lettering& text, double left, TextPart part) const {
    QRectF box({left, 0}, text.size().transposed());
    box.moveTop(frame_.area.center().y() - box.height() / 2);
    const QRectF room = frame_.outer.adjusted(0, frame_.margins().top() - 0.5 * line_, 0, 0);
    return {text, movedInto(box, room), theme_.text, part, {}, true, true};
  }

  void placeAxes(QMarginsF margins, const QMarginsF& least) {
    const QRectF& outer = frame_.outer;
    const double names = roomForCurveNames(plot_, outer.width(), theme_);
    const Lettering xLabel(plot_.x.label.simplified(), theme_, {}, 0.85 * outer.width() - names);
    margins.setBottom(std::max(1.5 * line_ + xLabel.size().height(), least.bottom()));
    const double height = outer.height() - margins.top() - margins.bottom();
    const Lettering yLabel(hasTurnedYLabel(plot_, theme_) ? plot_.y.label.simplified() : "", theme_,
                           {}, height + 0.9 * line_);
    const Lettering barLabel(plot_.colourBar ? plot_.colourBar->label : "", theme_, {}, height);
    const double right = plot_.colourBar ? 5 * line_ + barLabel.size().height() : 0.9 * line_;
    margins.setRight(std::max({right, names + 0.2 * line_, least.right()}));
    const auto fitTicks = [&](double labelWidth) {
      margins.setLeft(std::max(0.8 * line_ + yLabel.size().height() + labelWidth, least.left()));
      placeArea(margins);
      frame_.yTicks =
          makeTicks(frame_.box.y, plot_.y.logarithmic, frame_.area.height() / (2.1 * line_));
      if (plot_.y.hasNoTicks) frame_.yTicks.clear();
      return widestLabel(frame_.yTicks, theme_);
    };
    // On the screen, one usual width keeps the plots still while a slider moves.
    const double usual =
        plot_.y.hasNoTicks ? 0 : (theme_.design == Design::Screen ? 33 : 16) * theme_.scale;
    if (const double widest = fitTicks(usual); widest > usual) fitTicks(widest);

    Inscription across =
        inscribe(xLabel, {frame_.area.center().x(), frame_.area.bottom() + 1.35 * line_}, {0.5, 0},
                 theme_.design == Design::Paper ? theme_.text : theme_.mutedText, TextPart::XLabel);
    across.box = movedInto(across.box, outer);
    frame_.labels = {across, turned(yLabel, outer.left() + 0.2 * line_, TextPart::YLabel)};
    if (plot_.colourBar) placeColourBar(barLabel);
    placeTicks();
  }

  void addTickLabel(const Tick& tick, const QPointF& at, const QPointF& anchor) {
    const Inscription label =
        inscribe({tick.label, theme_, kTickType}, at, anchor, theme_.mutedText);
    // A line of type has some blank above and below its letters.
    const QRectF ink =
        label.box.adjusted(-theme_.scale, 2 * theme_.scale, theme_.scale, -2 * theme_.scale);
    if (!tick.label.isEmpty() && frame_.outer.contains(ink) && !overlapsAny(ink, frame_.labels))
      frame_.labels.push_back(label);
  }

  void placeColourBar(const Lettering& label) {
    const ColourBar& bar = plot_.colourBar.value();
    const QRectF strip = colourBarStrip(frame_, theme_);
    frame_.labels.push_back(
        turned(label, frame_.outer.right() - label.size().height() - 0.2 * line_, TextPart::Other));
    for (const Tick& tick : makeTicks(bar.range, true, strip.height() / (2.4 * line_))) {
      addTickLabel(tick,
                   {strip.right() + 0.3 * line_,
                    strip.bottom() - bar.range.shareOf(tick.at) * strip.height()},
                   {0, 0.5});
    }
  }

  void placeTicks() {
    const QRectF& area = frame_.area;
    const auto ticksEvery = [&](double distance) {
      return makeTicks(frame_.box.x, plot_.x.logarithmic, area.width() / distance);
    };
    frame_.xTicks = ticksEvery(3.3 * line_);
    if (const double widest = widestLabel(frame_.xTicks, theme_); widest > 2.2 * line_)
      frame_.xTicks = ticksEvery(widest + 1.5 * line_);
    std::erase_if(frame_.xTicks, [&](const Tick& tick) {
      return plot_.x.whole && std::abs(tick.at - std::round(tick.at)) > 1e-9;
    });
    for (const Tick& tick : frame_.yTicks)
      addTickLabel(tick, {area.left() - 0.35 * line_, frame_.toPixel({0, tick.at}).y()}, {1, 0.5});
    for (const Tick& tick : frame_.xTicks)
      addTickLabel(tick, {frame_.toPixel({tick.at, 0}).x(), area.bottom() + 0.35 * line_},
                   {0.5, 0});
  }

  const PlotModel& plot_;
  const Theme& theme_;
  double line_;
  PlotFrame frame_;
};

}  // namespace

QPolygonF PlotFrame::toPixels(const std::vector<Point>& points) const {
  QPolygonF pixels;
  pixels.reserve(std::ssize(points));
  for (const Point& point : points) pixels << toPixel(point);
  return pixels;
}

PlotFrame layOutPlot(const PlotModel& plot, const QRectF& outer, const Theme& theme,
                     const QMarginsF& least) {
  return FrameLayout(plot, outer, theme).layOut(least);
}

QRectF colourBarStrip(const PlotFrame& frame, const Theme& theme) {
  return {frame.area.right() + 12 * theme.scale, frame.area.top(), 14 * theme.scale,
          frame.area.height()};
}

}  // namespace sarah::ui
