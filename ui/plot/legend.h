#pragma once

#include <QPainter>

#include "ui/plot/plot_frame.h"
#include "ui/theme.h"

namespace sarah::ui {

/// A figure's legend: centred rows above the plots, or a column in an empty corner of one.
class Legend {
 public:
  void layOut(std::vector<LegendEntry> entries, const QSizeF& figureSize, const Theme& theme);
  /// After layOut(). Returns false, and stays as it was, if every corner has something in it.
  bool moveIntoCorner(const PlotModel& plot, const PlotFrame& frame, const Theme& theme);
  /// The room that it takes above the plots.
  double height() const { return height_; }
  void paint(QPainter& painter, const Theme& theme) const;

 private:
  std::vector<LegendEntry> entries_;
  std::vector<QRectF> boxes_;
  double height_ = 0;
};

}  // namespace sarah::ui
