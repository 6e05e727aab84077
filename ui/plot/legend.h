#pragma once

#include <QPainter>

#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

/// A figure's legend: centred rows above the plots, where it never hides a curve.
class Legend {
 public:
  void layOut(std::vector<LegendEntry> entries, const QSizeF& figureSize, const Theme& theme);
  double height() const { return height_; }
  void paint(QPainter& painter, const Theme& theme) const;

 private:
  std::vector<LegendEntry> entries_;
  std::vector<QRectF> boxes_;
  double height_ = 0;
};

}  // namespace sarah::ui
