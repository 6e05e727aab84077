#include "ui/panels/parameter_controls.h"

#include <QToolTip>

#include "core/analysis/theory/guarantees.h"
#include "core/experiment/comparison.h"
#include "core/experiment/links.h"
#include "core/experiment/starred.h"
#include "core/methods/registry.h"
#include "ui/figures/method_look.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void markGuarantee(QuantityState& state, const ProblemFacts& facts, const Trial& trial) {
  // Until the first problem has loaded, nothing is known either way.
  if (facts.constants.n == 0) return;
  const StepGuarantee guarantee = stepGuarantee(facts, trial);
  state.remark = qt(guarantee.explanation);
  if (!guarantee.largest) return;
  const double unit = state.value.withFactor(1).resolve(facts.constants);
  state.proven = {guarantee.covered.low / unit, guarantee.covered.high / unit};
}

/// What to call a parameter whose label is a mere symbol; empty for any other.
QString nounFor(const MethodInfo& method, const ParameterInfo& parameter) {
  // A script may mean anything by any other key.
  if (method.scripted && parameter.key != "step" && parameter.key != "inner") return {};
  static const std::map<std::string, QString> nouns{{"step", "step"},
                                                    {"inner", "loop length"},
                                                    {"gamma", "stop ratio"},
                                                    {"theta", "divisor"},
                                                    {"stabiliser", "stabiliser"}};
  const auto found = nouns.find(parameter.key);
  return found != nouns.end() ? found->second : QString();
}

QString linkHelp(const Experiment& experiment, std::size_t index,
                 const std::vector<std::size_t>& members) {
  if (members.size() == 1) return "Link it, so that one slider moves it for the other methods too";
  const std::vector<std::string> names = legendNames(experiment);
  QStringList others;
  for (const std::size_t k : members) {
    if (k != index) others << qt(names[k]);
  }
  return "It moves together with that of " + others.join(", ") + ". Click to set it by itself";
}

}  // namespace

bool sameControl(const ParameterInfo& a, const ParameterInfo& b) {
  return std::tie(a.key, a.kind, a.choices) == std::tie(b.key, b.kind, b.choices);
}

void addParameterControl(Form& form, Laboratory& lab, std::size_t index,
                         const ParameterInfo& parameter, const QString& label, SliderMarks marks,
                         std::optional<Span> range) {
  const MethodEntry& entry = lab.experiment().methods[index];
  const ControlInfo control =
      findControl(lab.experiment(), fmt::format("{}.{}", index, parameter.key)).value();
  Field field = fieldOf(control);
  if (!label.isEmpty()) {
    field.label = label;
    field.colour = colourOf(entry, lab.theme());
  }
  if (const QString noun = nounFor(methodInfo(entry.spec), parameter); !noun.isEmpty()) {
    const QString whose =
        field.label.chopped(std::min(field.label.size(), qt(parameter.symbol).size()));
    // "Smaller step η" needs no second "step".
    field.longLabel = whose + (whose.contains(noun, Qt::CaseInsensitive) ? "" : noun + " ") +
                      qt(parameter.symbol);
  }
  const bool isStep = parameter.key == "step" && marks == SliderMarks::Guarantee;
  const Quantity unit =
      range ? control.sliderIn(lab.experiment(), {}).value.withFactor(1) : Quantity();
  form.add(control, field,
           [&lab, index, isStep, marks, range, unit](QuantityState& state,
                                                     const Experiment& experiment) {
             if (range && state.value.withFactor(1) == unit) state.range = *range;
             if (marks == SliderMarks::None) return;
             state.colour = colourOf(experiment.methods[index], lab.theme());
             if (isStep) markGuarantee(state, lab.facts(), trialOf(experiment, index));
           });
  if (isStep && control.isNumerical() && !entry.spec.script)
    form.findChild<QuantityControl*>(field.id)->slider().expectZone();
}

