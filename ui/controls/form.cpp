#include "ui/controls/form.h"

#include <QAbstractItemView>
#include <QToolTip>

#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

QString nameOf(const Field& field) {
  return field.name.isEmpty() ? field.label : field.name;
}

QString editName(const Field& field) {
  return "Change " + nameOf(field);
}

/// A field commits its text as it loses the focus, which may be because what it edits has just
/// gone.
template <class Value>
Setter<Value> onlyWhile(const Getter<bool>& condition, Setter<Value> set) {
  return [condition, write = std::move(set)](Experiment& experiment, const Value& value) {
    if (!condition || condition(experiment)) write(experiment, value);
  };
}

}  // namespace

Form::Form(Laboratory& lab, int labelWidth) : lab_(&lab), grid_(new QGridLayout(this)) {
  grid_->setContentsMargins(0, 0, 0, 0);
  grid_->setHorizontalSpacing(6);
  grid_->setVerticalSpacing(4);
  grid_->setColumnMinimumWidth(0, labelWidth);
  grid_->setColumnStretch(1, 1);
  connect(&lab, &Laboratory::changed, this, [this] {
    for (const Row& row : rows_) refresh(row);
  });
}

void Form::resizeEvent(QResizeEvent* /*event*/) {
  // What a slider and its field need, to stay usable.
  const int room = width() - 12 * fontMetrics().horizontalAdvance("m");
  const bool spelt = std::ranges::all_of(rows_, [&](const Row& row) {
    return row.label == nullptr ||
           row.label->fontMetrics().horizontalAdvance(row.field.longLabel) <= room;
  });
  for (const Row& row : rows_) {
    if (row.label == nullptr || row.field.longLabel.isEmpty()) continue;
    row.label->setText(spelt ? row.field.longLabel : row.field.label);
    // Or the long label would keep the panel from ever becoming narrow again.
    row.label->setMinimumWidth(spelt ? 1 : 0);
  }
}

void Form::refresh(const Row& row) {
  const bool shown = !row.condition || row.condition(lab_->experiment());
  // A note shows itself, as it hides while it has no text.
  if (!shown || qobject_cast<QLabel*>(row.widget) == nullptr) row.widget->setHidden(!shown);
  if (row.label != nullptr) row.label->setHidden(!shown);
  if (shown && row.update) row.update(lab_->experiment());
}

void Form::addRow(const Field& field, QWidget* widget,
                  std::function<void(const Experiment&)> update) {
  const auto at = static_cast<int>(rows_.size());
  QLabel* label = nullptr;
  if (!field.id.isEmpty()) widget->setObjectName(field.id);
  if (!field.help.isEmpty()) describe(*widget, nameOf(field), field.help);
  if (field.label.isEmpty()) {
    grid_->addWidget(widget, at, 0, 1, 2);
  } else {
    label = plainLabel(field.label);
    label->setWordWrap(false);
    label->setMinimumHeight(std::min(widget->sizeHint().height(), 26));
    if (field.colour.isValid())
      setTextColour(*label, lab_->theme().readable(field.colour, look().desk));
    label->setToolTip(plainTip(field.help));
    // A field may grow downwards, by a message.
    grid_->addWidget(label, at, 0,
                     widget->findChild<QLineEdit*>() != nullptr ? Qt::AlignTop : Qt::AlignVCenter);
    grid_->addWidget(widget, at, 1);
  }
  refresh(rows_.emplace_back(Row{label, widget, condition_, std::move(update), field}));
}

void Form::addQuantity(const Field& field, bool isArbitrary, Getter<QuantityState> get,
                       Setter<Quantity> set) {
  using Arrangement = QuantityControl::Arrangement;
  const Arrangement arrangement = isArbitrary ? Arrangement::WithDie : arrangement_;
  const QString spelt = field.longLabel.isEmpty()
                            ? field.label
                            : field.longLabel.left(1).toUpper() + field.longLabel.mid(1);
  auto* control = new QuantityControl(
      [this, name = editName(field), write = onlyWhile(condition_, std::move(set))](
          const Quantity& value, QuantityControl::Source source) {
        const auto change = [&](Experiment& experiment) { write(experiment, value); };
        source == QuantityControl::Source::Typed
            ? lab_->document().edit(name, change)
            : lab_->tweak(name, change, source == QuantityControl::Source::Dragged);
      },
      arrangement, arrangement_ == Arrangement::Inline ? "" : spelt);
  control->setShortLabel(field.label);
  describe(control->slider(), nameOf(field), field.help);
  describe(control->field(), nameOf(field) + ", exact value", field.help);
  connect(&control->slider(), &QSlider::sliderReleased, lab_, &Laboratory::endTweak);
  const Field row =
      arrangement_ != Arrangement::Inline ? Field{field.id, "", field.help, nameOf(field)} : field;
  addRow(row, control, [control, field, read = std::move(get)](const Experiment& experiment) {
    const QuantityState state = read(experiment);
    control->setState(state);
    const QString help = (field.help + "\n" + state.remark).trimmed();
    if (help != control->slider().accessibleDescription())
      describe(control->slider(), nameOf(field), help);
  });
}

