#pragma once

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QPushButton>

#include "core/experiment/controls.h"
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

Field fieldOf(const ControlInfo& control);

template <class Value>
using Getter = std::function<Value(const Experiment&)>;
/// May throw InputError to refuse a value.
template <class Value>
using Setter = std::function<void(Experiment&, const Value&)>;

/// Rows of controls, each bound to a part of the experiment: edits go to the document, and the
/// controls follow every change to it.
class Form : public QWidget {
  Q_OBJECT

 public:
  using Annotate = std::function<void(QuantityState&, const Experiment&)>;

  explicit Form(Laboratory& lab, int labelWidth = 62);

  /// Sliders added from now on take the full width, under their labels.
  void stackSliders() { arrangement_ = QuantityControl::Arrangement::Stacked; }
  /// Numbers added from now on are only a label and a field.
  void dropSliders() { arrangement_ = QuantityControl::Arrangement::FieldAlone; }

  /// The row of a fixed control, which shows while that has any effect.
  void add(std::string_view id) { add(fixedControl(id)); }
  void add(const ControlInfo& control) { add(control, fieldOf(control)); }
  /// A method's control hides itself if its place comes to hold another method. `annotate` may add
  /// to what a slider shows.
  void add(const ControlInfo& control, const Field& field, const Annotate& annotate = {});

  /// For a text that no control describes, such as a part of a plot's style.
  QLineEdit* addText(const Field& field, Getter<QString> get, Setter<QString> set);
  QPushButton* addButton(const Field& field, std::function<void()> action);
  QLabel* addNote(Tone tone, Getter<QString> get);
  /// With an empty label, the widget takes the whole row. `update` shows the experiment in it.
  void addRow(const Field& field, QWidget* widget,
              std::function<void(const Experiment&)> update = nullptr);

  /// Rows added from now on show, and are refreshed, only while `condition` holds. Null ends that.
  void onlyWhen(Getter<bool> condition) { condition_ = std::move(condition); }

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
  void addQuantity(const Field& field, bool isArbitrary, Getter<QuantityState> get,
                   Setter<Quantity> set);
  QComboBox* addChoice(const Field& field, Getter<QStringList> choices, Getter<int> get,
                       Setter<int> set);
  void addFlag(const Field& field, Getter<bool> get, Setter<bool> set);

  Laboratory* lab_;
  QGridLayout* grid_;
  Getter<bool> condition_;
  std::vector<Row> rows_;
  QuantityControl::Arrangement arrangement_ = QuantityControl::Arrangement::Inline;
};

}  // namespace sarah::ui
