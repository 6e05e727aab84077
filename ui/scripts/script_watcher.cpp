#include "ui/scripts/script_watcher.h"

#include <QFileInfo>

#include "core/experiment/script_edits.h"
#include "core/files/method_file.h"
#include "core/files/script_file.h"
#include "core/methods/scripts/script.h"
#include "core/support/text.h"
#include "ui/qt_text.h"

namespace sarah::ui {

ScriptWatcher::ScriptWatcher(const Workbench& bench) : QObject(&bench.window), bench_(bench) {
  settled_.setSingleShot(true);
  settled_.setInterval(60);
  connect(&watcher_, &QFileSystemWatcher::fileChanged, &settled_, qOverload<>(&QTimer::start));
  connect(&watcher_, &QFileSystemWatcher::directoryChanged, &settled_, qOverload<>(&QTimer::start));
  connect(&settled_, &QTimer::timeout, this, &ScriptWatcher::reload);
  connect(&bench.lab.document(), &Document::changed, this, &ScriptWatcher::matchFiles);
  matchFiles();
}

void ScriptWatcher::matchFiles() {
  const std::vector<MethodEntry>& methods = bench_.lab.experiment().methods;
  std::erase_if(lastRead_, [&](const auto& file) {
    return std::ranges::count(methods, file.first, &MethodEntry::scriptFile) == 0;
  });
  QStringList wanted;
  for (const MethodEntry& entry : methods) {
    if (entry.scriptFile.empty()) continue;
    // It may have changed while it was not watched, as before an undo.
    if (lastRead_.emplace(entry.scriptFile, entry.spec.script->source).second) settled_.start();
    // Many editors save by putting a new file in the old one's place, which only the folder shows.
    wanted << qt(entry.scriptFile) << QFileInfo(qt(entry.scriptFile)).absolutePath();
  }
  const QStringList watched = watcher_.files() + watcher_.directories();
  for (const QString& path : watched) {
    if (!wanted.contains(path)) watcher_.removePath(path);
  }
  for (const QString& path : wanted) {
    if (!watched.contains(path) && QFileInfo::exists(path)) watcher_.addPath(path);
  }
}

void ScriptWatcher::reload() {
  for (const auto& [path, before] : std::map(lastRead_)) {
    try {
      const std::string text = lastRead_[path] = readScriptFile(toPath(path));
      if (text == before) continue;
      if (bench_.banner.message().startsWith(qt(path))) bench_.banner.hide();
      bench_.lab.document().edit("Reload the script", [&, file = path](Experiment& experiment) {
        for (std::size_t k = 0; k < experiment.methods.size(); ++k) {
          if (experiment.methods[k].scriptFile == file) replaceScript(experiment, k, text);
        }
      });
    } catch (const InputError& error) {
      if (std::exchange(lastRead_[path], error.what()) != error.what())
        bench_.banner.tell(QString(error.what()) + " The script stays as it was.");
    }
  }
  matchFiles();
}

}  // namespace sarah::ui
