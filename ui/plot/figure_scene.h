#pragma once

#include <QGraphicsScene>

#include "ui/plot/legend.h"
#include "ui/plot/plot.h"

namespace sarah::ui {

/// Lays a figure out at a given size. The window shows one such scene, and each export makes its
/// own.
class FigureScene {
 public:
  explicit FigureScene(Medium medium);

  void show(FigureModel figure, const QSizeF& size, const Theme& theme);
  QGraphicsScene& scene() { return scene_; }
  const std::vector<std::unique_ptr<Plot>>& plots() const { return plots_; }
  const Legend& legend() const { return legend_; }
  /// The notes that there is room for, with their places.
  const std::vector<std::pair<Note, QRectF>>& notes() const { return notes_; }
  /// Meanwhile a new note lies over the lowest axis labels, rather than shrinking the plots.
  void holdStill(bool still) { holdsStill_ = still; }

 private:
  /// Returns the height that they take, at the bottom.
  double layOutNotes(std::vector<Note> notes, const QSizeF& size);
  /// Returns what it leaves of `room`.
  QRectF layOutLegend(FigureModel& figure, const QRectF& room);
  void paintHeading(QPainter& painter) const;
  void ensureContours(PlotModel& plot, const Box& view);

  Medium medium_;
  QGraphicsScene scene_;
  Theme theme_;
  Legend legend_;
  std::vector<std::pair<Note, QRectF>> notes_;
  double notesHeight_ = 0;
  bool holdsStill_ = false;
  QString placeholder_;
  PaintItem heading_;
  std::vector<std::unique_ptr<Plot>> plots_;
  std::shared_ptr<const Contours> traced_;
};

}  // namespace sarah::ui
