#include "ui/panels/methods_panel.h"

#include "core/methods/registry.h"
#include "ui/controls/method_menu.h"
#include "ui/controls/widgets.h"
#include "ui/panels/method_card.h"
#include "ui/panels/method_picker.h"
#include "ui/qt_text.h"
#include "ui/scripts/new_scripts.h"

namespace sarah::ui {
namespace {

void addToRace(Laboratory& lab, const std::string& id) {
  lab.document().edit("Add " + qt(methodInfo(id).name), [&](Experiment& experiment) {
    if (std::ssize(experiment.methods) < limits::kMethods) addMethod(experiment, {id, {}});
  });
}

}  // namespace

QMenu* makeAddMethodMenu(Laboratory& lab, QWidget* parent) {
  auto* menu = new QMenu("&Add method", parent);
  addMethodActions(*menu, "add-", [&lab](const std::string& id) { addToRace(lab, id); });
  menu->addSeparator();
  menu->addAction("&Write your own…", &lab, [&lab] { startScript(lab); })
      ->setObjectName("write-script");
  return menu;
}

MethodsPanel::MethodsPanel(Laboratory& lab)
    : lab_(&lab),
      layout_(columnIn(this)),
      add_(makeToolButton(ButtonKind::Link, Glyph::Plus, "Add", "Add a method to the race")) {
  add_->setObjectName("add-method");
  end_->hide();
  connect(add_, &QToolButton::clicked, this, [this, &lab] {
    auto* picker = new MethodPicker(lab.theme(), *add_);
    connect(picker, &MethodPicker::chosen, &lab,
            [&lab](const std::string& id) { addToRace(lab, id); });
    connect(picker, &MethodPicker::scriptWanted, &lab, [&lab] { startScript(lab); });
    dropDown(*picker, *add_);
  });
  connect(&lab, &Laboratory::changed, this, &MethodsPanel::matchCards);
  matchCards();
}

void MethodsPanel::matchCards() {
  const std::vector<MethodEntry>& methods = lab_->experiment().methods;
  std::size_t same = 0;
  while (same < cards_.size() && same < methods.size() && cards_[same]->suits(methods[same].spec))
    ++same;
  for (; cards_.size() > same; cards_.pop_back()) {
    // Later, since the edit may have come from this card's own menu.
    layout_->removeWidget(cards_.back());
    cards_.back()->setParent(nullptr);
    cards_.back()->deleteLater();
  }
  for (std::size_t index = same; index < methods.size(); ++index) {
    cards_.push_back(new MethodCard(*lab_, index));
    layout_->insertWidget(static_cast<int>(index), cards_.back());
    joinTabOrder(*cards_.back(), *end_);
  }
  add_->setEnabled(std::ssize(methods) < limits::kMethods);
}

}  // namespace sarah::ui
