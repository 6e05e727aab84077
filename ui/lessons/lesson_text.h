#pragma once

#include <QTextBrowser>

namespace sarah::ui {

/// Shows a lesson's Markdown as formatted text and nothing else: no HTML, no images, no links.
/// x_{t} and x^{2} give a subscript and a superscript.
class LessonText : public QTextBrowser {
  Q_OBJECT

 public:
  LessonText();

  /// With a `tint`, it goes in a box of that colour.
  void appendMarkdown(const QString& markdown, const QColor& tint = {});
  QVariant loadResource(int type, const QUrl& name) override;
};

}  // namespace sarah::ui
