#pragma once

#include <map>

#include "ui/view/plot.h"

namespace sarah::ui {

/// The ranges that the user has zoomed or panned to, for each group of plots.
class Zoom {
 public:
  void applyTo(PlotModel& plot) const;
  bool affects(const PlotModel& plot) const;
  bool isEmpty() const { return x_.empty() && y_.empty(); }

  /// Below 1 is closer. `centre` stays where it is.
  void scale(const Plot& plot, Point centre, double factor);
  /// Shows `box`, moved by `by`.
  void pan(const PlotModel& plot, const Box& box, Point by);
  void reset(const PlotModel& plot);

 private:
  std::map<QString, Span> x_;
  std::map<QString, Span> y_;
};

}  // namespace sarah::ui
