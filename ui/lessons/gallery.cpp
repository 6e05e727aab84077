#include "ui/lessons/gallery.h"

#include <QGridLayout>
#include <ranges>
#include <span>

#include "core/support/lookup.h"
#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/lessons/lesson_shelf.h"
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
                           if (const Entry* entry = entryToResume()) open(*entry);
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
  for (const std::string& id : lessonIds()) {
    const Lesson& lesson = courseLesson(id);
    entries_.push_back(
        makeEntry(lesson, id, QString("%1. ").arg(entries_.size() + 1) + qt(lesson.title)));
  }
  connect(&progress, &ProgressStore::changed, this, &Gallery::showProgress);
}

QWidget* Gallery::makeParts(std::size_t tilesInRow) {
  auto* parts = new QWidget;
  QVBoxLayout* rows = columnIn(parts, 0, 14);
  QHBoxLayout* row = nullptr;
  std::size_t inRow = tilesInRow;
  auto entry = entries_.begin();
  std::vector<CoursePart> all = courseParts();
  if (shelved_ > 0)
    all.insert(all.begin(), {"Opened from files", std::vector<std::string>(shelved_)});
  for (const CoursePart& part : all) {
    const std::size_t count = part.lessonIds.size();
    if (inRow + count > tilesInRow) {
      row = rowOf({nullptr});
      row->setSpacing(kTileGap);
      rows->addLayout(row);
      inRow = 0;
    }
    inRow += part.lessonIds[0].empty() ? tilesInRow : count;
    QLabel* heading = plainLabel(qt(part.title), Tone::Muted);
    emphasise(*heading);
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(kTileGap);
    grid->setVerticalSpacing(6);
    row->insertLayout(row->count() - 1, grid);
    grid->addWidget(heading, 0, 0, 1, static_cast<int>(std::min(count, tilesInRow)));
    for (std::size_t k = 0; k < count; ++k)
      grid->addWidget(entry++->tile, static_cast<int>(1 + k / tilesInRow),
                      static_cast<int>(k % tilesInRow));
  }
  rows->addStretch(1);
  return parts;
}

void Gallery::resizeEvent(QResizeEvent* /*event*/) {
  arrangeTiles();
}

void Gallery::arrangeTiles() {
  // The longest part fills a row, if there is room. Beside the tiles are margins and a scroll bar.
  const int room = width() - 48;
  std::size_t longest = 1;
  for (const CoursePart& part : courseParts()) longest = std::max(longest, part.lessonIds.size());
  const std::size_t fitting =
      std::clamp<std::size_t>(std::max(room, 0) / (LessonTile::kLeastWidth + kTileGap), 1, longest);
  for (const Entry& entry : entries_)
    entry.tile->setWidth(
        std::max(room / static_cast<int>(fitting) - kTileGap, LessonTile::kLeastWidth));
  if (std::exchange(tilesInRow_, fitting) != fitting) area_->setWidget(makeParts(fitting));
}

Gallery::Entry Gallery::makeEntry(const Lesson& lesson, const std::string& key,
                                  const QString& title) {
  const Entry entry{key, std::make_shared<const Lesson>(lesson), new LessonTile(title, theme_)};
  entry.tile->setParent(this);
  entry.tile->setObjectName("tile-" + qt(key));
  connect(entry.tile, &LessonTile::pointedAt, this,
          [this, entry] { summary_->setText(qt(entry.lesson->summary)); });
  connect(entry.tile, &LessonTile::clicked, this, [this, entry] { open(entry); });
  return entry;
}

