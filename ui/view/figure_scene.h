#pragma once

#include <QGraphicsScene>

#include "ui/plot/figure_drawing.h"
#include "ui/view/plot.h"

namespace sarah::ui {

/// A text that can be edited, and the id of its plot if it has one.
struct PointedText {
  Inscription inscription;
  QString plotId;
};

/// A figure as the items of a scene, which keep what they can from one frame to the next.
class FigureScene {
 public:
  explicit FigureScene(CurveLayerMaker makeCurves = makeUsualCurves);

  void show(FigureModel figure, const QSizeF& size, const Theme& theme);
  QGraphicsScene& scene() { return scene_; }
  const std::vector<std::unique_ptr<Plot>>& plots() const { return plots_; }
  const Legend& legend() const { return furniture_.legend; }
  /// It is smaller than the one that was given, if the figure had to shrink.
  const Theme& theme() const { return theme_; }
  std::optional<PointedText> textAt(const QPointF& pixel) const;
  /// With their places.
  const std::vector<std::pair<Note, QRectF>>& notes() const { return furniture_.notes; }
  /// Meanwhile a new note lies over the lowest axis labels, rather than shrinking the plots.
  void holdStill(bool still) { isStill_ = still; }

 private:
  CurveLayerMaker makeCurves_;
  QGraphicsScene scene_;
  Theme theme_;
  FigureFurniture furniture_;
  bool isStill_ = false;
  PaintItem heading_;
  std::vector<std::unique_ptr<Plot>> plots_;
};

}  // namespace sarah::ui
