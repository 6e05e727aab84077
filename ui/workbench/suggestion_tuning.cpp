#include "ui/workbench/suggestion_tuning.h"

#include "core/experiment/suggestion.h"
#include "core/problems/make_problem.h"
#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

void adoptTuned(const Workbench& bench, const Experiment& before, const Experiment& tuned) {
  Document& document = bench.lab.document();
  if (document.experiment().problem != before.problem) return;
  std::vector<MethodEntry> methods = document.experiment().methods;
  std::size_t untouched = 0;
  for (std::size_t k = 0; k < before.methods.size(); ++k) {
    const auto same = std::ranges::find(methods, before.methods[k].spec, &MethodEntry::spec);
    if (same == methods.end()) continue;
    same->spec = tuned.methods[k].spec;
    ++untouched;
  }
  if (untouched == 0) return;
  const bool wasModified = document.modified();
  document.edit("Tune", [&](Experiment& experiment) { experiment.methods = methods; });
  // It is part of the suggestion, and no work of the user's.
  if (!wasModified) document.history().setClean();
  const QString exception =
      untouched < methods.size() ? " Methods that you changed or added were left alone." : "";
  bench.banner.inform(qt(tuningNote()) + exception);
  bench.banner.keepWhile([&document, told = document.experiment()] {
    const Experiment& now = document.experiment();
    return now.problem == told.problem &&
           std::ranges::equal(now.methods, told.methods, {}, &MethodEntry::spec,
                              &MethodEntry::spec);
  });
}

}  // namespace

void tuneInBackground(const Workbench& bench, const std::shared_ptr<const PreparedData>& data) {
  bench.errand.start("Tuning", [bench, data, before = bench.lab.experiment()](Monitor& monitor) {
    return [bench, before,
            tuned = tuneSuggestion(before, *makeProblem(before.problem, data, monitor), monitor)] {
      adoptTuned(bench, before, tuned);
    };
  });
}

void offerSuggestion(const Workbench& bench, const Experiment& suggested,
                     const std::shared_ptr<const PreparedData>& data) {
  Document& document = bench.lab.document();
  bench.banner.inform("Your methods, seed and budget were kept. They may not suit the new data.",
                      "Use the suggested settings", [bench, suggested, data] {
                        bench.lab.document().edit("Use the suggested settings",
                                                  [&](Experiment& experiment) {
                                                    adoptSuggestion(experiment, suggested);
                                                  });
                        tuneInBackground(bench, data);
                      });
  bench.banner.keepWhile([&document, told = document.experiment().problem.data] {
    return document.experiment().problem.data == told;
  });
}

}  // namespace sarah::ui
