#pragma once

#include <QTextBrowser>

namespace sarah::ui {

/// Rich text with formulas that behaves like a label: it has no frame, and is as tall as its text.
/// It loads no file and follows no link; anchorClicked() says which was clicked.
class TextView : public QTextBrowser {
  Q_OBJECT

 public:
  TextView();

  /// With each formula spelt in Unicode.
  QString spelledText() const;
  QVariant loadResource(int type, const QUrl& name) override;
  QSize sizeHint() const override;
  QSize minimumSizeHint() const override { return {0, sizeHint().height()}; }

 protected:
  QMimeData* createMimeDataFromSelection() const override;
  void paintEvent(QPaintEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
};

}  // namespace sarah::ui
