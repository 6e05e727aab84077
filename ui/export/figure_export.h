#pragma once

#include <QImage>
#include <QSize>

#include "ui/plot/figure_drawing.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

inline constexpr int kLeastImageSide = 100;
inline constexpr int kMostImageSide = 10'000;

enum class Backdrop : std::uint8_t { White, Dark, Transparent };

/// The page that a figure is redrawn on.
struct Page {
  QSize pixels{1600, 1000};
  double dpi = 150;
  /// 0 scales the type with the page.
  double fontPoints = 0;
  Backdrop backdrop = Backdrop::White;

  /// Throws InputError if the size is outside the limits.
  void check() const;
  Theme theme() const;
  /// Pixels of the page per pixel of the layout.
  double magnification() const;
};

/// All of these may run on any thread. The first two throw InputError for a page outside the
/// limits.
FigureDrawing layOutOnPage(const FigureModel& figure, const Page& page);
/// The same with its contours traced.
FigureDrawing drawOnPage(const FigureModel& figure, const Page& page);

QImage renderImage(const FigureDrawing& drawing, const Page& page);
QByteArray renderSvg(const FigureDrawing& drawing, const Page& page);
QByteArray renderPdf(const FigureDrawing& drawing, const Page& page);
QByteArray encodePng(const QImage& image);

}  // namespace sarah::ui
