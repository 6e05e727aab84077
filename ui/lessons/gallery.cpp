#include "ui/lessons/gallery.h"

#include <QDialogButtonBox>

#include "ui/controls/widgets.h"
#include "ui/export/figure_export.h"
#include "ui/qt_text.h"
#include "ui/studies/study_page.h"

namespace sarah::ui {
namespace {

constexpr QSize kThumbnail(204, 112);

/// One plot, with no words: at this size they could not be read.
QImage thumbnail(const Results& results, const Theme& theme, double pixelRatio) {
  const FigureModel figure = panelFigure(results, results.experiment.studies.front, 1, theme);
  PlotModel plot = figure.rows.empty() ? PlotModel() : figure.rows[0].front();
  if (results.experiment.studies.seeds.count > 1 && plot.surface) plot = figure.rows[0].back();
  plot.bare = true;
  plot.captions.clear();
  plot.annotations.clear();
  plot.lenses.clear();
  plot.target.reset();
  for (Arrow& arrow : plot.arrows) arrow.label.clear();
  plot.colourBar.reset();
  plot.precisionFloor.reset();
  std::erase_if(plot.marks, [](const Marks& marks) { return marks.shape == MarkShape::Diamond; });
  QImage image = renderImage({{{plot}}}, {kThumbnail * pixelRatio, 72 * pixelRatio, 9.5,
                                          theme.isDark ? Backdrop::Dark : Backdrop::White});
  image.setDevicePixelRatio(pixelRatio);
  return image;
}

QIcon untinted(const QPixmap& image) {
  QIcon icon(image);
  icon.addPixmap(image, QIcon::Selected);
  return icon;
}

}  // namespace

Gallery::Gallery(const Theme& theme, QWidget* parent)
    : QDialog(parent),
      theme_(theme.isDark ? Theme::dark() : Theme::light()),
      summary_(plainLabel()),
      session_(
          [this] { QMetaObject::invokeMethod(this, &Gallery::collect, Qt::QueuedConnection); }) {
  setWindowTitle("Lessons");
  list_->setObjectName("gallery");
  list_->setAccessibleName("Lessons");
  list_->setViewMode(QListView::IconMode);
  list_->setMovement(QListView::Static);
  list_->setResizeMode(QListView::Adjust);
  list_->setIconSize(kThumbnail);
  list_->setGridSize(kThumbnail + QSize(18, 36));
  list_->setMouseTracking(true);
  list_->viewport()->setCursor(Qt::PointingHandCursor);
  QPixmap blank(kThumbnail);
  blank.fill(theme_.grid);
  for (const std::string& id : lessonIds()) {
    const Lesson& lesson = lessons_.emplace_back(builtInLesson(id));
    auto* item = new QListWidgetItem(
        untinted(blank), QString("%1. %2").arg(lessons_.size()).arg(qt(lesson.title)), list_);
    item->setData(Qt::AccessibleDescriptionRole, qt(lesson.summary));
  }
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  QHBoxLayout* foot = rowOf({summary_, buttons});
  foot->setStretch(0, 1);
  QVBoxLayout* layout = columnIn(this, 10, 8);
  layout->addWidget(list_);
  layout->addLayout(foot);
  resize(1160, 660);

  const auto choose = [this](const QListWidgetItem* item) {
    if (!isVisible()) return;
    accept();
    emit chosen(lessons_[list_->row(item)]);
  };
  connect(list_, &QListWidget::itemClicked, this, choose);
  connect(list_, &QListWidget::itemActivated, this, choose);
  connect(list_, &QListWidget::currentRowChanged, this, &Gallery::describeLesson);
  connect(list_, &QListWidget::itemEntered, this,
          [this](const QListWidgetItem* item) { describeLesson(list_->row(item)); });
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  list_->setCurrentRow(0);
}

void Gallery::describeLesson(int row) {
  if (row >= 0) summary_->setText(qt(lessons_[row].summary + "  (" + lessons_[row].source + ")"));
}

void Gallery::showEvent(QShowEvent* event) {
  QDialog::showEvent(event);
  list_->setFocus();
  runNext();
}

void Gallery::hideEvent(QHideEvent* event) {
  QDialog::hideEvent(event);
  session_.stop();
}

void Gallery::runNext() {
  if (complete()) return;
  session_.submit(lessons_[drawn_].steps[lessons_[drawn_].mainStep].experiment);
  QMetaObject::invokeMethod(this, &Gallery::collect, Qt::QueuedConnection);
}

void Gallery::collect() {
  session_.poll();
  if (!isVisible() || session_.activity() || complete()) return;
  const QImage image = thumbnail(session_.results(), theme_, devicePixelRatioF());
  list_->item(static_cast<int>(drawn_++))->setIcon(untinted(QPixmap::fromImage(image)));
  runNext();
}

}  // namespace sarah::ui
