#pragma once

#include <QGraphicsScene>
#include <memory>

#include "ui/plot/paint_item.h"
#include "ui/plot/plot_frame.h"
#include "ui/plot/polyline.h"

class QChart;
class QLineSeries;

namespace sarah::ui {

enum class Medium : std::uint8_t { Screen, File };

/// A curve, thinned to what the frame can show and cut to it.
std::vector<Polyline> drawableParts(const Curve& curve, const PlotFrame& frame, Medium medium);
/// Whether paintBackdrop() gives the same for both, in one theme.
bool haveSameBackdrop(const PlotModel& a, const PlotFrame& aFrame, const PlotModel& b,
                      const PlotFrame& bFrame);

/// One plot in a scene: a QChart for the curves, between our own axes and marks.
///
/// The chart's axes are hidden and fixed at 0 … 1. Qt Charts' own log axis blanks a series that
/// touches zero and ignores ranges below 10⁻¹², and its labels are parsed as HTML.
class Plot {
 public:
  Plot(QGraphicsScene& scene, Medium medium);
  Plot(const Plot&) = delete;
  Plot& operator=(const Plot&) = delete;
  ~Plot();

  void show(PlotModel model, PlotFrame frame, const Theme& theme);
  const PlotModel& model() const { return model_; }
  const PlotFrame& frame() const { return frame_; }

 private:
  QLineSeries& series(std::size_t index);
  void updateSeries();

  Medium medium_;
  PlotModel model_;
  PlotFrame frame_;
  Theme theme_;
  PaintItem backdrop_;
  PaintItem under_;
  PaintItem over_;
  std::unique_ptr<QChart> chart_;
  std::vector<QLineSeries*> series_;
};

}  // namespace sarah::ui
