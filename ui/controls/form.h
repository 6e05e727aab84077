#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QPushButton>

#include "ui/controls/quantity_control.h"
#include "ui/controls/widgets.h"
#include "ui/model/laboratory.h"

namespace sarah::ui {

/// How a control is introduced.
struct Field {
  /// Its object name, such as "seed" or "0.step".
  QString id;
  QString label;
  QString help;
  /// For screen readers and the undo menu, where the label is a mere symbol.
  QString name = {};
  /// Marks the label with its method's colour, where no card does.
  QColor colour = {};
  /// Takes the label's place where there is room, such as "step η" for "η".
  QString longLabel = {};
};

template <class Value>
using Getter = std::function<Value(const Experiment&)>;
/// May throw InputError to refuse a value.
template <class Value>
using Setter = std::function<void(Experiment&, const Value&)>;

/// The range of a plain number's control.
struct NumberRange {
  Span slider;
  Span valid;
  bool whole = false;
  bool linear = false;
};

/// Rows of controls, each bound to a part of the experiment: edits go to the document, and the
/// controls follow every change to it.
class Form : public QWidget {
  Q_OBJECT

 public:
  explicit Form(Laboratory& lab, int labelWidth = 62);

  QuantityControl* addQuantity(const Field& field, Getter<QuantityState> get, Setter<Quantity> set);
  QuantityControl* addNumber(const Field& field, const NumberRange& range, Getter<double> get,
                             Setter<double> set);
  QComboBox* addChoice(const Field& field, Getter<QStringList> choices, Getter<int> get,
                       Setter<int> set);
  QComboBox* addChoice(const Field& field, const QStringList& choices, Getter<int> get,
                       Setter<int> set);
  QCheckBox* addFlag(const Field& field, Getter<bool> get, Setter<bool> set);
  QLineEdit* addText(const Field& field, Getter<QString> get, Setter<QString> set);
  QPushButton* addButton(const Field& field, std::function<void()> action);
  QLabel* addNote(Tone tone, Getter<QString> get);
  /// With an empty label, the widget takes the whole row. `update` shows the experiment in it.
  void addRow(const Field& field, QWidget* widget,
              std::function<void(const Experiment&)> update = nullptr);

  /// Rows added from now on show, and are refreshed, only while `condition` holds. Null ends that.
  void onlyWhen(Getter<bool> condition) { condition_ = std::move(condition); }

  /// A number that lives at place(experiment), which must accept const and non-const experiments.
  template <class Place>
  QuantityControl* bindNumber(const Field& field, const NumberRange& range, Place place) {
    return addNumber(
        field, range,
        [place](const Experiment& experiment) { return static_cast<double>(place(experiment)); },
        [place](Experiment& experiment, double value) {
          place(experiment) =
              static_cast<std::remove_reference_t<decltype(place(experiment))>>(value);
        });
  }

  /// The same for an enumeration, whose values `choices` names in order.
  template <class Place>
  QComboBox* bindChoice(const Field& field, const QStringList& choices, Place place) {
    return addChoice(
        field, choices,
        [place](const Experiment& experiment) { return static_cast<int>(place(experiment)); },
        [place](Experiment& experiment, int value) {
          place(experiment) =
              static_cast<std::remove_reference_t<decltype(place(experiment))>>(value);
        });
  }

  template <class Place>
  QCheckBox* bindFlag(const Field& field, Place place) {
    return addFlag(field, place,
                   [place](Experiment& experiment, bool value) { place(experiment) = value; });
  }

 protected:
  Laboratory& lab() const { return *lab_; }
  void resizeEvent(QResizeEvent* event) override;

 private:
  struct Row {
    QLabel* label;
    QWidget* widget;
    Getter<bool> condition;
    std::function<void(const Experiment&)> update;
    Field field;
  };

  void refresh(const Row& row);

  Laboratory* lab_;
  QGridLayout* grid_;
  Getter<bool> condition_;
  std::vector<Row> rows_;
};

}  // namespace sarah::ui
