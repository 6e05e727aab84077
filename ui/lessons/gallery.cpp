#include "ui/lessons/gallery.h"

#include <QGridLayout>

#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {

namespace {

constexpr int kTileGap = 10;

}  // namespace

Gallery::Gallery(const Theme& theme, ProgressStore& progress, QWidget* parent)
    : QWidget(parent),
      theme_(theme.isDark ? Theme::dark() : Theme::light()),
      progress_(&progress),
      standing_(plainLabel({}, Tone::Muted)),
      summary_(plainLabel()),
      resume_(makeButton("resume", "Go on", "Open the first step that you have not finished",
                         [this] {
                           if (const auto place = placeToResume(progress_->coursework()))
                             emit chosen(*place);
                         })),
      area_(scrollable(new QWidget)),
      session_(
          [this] { QMetaObject::invokeMethod(this, &Gallery::collect, Qt::QueuedConnection); }) {
  setAutoFillBackground(true);
  setObjectName("gallery");
  standing_->setObjectName("course-standing");
  standing_->setWordWrap(false);
  summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  resume_->setDefault(true);
  QHBoxLayout* foot =
      rowOf({summary_,
             makeButton("gallery-hand-in", "Hand in…", "Save your answers and scripts as one file",
                        [this] { emit handInWanted(); }),
             makeButton("gallery-reset", "Reset progress…", "Forget your answers and scripts",
                        [this] { emit resetWanted(); })});
  foot->setStretch(0, 1);
  QVBoxLayout* layout = columnIn(this, 12, 8);
  layout->setContentsMargins(22, 14, 12, 10);
  QLabel* title = plainLabel("Variance-reduced stochastic optimisation");
  title->setWordWrap(false);
  emphasise(*title, 1.55);
  standing_->setIndent(8);
  layout->addLayout(rowOf({title, standing_, nullptr, resume_}));
  layout->addWidget(area_, 1);
  layout->addLayout(foot);
  for (const std::string& id : lessonIds()) makeTile(id)->setParent(this);
  connect(&progress, &ProgressStore::changed, this, &Gallery::showProgress);
}

QWidget* Gallery::makeParts(std::size_t tilesInRow) {
  auto* parts = new QWidget;
  QVBoxLayout* rows = columnIn(parts, 0, 14);
  QHBoxLayout* row = nullptr;
  std::size_t inRow = tilesInRow;
  auto tile = tiles_.begin();
  for (const CoursePart& part : courseParts()) {
    const std::size_t count = part.lessonIds.size();
    if (inRow + count > tilesInRow) {
      row = rowOf({nullptr});
      row->setSpacing(kTileGap);
      rows->addLayout(row);
      inRow = 0;
    }
    inRow += count;
    QLabel* heading = plainLabel(qt(part.title), Tone::Muted);
    emphasise(*heading);
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(kTileGap);
    grid->setVerticalSpacing(6);
    row->insertLayout(row->count() - 1, grid);
    grid->addWidget(heading, 0, 0, 1, static_cast<int>(std::min(count, tilesInRow)));
    for (std::size_t k = 0; k < count; ++k)
      grid->addWidget(*tile++, static_cast<int>(1 + k / tilesInRow),
                      static_cast<int>(k % tilesInRow));
  }
  rows->addStretch(1);
  return parts;
}

void Gallery::resizeEvent(QResizeEvent* /*event*/) {
  // The longest part fills a row, if there is room. Beside the tiles are margins and a scroll bar.
  const int room = width() - 48;
  std::size_t longest = 1;
  for (const CoursePart& part : courseParts()) longest = std::max(longest, part.lessonIds.size());
  const std::size_t fitting =
      std::clamp<std::size_t>(std::max(room, 0) / (LessonTile::kLeastWidth + kTileGap), 1, longest);
  for (LessonTile* tile : tiles_)
    tile->setWidth(std::max(room / static_cast<int>(fitting) - kTileGap, LessonTile::kLeastWidth));
  if (std::exchange(tilesInRow_, fitting) != fitting) area_->setWidget(makeParts(fitting));
}

LessonTile* Gallery::makeTile(const std::string& id) {
  const Lesson& lesson = courseLesson(id);
  auto* tile = new LessonTile(QString("%1. ").arg(tiles_.size() + 1) + qt(lesson.title), theme_);
  tile->setObjectName("tile-" + qt(id));
  connect(tile, &LessonTile::pointedAt, this,
          [this, &lesson] { summary_->setText(qt(lesson.summary)); });
  connect(tile, &LessonTile::clicked, this, [this, id, &lesson] {
    emit chosen({id, stepToResume(lesson, progress_->coursework().workOn(id))});
  });
  tiles_.push_back(tile);
  return tile;
}

void Gallery::showProgress() {
  if (!isVisible()) return;
  const Coursework& coursework = progress_->coursework();
  const std::optional<CoursePlace> next = placeToResume(coursework);
  int finished = 0;
  for (std::size_t k = 0; k < tiles_.size(); ++k) {
    const std::string& id = lessonIds()[k];
    const Lesson& lesson = courseLesson(id);
    const std::size_t done = doneStepCount(lesson, coursework.workOn(id));
    finished += done == lesson.steps.size() ? 1 : 0;
    tiles_[k]->setProgress(done, lesson.steps.size(), next && next->lessonId == id);
  }
  standing_->setText(QString("%1 of %2 lessons finished").arg(finished).arg(tiles_.size()));
  resume_->setEnabled(next.has_value());
  if (!next) return resume_->setText("You have finished the course");
  const QString title = qt(courseLesson(next->lessonId).title);
  resume_->setText(coursework.lessons.empty()
                       ? "Start: " + title
                       : "Go on: " + title + QString(", step %1").arg(next->step + 1));
}

void Gallery::showEvent(QShowEvent* event) {
  QWidget::showEvent(event);
  progress_->flush();
  showProgress();
  resume_->setFocus();
  runNext();
}

void Gallery::hideEvent(QHideEvent* event) {
  QWidget::hideEvent(event);
  session_.stop();
}

void Gallery::runNext() {
  if (complete()) return;
  const Lesson& lesson = courseLesson(lessonIds()[drawn_]);
  session_.submit(lesson.steps[lesson.mainStep].experiment);
  QMetaObject::invokeMethod(this, &Gallery::collect, Qt::QueuedConnection);
}

void Gallery::collect() {
  session_.poll();
  if (!isVisible() || session_.activity() || complete()) return;
  tiles_[drawn_++]->drawThumbnail(session_.results());
  runNext();
}

}  // namespace sarah::ui
