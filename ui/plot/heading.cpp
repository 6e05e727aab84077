#include <algorithm>
#include <span>

#include "ui/plot/plot_labels.h"

namespace sarah::ui {

bool hasTurnedYLabel(const PlotModel& plot, const Theme& theme) {
  const bool inHeading =
      plot.headsWithYLabel && theme.design != Design::Paper && !plot.title.isEmpty();
  return !plot.y.label.isEmpty() && !inHeading && !plot.hidesAxes && !plot.landscape;
}

std::vector<Inscription> layOutHeading(const PlotModel& plot, double width, const Theme& theme) {
  std::vector<Inscription> parts;
  std::size_t lineStart = 0;
  double top = 0;
  const auto endLine = [&] {
    const std::span line = std::span(parts).subspan(std::exchange(lineStart, parts.size()));
    double baseline = top;
    for (const Inscription& part : line)
      baseline = std::max(baseline, top + part.lettering.ascent());
    for (Inscription& part : line) {
      part.box.moveTop(baseline - part.lettering.ascent());
      top = std::max(top, part.box.bottom());
    }
  };
  const auto add = [&](const QString& text, Type type, const QColor& colour, TextPart part) {
    if (text.isEmpty()) return;
    const Lettering lettering(text.simplified(), theme, type, width);
    const bool follows = lineStart < parts.size();
    double left = follows ? parts.back().box.right() + 9 * theme.scale : 0;
    if (follows &&
        (left + lettering.size().width() > width || parts.back().lettering.lineCount() > 1)) {
      endLine();
      left = 0;
    }
    parts.push_back(inscribe(lettering, {left, 0}, {0, 0}, colour, part));
  };
  add(plot.title, {theme.design == Design::Slide ? 1.15 : 1.05, QFont::DemiBold},
      plot.titleColour ? theme.readable(*plot.titleColour) : theme.text, TextPart::Title);
  if (plot.headsWithYLabel && !hasTurnedYLabel(plot, theme) && plot.y.label != plot.title)
    add(plot.y.label, {1.02}, theme.text, TextPart::YLabel);
  // A formula reads better a little smaller than broken.
  const double length = Lettering(plot.formula, theme, {}).size().width();
  add(plot.formula, {length > width && 0.78 * length < width ? 0.77 : 1}, theme.text,
      TextPart::Other);
  add(plot.subtitle, kTickType, theme.mutedText, TextPart::Other);
  endLine();
  return parts;
}

}  // namespace sarah::ui
