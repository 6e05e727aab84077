#pragma once

#include <QImage>
#include <QString>
#include <QWidget>

namespace sarah::ui {

/// A page on a desk, as large as it fits, or a sentence in its place.
class PagePreview : public QWidget {
  Q_OBJECT

 public:
  PagePreview();

  /// The device pixels at which a page of this shape would be shown.
  QSize pixelsFor(const QSize& page) const;
  void showPage(const QImage& image);
  void showText(const QString& text);
  const QImage& page() const { return page_; }

 signals:
  void resized();

 protected:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* /*event*/) override { emit resized(); }

 private:
  QImage page_;
  QString text_;
};

}  // namespace sarah::ui
