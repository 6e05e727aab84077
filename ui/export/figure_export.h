#pragma once

#include <QImage>
#include <QSize>

#include "ui/plot/figure_drawing.h"
#include "ui/plot/plot_model.h"
#include "ui/theme.h"

namespace sarah::ui {

inline constexpr int kLeastImageSide = PageSetup::kLeastSide;
inline constexpr int kMostImageSide = PageSetup::kMostSide;

/// The page that a figure is redrawn on.
struct Page {
  QSize pixels{1600, 1000};
  double dpi = 150;
  /// 0 scales the type with the page.
  double fontPoints = 0;
  Backdrop backdrop = Backdrop::White;
  Design design = Design::Screen;

  static Page of(const PageSetup& setup);

  /// Throws InputError if the size is outside the limits.
  void check() const;
  Theme theme() const;
  /// Pixels of the page per pixel of the layout.
  double magnification() const;
  double textPoints() const { return magnification() * kFigureFontPixels * 72 / dpi; }
};

/// The plots that `setup` chooses, in its arrangement.
FigureModel chosenBy(const PageSetup& setup, const FigureModel& figure);

/// All of these may run on any thread. The first two throw InputError for a page outside the
/// limits.
FigureDrawing layOutOnPage(const FigureModel& figure, const Page& page);
/// The same with its contours traced.
FigureDrawing drawOnPage(const FigureModel& figure, const Page& page);

/// What to tell the user if the type had to shrink, or even that was not enough; otherwise empty.
QString fitRemark(const FigureDrawing& drawing, const Page& page);
QImage renderImage(const FigureDrawing& drawing, const Page& page);
QByteArray renderSvg(const FigureDrawing& drawing, const Page& page);
QByteArray renderPdf(const FigureDrawing& drawing, const Page& page);
QByteArray encodePng(const QImage& image);

}  // namespace sarah::ui
