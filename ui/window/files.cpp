#include "ui/window/files.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QStatusBar>

#include "core/engine/experiment_file.h"
#include "core/engine/presets.h"
#include "ui/qt_text.h"
#include "ui/window/file_dialogs.h"

namespace sarah::ui {

void Files::checkThen(const QString& name, std::function<Experiment()> read,
                      std::function<void(const Experiment&)> adopt) {
  bench_.errand.start("Opening " + name.toStdString(), [this, read, adopt](Monitor& monitor) {
    const Experiment experiment = read();
    return [this, experiment, adopt, data = loadAndCheck(experiment, monitor)] {
      bench_.banner.hide();
      if (data) bench_.lab.session().preload(experiment.problem.data, data);
      adopt(experiment);
    };
  });
}

void Files::startNew() {
  if (mayDiscard()) bench_.lab.document().replace(openingExperiment(), {});
}

void Files::askAndOpen() {
  const QString path = askWhatToOpen(&bench_.window, "Open", "All files (*)");
  if (!path.isEmpty()) open(path);
}

void Files::open(const QString& path) {
  if (!mayDiscard()) return;
  checkThen(
      QFileInfo(path).fileName(), [path] { return readExperiment(toFsPath(path)); },
      [this, path](const Experiment& experiment) {
        bench_.lab.document().replace(experiment, path);
      });
}

void Files::askForData() {
  const QString path = askWhatToOpen(&bench_.window, "Use a data file", "All files (*)");
  if (path.isEmpty()) return;
  Experiment changed = bench_.lab.experiment();
  switchData(changed, path.toStdString());
  checkThen(
      QFileInfo(path).fileName(), [changed] { return changed; },
      [this](const Experiment& checked) {
        bench_.lab.document().edit("Use a data file",
                                   [&](Experiment& experiment) { experiment = checked; });
      });
}

void Files::askForTestData() {
  const QString path = askWhatToOpen(&bench_.window, "Use a test file", "All files (*)");
  if (path.isEmpty()) return;
  Experiment changed = bench_.lab.experiment();
  changed.problem.data.testSource = path.toStdString();
  changed.problem.data.testFraction = 0;
  checkThen(
      QFileInfo(path).fileName(), [changed] { return changed; },
      [this](const Experiment& checked) {
        bench_.lab.document().edit("Use a test file", [&](Experiment& experiment) {
          experiment.problem = checked.problem;
        });
      });
}

bool Files::save() {
  const QString path = bench_.lab.document().path();
  return path.isEmpty() ? saveAs() : saveTo(path);
}

bool Files::saveAs() {
  const QString current = bench_.lab.document().path();
  const QString path = askWhereToSave(&bench_.window, "Save the experiment",
                                      current.isEmpty() ? "experiment.json" : current);
  return !path.isEmpty() && saveTo(path);
}

bool Files::saveTo(const QString& path) {
  try {
    bench_.lab.document().save(path);
  } catch (const std::exception& error) {
    bench_.banner.tell(error.what());
    return false;
  }
  bench_.window.statusBar()->showMessage("Saved " + path, 4000);
  return true;
}

bool Files::mayDiscard() {
  if (!bench_.lab.document().modified()) return true;
  const auto answer =
      QMessageBox::question(&bench_.window, "Unsaved work", "Save the changes to this experiment?",
                            QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
  return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

}  // namespace sarah::ui
