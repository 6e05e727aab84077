#include "ui/window/pin_commands.h"

#include <QInputDialog>
#include <QStatusBar>

#include "core/experiment/pins.h"
#include "core/support/text.h"
#include "ui/controls/commands.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void askForLabel(const Workbench& bench, const Pin& pin) {
  auto* dialog = new QInputDialog(&bench.window);
  dialog->setObjectName("pin-dialog");
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle("Label the pin");
  dialog->setLabelText("Its label in the legend. With none, the legend says how it differs.");
  dialog->setTextValue(qt(pin.label));
  dialog->findChild<QLineEdit*>()->setMaxLength(limits::kLabelBytes / 3);
  QObject::connect(dialog, &QInputDialog::textValueSelected, &bench.lab,
                   [bench, pin](const QString& text) {
                     bench.lab.document().edit("Label the pin", [&](Experiment& experiment) {
                       const auto found = std::ranges::find(experiment.pins, pin);
                       if (found != experiment.pins.end())
                         found->label = text.trimmed().toStdString();
                     });
                   });
  dialog->open();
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
      },
      Qt::SingleShotConnection);
}

}  // namespace sarah::ui