QComboBox* Form::addChoice(const Field& field, Getter<QStringList> choices, Getter<int> get,
                           Setter<int> set) {
  auto* box = new QComboBox;
  box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  box->setMaxVisibleItems(30);
  ignoreWheelUntilFocused(*box);
  connect(box, &QComboBox::activated, this,
          [this, box, name = editName(field),
           write = onlyWhile(condition_, std::move(set))](int index) {
            try {
              lab_->document().edit(name,
                                    [&](Experiment& experiment) { write(experiment, index); });
            } catch (const InputError& error) {
              for (const Row& row : rows_) refresh(row);
              QToolTip::showText(box->mapToGlobal(box->rect().bottomLeft()), plainTip(error.what()),
                                 box);
            }
          });
  addRow(field, box,
         [box, list = std::move(choices), read = std::move(get)](const Experiment& experiment) {
           if (const QStringList items = list(experiment); box->property("items") != items) {
             box->setProperty("items", items);
             box->clear();
             box->addItems(items);
             box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0) + 24);
           }
           box->setCurrentIndex(read(experiment));
         });
  return box;
}

void Form::addFlag(const Field& field, Getter<bool> get, Setter<bool> set) {
  auto* box = new QCheckBox(field.label);
  connect(
      box, &QCheckBox::clicked, this,
      [this, name = editName(field), write = onlyWhile(condition_, std::move(set))](bool checked) {
        lab_->document().edit(name, [&](Experiment& experiment) { write(experiment, checked); });
      });
  addRow({field.id, "", field.help, nameOf(field)}, box,
         [box, read = std::move(get)](const Experiment& experiment) {
           box->setChecked(read(experiment));
         });
}

QLineEdit* Form::addText(const Field& field, Getter<QString> get, Setter<QString> set) {
  auto* holder = new QWidget;
  auto* line = new QLineEdit;
  line->setTextMargins(3, 0, 3, 0);
  QLabel* error = plainLabel({}, Tone::Warning);
  QVBoxLayout* layout = columnIn(holder, 0, 2);
  layout->addWidget(line);
  layout->addWidget(error);
  line->setObjectName(field.id);
  describe(*line, nameOf(field), field.help);
  const auto report = [line, error](const QString& problem) {
    markInvalid(*line, !problem.isEmpty());
    setNote(*error, problem);
  };
  connect(
      line, &QLineEdit::editingFinished, this,
      [this, line, report, name = editName(field), write = onlyWhile(condition_, std::move(set))] {
        if (!line->isModified()) return;
        try {
          lab_->document().edit(name,
                                [&](Experiment& experiment) { write(experiment, line->text()); });
          line->setModified(false);
          report({});
        } catch (const InputError& refusal) {
          report(refusal.what());
        }
      });
  // Only a real change replaces the text, so that typing survives news from the engine.
  addRow({"", field.label, field.help, field.name}, holder,
         [line, report, read = std::move(get)](const Experiment& experiment) {
           const QString text = read(experiment);
           if (line->property("shown") == text) return;
           line->setProperty("shown", text);
           line->setText(text);
           line->setCursorPosition(0);
           report({});
         });
  return line;
}

QPushButton* Form::addButton(const Field& field, std::function<void()> action) {
  auto* button = new QPushButton(field.label);
  button->setAutoDefault(false);
  connect(button, &QPushButton::clicked, this, std::move(action));
  addRow({field.id, "", field.help, nameOf(field)}, button);
  return button;
}

QLabel* Form::addNote(Tone tone, Getter<QString> get) {
  QLabel* label = plainLabel({}, tone);
  label->setMinimumWidth(1);
  addRow({}, label, [label, read = std::move(get)](const Experiment& experiment) {
    setNote(*label, read(experiment));
  });
  return label;
}

}  // namespace sarah::ui
