#include "ui/authoring/draft_fields.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>

#include "core/support/text.h"
#include "ui/authoring/growing_text.h"
#include "ui/authoring/value_menus.h"
#include "ui/controls/widgets.h"
#include "ui/qt_text.h"

namespace sarah::ui {

DraftFields::DraftFields(LessonDraft& draft, const Laboratory& lab,
                         std::function<void(DraftFields&)> build)
    : draft_(&draft), lab_(&lab), build_(std::move(build)) {
  columnIn(this);
  connect(&draft, &LessonDraft::reloaded, this, &DraftFields::rebuild);
}

void DraftFields::rebuild() {
  const QWidget* focused = QApplication::focusWidget();
  const QString focus = focused != nullptr && isAncestorOf(focused) ? focused->objectName() : "";
  if (content_ != nullptr) {
    // So that the panel stays scrolled as it is, while it is empty for a moment.
    setMinimumHeight(height());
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
  if (auto* again = focus.isEmpty() ? nullptr : content_->findChild<QWidget*>(focus))
    again->setFocus();
  QTimer::singleShot(0, this, [this] { setMinimumHeight(0); });
}

template <class Value>
Value DraftFields::read(const Place<Value>& place) {
  return place(building_, building_.steps.at(draft_->stepIndex()));
}

template <class Value>
void DraftFields::write(const Place<Value>& place, const Value& value) {
  draft_->type([&](Lesson& lesson, LessonStep& step) { place(lesson, step) = value; });
}

void DraftFields::name(QWidget& field, const Caption& caption) {
  field.setObjectName("editor-" + caption.id);
  describe(field, caption.label, caption.help.isEmpty() ? caption.label : caption.help);
  field.setProperty("placeholderText", caption.help);
}

void DraftFields::add(const Caption& caption, QWidget* field) {
  name(*field, caption);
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

QPlainTextEdit* DraftFields::makeText(const Caption& caption, int lines,
                                      const Place<std::string>& place) {
  auto* field = new QPlainTextEdit(qt(read(place)));
  name(*field, caption);
  field->setTabChangesFocus(true);
  setGround(*field, Ground::Field);
  field->viewport()->setAutoFillBackground(false);
  growWithText(*field, lines);
  connect(field, &QPlainTextEdit::textChanged, this,
          [this, place, field] { write(place, field->toPlainText().toStdString()); });
  return field;
}

QPlainTextEdit* DraftFields::addText(const Caption& caption, int lines,
                                     const Place<std::string>& place) {
  QPlainTextEdit* field = makeText(caption, lines, place);
  add(caption, field);
  return field;
}

QPlainTextEdit* DraftFields::addProse(const Caption& caption, int lines,
                                      const Place<std::string>& place) {
  if (!building_.usesTex) return addText(caption, lines, place);
  QPlainTextEdit* field = makeText(caption, lines, place);
  QToolButton* insert =
      makeToolButton(ButtonKind::Link, {}, "Insert", "Insert a live value, a link or a formula");
  insert->setObjectName("editor-" + caption.id + "-insert");
  QMenu& menu = attachMenu(*insert);
  connect(&menu, &QMenu::aboutToShow, this,
          [this, &menu, field] { fillInsertMenu(menu, *field, draft_->step().experiment, *lab_); });
  QLabel* label = plainLabel(caption.label, Tone::Muted);
  label->setAlignment(Qt::AlignBottom);
  insert->setFixedHeight(label->fontMetrics().height() + 3);
  QSizePolicy policy = insert->sizePolicy();
  policy.setRetainSizeWhenHidden(true);
  insert->setSizePolicy(policy);
  QHBoxLayout* row = rowOf({label, insert});
  row->setStretch(0, 1);
  column_->addLayout(row);
  column_->addWidget(field);
  // On every field at once it would be clutter, so only the main ones have it all the time.
  constexpr int kLinesOfAMainField = 3;
  if (lines >= kLinesOfAMainField) return field;
  insert->hide();
  connect(qApp, &QApplication::focusChanged, insert,
          [insert, field](QWidget* /*old*/, QWidget* now) {
            if (now != nullptr && !now->inherits("QMenu"))
              insert->setVisible(now == field || now == insert);
          });
  return field;
}

void DraftFields::addList(const Caption& caption, const Place<std::vector<std::string>>& place) {
  auto* field = new QLineEdit(qt(joined(read(place))));
  field->setMaxLength(limits::kLabelBytes / 2);
  connect(field, &QLineEdit::textChanged, this,
          [this, place](const QString& text) { write(place, splitAt(",", text.toStdString())); });
  add(caption, field);
}

void DraftFields::addNumber(const Caption& caption, const Place<std::optional<double>>& place) {
  add(caption, makeNumber(caption, place));
}

QLineEdit* DraftFields::makeNumber(const Caption& caption,
                                   const Place<std::optional<double>>& place) {
  const std::optional<double> value = read(place);
  auto* field =
      new QLineEdit(value ? qt(fmt::format("{}", *value)).replace("e-0", "e-") : QString());
  connect(field, &QLineEdit::textChanged, this, [this, place, field](const QString& text) {
    std::optional<double> number = parseNumber(text.trimmed().toStdString());
    if (number && !Span{-kMostShown, kMostShown}.contains(*number)) number.reset();
    markInvalid(*field, !number && !text.trimmed().isEmpty());
    write(place, number);
  });
  name(*field, caption);
  return field;
}

void DraftFields::addFlag(const Caption& caption, const Place<bool>& place) {
  auto* field = new QCheckBox(caption.label);
  field->setChecked(read(place));
  connect(field, &QCheckBox::toggled, this, [this, place](bool ticked) { write(place, ticked); });
  add(caption, field);
}

void DraftFields::addChosen(const Caption& caption,
                            const std::vector<std::pair<std::string, QString>>& options, Index most,
                            const Place<std::vector<std::string>>& place) {
  const std::vector<std::string> chosen = read(place);
  const auto toggle = [this, place](const std::string& key) {
    draft_->edit([&](Lesson& lesson, LessonStep& step) {
      std::vector<std::string>& keys = place(lesson, step);
      if (std::erase(keys, key) == 0) keys.push_back(key);
    });
  };
  QToolButton* more = makeToolButton(ButtonKind::Link, Glyph::Plus, "Add", caption.help);
  more->setObjectName("editor-" + caption.id);
  QMenu& menu = attachMenu(*more);
  QLabel* label = plainLabel(caption.label, Tone::Muted);
  QHBoxLayout* heading = rowOf({label, more});
  heading->setStretch(0, 1);
  column_->addLayout(heading);
  auto* grid = new QGridLayout;
  grid->setSpacing(3);
  for (const int half : {0, 1}) grid->setColumnStretch(half, 1);
  for (const auto& [key, words] : options) {
    const QString text = menuText(words.toStdString());
    if (std::ranges::count(chosen, key) == 0) {
      menu.addAction(text, this, [toggle, id = key] { toggle(id); })
          ->setObjectName("add-" + qt(key));
      continue;
    }
    QToolButton* chip = makeToolButton(ButtonKind::Plain, Glyph::Close, text, "Remove: " + words);
    chip->setObjectName("editor-" + caption.id + "-" + qt(key));
    chip->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(chip, &QToolButton::clicked, this, [toggle, id = key] { toggle(id); });
    grid->addWidget(chip, grid->count() / 2, grid->count() % 2);
  }
  column_->addLayout(grid);
  more->setEnabled(grid->count() < most && !menu.isEmpty());
  if (grid->count() >= most) label->setText(caption.label + QString(" (%1 at most)").arg(most));
}

void DraftFields::addMenu(const Caption& caption, const QStringList& names, Index current,
                          const std::function<void(LessonStep&, std::size_t)>& choose) {
  auto* menu = new QComboBox;
  menu->addItems(names);
  menu->setCurrentIndex(static_cast<int>(current));
  menu->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  ignoreWheelUntilFocused(*menu);
  connect(menu, &QComboBox::activated, this, [this, choose](int index) {
    draft_->edit([&](Lesson& /*lesson*/, LessonStep& step) {
      choose(step, static_cast<std::size_t>(index));
    });
  });
  add(caption, menu);
}

void DraftFields::addButton(const Caption& caption, const LessonDraft::Change& change) {
  QPushButton* button = makeButton({}, caption.label, {}, [this, change] { draft_->edit(change); });
  name(*button, caption);
  column_->addSpacing(3);
  column_->addLayout(rowOf({button, nullptr}));
}

QHBoxLayout* DraftFields::addHeading(const QString& text) {
  QLabel* heading = plainLabel(text);
  emphasise(*heading);
  QHBoxLayout* row = rowOf({heading});
  row->setStretch(0, 1);
  row->setContentsMargins(0, column_->isEmpty() ? 0 : 10, 0, 0);
  column_->addLayout(row);
  return row;
}

void DraftFields::addHeading(const QString& text, const Caption& removal,
                             const LessonDraft::Change& remove) {
  QToolButton* button =
      makeIconButton(Glyph::Close, "editor-" + removal.id, removal.label, removal.label);
  connect(button, &QToolButton::clicked, this, [this, remove] { draft_->removePart(remove); });
  addHeading(text)->addWidget(button);
}

QLabel* DraftFields::addNote(const QString& text) {
  QLabel* note = plainLabel(text, Tone::Muted);
  column_->addWidget(note);
  return note;
}

}  // namespace sarah::ui
