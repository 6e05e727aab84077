#pragma once

#include <QRectF>
#include <vector>

#include "ui/plot/plot_frame.h"

class QPainter;

namespace sarah::ui {

/// A figure's legend: one row or several columns above or below the plots, or a column in a corner
/// of one. It shows every entry, and all of each.
class Legend {
 public:
  /// At the top of `room`.
  void layOut(std::vector<LegendEntry> entries, const QRectF& room, const Theme& theme);
  /// After layOut(). Each returns false, and stays as it was, if it finds no room.
  bool moveIntoEmptyCorner(const PlotModel& plot, const PlotFrame& frame, const Theme& theme);
  bool moveIntoCorner(LegendPlace corner, const QRectF& area, const Theme& theme);
  void moveDown(double distance);

  /// The room that it takes outside the plots.
  double height() const { return height_; }
  const std::vector<LegendEntry>& entries() const { return entries_; }
  /// Of each entry, with its sample.
  const std::vector<QRectF>& boxes() const { return boxes_; }
  Inscription textOf(std::size_t entry, const Theme& theme) const;
  Owner ownerAt(const QPointF& pixel) const;

  void paint(QPainter& painter, const Theme& theme) const;

 private:
  /// Fills them column by column, from the origin. Returns the box around them.
  QRectF setInColumns(std::size_t columns, const Theme& theme);
  void moveTo(const QPointF& offset);

  std::vector<LegendEntry> entries_;
  std::vector<Lettering> texts_;
  std::vector<QRectF> boxes_;
  double height_ = 0;
  /// Null unless it lies over a plot.
  QRectF backing_;
};

}  // namespace sarah::ui
