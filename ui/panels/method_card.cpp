#include "ui/panels/method_card.h"

#include <QEvent>
#include <QMenu>

#include "core/methods/registry.h"
#include "core/methods/scripts/listing.h"
#include "core/methods/settings.h"
#include "ui/controls/method_menu.h"
#include "ui/figures/method_look.h"
#include "ui/look/icons.h"
#include "ui/panels/parameter_controls.h"
#include "ui/panels/style_picker.h"
#include "ui/qt_text.h"
#include "ui/scripts/new_scripts.h"
#include "ui/text/figure_text.h"
#include "ui/text/side_text.h"

namespace sarah::ui {
namespace {

QString choiceText(const MethodInfo& method) {
  QStringList parts;
  for (const ParameterInfo& parameter : method.parameters) {
    const auto chosen = method.theory.choice.find(parameter.key);
    if (chosen == method.theory.choice.end()) continue;
    parts << qt(parameter.symbol + " = " + std::get<Quantity>(chosen->second).text())
                 .replace("kappa", "κ");
  }
  return "Use " + parts.join(", ") + ": " + qt(method.theory.choiceSource);
}

/// The numbers that its unfolded card shows, such as "η = 0.2/L, m = 150".
QString settingsText(const MethodSpec& spec, const Constants& constants) {
  QStringList parts;
  for (const ParameterInfo& parameter : methodInfo(spec).parameters) {
    if (!parameter.advanced && std::holds_alternative<Quantity>(parameter.standard))
      parts << qt(parameter.symbol + " = " + valueText(effectiveValue(spec, parameter, constants)));
  }
  return parts.join(", ");
}

}  // namespace

void addRule(SideText& text, const MethodSpec& spec) {
  constexpr std::size_t kMostLines = 40;
  const std::vector<CodeLine> lines = ruleOf(spec);
  if (!spec.script) text.addText(qt(methodInfo(spec).summary + "."));
  for (std::size_t k = 0; k < std::min(lines.size(), kMostLines); ++k)
    text.addCode(qt(lines[k].text), false);
  if (lines.size() > kMostLines) text.addCode("…", false);
}

MethodCard::MethodCard(Laboratory& lab, std::size_t index)
    : lab_(&lab),
      index_(index),
      madeFor_(lab.experiment().methods[index].spec),
      shown_(makeIconButton(Glyph::Eye, QString("%1.shown").arg(index),
                            "Show " + qt(methodInfo(madeFor_).name),
                            "Show or hide this method in the plots")),
      fold_(makeIconButton(Glyph::Fold, QString("%1.fold").arg(index),
                           "Fold " + qt(methodInfo(madeFor_).name),
                           "Fold this card to one line, or unfold it")),
      swatch_(makeIconButton(Glyph::Curve, QString("%1.swatch").arg(index),
                             "Style of " + qt(methodInfo(madeFor_).name),
                             "Set its colour, dash, width and marker")),
      name_(plainLabel()),
      summary_(plainLabel({}, Tone::Muted)),
      trouble_(plainLabel({}, Tone::Warning)),
      rule_(plainLabel()) {
  setObjectName("card");
  setGround(*this, Ground::Card);
  QVBoxLayout* layout = columnIn(this, 0, 0);
  layout->setContentsMargins(7, 5, 6, 5);
  layout->addLayout(makeHeading());
  layout->addWidget(body_);
  layout->addWidget(trouble_);
  columnIn(body_, 0, 0)->setContentsMargins(4, 1, 5, 0);
  addParameters();
  rule_->setObjectName(QString("%1.rule").arg(index));
  rule_->setTextFormat(Qt::RichText);
  rule_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  rule_->hide();
  body_->layout()->addWidget(rule_);

  shown_->setCheckable(true);
  fold_->setCheckable(true);
  connect(shown_, &QToolButton::clicked, this, [this](bool shown) {
    editEntry(shown ? "Show method" : "Hide method",
              [&](MethodEntry& entry) { entry.hidden = !shown; });
  });
  connect(fold_, &QToolButton::toggled, this, [this](bool folded) {
    fold_->setIcon(icon(folded ? Glyph::Open : Glyph::Fold, QPalette::PlaceholderText));
    body_->setHidden(folded);
    refresh();
  });
  connect(&lab, &Laboratory::changed, this, &MethodCard::refresh);
  refresh();
}

QHBoxLayout* MethodCard::makeHeading() {
  const MethodInfo& method = methodInfo(madeFor_);
  name_->setObjectName(QString("%1.name").arg(index_));
  emphasise(*name_);
  name_->setMinimumWidth(1);
  name_->setToolTip(plainTip(qt(method.summary + ".\n" + method.citation)));
  summary_->setObjectName(QString("%1.summary").arg(index_));
  summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  for (QLabel* label : {name_, summary_}) {
    label->setWordWrap(false);
    label->setIndent(4);
  }
  name_->installEventFilter(this);
  swatch_->setIconSize(kSwatchSize);
  connect(swatch_, &QToolButton::clicked, this,
          [this] { showStylePicker(*lab_, index_, *swatch_); });
  QHBoxLayout* heading = rowOf({swatch_, name_, summary_, shown_, makeMenuButton(), fold_});
  heading->setSpacing(0);
  heading->setStretchFactor(summary_, 1);
  if (madeFor_.script) {
    QToolButton* edit =
        makeToolButton(ButtonKind::Link, {}, "Edit", "Open this method's script beside the plots");
    edit->setObjectName(QString("%1.edit").arg(index_));
    connect(edit, &QToolButton::clicked, this, [this] { emit lab_->editorWanted(index_); });
    heading->insertWidget(3, edit);
  }
  return heading;
}

bool MethodCard::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::Enter) emit lab_->methodPointedAt(index_);
  if (event->type() == QEvent::MouseButtonRelease) {
    fold_->setChecked(false);
    if (!showRare_->isChecked()) showRare_->trigger();
    auto& label = *findChild<QLineEdit*>(QString("%1.label").arg(index_));
    label.setFocus();
    label.selectAll();
  }
  if (event->type() == QEvent::Leave) emit lab_->methodPointedAt(std::nullopt);
  return false;
}

