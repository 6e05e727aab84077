#include "ui/window/pin_commands.h"

#include <QStatusBar>

#include "core/experiment/pins.h"
#include "core/support/text.h"
#include "ui/controls/commands.h"
#include "ui/controls/questions.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void askForLabel(const Workbench& bench, const Pin& pin) {
  askForText(bench.window,
             {"pin-dialog", "Label the pin",
              "Its name in the plots. With none, the name says how it differs.", qt(pin.label)},
             [bench, pin](const QString& text) {
               bench.lab.document().edit("Label the pin", [&](Experiment& experiment) {
                 const auto found = std::ranges::find(experiment.pins, pin);
                 if (found != experiment.pins.end()) found->label = text.trimmed().toStdString();
               });
             });
}

void listPins(const Workbench& bench, QMenu& menu) {
  qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
  const Experiment& present = bench.lab.experiment();
  for (const Pin& pin : present.pins) {
    const QString names = qt(joined(pinnedNames(present, pin), "; ")).simplified();
    QMenu* own =
        menu.addMenu(menu.fontMetrics().elidedText(names, Qt::ElideRight, 420).replace('&', "&&"));
    own->addAction("Label…", &menu, [bench, pin] { askForLabel(bench, pin); })
        ->setObjectName("label-pin");
    own->addAction("Remove", &menu,
                   [bench, pin] {
                     bench.lab.document().edit("Remove the pin", [&](Experiment& experiment) {
                       std::erase(experiment.pins, pin);
                     });
                   })
        ->setObjectName("remove-pin");
  }
}

}  // namespace

void addPinCommands(const Workbench& bench, QMenu& menu) {
  constexpr int kHintMilliseconds = 5000;
  Laboratory& lab = bench.lab;
  addCommand(menu, {"pin", "P&in these runs", {{"K"}}, [bench] {
                      if (!bench.tryEdit("Pin", pinPresentRuns)) return;
                      bench.window.statusBar()->showMessage(
                          "Pinned. These runs stay as faint curves when you change a setting.",
                          kHintMilliseconds);
                    }});
  QMenu* pins = menu.addMenu("Pi&ns");
  pins->setObjectName("pins");
  addCommand(*pins, {"unpin", "Remove &all pins", {{"Shift+K"}}, [&lab] {
                       lab.document().edit("Remove all pins",
                                           [](Experiment& experiment) { experiment.pins.clear(); });
                     }});
  QObject::connect(pins, &QMenu::aboutToShow, pins, [bench, pins] { listPins(bench, *pins); });
  QObject::connect(
      &lab, &Laboratory::tweakBegan, &bench.window,
      [bench] {
        bench.window.statusBar()->showMessage(
            "The faint curves are from before this change. To pin runs and keep them, press K.",
            kHintMilliseconds);
        QObject::connect(&bench.lab, &Laboratory::tweakSettled, bench.window.statusBar(),
                         &QStatusBar::clearMessage, Qt::SingleShotConnection);
      },
      Qt::SingleShotConnection);
}

}  // namespace sarah::ui
