#include "ui/export/figure_export.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <cmath>

#include "core/support/errors.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void paintFigure(QPaintDevice& device, const QSizeF& size, const FigureDrawing& drawing,
                 const Page& page) {
  QPainter painter(&device);
  if (page.backdrop != Backdrop::Transparent)
    painter.fillRect(QRectF(QPointF(), size), drawing.theme.background);
  drawing.paint(painter, size);
}

}  // namespace

void Page::check() const {
  const auto [least, most] = std::minmax({pixels.width(), pixels.height()});
  if (least < kLeastImageSide || most > kMostImageSide) {
    refuse("A size of {} × {} is out of range: each side must be {} to {} pixels.", pixels.width(),
           pixels.height(), kLeastImageSide, kMostImageSide);
  }
}

Theme Page::theme() const {
  Theme theme = backdrop == Backdrop::Dark ? Theme::dark() : Theme::light();
  theme.design = design;
  if (backdrop == Backdrop::Transparent) theme.cornerRadius = 0;
  if (design == Design::Paper && !theme.isDark) {
    theme.text = Qt::black;
    theme.mutedText = theme.frame = QColor(0x262626);
  }
  return theme;
}

Page Page::of(const PageSetup& setup) {
  return {{static_cast<int>(setup.width), static_cast<int>(setup.height)},
          setup.dpi,
          setup.fontPoints,
          setup.backdrop,
          setup.design()};
}

FigureModel chosenBy(const PageSetup& setup, const FigureModel& figure) {
  FigureModel chosen = figure.only(qt(setup.plots));
  chosen.arrangement = setup.arrangement;
  return chosen;
}

QString fitRemark(const FigureDrawing& drawing, const Page& page) {
  const QString advice = "Choose a larger size, fewer plots or shorter labels.";
  if (drawing.isCramped) return "This size is too small for the figure. " + advice;
  if (drawing.shrink == 1) return {};
  const double points = drawing.shrink * page.textPoints();
  return QString("At this size the text had to shrink to %1 pt, so that nothing is left out. %2")
      .arg(prettyNumber(points, 2), advice);
}

double Page::magnification() const {
  if (fontPoints > 0) return fontPoints * dpi / 72 / kFigureFontPixels;
  constexpr double kLayoutArea = 960.0 * 600;
  return std::sqrt(static_cast<double>(pixels.width()) * pixels.height() / kLayoutArea);
}

FigureDrawing layOutOnPage(const FigureModel& figure, const Page& page) {
  page.check();
  FigureModel own = figure;
  // The window's contours depend on its size, and a file must not.
  for (PlotModel* plot : own.plots()) {
    if (plot->surface) plot->contours.reset();
  }
  return layOutFigure(std::move(own), {QSizeF(page.pixels) / page.magnification(), page.theme()});
}

FigureDrawing drawOnPage(const FigureModel& figure, const Page& page) {
  FigureDrawing drawing = layOutOnPage(figure, page);
  std::shared_ptr<const Contours> none;
  Monitor monitor;
  drawing.traceContours(none, monitor);
  return drawing;
}

QImage renderImage(const FigureDrawing& drawing, const Page& page) {
  // An image with alpha gets grey antialiasing, and no coloured fringes on its text.
  QImage image(page.pixels, QImage::Format_ARGB32_Premultiplied);
  if (image.isNull())
    throw std::runtime_error("There is not enough memory for an image this large.");
  image.fill(Qt::transparent);
  paintFigure(image, page.pixels, drawing, page);
  const int dotsPerMetre = qRound(page.dpi / 0.0254);
  image.setDotsPerMeterX(dotsPerMetre);
  image.setDotsPerMeterY(dotsPerMetre);
  return image;
}

QByteArray renderSvg(const FigureDrawing& drawing, const Page& page) {
  QBuffer buffer;
  QSvgGenerator svg;
  svg.setOutputDevice(&buffer);
  svg.setResolution(qRound(page.dpi));
  svg.setSize(page.pixels);
  svg.setViewBox(QRect(QPoint(), page.pixels));
  svg.setTitle("SARAH Lab figure");
  paintFigure(svg, page.pixels, drawing, page);
  // Qt names one family alone, and a viewer without it would fall back on a serif face.
  const QByteArray family = page.theme().font().families().constFirst().toUtf8();
  const QByteArray fallback = page.design == Design::Paper
                                  ? "'LM Roman 10', 'Times New Roman', serif"
                                  : "'DejaVu Sans', Helvetica, Arial, sans-serif";
  return QByteArray(buffer.data())
      .replace("font-family=\"" + family + '"',
               "font-family=\"'" + family + "', " + fallback + '"');
}

QByteArray renderPdf(const FigureDrawing& drawing, const Page& page) {
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  {
    QPdfWriter pdf(&buffer);
    pdf.setCreator("SARAH Lab");
    pdf.setPageSize(
        QPageSize(QSizeF(page.pixels) / page.dpi, QPageSize::Inch, "", QPageSize::ExactMatch));
    pdf.setPageMargins({0, 0, 0, 0});
    paintFigure(pdf, QSizeF(pdf.width(), pdf.height()), drawing, page);
  }
  return buffer.data();
}

QByteArray encodePng(const QImage& image) {
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  if (!image.save(&buffer, "PNG"))
    throw std::runtime_error("The image could not be encoded as PNG.");
  return buffer.data();
}

}  // namespace sarah::ui
