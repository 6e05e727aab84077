#include "ui/authoring/draft_fields.h"

#include <QCheckBox>
#include <QListWidget>
#include <QPlainTextEdit>

#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {

DraftFields::DraftFields(LessonDraft& draft, std::function<void(DraftFields&)> build)
    : draft_(&draft), build_(std::move(build)) {
  columnIn(this);
  connect(&draft, &LessonDraft::reloaded, this, &DraftFields::rebuild);
}

void DraftFields::rebuild() {
  if (content_ != nullptr) {
    // One of its own buttons may have led here.
    content_->setParent(nullptr);
    content_->deleteLater();
  }
  content_ = new QWidget;
  column_ = columnIn(content_, 4, 3);
  building_ = draft_->lesson();
  build_(*this);
  building_ = {};
  column_->addStretch(1);
  layout()->addWidget(content_);
  content_->show();
}

template <class Value>
Value DraftFields::read(const Place<Value>& place) {
  return place(building_, building_.steps.at(draft_->stepIndex()));
}

template <class Value>
void DraftFields::write(const Place<Value>& place, const Value& value) {
  draft_->type([&](Lesson& lesson, LessonStep& step) { place(lesson, step) = value; });
}

void DraftFields::add(const Caption& caption, QWidget* field) {
  field->setObjectName("editor-" + caption.id);
  describe(*field, caption.label, caption.help.isEmpty() ? caption.label : caption.help);
  field->setProperty("placeholderText", caption.help);
  if (!field->inherits("QAbstractButton")) addNote(caption.label);
  column_->addWidget(field);
}

void DraftFields::addLine(const Caption& caption, const Place<std::string>& place) {
  auto* field = new QLineEdit(qt(read(place)));
  field->setMaxLength(
      std::max<int>(limits::kLabelBytes / 4, static_cast<int>(field->text().size())));
  field->setCursorPosition(0);
  connect(field, &QLineEdit::textChanged, this,
          [this, place](const QString& text) { write(place, text.toStdString()); });
  add(caption, field);
}

void DraftFields::addProse(const Caption& caption, int lines, const Place<std::string>& place) {
  auto* field = new QPlainTextEdit(qt(read(place)));
  field->setTabChangesFocus(true);
  field->setFixedHeight(lines * field->fontMetrics().lineSpacing() + 12);
  connect(field, &QPlainTextEdit::textChanged, this,
          [this, place, field] { write(place, field->toPlainText().toStdString()); });
  add(caption, field);
}

void DraftFields::addList(const Caption& caption, const Place<std::vector<std::string>>& place) {
  auto* field = new QLineEdit(qt(joined(read(place))));
  field->setMaxLength(limits::kLabelBytes / 2);
  connect(field, &QLineEdit::textChanged, this,
          [this, place](const QString& text) { write(place, splitAt(",", text.toStdString())); });
  add(caption, field);
}

void DraftFields::addNumber(const Caption& caption, const Place<std::optional<double>>& place) {
  const std::optional<double> value = read(place);
  auto* field = new QLineEdit(value ? qt(fmt::format("{}", *value)) : QString());
  connect(field, &QLineEdit::textChanged, this, [this, place, field](const QString& text) {
    std::optional<double> number = parseNumber(text.trimmed().toStdString());
    if (number && !Span{-kMostShown, kMostShown}.contains(*number)) number.reset();
    markInvalid(*field, !number && !text.trimmed().isEmpty());
    write(place, number);
  });
  add(caption, field);
}

void DraftFields::addFlag(const Caption& caption, const Place<bool>& place) {
  auto* field = new QCheckBox(caption.label);
  field->setChecked(read(place));
  connect(field, &QCheckBox::toggled, this, [this, place](bool ticked) { write(place, ticked); });
  add(caption, field);
}

void DraftFields::addTicks(const Caption& caption,
                           const std::vector<std::pair<std::string, QString>>& options,
                           const Place<std::vector<std::string>>& place) {
  auto* list = new QListWidget;
  list->setFixedHeight(130);
  const std::vector<std::string> ticked = read(place);
  for (const auto& [key, name] : options) {
    (new QListWidgetItem(name, list))
        ->setCheckState(std::ranges::count(ticked, key) > 0 ? Qt::Checked : Qt::Unchecked);
  }
  connect(list, &QListWidget::itemChanged, this, [this, list, options, place] {
    std::vector<std::string> keys;
    for (int row = 0; row < list->count(); ++row) {
      if (list->item(row)->checkState() == Qt::Checked) keys.push_back(options[row].first);
    }
    write(place, keys);
  });
  add(caption, list);
}

void DraftFields::addButton(const Caption& caption, const LessonDraft::Change& change) {
  add(caption, makeButton({}, caption.label, {}, [this, change] { draft_->edit(change); }));
}

void DraftFields::addHeading(const QString& text) {
  QLabel* heading = plainLabel(text);
  emphasise(*heading);
  heading->setContentsMargins(0, 8, 0, 0);
  column_->addWidget(heading);
}

void DraftFields::addNote(const QString& text) {
  column_->addWidget(plainLabel(text, Tone::Muted));
}

}  // namespace sarah::ui
