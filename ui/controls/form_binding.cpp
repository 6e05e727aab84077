// The half of a Form that turns a control's description into a row.

#include "ui/controls/form.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// A control as it is described now. A script's description changes as it is typed, so those of a
/// method are looked up afresh each time.
class Binding {
 public:
  Binding(ControlInfo control, const Laboratory& lab)
      : first_(std::make_shared<const ControlInfo>(std::move(control))), lab_(&lab) {}

  bool isShown(const Experiment& experiment) const {
    const auto now = in(experiment);
    return now && now->name == first_->name && now->value.kind == first_->value.kind &&
           now->isShownFor(experiment, lab_->constants());
  }
  ParameterValue read(const Experiment& experiment) const {
    return in(experiment)->value.read(experiment, lab_->constants());
  }
  void write(Experiment& experiment, const ParameterValue& value) const {
    in(experiment)->set(experiment, value, lab_->constants());
  }
  std::vector<ControlChoice> choices(const Experiment& experiment) const {
    return in(experiment)->value.choices(experiment);
  }
  QuantityState state(const Experiment& experiment) const {
    const auto now = in(experiment);
    const ParameterSlider slider = now->sliderIn(experiment, lab_->constants());
    return {.value = slider.value,
            .range = slider.range,
            .whole = slider.isWhole,
            .linear = now->isLinear,
            .constants = lab_->constants()};
  }

 private:
  /// Null if it has gone.
  std::shared_ptr<const ControlInfo> in(const Experiment& experiment) const {
    if (!first_->method) return first_;
    std::optional<ControlInfo> now = findControl(experiment, first_->id);
    return now ? std::make_shared<const ControlInfo>(std::move(*now)) : nullptr;
  }

  std::shared_ptr<const ControlInfo> first_;
  const Laboratory* lab_;
};

}  // namespace

Field fieldOf(const ControlInfo& control) {
  return {qt(control.id), qt(control.label()), qt(control.help),
          qt(control.noun.empty() && control.label().empty() ? control.name : control.noun)};
}

void Form::add(const ControlInfo& control, const Field& field, const Annotate& annotate) {
  const Binding bound(control, *lab_);
  const Getter<bool> outer = condition_;
  onlyWhen([outer, bound](const Experiment& experiment) {
    return (!outer || outer(experiment)) && bound.isShown(experiment);
  });
  const auto write = [bound](Experiment& experiment, const auto& value) {
    bound.write(experiment, value);
  };
  if (control.isNumerical()) {
    const auto state = [bound, annotate](const Experiment& experiment) {
      QuantityState shown = bound.state(experiment);
      if (annotate) annotate(shown, experiment);
      return shown;
    };
    addQuantity(field, control.isArbitrary, state, write);
  } else if (control.value.kind == ControlKind::Flag) {
    addFlag(
        field,
        [bound](const Experiment& experiment) { return std::get<bool>(bound.read(experiment)); },
        write);
  } else if (control.value.kind == ControlKind::Choice) {
    QComboBox* box = addChoice(
        field,
        [bound](const Experiment& experiment) { return qt(namesOf(bound.choices(experiment))); },
        [bound](const Experiment& experiment) {
          const QString key = qt(std::get<std::string>(bound.read(experiment)));
          return static_cast<int>(qt(keysOf(bound.choices(experiment))).indexOf(key));
        },
        [bound](Experiment& experiment, int place) {
          bound.write(experiment, bound.choices(experiment).at(place).key);
        });
    box->setPlaceholderText(qt(control.placeholder));
  } else {
    QLineEdit* line = addText(
        field,
        [bound](const Experiment& experiment) {
          return qt(std::get<std::string>(bound.read(experiment)));
        },
        [bound](Experiment& experiment, const QString& text) {
          bound.write(experiment, text.toStdString());
        });
    line->setPlaceholderText(qt(control.placeholder));
    if (control.mostCharacters > 0) line->setMaxLength(static_cast<int>(control.mostCharacters));
  }
  onlyWhen(outer);
}

}  // namespace sarah::ui
