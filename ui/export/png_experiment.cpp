#include "ui/export/png_experiment.h"

#include <QImageReader>

#include "core/engine/experiment_file.h"
#include "core/engine/script_edits.h"
#include "core/support/text.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr const char* kChunkKey = "sarahlab-experiment";

/// Between drives there is no relative path. From the root, one would spell out the absolute path.
bool sharesAFolder(const std::string& source, const std::filesystem::path& folder) {
  const std::filesystem::path path = toPath(source);
  if (!path.is_absolute()) return true;
  const auto top = [](const std::filesystem::path& full) {
    const std::filesystem::path below = full.relative_path();
    return full.root_path() / (below.empty() ? below : *below.begin());
  };
  return top(path) == top(folder);
}

}  // namespace

void embedExperiment(QImage& image, const Experiment& experiment, const QString& path) {
  std::filesystem::path folder =
      std::filesystem::weakly_canonical(std::filesystem::absolute(toFsPath(path))).parent_path();
  const DataSpec& data = experiment.problem.data;
  if (!sharesAFolder(data.source, folder) || !sharesAFolder(data.testSource, folder))
    folder.clear();
  Experiment whole = experiment;
  embedScripts(whole);
  // Qt collapses white space when it reads a chunk, so any within a label is escaped.
  QString text;
  for (const QString& line : qt(experimentText(whole, folder)).split('\n')) {
    QChar before;
    for (const QChar letter : line.trimmed()) {
      const bool fragile = letter.isSpace() && (letter != ' ' || before == ' ');
      text += fragile ? QString::asprintf("\\u%04x", letter.unicode()) : QString(letter);
      before = letter;
    }
  }
  image.setText(kChunkKey, text);
}

Experiment extractExperiment(const QString& path) {
  const std::string name = path.toStdString();
  const QString text = QImageReader(path, "png").text(kChunkKey);
  if (text.isEmpty()) {
    refuse(
        "{}: this image holds no experiment. Only a PNG exported by SARAH Lab with its "
        "experiment inside can be opened, and image editors often drop that part.",
        name);
  }
  return parseExperiment(JsonNode::parse(text.toStdString(), name),
                         std::filesystem::absolute(toFsPath(path)).parent_path());
}

}  // namespace sarah::ui
