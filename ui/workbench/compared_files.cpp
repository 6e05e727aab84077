#include "ui/workbench/compared_files.h"

#include "core/data/load.h"
#include "core/experiment/comparison.h"
#include "core/experiment/suggestion.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Of the kind `present`, if that can be posed on the file's data.
ProblemSpec problemOnFile(const QString& path, ProblemKind present, Monitor& monitor) {
  DataSpec spec{.source = path.toStdString()};
  ImportReport report;
  const PreparedData data = loadWithGuesses(spec, report, monitor);
  return suggestExperiment(spec, data, report, kindToKeep(present, data)).problem;
}

}  // namespace

void compareFiles(const Workbench& bench, const QStringList& paths) {
  const ProblemKind kind = bench.lab.experiment().problem.kind;
  bench.errand.start("Reading", [bench, paths, kind](Monitor& monitor) {
    std::vector<ProblemSpec> problems;
    QStringList troubles;
    for (const QString& path : paths) {
      try {
        problems.push_back(problemOnFile(path, kind, monitor));
      } catch (const InputError& error) {
        troubles << error.what();
      }
    }
    return [bench, problems, troubles] {
      const auto add = [&](Experiment& experiment) {
        for (const ProblemSpec& problem : problems) addComparedData(experiment, problem);
      };
      if (bench.tryEdit("Add data sets", add) && !troubles.isEmpty())
        bench.banner.tell("Left out of the comparison: " + troubles.join('\n'));
    };
  });
}

}  // namespace sarah::ui