bool MethodCard::suits(const MethodSpec& spec) const {
  return spec.id == madeFor_.id && std::ranges::equal(methodInfo(spec).parameters,
                                                      methodInfo(madeFor_).parameters, sameControl);
}

void MethodCard::editEntry(const QString& name, const std::function<void(MethodEntry&)>& change) {
  lab_->document().edit(name,
                        [&](Experiment& experiment) { change(experiment.methods.at(index_)); });
}

void MethodCard::addParameters() {
  auto* usual = new Form(*lab_, 16);
  auto* rare = new Form(*lab_, 54);
  for (Form* form : {usual, rare}) form->stackSliders();
  for (const ParameterInfo& parameter : methodInfo(madeFor_).parameters) {
    Form& form = parameter.advanced ? *rare : *usual;
    addParameterControl(form, *lab_, index_, parameter);
    addLinkButton(form, *lab_, index_, parameter.key);
    addLockButton(form, *lab_, index_, parameter.key);
    addStarButton(form, *lab_, fmt::format("{}.{}", index_, parameter.key));
  }
  rare->add(findControl(lab_->experiment(), fmt::format("{}.label", index_)).value());
  body_->layout()->addWidget(usual);
  body_->layout()->addWidget(rare_ = rare);
  rare->setContentsMargins(0, 4, 0, 4);
  // A setting that is in use must not be out of sight.
  showRare_->setChecked(
      std::ranges::any_of(methodInfo(madeFor_).parameters, [&](const ParameterInfo& parameter) {
        const auto given = madeFor_.parameters.find(parameter.key);
        return parameter.advanced && given != madeFor_.parameters.end() &&
               given->second != parameter.standard;
      }));
  rare->setHidden(!showRare_->isChecked());
}

