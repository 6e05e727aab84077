#pragma once

#include <QGraphicsScene>

#include "ui/plot/figure_drawing.h"
#include "ui/plot/plot.h"

namespace sarah::ui {

/// Lays a figure out at a given size. The window shows one such scene, and each export makes its
/// own.
class FigureScene {
 public:
  explicit FigureScene(Medium medium);

  void show(FigureModel figure, const QSizeF& size, const Theme& theme);
  /// What is shown. Only a scene for a file can be recorded.
  FigureDrawing record();
  QGraphicsScene& scene() { return scene_; }
  const std::vector<std::unique_ptr<Plot>>& plots() const { return plots_; }
  const Legend& legend() const { return furniture_.legend; }
  /// The notes that there is room for, with their places.
  const std::vector<std::pair<Note, QRectF>>& notes() const { return furniture_.notes; }
  /// Meanwhile a new note lies over the lowest axis labels, rather than shrinking the plots.
  void holdStill(bool still) { furniture_.notesOverlap = still; }

 private:
  /// Returns the height that they take, at the bottom.
  double layOutNotes(std::vector<Note> notes, const QSizeF& size);
  /// Returns what it leaves of `room`.
  QRectF layOutLegend(FigureModel& figure, const QRectF& room);

  Medium medium_;
  QGraphicsScene scene_;
  Theme theme_;
  FigureFurniture furniture_;
  double notesHeight_ = 0;
  PaintItem heading_;
  std::vector<std::unique_ptr<Plot>> plots_;
};

}  // namespace sarah::ui