void Gallery::readShelf() {
  const std::vector<Lesson> lessons = shelvedLessons();
  const auto shown = std::span(entries_).first(shelved_);
  const auto lessonOf = [](const Entry& entry) -> const Lesson& { return *entry.lesson; };
  if (std::ranges::equal(shown, lessons, {}, lessonOf)) return;
  for (const Entry& entry : shown) {
    // Its own button may have led here.
    entry.tile->setParent(nullptr);
    entry.tile->deleteLater();
  }
  entries_.erase(entries_.begin(), entries_.begin() + std::ssize(shown));
  shelved_ = lessons.size();
  for (const Lesson& lesson : lessons | std::views::reverse) {
    const Entry entry = makeEntry(lesson, lessonKey(lesson), qt(lesson.title).simplified());
    QToolButton* remove =
        makeToolButton(ButtonKind::Shy, Glyph::Close, "Remove from the course",
                       "Take this lesson out of your course. Your answers to it are kept");
    remove->setObjectName("unshelve");
    remove->setParent(entry.tile);
    remove->move(6, 6);
    connect(remove, &QToolButton::clicked, this, [this, key = entry.key] {
      unshelve(key);
      readShelf();
      showProgress();
      runNext();
    });
    entries_.insert(entries_.begin(), entry);
  }
  tilesInRow_ = 0;
  arrangeTiles();
}

const Gallery::Entry* Gallery::entryToResume() const {
  const Coursework& coursework = progress_->coursework();
  const Entry* latest = findBy(entries_, &Entry::key, coursework.latest);
  if (latest != nullptr &&
      doneStepCount(*latest->lesson, coursework.workOn(latest->key)) < latest->lesson->steps.size())
    return latest;
  const std::optional<CoursePlace> place = placeToResume(coursework);
  return place ? findBy(entries_, &Entry::key, place->lessonId) : nullptr;
}

void Gallery::open(const Entry& entry) {
  emit chosen(*entry.lesson,
              stepToResume(*entry.lesson, progress_->coursework().workOn(entry.key)));
}

void Gallery::showProgress() {
  if (!isVisible()) return;
  const Coursework& coursework = progress_->coursework();
  const Entry* next = entryToResume();
  int finished = 0;
  for (const Entry& entry : entries_) {
    const std::size_t done = doneStepCount(*entry.lesson, coursework.workOn(entry.key));
    finished += done == entry.lesson->steps.size() ? 1 : 0;
    entry.tile->setProgress(done, entry.lesson->steps.size(), &entry == next);
  }
  standing_->setText(QString("%1 of %2 lessons finished").arg(finished).arg(entries_.size()));
  resume_->setEnabled(next != nullptr);
  if (next == nullptr) return resume_->setText("You have finished the course");
  const QString title = qt(shortened(next->lesson->title, 40)).simplified().replace('&', "&&");
  const std::size_t step = stepToResume(*next->lesson, coursework.workOn(next->key));
  resume_->setText(coursework.lessons.empty()
                       ? "Start: " + title
                       : "Go on: " + title + QString(", step %1").arg(step + 1));
}

void Gallery::showEvent(QShowEvent* event) {
  QWidget::showEvent(event);
  progress_->flush();
  readShelf();
  showProgress();
  resume_->setFocus();
  runNext();
}

void Gallery::hideEvent(QHideEvent* event) {
  QWidget::hideEvent(event);
  session_.stop();
}

const Gallery::Entry* Gallery::entryToDraw() const {
  return findBy(
      entries_, [](const Entry& entry) { return entry.tile->hasThumbnail(); }, false);
}

void Gallery::runNext() {
  const Entry* entry = entryToDraw();
  if (entry == nullptr) return;
  Experiment experiment = entry->lesson->steps[entry->lesson->mainStep].experiment;
  if (std::ranges::count(lessonIds(), entry->key) == 0) {
    // It may be of any size, and the others wait for it.
    constexpr double kMostPasses = 100;
    experiment.studies = {};
    experiment.passes = std::min(experiment.passes, kMostPasses);
  }
  session_.submit(experiment);
  QMetaObject::invokeMethod(this, &Gallery::collect, Qt::QueuedConnection);
}

void Gallery::collect() {
  session_.poll();
  if (!isVisible() || session_.activity() || complete()) return;
  entryToDraw()->tile->drawThumbnail(session_.results());
  runNext();
}

}  // namespace sarah::ui