void MethodCard::addScriptActions(QMenu& menu) {
  menu.addAction("Edit a copy", this, [this] { copyAsScript(*lab_, index_); })
      ->setObjectName(QString("%1.copy").arg(index_));
  if (!madeFor_.script) return;
  addMethodActions(*menu.addMenu("Check against…"), QString("%1.check-").arg(index_),
                   [this](const std::string& id) { emit lab_->editorWanted(index_, id); });
}

QWidget* MethodCard::makeMenuButton() {
  const MethodInfo& method = methodInfo(madeFor_);
  auto* menu = new QMenu(this);
  const auto add = [&](const QString& id, const QString& text,
                       const std::function<void()>& action) {
    QAction* added = menu->addAction(text, this, action);
    added->setObjectName(QString("%1.%2").arg(index_).arg(id));
    return added;
  };
  showRare_ = add("more", "More settings", [this] {
    rare_->setHidden(!showRare_->isChecked());
    fold_->setChecked(false);
  });
  showRare_->setCheckable(true);
  menu->addSeparator();
  if (!method.theory.choice.empty()) {
    paperChoice_ = add("paper", choiceText(method), [this, choice = method.theory.choice] {
      editEntry("Use the paper's choice", [&](MethodEntry& entry) {
        for (const auto& [key, value] : choice) entry.spec.parameters[key] = value;
      });
    });
  }
  add("defaults", "Use the defaults", [this] {
    editEntry("Use the defaults", [](MethodEntry& entry) { entry.spec.parameters.clear(); });
  });
  menu->addSeparator();
  add("show-rule", "Show its rule", [this] {
    rule_->setHidden(!rule_->isHidden());
    refresh();
  })->setCheckable(true);
  addScriptActions(*menu);
  menu->addSeparator();
  add("duplicate", "Duplicate", [this] {
    lab_->document().edit("Duplicate method", [&](Experiment& experiment) {
      if (std::ssize(experiment.methods) < limits::kMethods)
        addMethod(experiment, experiment.methods.at(index_).spec);
    });
  });
  add("remove", "Remove", [this] {
    lab_->document().edit("Remove method",
                          [&](Experiment& experiment) { removeMethod(experiment, index_); });
  });
  QToolButton* button =
      makeIconButton(Glyph::More, {}, qt(method.name) + " actions",
                     "More settings, the paper's choice, its rule, edit a copy, duplicate, remove");
  attachMenu(*button, menu);
  return button;
}

void MethodCard::refresh() {
  if (index_ >= lab_->experiment().methods.size()) return;
  const MethodEntry& entry = lab_->experiment().methods[index_];
  shown_->setChecked(!entry.hidden);
  shown_->setIcon(icon(entry.hidden ? Glyph::ClosedEye : Glyph::Eye, QPalette::PlaceholderText));
  summary_->setText(fold_->isChecked() ? settingsText(entry.spec, lab_->constants()) : "");
  if (const Stroke stroke = strokeOf(lab_->experiment(), index_, lab_->theme());
      std::exchange(stroke_, stroke) != stroke)
    swatch_->setIcon(swatchOf(stroke, lab_->theme(), devicePixelRatioF()));
  name_->setText(
      spelt(usersText(legendNames(lab_->experiment())[index_], lab_->experiment().view.usesTex))
          .simplified());
  if (SideText text(lab_->theme()); !rule_->isHidden()) {
    addRule(text, entry.spec);
    rule_->setText(text.html());
  }
  // Other trouble is told in the plot alone: a card that grew would move the slider in use.
  const Outcome& outcome = lab_->results().traces[index_].outcome;
  setNote(*trouble_, outcome.status == RunStatus::Refused && outcome.faultLine == 0
                         ? "It " + qt(outcome.trouble)
                         : "");
  if (paperChoice_ == nullptr) return;
  paperChoice_->setEnabled(
      std::ranges::all_of(methodInfo(entry.spec).theory.choice, [&](const auto& setting) {
        return std::get<Quantity>(setting.second).tryResolve(lab_->constants()).has_value();
      }));
}

}  // namespace sarah::ui
