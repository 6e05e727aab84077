#include "ui/controls/icons.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>

#include "core/support/resources.h"

namespace sarah::ui {
namespace {

/// On a square of side 16.
void paintGlyph(QPainter& painter, Glyph glyph) {
  switch (glyph) {
    case Glyph::Play:
      painter.drawPolygon(QPolygonF{{4.5, 3}, {12.5, 8}, {4.5, 13}});
      break;
    case Glyph::Pause:
      painter.drawRect(QRectF(4.5, 3.5, 1.6, 9));
      painter.drawRect(QRectF(9.9, 3.5, 1.6, 9));
      break;
    case Glyph::Backwards:
      painter.setTransform(QTransform(-1, 0, 0, 1, 16, 0), true);
      [[fallthrough]];
    case Glyph::Forwards:
      painter.drawPolygon(QPolygonF{{4, 4.2}, {9.5, 8}, {4, 11.8}});
      painter.drawLine(QLineF(12, 4, 12, 12));
      break;
    case Glyph::Restart:
      painter.drawArc(QRectF(3, 3.4, 10, 10), 190 * 16, 300 * 16);
      painter.drawPolygon(QPolygonF{{3, 2.8}, {3, 6}, {6.2, 6}});
      break;
    case Glyph::Open:
      painter.drawPolyline(QPolygonF{{3, 5.5}, {8, 10.5}, {13, 5.5}});
      break;
    case Glyph::Closed:
      painter.drawPolyline(QPolygonF{{5.5, 3}, {10.5, 8}, {5.5, 13}});
      break;
    case Glyph::More:
      for (const double x : {3, 8, 13}) painter.drawEllipse(QPointF(x, 8), 0.5, 0.5);
      break;
    case Glyph::Close:
      painter.drawLine(QLineF(4.5, 4.5, 11.5, 11.5));
      painter.drawLine(QLineF(4.5, 11.5, 11.5, 4.5));
      break;
  }
}

class GlyphEngine : public QIconEngine {
 public:
  explicit GlyphEngine(Glyph glyph) : glyph_(glyph) {}

  QIconEngine* clone() const override { return new GlyphEngine(glyph_); }

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode,
             QIcon::State /*state*/) override {
    const QColor colour = QApplication::palette().color(
        mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::WindowText);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->translate(rect.topLeft());
    painter->scale(rect.width() / 16.0, rect.height() / 16.0);
    painter->setPen(QPen(colour, 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter->setBrush(colour);
    paintGlyph(*painter, glyph_);
    painter->restore();
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
    if (size.isEmpty()) return {};
    QPixmap image(size);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    paint(&painter, image.rect(), mode, state);
    return image;
  }

 private:
  Glyph glyph_;
};

}  // namespace

QIcon applicationIcon() {
  QPixmap image(128, 128);
  image.fill(Qt::transparent);
  QPainter painter(&image);
  QSvgRenderer(
      QByteArray::fromStdString(std::string(embeddedResource("sarahlab.svg").value_or(""))))
      .render(&painter);
  painter.end();
  return image;
}

QIcon icon(Glyph glyph) {
  return QIcon(new GlyphEngine(glyph));
}

}  // namespace sarah::ui
