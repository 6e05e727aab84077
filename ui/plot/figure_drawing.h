#pragma once

#include <QPainter>

#include "ui/plot/legend.h"

namespace sarah::ui {

/// What a figure has beside its plots, laid out.
struct FigureFurniture {
  Legend legend;
  /// The title, the notes, and what stands in place of any plots.
  std::vector<Inscription> texts;
  std::vector<std::pair<Note, QRectF>> notes;
  double roomForNotes = 0;

  void paint(QPainter& painter, const Theme& theme) const;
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
  /// Below 1 where the type and the lines had to shrink for all to fit. `theme` includes it.
  double shrink = 1;
  /// Even so there is too little room.
  bool isCramped = false;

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
