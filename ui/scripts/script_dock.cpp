#include "ui/scripts/script_dock.h"

#include "ui/scripts/script_panel.h"

namespace sarah::ui {

ScriptDock::ScriptDock(const Workbench& bench)
    : QDockWidget("Script", &bench.window), bench_(bench), panel_(new ScriptPanel(bench)) {
  setObjectName("script");
  setFeatures(QDockWidget::DockWidgetClosable);
  setWidget(panel_);
  bench.window.addDockWidget(Qt::RightDockWidgetArea, this);
  hide();
  connect(panel_, &ScriptPanel::nameChanged, this,
          [this](QString name) { setWindowTitle("Script: " + name.replace('&', "&&")); });
  const auto dismiss = [this] {
    steppedAside_ = false;
    hide();
    panel_->release();
  };
  connect(panel_, &ScriptPanel::scriptGone, this, dismiss);
  connect(&bench.lab, &Laboratory::editorDismissed, this, dismiss);
  connect(this, &QDockWidget::visibilityChanged, panel_, [this] {
    if (isHidden() && !steppedAside_) panel_->release();
  });
  connect(&bench.lab, &Laboratory::editorWanted, this, &ScriptDock::open);
  connect(&bench.lab, &Laboratory::changed, this, &ScriptDock::followFrontPage);
}

void ScriptDock::open(std::size_t index, const std::string& checkAgainst) {
  steppedAside_ = false;
  show();
  if (!std::exchange(sized_, true))
    bench_.window.resizeDocks({this}, {std::min(bench_.window.width() * 35 / 100, 600)},
                              Qt::Horizontal);
  panel_->open(index, checkAgainst);
}

void ScriptDock::followFrontPage() {
  constexpr int kRoomForAStudy = 850;
  const Panel front = bench_.lab.experiment().studies.front;
  if (std::exchange(front_, front) == front) return;
  if (front == Panel::Runs && std::exchange(steppedAside_, false)) show();
  if (front != Panel::Runs && !isHidden() &&
      bench_.window.centralWidget()->width() < kRoomForAStudy) {
    steppedAside_ = true;
    hide();
  }
}

}  // namespace sarah::ui
