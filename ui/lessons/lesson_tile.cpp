#include "ui/lessons/lesson_tile.h"

#include <QKeyEvent>
#include <QPainter>

#include "ui/export/figure_export.h"
#include "ui/figures/page_figure.h"
#include "ui/look/look.h"

namespace sarah::ui {
namespace {

constexpr int kPadding = 6;
constexpr int kTitleHeight = 34;
constexpr QSize kThumbnail{250, 115};

/// One plot, with no words: at this size they could not be read.
QImage thumbnail(const Results& results, const Theme& theme, double pixelRatio) {
  const FigureModel figure = panelFigure(results, results.experiment.studies.front, 1, theme);
  // The method that a lesson is about comes after those that it is compared with.
  PlotModel plot = figure.rows.empty() ? PlotModel() : figure.rows[0].back();
  plot.bare = true;
  plot.captions.clear();
  plot.annotations.clear();
  plot.lenses.clear();
  plot.target.reset();
  for (Arrow& arrow : plot.arrows) arrow.label.clear();
  plot.colourBar.reset();
  plot.precisionFloor.reset();
  std::erase_if(plot.marks, [](const Marks& marks) { return marks.shape == MarkShape::Diamond; });
  // Laid out larger than it is shown, so that its lines and margins are in proportion.
  const QSize pixels = kThumbnail * pixelRatio;
  const Page page{pixels * 2, 150 * pixelRatio, 9.5,
                  theme.isDark ? Backdrop::Dark : Backdrop::White};
  QImage image = renderImage(drawOnPage({{{plot}}}, page), page)
                     .scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
  image.setDevicePixelRatio(pixelRatio);
  return image;
}

}  // namespace

LessonTile::LessonTile(const QString& title, const Theme& theme) : theme_(theme) {
  setText(title);
  setAccessibleName(title);
  setAttribute(Qt::WA_Hover);
  setCursor(Qt::PointingHandCursor);
}

void LessonTile::setWidth(int width) {
  setFixedSize(width, (width - 2 * kPadding) * kThumbnail.height() / kThumbnail.width() +
                          2 * kPadding + kTitleHeight);
}

void LessonTile::drawThumbnail(const Results& results) {
  thumbnail_ = thumbnail(results, theme_, devicePixelRatioF());
  update();
}

void LessonTile::setProgress(std::size_t done, std::size_t steps, bool isNext) {
  share_ = static_cast<double>(done) / static_cast<double>(steps);
  isNext_ = isNext;
  setAccessibleDescription(QString("%1 of %2 steps done").arg(done).arg(steps));
  update();
}

bool LessonTile::event(QEvent* event) {
  if (event->type() == QEvent::Enter || event->type() == QEvent::FocusIn) emit pointedAt();
  if (event->type() == QEvent::KeyPress &&
      static_cast<QKeyEvent*>(event)->key() == Qt::Key_Return) {
    click();
    return true;
  }
  return QAbstractButton::event(event);
}

void LessonTile::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const bool lit = underMouse() || hasFocus() || isNext_;
  painter.setPen(QPen(lit ? look().accent : theme_.grid, lit ? 1.6 : 1));
  painter.setBrush(theme_.background);
  painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 9, 9);
  const QRect picture = rect().adjusted(kPadding, kPadding, -kPadding, -kPadding - kTitleHeight);
  painter.setRenderHint(QPainter::SmoothPixmapTransform);
  thumbnail_.isNull() ? painter.fillRect(picture, look().desk)
                      : painter.drawImage(picture, thumbnail_);

  const QColor green = theme_.success();
  if (share_ > 0) {
    const QRectF bar(picture.left(), picture.bottom() - 2, picture.width(), 3);
    painter.fillRect(bar, theme_.grid);
    painter.fillRect(bar.adjusted(0, 0, (share_ - 1) * bar.width(), 0), green);
  }
  if (share_ >= 1) {
    const QRect badge(picture.right() - 20, picture.top() + 2, 19, 19);
    painter.setPen(Qt::NoPen);
    painter.setBrush(green);
    painter.drawEllipse(badge);
    painter.setPen(theme_.background);
    painter.drawText(badge, Qt::AlignCenter, "✓");
  }
  painter.setPen(theme_.text);
  painter.setFont(theme_.font(0.96, QFont::Medium));
  painter.drawText(QRect(kPadding, picture.bottom() + 3, picture.width(), kTitleHeight),
                   Qt::AlignVCenter | Qt::AlignHCenter | Qt::TextWordWrap, text());
}

}  // namespace sarah::ui
