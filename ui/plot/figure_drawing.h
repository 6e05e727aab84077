#pragma once

#include <QPicture>

#include "ui/plot/legend.h"

namespace sarah::ui {

inline constexpr double kNoteSize = 0.92;
inline constexpr int kNoteFlags = Qt::AlignLeft | Qt::TextWordWrap;

/// What a figure has beside its plots, laid out.
struct FigureFurniture {
  Legend legend;
  /// The notes that there is room for, with their places.
  std::vector<std::pair<Note, QRectF>> notes;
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

/// A figure that is laid out and ready to paint. Qt Charts works only on the GUI thread, so its
/// curves are recorded there. All the costly work that remains can be done on any thread.
struct FigureDrawing {
  QSizeF size;
  Theme theme;
  std::vector<std::pair<PlotModel, PlotFrame>> plots;
  QPicture curves;
  FigureFurniture furniture;

  /// ensureContours() for each plot.
  void traceContours(std::shared_ptr<const Contours>& latest, Monitor& monitor);
  /// Stretched over `target`.
  void paint(QPainter& painter, const QSizeF& target) const;
};

}  // namespace sarah::ui
