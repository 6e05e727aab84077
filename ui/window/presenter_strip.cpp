#include "ui/window/presenter_strip.h"

#include <QApplication>

#include "core/experiment/links.h"
#include "core/experiment/study_setup.h"
#include "core/methods/registry.h"
#include "ui/controls/form.h"
#include "ui/figures/page_figure.h"
#include "ui/qt_text.h"
#include "ui/studies/page_controls.h"
#include "ui/window/ink_layer.h"

namespace sarah::ui {
namespace {

constexpr std::size_t kMostSliders = 4;
constexpr int kRestMilliseconds = 4000;

void triggerCommand(const QWidget& window, const QString& id) {
  window.findChild<QAction*>(id)->trigger();
}

}  // namespace

PresenterStrip::PresenterStrip(const Workbench& bench, Teaching& teaching, Pages& pages)
    : bench_(bench),
      pen_(makeIconButton(Glyph::Pen, "pen", "Pen", "Draw on the figure, until it changes")) {
  setObjectName("presenter-strip");
  QToolButton* die = makeIconButton(Glyph::Die, "next-seed", "New seed", "Take the next seed (N)");
  QToolButton* leave =
      makeIconButton(Glyph::Close, "leave-strip", "Stop presenting", "Stop presenting (Esc)");
  const std::initializer_list<QWidget*> buttons{die, pen_, makeViewsButton(), leave};
  for (QWidget* button : buttons) {
    button->setFixedSize(44, 44);
    qobject_cast<QToolButton*>(button)->setIconSize({26, 26});
  }
  auto* content = new QWidget;
  content->setLayout(row_ = rowOf(buttons));
  columnIn(this)->addWidget(content);
  row_->setContentsMargins(20, 6, 12, 6);
  pen_->setCheckable(true);
  connect(pen_, &QToolButton::toggled, new InkLayer(bench.lab, pages), &QWidget::setVisible);
  connect(die, &QToolButton::clicked, this, [this] { triggerCommand(bench_.window, "new-seed"); });
  connect(leave, &QToolButton::clicked, &teaching, [&teaching] { teaching.setPresenting(false); });
  content->setGraphicsEffect(opacity_);
  fade_.setTargetObject(opacity_);
  fade_.setPropertyName("opacity");
  fade_.setStartValue(1.0);
  fade_.setEndValue(0.0);
  fade_.setDuration(600);
  hide();
  connect(&teaching, &Teaching::arranged, this, [this, &teaching] {
    setActive(teaching.isPresenting() && !teaching.classroom().guiding());
  });
  connect(&bench.lab, &Laboratory::changed, this, &PresenterStrip::matchSliders);
}

QToolButton* PresenterStrip::makeViewsButton() {
  QToolButton* button = makeIconButton(Glyph::Grid, "views", "Views", "Show another view");
  button->setMenu(new QMenu(button));
  for (const PageFigure& page : allPages()) {
    const PageControls::Tab about = controlsOfPage(page.panel).tab;
    button->menu()->addAction(
        icon(about.glyph), about.name, this,
        [this, key = qt(panelKey(page.panel))] { triggerCommand(bench_.window, "open-" + key); });
  }
  return button;
}

std::vector<PresenterStrip::Slot> PresenterStrip::wantedSlots() const {
  const Experiment& experiment = bench_.lab.experiment();
  const std::vector<MethodEntry>& methods = experiment.methods;
  const std::vector<std::string> names = legendNames(experiment);
  const Index onShow = std::ranges::count(methods, false, &MethodEntry::hidden);
  std::vector<Slot> wanted;
  for (const char* key : {"step", "inner"}) {
    for (std::size_t k = 0; k < methods.size() && wanted.size() < kMostSliders; ++k) {
      if (std::ranges::count(numericKeys(methods[k].spec), key) == 0) continue;
      std::vector<std::size_t> members = linkedMethods(experiment, k, key);
      std::erase_if(members, [&](std::size_t member) { return methods[member].hidden; });
      if (members.empty() || members.front() != k) continue;
      // A legend's name may spell out the very value that the slider moves.
      QStringList owners;
      for (const std::size_t member : members) owners << qt(names[member]).section(',', 0, 0);
      wanted.push_back({k, key, owners.size() == onShow ? "" : owners.join(", ")});
    }
  }
  return wanted;
}

QWidget* PresenterStrip::makeSlider(const Slot& slot) {
  const ControlInfo control =
      findControl(bench_.lab.experiment(), fmt::format("{}.{}", slot.method, slot.key)).value();
  Field field = fieldOf(control);
  field.longLabel =
      (slot.owners + (slot.key == "step" ? " step " : " loop length ") + field.label).trimmed();
  auto* form = new Form(bench_.lab, 0);
  form->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  form->stackSliders();
  form->add(control, field,
            [&lab = bench_.lab, slot](QuantityState& state, const Experiment& experiment) {
              if (linkedMethods(experiment, slot.method, slot.key).size() == 1)
                state.colour = lab.theme().methodColour(experiment.methods[slot.method].colour);
            });
  return form;
}

void PresenterStrip::matchSliders() {
  if (isHidden()) return;
  std::vector<Slot> wanted = wantedSlots();
  if (sliders_ != nullptr && wanted == shownSlots_) return;
  if (sliders_ != nullptr) {
    // Later, since the edit may have come from one of them.
    sliders_->hide();
    sliders_->deleteLater();
  }
  shownSlots_ = std::move(wanted);
  sliders_ = new QWidget;
  QHBoxLayout* row = rowOf({});
  row->setSpacing(24);
  row->setContentsMargins(0, 0, 16, 0);
  sliders_->setLayout(row);
  for (const Slot& slot : shownSlots_) row->addWidget(makeSlider(slot), 1, Qt::AlignTop);
  row_->insertWidget(0, sliders_, 1);
}

void PresenterStrip::setActive(bool active) {
  if (active != isHidden()) return;
  setVisible(active);
  pen_->setChecked(false);
  if (active) {
    qApp->installEventFilter(this);
    matchSliders();
    wake();
  } else {
    qApp->removeEventFilter(this);
    rest_.stop();
    sliders_->hide();
    std::exchange(sliders_, nullptr)->deleteLater();
  }
}

void PresenterStrip::wake() {
  fade_.stop();
  opacity_->setEnabled(false);
  rest_.start(kRestMilliseconds, this);
}

bool PresenterStrip::eventFilter(QObject* watched, QEvent* event) {
  const bool isFocused =
      event->type() == QEvent::FocusIn && isAncestorOf(qobject_cast<QWidget*>(watched));
  if (event->type() == QEvent::MouseMove || isFocused) wake();
  return false;
}

void PresenterStrip::timerEvent(QTimerEvent* /*event*/) {
  if (underMouse() || isAncestorOf(QApplication::focusWidget())) return;
  rest_.stop();
  opacity_->setEnabled(true);
  fade_.start();
}

}  // namespace sarah::ui
