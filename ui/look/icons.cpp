#include "ui/look/icons.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>
#include <QSvgRenderer>
#include <map>

#include "core/support/resources.h"

namespace sarah::ui {
namespace {

/// The inside of an SVG picture on a square of side 16. A class "solid" is filled.
const char* drawingOf(Glyph glyph) {
  static const std::map<Glyph, const char*> drawings{
      {Glyph::Play, R"(<path class="solid" d="M5 3.2 12.6 8 5 12.8z"/>)"},
      {Glyph::Pause, R"(<path class="solid" d="M4.5 3.5h1.8v9H4.5zM9.7 3.5h1.8v9H9.7z"/>)"},
      {Glyph::Forwards, R"(<path class="solid" d="M4 4.2 9.5 8 4 11.8zM12 4v8"/>)"},
      {Glyph::Backwards, R"(<path class="solid" d="M12 4.2 6.5 8 12 11.8zM4 4v8"/>)"},
      {Glyph::Restart, R"(<path d="M3 9a5.2 5.2 0 1 0 .6-3.4M3 2.4v3.4h3.4"/>)"},
      {Glyph::Open, R"(<path d="M3.5 6 8 10.5 12.5 6"/>)"},
      {Glyph::Closed, R"(<path d="M6 3.5 10.5 8 6 12.5"/>)"},
      {Glyph::Fold, R"(<path d="M3.5 10.5 8 6l4.5 4.5"/>)"},
      {Glyph::More, R"(<path stroke-width="2.2" d="M3 8h.01M8 8h.01M13 8h.01"/>)"},
      {Glyph::Close, R"(<path d="M4.5 4.5l7 7m0-7-7 7"/>)"},
      {Glyph::Link, R"(<path d="M6 10l4-4M7 4.5l1.4-1.4a3.18 3.18 0 0 1 4.5 4.5L11.5 9"/>)"
                    R"(<path d="M9 11.5l-1.4 1.4a3.18 3.18 0 0 1-4.5-4.5L4.5 7"/>)"},
      {Glyph::BrokenLink,
       R"(<path d="M7.5 4l.9-.9a3.18 3.18 0 0 1 4.5 4.5l-.9.9M5.5 2v1.5M2 5.5h1.5"/>)"
       R"(<path d="M8.5 12l-.9.9a3.18 3.18 0 0 1-4.5-4.5l.9-.9M10.5 14v-1.5M14 10.5h-1.5"/>)"},
      {Glyph::Die, R"(<rect x="1.5" y="1.5" width="13" height="13" rx="2.6"/>)"
                   R"(<path stroke-width="2" d="M5 5h.01M11 5h.01M8 8h.01M5 11h.01M11 11h.01"/>)"},
      {Glyph::Eye, R"(<path d="M1 8c3.5-6 10.5-6 14 0-3.5 6-10.5 6-14 0z"/>)"
                   R"(<circle cx="8" cy="8" r="2.1"/>)"},
      {Glyph::ClosedEye, R"(<path d="M1.5 6c3.3 5.5 9.7 5.5 13 0M3.5 8.7 2 11"/>)"
                         R"(<path d="M8 10.3V13M12.5 8.7 14 11"/>)"},
      {Glyph::Sliders, R"(<path d="M1.5 4.5h7M12.5 4.5h2M1.5 11.5h2M7.5 11.5h7"/>)"
                       R"(<circle cx="10.5" cy="4.5" r="2"/><circle cx="5.5" cy="11.5" r="2"/>)"},
      {Glyph::Book, R"(<path d="M8 4C6 2.6 4 2.5 1.5 3v9.5C4 12 6 12.1 8 13.5V4"/>)"
                    R"(<path d="M8 4c2-1.4 4-1.5 6.5-1v9.5C12 12 10 12.1 8 13.5"/>)"},
      {Glyph::Curve, R"(<path d="M1.5 1.5v13h13M4.5 3c1 6 4 8.5 9.5 8.7"/>)"},
      {Glyph::Arrows, R"(<path d="M2 14 12.5 3.5M8 3h5v5M2 14h8.5M8.5 12l2 2"/>)"},
      {Glyph::Bulb,
       R"(<path d="M5.8 11.5c0-2-2.3-2.6-2.3-5.5a4.5 4.5 0 0 1 9 0c0 2.9-2.3 3.5-2.3 5.5z"/>)"
       R"(<path d="M6.3 14.2h3.4"/>)"},
      {Glyph::Proof, R"(<circle cx="8" cy="8" r="6.5"/><path d="M5 8.2l2.1 2.1L11 6"/>)"},
      {Glyph::Bars, R"(<path d="M2 14V2.5h3V14M6.5 14V6.5h3V14M11 14v-4h3v4"/>)"},
      {Glyph::Grid, R"(<rect x="1.5" y="1.5" width="13" height="13" rx="2"/>)"
                    R"(<path d="M5.8 1.5v13M10.2 1.5v13M1.5 5.8h13M1.5 10.2h13"/>)"},
      {Glyph::Fan, R"(<path d="M1.5 2.5q6 2 13 2M1.5 2.5q5 6 13 6.5"/>)"
                   R"(<path d="M1.5 2.5q3 10 13 11"/>)"},
      {Glyph::Screen, R"(<path d="M1 2h14M2.5 2v8.5h11V2M8 10.5V12l-3 2.5M8 12l3 2.5"/>)"},
      {Glyph::Download, R"(<path d="M8 1.5v9M4.5 7 8 10.5 11.5 7M2 11v3h12v-3"/>)"},
      {Glyph::Wand, R"(<path d="M2 14l7.5-7.5M12 1.5v5M9.5 4h5M5 2v2M4 3h2M13 10v2M12 11h2"/>)"},
      {Glyph::Scales, R"(<path d="M8 2v12M5 14h6M3.5 4h9M3.5 4 1.2 9.3c1 1.3 3.6 1.3 4.6 0z"/>)"
                      R"(<path d="M12.5 4l-2.3 5.3c1 1.3 3.6 1.3 4.6 0z"/>)"},
      {Glyph::Lock,
       R"(<path class="solid" d="M3.5 7.5h9v6h-9z"/><path d="M5.3 7.5V5a2.7 2.7 0 0 1 5.4 0v2.5"/>)"},
      {Glyph::OpenLock, R"(<path d="M3.5 7.5h9v6h-9zM5.3 7.5V4.4a2.7 2.7 0 0 1 5.3-.7"/>)"},
      {Glyph::Plus, R"(<path d="M8 3v10M3 8h10"/>)"},
      {Glyph::Pen, R"(<path d="M2 14l1-4 8-8 3 3-8 8zM9.5 3.5l3 3"/>)"},
      {Glyph::Pointer, R"(<path d="M2 14l5.5-5.5"/><circle cx="11" cy="5" r="3.6"/>)"
                       R"(<circle class="solid" cx="11" cy="5" r="1"/>)"},
      {Glyph::Star,
       R"(<path d="M8 2l1.8 3.9 4.2.5-3.1 2.9.8 4.2L8 11.4l-3.7 2.1.8-4.2L2 6.4l4.2-.5z"/>)"},
      {Glyph::FullStar,
       R"(<path class="solid" d="M8 2l1.8 3.9 4.2.5-3.1 2.9.8 4.2L8 11.4l-3.7 2.1.8-4.2L2 6.4l4.2-.5z"/>)"},
      {Glyph::Views,
       R"(<path d="M2 2h4.7v4.7H2zM9.3 2H14v4.7H9.3zM2 9.3h4.7V14H2zM9.3 9.3H14V14H9.3z"/>)"},
      {Glyph::Tick, R"(<path stroke-width="1.9" d="M4 8.4l2.7 2.7L12 5.3"/>)"},
      {Glyph::Warning, R"(<path stroke-width="1" d="M8 2l6.5 11.5h-13zM8 6.3v3.4M8 11.6h.01"/>)"},
      {Glyph::Question,
       R"(<g stroke-width="1"><circle cx="8" cy="8" r="6.5"/>)"
       R"(<path d="M6 6.3C6 3.8 10 3.8 10 6.3 10 7.8 8 7.6 8 9.4M8 11.5h.01"/></g>)"},
      {Glyph::Left, R"(<path d="M14 8H2.5M6.5 4l-4 4 4 4"/>)"},
      {Glyph::Right, R"(<path d="M2 8h11.5M9.5 4l4 4-4 4"/>)"},
      {Glyph::Folder, R"(<path d="M1.5 13V3h4.5l1.5 2h7v8z"/>)"},
      {Glyph::File, R"(<path d="M3.5 14.5v-13H9L12.5 5v9.5zM9 1.5V5h3.5"/>)"},
      {Glyph::List, R"(<path d="M2 4h12M2 8h8.5M2 12h5"/>)"}};
  return drawings.at(glyph);
}

class GlyphEngine : public QIconEngine {
 public:
  GlyphEngine(Glyph glyph, QPalette::ColorRole role) : glyph_(glyph), role_(role) {}

  QIconEngine* clone() const override { return new GlyphEngine(glyph_, role_); }

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode,
             QIcon::State /*state*/) override {
    const QString colour =
        QApplication::palette()
            .color(mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active,
                   mode == QIcon::Selected ? QPalette::Link : role_)
            .name();
    const QString picture =
        QString(R"(<svg viewBox="0 0 16 16"><g fill="none" stroke="%1" stroke-width="1.3" )"
                R"(stroke-linecap="round" stroke-linejoin="round">%2</g></svg>)")
            .arg(colour,
                 QString(drawingOf(glyph_)).replace(R"(class="solid")", "fill='" + colour + "'"));
    const int side = std::min(rect.width(), rect.height());
    // Reading a picture takes longer than drawing it.
    static std::map<QString, QSvgRenderer> read;
    read.try_emplace(picture, picture.toUtf8())
        .first->second.render(
            painter, QRect(rect.center() - QPoint(side - 1, side - 1) / 2, QSize(side, side)));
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
  QPalette::ColorRole role_;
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

QIcon icon(Glyph glyph, QPalette::ColorRole role) {
  return QIcon(new GlyphEngine(glyph, role));
}

}  // namespace sarah::ui
