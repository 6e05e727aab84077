#include "ui/export/dialog/page_preview.h"

#include <QPainter>

#include "ui/look/look.h"

namespace sarah::ui {
namespace {

/// Shows through a transparent page.
QPixmap checkerboard() {
  QPixmap tile(16, 16);
  tile.fill(Qt::white);
  QPainter painter(&tile);
  painter.fillRect(0, 0, 8, 8, QColor(0xe6e6e6));
  painter.fillRect(8, 8, 8, 8, QColor(0xe6e6e6));
  return tile;
}

}  // namespace

PagePreview::PagePreview() {
  setAccessibleName("Preview");
  setMinimumSize(320, 240);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

QSize PagePreview::pixelsFor(const QSize& page) const {
  return page.scaled((size() - QSize(36, 36)) * devicePixelRatioF(), Qt::KeepAspectRatio)
      .expandedTo({1, 1});
}

void PagePreview::showPage(const QImage& image) {
  page_ = image;
  text_.clear();
  update();
}

void PagePreview::showText(const QString& text) {
  page_ = {};
  text_ = text;
  update();
}

void PagePreview::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.fillRect(rect(), look().well);
  painter.setPen(look().theme.mutedText);
  painter.drawText(rect().adjusted(30, 0, -30, 0), Qt::AlignCenter | Qt::TextWordWrap, text_);
  if (page_.isNull()) return;
  QRect place({}, page_.size() / devicePixelRatioF());
  place.moveCenter(rect().center());
  painter.fillRect(place.adjusted(-1, -1, 1, 1), look().edge);
  painter.drawTiledPixmap(place, checkerboard());
  painter.drawImage(place, page_);
}

}  // namespace sarah::ui
