#include "ui/window/presenter_strip.h"

#include <QApplication>
#include <QGridLayout>
#include <algorithm>

#include "core/experiment/controls.h"
#include "core/experiment/links.h"
#include "core/experiment/method_controls.h"
#include "core/experiment/starred.h"
#include "ui/controls/widgets.h"
#include "ui/figures/page_figure.h"
#include "ui/lessons/lesson_controls.h"
#include "ui/panels/timeline.h"
#include "ui/studies/page_controls.h"
#include "ui/window/presenter_menu.h"
#include "ui/window/transport.h"

namespace sarah::ui {
namespace {

constexpr int kRestMilliseconds = 4000;
constexpr double kStripMagnification = 1.25;

}  // namespace

PresenterStrip::PresenterStrip(const Workbench& bench, Teaching& teaching, Pages& pages)
    : QToolBar("Presenter's controls"),
      bench_(bench),
      teaching_(&teaching),
      ink_(new InkLayer(bench.lab, pages)) {
  setObjectName("presenter-strip");
  setMovable(false);
  fade_.setTargetObject(opacity_);
  fade_.setPropertyName("opacity");
  fade_.setStartValue(1.0);
  fade_.setEndValue(0.0);
  fade_.setDuration(600);
  bench.window.addToolBar(Qt::BottomToolBarArea, this);
  hide();
  connect(&teaching, &Teaching::arranged, this, [this] {
    setActive(teaching_->isPresenting());
    matchControls();
  });
  connect(&bench.lab, &Laboratory::changed, this, &PresenterStrip::matchControls);
}

void PresenterStrip::build() {
  tray_ = new QFrame;
  setGround(*tray_, Ground::Tray);
  playback_ = makePlayback();
  controls_ = new QWidget;
  QHBoxLayout* row = rowOf({playback_, controls_, makeTools()});
  row->setContentsMargins(12, 5, 8, 5);
  row->setSpacing(18);
  tray_->setLayout(row);
  tray_->setGraphicsEffect(opacity_);
  auto* margin = new QWidget;
  columnIn(margin)->addWidget(tray_);
  margin->layout()->setContentsMargins(12, 2, 12, 9);
  margin->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  margin->setMinimumWidth(1);
  addWidget(margin);
}

QWidget* PresenterStrip::makePlayback() {
  auto* playback = new QWidget;
  QHBoxLayout* buttons = rowOf({});
  buttons->setSpacing(2);
  for (QWidget* button : makeTransportButtons(bench_)) buttons->addWidget(button);
  QVBoxLayout* column = columnIn(playback, 0, 0);
  column->addLayout(buttons);
  column->addWidget(makeTimelineSlider(bench_.lab));
  playback->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
  return playback;
}

QWidget* PresenterStrip::makeTools() {
  const auto makeInkButton = [this](InkLayer::Tool tool, Glyph glyph, const QString& name,
                                    const QString& help) {
    QToolButton* button = makeIconButton(glyph, name.toLower(), name, help);
    connect(button, &QToolButton::clicked, ink_,
            [this, tool] { ink_->take(ink_->tool() == tool ? InkLayer::Tool::None : tool); });
    connect(ink_, &InkLayer::toolChanged, button,
            [this, button, tool] { setTrait(*button, Trait::Lit, ink_->tool() == tool); });
    return button;
  };
  QToolButton* views = makeIconButton(Glyph::Views, "views", "Views",
                                      "Other views, the rules, and the controls in this strip");
  QMenu& menu = attachMenu(*views);
  connect(&menu, &QMenu::aboutToShow, this, [this, &menu] {
    menu.setFont(tray_->font());
    fillPresenterMenu(menu, bench_, !teaching_->classroom().guiding());
  });
  auto* tools = new QWidget;
  tools->setLayout(rowOf(
      {makeCommandButton(ButtonKind::Icon, Glyph::Die, bench_.command("new-seed")),
       makeInkButton(InkLayer::Tool::Pointer, Glyph::Pointer, "Pointer",
                     "Point at the figure with a bright dot"),
       makeInkButton(InkLayer::Tool::Pen, Glyph::Pen, "Pen",
                     "Draw on the figure, until it changes"),
       views,
       makeCommandButton(ButtonKind::Icon, Glyph::Close, bench_.command("leave-presenting"))}));
  tools->layout()->setSpacing(3);
  for (QToolButton* button : tools->findChildren<QToolButton*>()) button->setIconSize({19, 19});
  return tools;
}

std::vector<PresenterStrip::Slot> PresenterStrip::wantedSlots() const {
  const Experiment& experiment = bench_.lab.experiment();
  const Classroom& classroom = teaching_->classroom();
  const Panel front = experiment.studies.front;
  std::vector<std::string> ids = controlsOfPage(front).presented;
  if (classroom.guiding()) {
    if (classroom.awaitsPrediction() || classroom.atRecap()) return {};
    // The page's own controls could lead away from what the step speaks of, but its buttons cannot.
    const bool isOwnPage = front == classroom.step().experiment.studies.front;
    std::erase_if(ids, [&](const std::string& id) {
      return isOwnPage && fixedControl(id).value.kind != ControlKind::Action;
    });
    ids.insert(ids.begin(), classroom.step().controls.begin(), classroom.step().controls.end());
  } else if (pageOf(front).needsProblem &&
             (pageOf(front).isStill == nullptr || followsTimeline(experiment.studies))) {
    std::ranges::copy(starredControls(experiment), std::back_inserter(ids));
  }
  std::vector<Slot> wanted;
  for (const std::string& id : ids) {
    if (!findControl(experiment, id) || std::ranges::count(wanted, id, &Slot::id) > 0) continue;
    const std::optional<MethodControl> parameter = methodControl(experiment, id);
    wanted.push_back(
        {id, controlName(experiment, id),
         parameter &&
             linkedMethods(experiment, parameter->index, parameter->parameter->key).size() > 1});
  }
  return wanted;
}

void PresenterStrip::matchControls() {
  constexpr std::size_t kMostInRow = 4;
  const double zoom = bench_.lab.theme().screenZoom;
  if (isHidden() || zoom == 0) return;
  playback_->setVisible(followsTimeline(bench_.lab.experiment().studies));
  std::vector<Slot> wanted = wantedSlots();
  if (wanted == shownSlots_ && zoom == shownZoom_) return;
  shownSlots_ = std::move(wanted);
  shownZoom_ = zoom;
  auto* fresh = new QWidget;
  fresh->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* grid = new QGridLayout(fresh);
  grid->setContentsMargins(0, 0, 0, 0);
  grid->setHorizontalSpacing(20);
  grid->setVerticalSpacing(2);
  const std::size_t rows =
      std::max<std::size_t>((shownSlots_.size() + kMostInRow - 1) / kMostInRow, 1);
  const std::size_t columns = (shownSlots_.size() + rows - 1) / rows;
  for (std::size_t k = 0; k < shownSlots_.size(); ++k) {
    Form* control = makePresentedControl(bench_.lab, shownSlots_[k].id);
    control->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const bool isSlider = control->findChild<ValueSlider*>() != nullptr;
    grid->addWidget(control, static_cast<int>(k / columns), static_cast<int>(k % columns),
                    isSlider ? Qt::AlignTop : Qt::AlignVCenter);
    grid->setColumnStretch(static_cast<int>(k % columns), 1);
  }
  auto* row = qobject_cast<QHBoxLayout*>(tray_->layout());
  delete row->replaceWidget(controls_, fresh);
  row->setStretchFactor(fresh, 1);
  // Later, since the edit may have come from one of them.
  controls_->hide();
  std::exchange(controls_, fresh)->deleteLater();
  joinTabOrder(*fresh, *findChild<QToolButton*>("new-seed-button"));
  magnify(*tray_->parentWidget(), kStripMagnification * zoom);
}

void PresenterStrip::setActive(bool active) {
  if (active != isHidden()) return;
  if (tray_ == nullptr) build();
  setVisible(active);
  ink_->take(InkLayer::Tool::None);
  shownZoom_ = 0;
  if (active) {
    qApp->installEventFilter(this);
    wake();
  } else {
    qApp->removeEventFilter(this);
    rest_.stop();
    for (Form* control : controls_->findChildren<Form*>()) control->deleteLater();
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
  const bool isTypedInto =
      event->type() == QEvent::KeyPress && isAncestorOf(QApplication::focusWidget());
  if (event->type() == QEvent::MouseMove || isFocused || isTypedInto) wake();
  return false;
}

void PresenterStrip::timerEvent(QTimerEvent* event) {
  if (event->timerId() != rest_.timerId()) return QToolBar::timerEvent(event);
  if (underMouse() || QApplication::activePopupWidget() != nullptr) return;
  rest_.stop();
  opacity_->setEnabled(true);
  fade_.start();
}

}  // namespace sarah::ui
