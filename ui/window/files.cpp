#include "ui/window/files.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QStatusBar>

#include "core/engine/experiment_file.h"
#include "core/engine/presets.h"
#include "ui/data/catalogue_dialog.h"
#include "ui/data/import_dialog.h"
#include "ui/export/png_experiment.h"
#include "ui/qt_text.h"
#include "ui/window/file_dialogs.h"

namespace sarah::ui {

bool Files::offerToFind(const Experiment& experiment, std::string DataSpec::*source,
                        const Adopt& adopt) {
  const DataSpec& spec = experiment.problem.data;
  const std::string& name = spec.*source;
  if (name.empty() || (source == &DataSpec::source ? spec.embedded : spec.embeddedTest))
    return false;
  if (missingDownload(name) != nullptr) {
    bench_.banner.offer(
        "This needs the data set " + qt(name) + ", which is not on this computer yet.", "Download…",
        [this, experiment, name, adopt] {
          auto* dialog = new CatalogueDialog(name, &bench_.window);
          connect(dialog, &CatalogueDialog::chosen, this,
                  [this, experiment, adopt] { checkThen(experiment, adopt); });
          dialog->open();
        });
    return true;
  }
  if (findNamedData(name) != nullptr || QFileInfo::exists(qt(name))) return false;
  const auto locate = [this, moved = experiment, source, adopt]() mutable {
    const QString path = askWhatToOpen(
        &bench_.window, "Where is " + QFileInfo(qt(moved.problem.data.*source)).fileName() + "?",
        "All files (*)");
    if (path.isEmpty()) return;
    moved.problem.data.*source = path.toStdString();
    checkThen(moved, adopt);
  };
  bench_.banner.offer("The data file " + qt(name) + " is not there. Has it moved?", "Locate…",
                      locate);
  return true;
}

void Files::checkThen(const Experiment& experiment, const Adopt& adopt) {
  if (offerToFind(experiment, &DataSpec::source, adopt) ||
      offerToFind(experiment, &DataSpec::testSource, adopt))
    return;
  bench_.errand.start("Loading", [this, experiment, adopt](Monitor& monitor) {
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
  const QString path = askWhatToOpen(
      &bench_.window, "Open an experiment, lesson, exported PNG or data file", "All files (*)");
  if (!path.isEmpty()) open(path);
}

void Files::open(const QString& path) {
  const QString absolute = QFileInfo(path).absoluteFilePath();
  const FileKind kind = fileKind(toFsPath(absolute));
  if (kind == FileKind::Data && QFileInfo::exists(absolute)) {
    import({.source = absolute.toStdString()});
    return;
  }
  bench_.errand.start(
      "Opening", [this, absolute, image = kind == FileKind::Image](Monitor& /*monitor*/) {
        const Experiment read =
            image ? extractExperiment(absolute) : readExperiment(toFsPath(absolute));
        return [this, read, absolute, image] {
          checkThen(read, [this, read, absolute, image](const Experiment& checked) {
            if (!mayDiscard()) return;
            // Saving must never put JSON in place of the image.
            bench_.lab.document().replace(checked, image ? QString() : absolute);
            if (checked != read) bench_.lab.document().history().resetClean();
          });
        };
      });
}

void Files::import(const DataSpec& spec) {
  auto* dialog = new ImportDialog(spec, &bench_.window);
  connect(dialog, &ImportDialog::experimentChosen, this,
          [this](const Experiment& chosen, const std::shared_ptr<const PreparedData>& loaded) {
            if (!mayDiscard()) return;
            bench_.banner.hide();
            bench_.lab.session().preload(chosen.problem.data, loaded);
            bench_.lab.document().replace(chosen, {});
          });
  dialog->open();
}

void Files::askForData() {
  const QString path =
      askWhatToOpen(&bench_.window, "Open a LIBSVM, CSV, TSV or IDX file", "All files (*)");
  if (!path.isEmpty()) import({.source = path.toStdString()});
}

void Files::showCatalogue() {
  auto* dialog = new CatalogueDialog(bench_.lab.experiment().problem.data.source, &bench_.window);
  connect(dialog, &CatalogueDialog::chosen, this, [this](const std::string& name) {
    Experiment changed = bench_.lab.experiment();
    if (!kindInfo(changed.problem.kind).usesData) switchKind(changed, ProblemKind::Logistic);
    switchData(changed, name);
    checkThen(changed, [this](const Experiment& checked) {
      bench_.lab.document().edit("Change the data",
                                 [&](Experiment& experiment) { experiment = checked; });
    });
  });
  dialog->open();
}

void Files::askForTestData() {
  const QString path = askWhatToOpen(&bench_.window, "Use a test file", "All files (*)");
  if (path.isEmpty()) return;
  Experiment changed = bench_.lab.experiment();
  changed.problem.data.testSource = path.toStdString();
  changed.problem.data.testFraction = 0;
  checkThen(changed, [this](const Experiment& checked) {
    bench_.lab.document().edit(
        "Use a test file", [&](Experiment& experiment) { experiment.problem = checked.problem; });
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
