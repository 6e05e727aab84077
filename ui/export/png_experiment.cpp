#include "ui/export/png_experiment.h"

#include <QImageReader>

#include "core/experiment/script_edits.h"
#include "core/files/experiment_file.h"
#include "core/support/text.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

constexpr const char* kChunkKey = "sarahlab-experiment";
constexpr QChar kJoint = u'|';

/// The first part has the plain key, and the later ones are numbered from 2.
QString keyOfPart(int part) {
  return part == 1 ? kChunkKey : QString("%1-%2").arg(kChunkKey).arg(part);
}

/// libpng drops a chunk of more than 8,000,000 bytes when it reads, so a long text takes several.
void setInParts(QImage& image, QStringView text) {
  constexpr qsizetype kMostLetters = 2'000'000;
  for (int part = 1; !text.isEmpty(); ++part) {
    qsizetype end = std::min(text.size(), kMostLetters);
    if (end < text.size() && text[end].isLowSurrogate()) --end;
    // Qt trims each chunk, so a part that is continued ends with a mark, and the next starts with
    // one.
    const QString before = part > 1 ? QString(kJoint) : QString();
    const QString after = end < text.size() ? QString(kJoint) : QString();
    image.setText(keyOfPart(part), before + text.first(end).toString() + after);
    text = text.sliced(end);
  }
}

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
  setInParts(image, text);
}

Experiment extractExperiment(const QString& path) {
  const std::string name = path.toStdString();
  const QImageReader reader(path, "png");
  QString text = reader.text(kChunkKey);
  for (int part = 2; text.endsWith(kJoint) && !reader.text(keyOfPart(part)).isEmpty(); ++part)
    text = text.chopped(1) + reader.text(keyOfPart(part)).mid(1);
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