void addLinkButton(Form& form, Laboratory& lab, std::size_t index, const std::string& key) {
  auto* control = form.findChild<QuantityControl*>(QString("%1.%2").arg(index).arg(qt(key)));
  if (control == nullptr) return;
  QToolButton* button = makeIconButton(
      Glyph::BrokenLink, QString("%1.%2.link").arg(index).arg(qt(key)), "Link " + qt(key), {});
  button->setCheckable(true);
  button->setIconSize({14, 14});
  const auto refresh = [&lab, button, index, key] {
    const Experiment& experiment = lab.experiment();
    if (index >= experiment.methods.size()) return;
    const std::vector<std::size_t> members = linkedMethods(experiment, index, key);
    button->setHidden(!canLink(experiment, index, key));
    const bool linked = members.size() > 1;
    button->setChecked(linked);
    if (hasTrait(button, Trait::Lit) != linked)
      button->setIcon(icon(linked ? Glyph::Link : Glyph::BrokenLink, QPalette::PlaceholderText));
    setTrait(*button, Trait::Lit, linked);
    describe(*button, button->accessibleName(), linkHelp(experiment, index, members));
  };
  QObject::connect(&lab.document(), &Document::changed, button, refresh);
  QObject::connect(
      button, &QToolButton::clicked, &lab, [&lab, button, index, key, refresh](bool on) {
        try {
          lab.document().edit((on ? "Link " : "Unlink ") + qt(key), [&](Experiment& experiment) {
            on ? linkParameter(experiment, index, key, lab.constants())
               : unlinkParameter(experiment, index, key);
          });
        } catch (const InputError& error) {
          QToolTip::showText(button->mapToGlobal(button->rect().bottomLeft()),
                             plainTip(error.what()), button);
        }
        refresh();
      });
  control->addBesideLabel(button);
  refresh();
}

void addLockButton(Form& form, Laboratory& lab, std::size_t index, const std::string& key) {
  auto* control = form.findChild<QuantityControl*>(QString("%1.%2").arg(index).arg(qt(key)));
  if (control == nullptr ||
      std::ranges::count(tunableKeys(lab.experiment().methods[index].spec), key) == 0)
    return;
  QToolButton* button =
      makeIconButton(Glyph::OpenLock, control->objectName() + ".lock", "Lock " + qt(key),
                     "Tune and Compare leave a locked value alone");
  button->setCheckable(true);
  button->setIconSize({14, 14});
  const auto refresh = [&lab, button, index, key] {
    const Experiment& experiment = lab.experiment();
    if (index >= experiment.methods.size()) return;
    const bool locked = lockedKeys(experiment, index).contains(key);
    const bool matters = locked || experiment.studies.front == Panel::Comparison;
    button->setChecked(locked);
    if (kindOf(button) != (matters ? ButtonKind::Icon : ButtonKind::Shy))
      setKind(*button, matters ? ButtonKind::Icon : ButtonKind::Shy);
    button->setFocusPolicy(matters ? Qt::TabFocus : Qt::NoFocus);
    button->setIcon(locked ? icon(Glyph::Lock, QPalette::Link)
                           : icon(Glyph::OpenLock, QPalette::PlaceholderText));
  };
  QObject::connect(&lab.document(), &Document::changed, button, refresh);
  QObject::connect(button, &QToolButton::clicked, &lab, [&lab, index, key](bool on) {
    lab.document().edit((on ? "Lock " : "Unlock ") + qt(key),
                        [&](Experiment& experiment) { setLocked(experiment, index, key, on); });
  });
  control->addBesideLabel(button);
  refresh();
}

void addStarButton(Form& form, Laboratory& lab, const std::string& id) {
  auto* control = form.findChild<QuantityControl*>(qt(id));
  if (control == nullptr) return;
  QToolButton* button = makeToolButton(ButtonKind::Shy, Glyph::Star, "Star",
                                       "A starred control is at hand while you present");
  button->setObjectName(qt(id) + ".star");
  button->setIconSize({14, 14});
  // The presenter's own menu has the stars for the keyboard.
  button->setFocusPolicy(Qt::NoFocus);
  const auto refresh = [&lab, button, id] {
    const bool starred = isStarred(lab.experiment(), id);
    button->setIcon(starred ? icon(Glyph::FullStar, QPalette::Link)
                            : icon(Glyph::Star, QPalette::PlaceholderText));
  };
  // It cannot be seen otherwise.
  QObject::connect(control, &QuantityControl::pointedAt, button, refresh);
  QObject::connect(button, &QToolButton::clicked, &lab, [&lab, button, id, refresh] {
    try {
      lab.document().edit("Star a control", [&](Experiment& experiment) {
        setStarred(experiment, id, !isStarred(experiment, id));
      });
    } catch (const InputError& error) {
      QToolTip::showText(button->mapToGlobal(button->rect().bottomLeft()), plainTip(error.what()),
                         button);
    }
    refresh();
  });
  control->addBesideLabel(button);
}

}  // namespace sarah::ui
