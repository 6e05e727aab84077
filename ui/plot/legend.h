#pragma once

#include <QPainter>

#include "ui/plot/plot_frame.h"
#include "ui/theme.h"

namespace sarah::ui {

/// A figure's legend: centred rows above or below the plots, or a column in a corner of one.
class Legend {
 public:
  void layOut(std::vector<LegendEntry> entries, const QSizeF& figureSize, const Theme& theme);
  /// After layOut(). Returns false, and stays as it was, if every corner has something in it.
  bool moveIntoEmptyCorner(const PlotModel& plot, const PlotFrame& frame, const Theme& theme);
  void moveIntoCorner(LegendPlace corner, const QRectF& area, const Theme& theme);
  void moveDown(double distance);
  /// The room that it takes outside the plots.
  double height() const { return height_; }
  const std::vector<LegendEntry>& entries() const { return entries_; }
  /// Of the entries that there is room for.
  const std::vector<QRectF>& boxes() const { return boxes_; }
  Owner ownerAt(const QPointF& pixel) const;
  void paint(QPainter& painter, const Theme& theme) const;

 private:
  QRectF cornerBox(LegendPlace corner, const QRectF& area, const Theme& theme) const;

  std::vector<LegendEntry> entries_;
  std::vector<QRectF> boxes_;
  double height_ = 0;
  /// Null unless it lies over a plot.
  QRectF backing_;
};

}  // namespace sarah::ui
