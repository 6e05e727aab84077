#include "ui/workbench/files.h"

#include <QFileInfo>
#include <QStatusBar>

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include "core/course/coursework_file.h"
#include "core/course/lesson_file.h"
#include "core/experiment/links.h"
#include "core/experiment/presets.h"
#include "core/experiment/script_edits.h"
#include "core/experiment/suggestion.h"
#include "core/files/experiment_file.h"
#include "core/files/script_file.h"
#include "core/support/text.h"
#include "ui/data/catalogue_dialog.h"
#include "ui/data/import_dialog.h"
#include "ui/export/png_experiment.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"
#include "ui/workbench/answer_files.h"
#include "ui/workbench/compared_files.h"
#include "ui/workbench/suggestion_tuning.h"

namespace sarah::ui {

bool Files::offerToFind(const Experiment& experiment, std::string DataSpec::*source,
                        const Adopt& then) {
  const DataSpec& spec = experiment.problem.data;
  const std::string& name = spec.*source;
  if (name.empty() || (source == &DataSpec::source ? spec.embedded : spec.embeddedTest))
    return false;
  if (missingDownload(name) != nullptr) {
    bench_.banner.offer(
        "This needs the data set " + qt(name) + ", which is not on this computer yet.", "Download…",
        [this, experiment, name, then] {
          auto* dialog = new CatalogueDialog(name, &bench_.window);
          connect(dialog, &CatalogueDialog::chosen, this,
                  [this, experiment, then] { checkThen(experiment, then); });
          dialog->open();
        });
    return true;
  }
  if (findNamedData(name) != nullptr || QFileInfo::exists(qt(name))) return false;
  const auto locate = [this, experiment, source, then] {
    storage().askWhatToOpen(
        bench_.window,
        "Where is " + QFileInfo(qt(experiment.problem.data.*source)).fileName() + "?",
        [this, moved = experiment, source, then](const QString& path) mutable {
          moved.problem.data.*source = path.toStdString();
          checkThen(moved, then);
        });
  };
  bench_.banner.offer("The data file " + qt(name) + " is not there. Has it moved?", "Locate…",
                      locate);
  return true;
}

void Files::checkThen(const Experiment& experiment, const Adopt& then) {
  if (offerToFind(experiment, &DataSpec::source, then) ||
      offerToFind(experiment, &DataSpec::testSource, then))
    return;
  bench_.errand.start("Loading", [this, experiment, then](Monitor& monitor) {
    return [this, experiment, then, data = loadAndCheck(experiment, monitor)] {
      bench_.banner.hide();
      if (data) bench_.lab.session().preload(experiment.problem.data, data);
      then(experiment);
    };
  });
}

void Files::startNew() {
  afterSaving("A new experiment will take the place of this one.",
              [this] { bench_.lab.document().replace(linkedOpeningExperiment(), {}); });
}

void Files::askAndOpen() {
  storage().askWhichToOpen(bench_.window,
                           "Open an experiment, lesson, exported PNG, data, script or answers",
                           [this](const QStringList& paths) {
                             QList<QUrl> urls;
                             for (const QString& path : paths) urls << QUrl::fromLocalFile(path);
                             paths.size() == 1 ? open(paths[0]) : openAll(urls);
                           });
}

void Files::open(const QString& path) {
  const QString absolute = QFileInfo(path).absoluteFilePath();
  if (!QFileInfo::exists(absolute) && std::ranges::count(lessonIds(), path.toStdString()) > 0) {
    emit lessonRead(builtInLesson(path.toStdString()), {});
    return;
  }
  if (!QFileInfo::exists(absolute) && readPaperGrid(path.toStdString()))
    return openPaperGrid(path.toStdString());
  if (const QStringList inside = filesAmong({QUrl::fromLocalFile(absolute)});
      QFileInfo(absolute).isDir() && std::ranges::any_of(inside, holdsAnswers)) {
    emit answersOpened(inside);
    return;
  }
  const std::filesystem::path file = toFsPath(absolute);
  const FileKind kind = fileKind(file);
  if (QFileInfo::exists(absolute)) emit used(absolute);
  if (isScriptFile(file)) {
    if (bench_.tryEdit("Add a script",
                       [&](Experiment& experiment) { addScriptFile(experiment, file); }))
      emit bench_.lab.editorWanted(bench_.lab.experiment().methods.size() - 1);
    return;
  }
  if (kind == FileKind::Data && QFileInfo::exists(absolute)) {
    import({.source = absolute.toStdString()});
    return;
  }
  bench_.errand.start(
      "Opening", [this, absolute, file, kind](Monitor& /*monitor*/) -> Errand::Sequel {
        // An image gets no path: saving must never put JSON in its place.
        if (kind == FileKind::Image)
          return [this, read = extractExperiment(absolute)] { adopt(read, {}); };
        const JsonNode root = JsonNode::parse(readSmallFile(file), absolute.toStdString());
        if (isCoursework(root)) return [this, absolute] { emit answersOpened({absolute}); };
        if (isLesson(root)) return readLesson(root, absolute);
        return [this, absolute, read = parseExperiment(root, file.parent_path())] {
          adopt(read, absolute);
        };
      });
}

Errand::Sequel Files::readLesson(const JsonNode& root, const QString& path) {
  const std::filesystem::path folder = toFsPath(path).parent_path();
  try {
    return [this, path, lesson = parseLesson(root, folder)] { emit lessonRead(lesson, path); };
  } catch (const InputError& error) {
    return [this, path, lesson = parseLessonDraft(root, folder), fault = QString(error.what())] {
      emit unfinishedLessonRead(lesson, path, fault);
    };
  }
}

void Files::openAll(const QList<QUrl>& urls) {
  if (const QStringList files = filesAmong(urls); std::ranges::any_of(files, holdsAnswers)) {
    emit answersOpened(files);
    return;
  }
  QStringList data;
  QStringList others;
  for (const QUrl& url : urls) {
    const std::filesystem::path file = toFsPath(url.toLocalFile());
    if (url.isLocalFile())
      (fileKind(file) == FileKind::Data && !isScriptFile(file) ? data : others)
          << url.toLocalFile();
  }
  const bool isComparing = bench_.lab.experiment().studies.front == Panel::Comparison;
  if (data.size() < (isComparing ? 1 : 2)) {
    if (!urls.isEmpty()) open(urls[0].toLocalFile());
    return;
  }
  others.removeIf([this](const QString& path) {
    if (isScriptFile(toFsPath(path))) open(path);
    return isScriptFile(toFsPath(path));
  });
  compareFiles(bench_, data + others);
}

void Files::openPaperGrid(const std::string& id) {
  afterSaving("The paper's grid will take the place of this experiment.",
              [this, id] { bench_.lab.document().replace(readPaperGrid(id).value(), {}); });
}

void Files::askToCompare() {
  storage().askWhichToOpen(bench_.window, "Add data files to the comparison",
                           [this](const QStringList& paths) { compareFiles(bench_, paths); });
}

void Files::adopt(const Experiment& read, const QString& path) {
  checkThen(read, [this, read, path](const Experiment& checked) {
    afterSaving("The file will take the place of this experiment.", [this, read, path, checked] {
      bench_.lab.document().replace(checked, path);
      if (checked != read) bench_.lab.document().history().resetClean();
    });
  });
}

void Files::import(const DataSpec& spec) {
  auto* dialog = new ImportDialog(spec, &bench_.window);
  connect(dialog, &ImportDialog::experimentChosen, this,
          [this](const Experiment& chosen, const std::shared_ptr<const PreparedData>& loaded) {
            afterSaving("An experiment on the new data will take the place of this one.",
                        [this, chosen, loaded] {
                          bench_.banner.hide();
                          bench_.lab.session().preload(chosen.problem.data, loaded);
                          bench_.lab.document().replace(chosen, {});
                          tuneInBackground(bench_, loaded);
                        });
          });
  dialog->open();
}

void Files::askForData() {
  storage().askWhatToOpen(bench_.window, "Open a data file",
                          [this](const QString& path) { import({.source = path.toStdString()}); });
}

void Files::askToChangeData() {
  storage().askWhatToOpen(bench_.window, "Use a data file",
                          [this](const QString& path) { changeData(path); });
}

void Files::changeData(const QString& path) {
  auto* dialog = new ImportDialog({.source = path.toStdString()}, &bench_.window,
                                  bench_.lab.experiment().problem.kind);
  connect(dialog, &ImportDialog::experimentChosen, this,
          [this](const Experiment& suggested, const std::shared_ptr<const PreparedData>& loaded) {
            bench_.lab.session().preload(suggested.problem.data, loaded);
            bench_.lab.document().edit("Change the data", [&](Experiment& experiment) {
              replaceData(experiment, suggested.problem);
            });
            offerSuggestion(bench_, suggested, loaded);
          });
  dialog->open();
}

void Files::pasteData() {
  const QMimeData* content = QGuiApplication::clipboard()->mimeData();
  if (content != nullptr && content->urls().value(0).isLocalFile()) {
    openAll(content->urls());
    return;
  }
  std::string text = content != nullptr ? content->text().toStdString() : "";
  if (trimmed(text).empty()) {
    bench_.banner.tell("There is no text to paste. Copy some cells in a spreadsheet first.");
  } else if (std::ssize(text) > limits::kEmbeddedBytes) {
    bench_.banner.tell(QString("Pasted data is kept inside the experiment, so it may have %1 MiB "
                               "at most. Save the sheet as a file, and open that.")
                           .arg(limits::kEmbeddedBytes >> 20));
  } else {
    import({.source = "pasted data", .embedded = SharedText(std::move(text))});
  }
}

void Files::showCatalogue() {
  auto* dialog = new CatalogueDialog(bench_.lab.experiment().problem.data.source, &bench_.window);
  connect(dialog, &CatalogueDialog::chosen, this, [this](const std::string& name) {
    const auto change = [name](Experiment& experiment) {
      if (!kindInfo(experiment.problem.kind).usesData)
        switchKind(experiment, ProblemKind::Logistic);
      switchData(experiment, name);
    };
    Experiment changed = bench_.lab.experiment();
    change(changed);
    // The change is made again, on whatever has been edited while the data loaded.
    checkThen(changed, [this, change](const Experiment& /*checked*/) {
      bench_.lab.document().edit("Change the data", change);
    });
  });
  dialog->open();
}

void Files::askForTestData() {
  storage().askWhatToOpen(bench_.window, "Use a test file",
                          [this](const QString& path) { useTestData(path); });
}

void Files::useTestData(const QString& path) {
  Experiment changed = bench_.lab.experiment();
  changed.problem.data.testSource = path.toStdString();
  changed.problem.data.embeddedTest = {};
  changed.problem.data.testFraction = 0;
  checkThen(changed, [this, source = changed.problem.data.source](const Experiment& checked) {
    bench_.lab.document().edit("Use a test file", [&](Experiment& experiment) {
      DataSpec& data = experiment.problem.data;
      if (data.source != source) return;
      data.source = checked.problem.data.source;
      data.testSource = checked.problem.data.testSource;
      data.embeddedTest = {};
      data.testFraction = 0;
      experiment.pins.clear();
    });
  });
}

void Files::save(const Sequel& then) {
  const QString path = bench_.lab.document().path();
  if (path.isEmpty()) return saveAs(then);
  if (saveTo(path) && then) then();
}

void Files::saveAs(const Sequel& then) {
  const QString current = bench_.lab.document().path();
  storage().askWhereToSave(bench_.window, "Save the experiment",
                           current.isEmpty() ? "experiment.json" : current,
                           [this, then](const QString& path) {
                             if (saveTo(path) && then) then();
                           });
}

bool Files::saveTo(const QString& path) {
  try {
    bench_.lab.document().save(path);
  } catch (const std::exception& error) {
    bench_.banner.tell(error.what());
    return false;
  }
  emit used(path);
  bench_.window.statusBar()->showMessage("Saved " + path, 4000);
  return true;
}

void Files::afterSaving(const QString& cause, const Sequel& then) {
  if (!bench_.lab.document().modified()) return then();
  askToSave(
      bench_.window, (cause + "\nSave the changes to this experiment?").trimmed(),
      [this](const Sequel& next) { save(next); }, then);
}

}  // namespace sarah::ui
