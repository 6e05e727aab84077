#include "ui/lessons/lesson_page.h"

#include <QScrollBar>
#include <QTimer>

#include "ui/controls/widgets.h"

namespace sarah::ui {
namespace {

/// So few pixels below the edge hold no line of text.
constexpr int kSlack = 12;

}  // namespace

LessonPage::LessonPage(Laboratory& lab, const Lesson& lesson, bool presenting)
    : context_(new ProseContext(lab, lesson, presenting ? 1.55 : 1.12, this)),
      more_(makeButton("lesson-more", "More ↓", "Scroll down (Shift+Page Down)",
                       [this] { scrollPage(1); })) {
  setObjectName("lesson-page");
  auto* content = new QWidget;
  column_ = columnIn(content, 0, 10);
  column_->setContentsMargins(0, 0, 6, 0);
  column_->addStretch(1);
  scrollVertically(*this, content);
  setBackgroundRole(QPalette::Base);
  more_->setParent(this);
  more_->setFocusPolicy(Qt::NoFocus);
  more_->hide();
  connect(verticalScrollBar(), &QScrollBar::rangeChanged, this, &LessonPage::placeMoreButton);
  // Queued, because the range is out of date while a layout is under way.
  connect(verticalScrollBar(), &QScrollBar::rangeChanged, this, &LessonPage::keepRoomForMoreButton,
          Qt::QueuedConnection);
  connect(verticalScrollBar(), &QScrollBar::valueChanged, this, &LessonPage::placeMoreButton);
}

void LessonPage::add(QWidget* widget) {
  column_->insertWidget(column_->count() - 1, widget);
}

LessonText* LessonPage::addText(const QString& id, const std::string& markdown,
                                double relativeSize) {
  auto* text = new LessonText(*context_, markdown, relativeSize);
  text->setObjectName(id);
  add(text);
  return text;
}

void LessonPage::urgeScrolling() {
  more_->setDefault(true);
}

void LessonPage::afterLayout(QWidget* part, const std::function<int(QRect)>& position) {
  QTimer::singleShot(0, part, [this, part, position] {
    finishLayouts();
    keepRoomForMoreButton();
    verticalScrollBar()->setValue(position({part->mapTo(widget(), QPoint()), part->size()}));
  });
}

void LessonPage::bringIntoView(QWidget* part) {
  afterLayout(part, [this](const QRect& place) {
    const int least = place.bottom() + 4 - viewport()->height();
    return std::min(std::max(verticalScrollBar()->value(), least), place.top());
  });
}

void LessonPage::bringToTop(QWidget* part) {
  afterLayout(part, [](const QRect& place) { return place.top(); });
}

void LessonPage::keepScrolledTo(int position) {
  afterLayout(widget(), [position](const QRect& /*place*/) { return position; });
}

bool LessonPage::hasMoreBelow() const {
  return verticalScrollBar()->maximum() - verticalScrollBar()->value() > kSlack;
}

void LessonPage::scrollPage(int direction) {
  verticalScrollBar()->setValue(verticalScrollBar()->value() +
                                direction * viewport()->height() * 4 / 5);
}

void LessonPage::resizeEvent(QResizeEvent* event) {
  QScrollArea::resizeEvent(event);
  placeMoreButton();
}

void LessonPage::keepRoomForMoreButton() {
  const int kept = viewportMargins().bottom();
  const bool scrolls = verticalScrollBar()->maximum() - kept > kSlack;
  const int room = scrolls ? more_->sizeHint().height() + 2 : 0;
  if (room != kept) setViewportMargins(0, 0, 0, room);
}

void LessonPage::placeMoreButton() {
  more_->adjustSize();
  more_->move(viewport()->width() - more_->width() - 4, height() - more_->height());
  more_->setVisible(hasMoreBelow());
}

}  // namespace sarah::ui
