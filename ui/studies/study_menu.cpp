#include "ui/studies/study_menu.h"

#include <QStatusBar>

#include "core/problems/problem.h"
#include "core/session/study_info.h"
#include "core/session/study_runner.h"
#include "ui/controls/commands.h"
#include "ui/figures/method_look.h"
#include "ui/figures/page_figure.h"
#include "ui/qt_text.h"
#include "ui/studies/tries_dialog.h"

namespace sarah::ui {
namespace {

bool areTunedAlike(const Experiment& a, const Experiment& b) {
  return std::tie(a.problem, a.methods, a.start, a.seed, a.passes, a.studies.seeds.count) ==
         std::tie(b.problem, b.methods, b.start, b.seed, b.passes, b.studies.seeds.count);
}

void offerTries(const Workbench& bench, const TunedExperiment& tuned, const Constants& constants) {
  const Experiment& experiment = tuned.experiment;
  const Optimum& optimum = *tuned.optimum;
  TriesDialog::Subject subject{"on this problem",
                               {},
                               constants,
                               {optimum.value, optimum.certified, optimum.precisionFloor()},
                               experiment.studies.seeds.count};
  const std::vector<std::string> names = legendNames(experiment);
  QString news =
      subject.seeds == 1
          ? "Tuned in hindsight, for this one seed and budget."
          : QString("Tuned in hindsight, for these %1 seeds and this budget.").arg(subject.seeds);
  std::optional<std::size_t> warned;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const TuningRecord& record = tuned.records[k];
    subject.methods.push_back(
        {qt(names[k]), colourOf(experiment.methods[k], bench.lab.theme()), record});
    if (record.warnings.empty() || warned) continue;
    warned = k;
    news += qt(" " + names[k] + ": " + record.warnings[0]);
  }
  if (names.empty()) return;
  bench.banner.inform(news, "Show what was tried", [bench, subject, first = warned.value_or(0)] {
    (new TriesDialog(subject, first, bench.lab.theme(), &bench.window))->open();
  });
  bench.banner.keepWhile(
      [&lab = bench.lab, experiment] { return areTunedAlike(lab.experiment(), experiment); });
}

void tune(const Workbench& bench) {
  const Results& results = bench.lab.results();
  if (!results.problem) return;
  bench.errand.start("Tuning", [bench, before = bench.lab.experiment(), problem = results.problem,
                                optimum = results.optimum](Monitor& monitor) {
    return [bench, before, problem, tuned = tuneWithRecords(before, *problem, optimum, monitor)] {
      if (!areTunedAlike(bench.lab.experiment(), before)) {
        bench.banner.tell(
            "The experiment changed while it was being tuned, so the result was dropped.");
        return;
      }
      bench.lab.document().edit(
          "Tune", [&](Experiment& experiment) { experiment.methods = tuned.experiment.methods; });
      offerTries(bench, tuned, problem->constants());
    };
  });
}

void addToggle(Laboratory& lab, QMenu& menu, const Command& command,
               std::function<bool(const Experiment&)> isOn,
               std::function<bool(const Experiment&)> applies) {
  QAction* action = addCommand(menu, command);
  action->setCheckable(true);
  QObject::connect(&lab, &Laboratory::changed, action,
                   [&lab, action, on = std::move(isOn), usable = std::move(applies)] {
                     action->setChecked(on(lab.experiment()));
                     action->setEnabled(usable(lab.experiment()));
                   });
}

}  // namespace

void addStudyCommands(const Workbench& bench, QMenu& menu) {
  Laboratory& lab = bench.lab;
  const auto edit = [bench](const QString& name, Document::Change change) {
    return [bench, name, apply = std::move(change)] { bench.tryEdit(name, apply); };
  };
  int number = 0;
  for (const PageFigure& page : allPages()) {
    const auto open = [&lab, panel = page.panel](Experiment& experiment) {
      openPanel(experiment, panel, lab.constants());
    };
    addCommand(menu, {"open-" + qt(panelKey(page.panel)),
                      page.name,
                      {QString("Ctrl+%1").arg(++number)},
                      edit("Show " + page.name, open)});
  }
  addCommand(menu, {"close-study",
                    "&Close this study",
                    {{"Ctrl+W"}},
                    edit("Close the study", [](Experiment& experiment) {
                      experiment.studies.close(experiment.studies.front);
                    })});
  menu.addSeparator();
  const auto toggleSeeds = [&lab](Experiment& experiment) {
    Index& count = experiment.studies.seeds.count;
    count =
        count > 1 ? 1 : std::clamp<Index>(100'000 / std::max<Index>(lab.constants().n, 1), 8, 100);
  };
  addToggle(
      lab, menu, {"many-seeds", "&Many seeds", {{"M"}}, edit("Many seeds", toggleSeeds)},
      [](const Experiment& experiment) { return experiment.studies.seeds.count > 1; },
      [](const Experiment&) { return true; });
  addToggle(
      lab, menu,
      {"shape",
       "&Shape the quadratics",
       {{"Q"}},
       edit("Shape the quadratics",
            [](Experiment& experiment) {
              experiment.view.shaping = !experiment.view.shaping;
              experiment.studies.front = Panel::Runs;
            })},
      [](const Experiment& experiment) { return experiment.shapesQuadratics(); },
      [](const Experiment& experiment) { return experiment.problem.isPlanarQuadratics(); });
  addToggle(
      lab, menu,
      {"project",
       "&Project the paths onto a plane",
       {{"P"}},
       edit("Project the paths",
            [](Experiment& experiment) {
              experiment.view.projection = !experiment.view.projection;
              experiment.studies.front = Panel::Runs;
            })},
      [](const Experiment& experiment) { return experiment.view.projection; },
      [&lab](const Experiment&) { return lab.constants().d > 2; });
  menu.addSeparator();
  addCommand(menu, {"tune", "&Tune every method", {{"Ctrl+T"}}, [bench] { tune(bench); }});
}

}  // namespace sarah::ui
