#pragma once

#include <QPainter>

#include "ui/plot/legend.h"

namespace sarah::ui {

/// What a figure has beside its plots, laid out.
struct FigureFurniture {
  Legend legend;
  /// The notes that there is room for, with their places.
  std::vector<std::pair<Note, QRectF>> notes;
  double roomForNotes = 0;
  /// The notes lie over the lowest axis labels, and blank them out.
  bool notesOverlap = false;
  /// Empty unless there are no plots.
  QString placeholder;

  void paint(QPainter& painter, const QRectF& whole, const Theme& theme) const;
};

/// Gives a plot contours that suit its view. `latest` is used if it suits, and becomes the last
/// that were traced. It must be null, or of the same surface.
void ensureContours(PlotModel& plot, PlotFrame& frame, const Theme& theme,
                    std::shared_ptr<const Contours>& latest, Monitor& monitor);

/// A figure that is laid out and ready to paint. Any thread may make and paint one.
struct FigureDrawing {
  QSizeF size;
  Theme theme;
  std::vector<std::pair<PlotModel, PlotFrame>> plots;
  FigureFurniture furniture;

  /// ensureContours() for each plot.
  void traceContours(std::shared_ptr<const Contours>& latest, Monitor& monitor);
  /// Stretched over `target`.
  void paint(QPainter& painter, const QSizeF& target) const;
};

/// What a figure is laid out on.
struct Canvas {
  QSizeF size;
  Theme theme;
  Medium medium = Medium::File;
  /// Holds the plots still: notes that need more height than this lie over the lowest axis labels.
  std::optional<double> roomForNotes;
};

FigureDrawing layOutFigure(FigureModel figure, const Canvas& canvas);

}  // namespace sarah::ui
