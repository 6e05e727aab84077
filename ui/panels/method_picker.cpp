#include "ui/panels/method_picker.h"

#include <QKeyEvent>

#include "core/methods/method_rule.h"
#include "core/methods/registry.h"
#include "ui/controls/widgets.h"
#include "ui/panels/method_card.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

bool mentionsAll(const MethodInfo& method, const QStringList& words) {
  const QString text =
      qt(method.id + " " + method.name + " " + method.family + " " + method.summary);
  return std::ranges::all_of(
      words, [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
}

/// A name that is typed in full comes before those that start so, and those before all others.
int distanceOf(const MethodInfo& method, const QString& typed) {
  if (qt(method.name).compare(typed, Qt::CaseInsensitive) == 0) return 0;
  return qt(method.name).startsWith(typed, Qt::CaseInsensitive) ? 1 : 2;
}

}  // namespace

MethodPicker::MethodPicker(const Theme& theme, QWidget& button)
    : QFrame(&button, Qt::Popup), theme_(theme) {
  setObjectName("method-picker");
  setAttribute(Qt::WA_DeleteOnClose);
  setAttribute(Qt::WA_NoMouseReplay);
  setGround(*this, Ground::Popup);
  list_->setFrameShape(NoFrame);
  search_->setTextMargins(3, 0, 3, 0);
  search_->setObjectName("method-search");
  search_->setPlaceholderText("Search the methods");
  search_->setAccessibleName(search_->placeholderText());
  list_->setObjectName("method-list");
  list_->setAccessibleName("Methods");
  // The arrow keys move through it from the search field.
  list_->setFocusPolicy(Qt::NoFocus);
  list_->setFixedWidth(190);
  list_->setMouseTracking(true);
  // Or the list would run away from a mouse on its last row.
  list_->setAutoScroll(false);
  rule_->setObjectName("method-rule");
  rule_->setAccessibleName("Its rule");
  QToolButton* write = makeToolButton(ButtonKind::Link, Glyph::Pen, "Write your own…",
                                      "Start a method of your own, as a script");
  write->setObjectName("write-your-own");
  auto* holder = new QFrame;
  setGround(*holder, Ground::Well);
  columnIn(holder, 10)->addWidget(rule_, 0, Qt::AlignTop);
  QVBoxLayout* layout = columnIn(this, 10, 8);
  layout->addLayout(rowOf({search_, write}));
  layout->addLayout(rowOf({list_, scrollable(holder)}), 1);
  connect(search_, &QLineEdit::textChanged, this, &MethodPicker::listMatches);
  connect(list_, &QListWidget::currentItemChanged, this, &MethodPicker::showRule);
  connect(list_, &QListWidget::itemClicked, this, &MethodPicker::choose);
  connect(list_, &QListWidget::itemEntered, this, [this](QListWidgetItem* item) {
    if (item->flags() != Qt::NoItemFlags) list_->setCurrentItem(item);
  });
  connect(write, &QToolButton::clicked, this, [this] {
    close();
    emit scriptWanted();
  });
  listMatches();
  search_->setFocus();
  resize(600, 480);
}

void MethodPicker::listMatches() {
  const QString typed = search_->text().simplified();
  list_->clear();
  std::vector<std::string> families;
  for (const MethodInfo& method : allMethods()) {
    if (std::ranges::count(families, method.family) == 0) families.push_back(method.family);
  }
  QListWidgetItem* best = nullptr;
  int least = 0;
  for (const std::string& family : families) {
    QListWidgetItem* heading = nullptr;
    for (const MethodInfo& method : allMethods()) {
      if (method.family != family || !mentionsAll(method, typed.split(' '))) continue;
      if (heading == nullptr) {
        heading = new QListWidgetItem(qt(family), list_);
        heading->setFlags(Qt::NoItemFlags);
        heading->setForeground(theme_.mutedText);
      }
      auto* item = new QListWidgetItem("   " + qt(method.name), list_);
      item->setData(Qt::UserRole, qt(method.id));
      if (best != nullptr && distanceOf(method, typed) >= least) continue;
      best = item;
      least = distanceOf(method, typed);
    }
  }
  list_->setCurrentItem(best);
  list_->scrollToItem(best);
  showRule(best);
}

void MethodPicker::showRule(const QListWidgetItem* item) {
  const std::string id = item != nullptr ? item->data(Qt::UserRole).toString().toStdString() : "";
  SideText text(theme_);
  text.addHeading(id.empty() ? "No method matches." : qt(methodInfo(id).name));
  if (!id.empty()) {
    text.addMathText("$" + ruleTex({id, {}}, {.n = 100}, false) + "$");
    addRule(text, {id, {}});
  }
  rule_->display(text);
}

void MethodPicker::choose(const QListWidgetItem* item) {
  if (item == nullptr || item->flags() == Qt::NoItemFlags) return;
  const std::string id = item->data(Qt::UserRole).toString().toStdString();
  close();
  emit chosen(id);
}

void MethodPicker::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
    choose(list_->currentItem());
  } else if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down) {
    const int step = event->key() == Qt::Key_Down ? 1 : -1;
    int row = list_->currentRow() + step;
    if (list_->item(row) != nullptr && list_->item(row)->flags() == Qt::NoItemFlags) row += step;
    if (list_->item(row) != nullptr) list_->setCurrentRow(row);
    list_->scrollToItem(list_->currentItem());
  } else {
    QFrame::keyPressEvent(event);
  }
}

}  // namespace sarah::ui
