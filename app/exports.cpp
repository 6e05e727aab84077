#include "app/exports.h"

#include <fmt/format.h>
#include <QRegularExpression>
#include <cstdio>

#include "app/console.h"
#include "app/qt_setup.h"
#include "core/course/lesson_prose.h"
#include "core/experiment/variations.h"
#include "core/files/input_files.h"
#include "core/reports/report.h"
#include "core/support/text.h"
#include "ui/export/animation.h"
#include "ui/export/png_experiment.h"
#include "ui/figures/finishing.h"
#include "ui/figures/page_figure.h"
#include "ui/handout/handout.h"
#include "ui/qt_text.h"
#include "ui/safe_file.h"

namespace sarah::app {
namespace {

constexpr std::string_view kStandardOutput = "-";

template <class Choice>
void chooseIfGiven(Choice& choice, const std::vector<std::string>& keys, const std::string& key) {
  if (!key.empty()) choice = static_cast<Choice>(std::ranges::find(keys, key) - keys.begin());
}

/// `page` with what the flags change in it.
PageSetup setupFor(const RunOptions& options, PageSetup page) {
  if (!options.preset.empty()) page.usePreset(options.preset);
  if (!options.size.empty()) {
    const auto size =
        QRegularExpression(R"(^(\d{1,9})[xX×](\d{1,9})$)").match(ui::qt(options.size));
    if (!size.hasMatch()) refuse("--size {} is not of the form 1600x1000.", inQuotes(options.size));
    page.width = size.captured(1).toInt();
    page.height = size.captured(2).toInt();
  }
  if (options.dpi > 0) page.dpi = options.dpi;
  if (options.fontPoints > 0) page.fontPoints = options.fontPoints;
  chooseIfGiven(page.backdrop, kBackdropKeys, options.background);
  chooseIfGiven(page.arrangement, kArrangementKeys, options.arrangement);
  if (!options.plots.empty()) page.plots.clear();
  for (const std::string& plot : options.plots) {
    if (!plot.empty() && std::ranges::count(page.plots, plot) == 0) page.plots.push_back(plot);
  }
  ui::Page::of(page).check();
  return page;
}

ui::FigureModel chosenPlots(const ui::FigureModel& figure, const PageSetup& setup,
                            const RunOptions& options) {
  std::vector<std::string> ids;
  for (const ui::PlotModel* plot : figure.plots()) ids.push_back(plot->id.toStdString());
  for (const std::string& plot : options.plots) {
    if (!plot.empty() && std::ranges::count(ids, plot) == 0)
      refuse("--plot {} is not in the figure, whose plots are {}.", inQuotes(plot), joined(ids));
  }
  return ui::chosenBy(setup, figure);
}

void printFaults(const std::string& place, const std::vector<std::string>& faults) {
  for (const std::string& fault : faults) tell("{}{}", place, fault);
}

void writeBytes(const std::string& path, const QByteArray& bytes) {
  writeExport(path, {bytes.data(), static_cast<std::size_t>(bytes.size())});
}

PageSetup stillSetup(const Experiment& experiment, const RunOptions& options) {
  return setupFor(options, experiment.view.page.value_or(PageSetup()));
}

PageSetup gifSetup(const Experiment& experiment, const RunOptions& options) {
  return setupFor(options, experiment.view.page.value_or(PageSetup{.width = 1280, .height = 720}));
}

bool wantsStills(const RunOptions& options) {
  return !options.png.empty() || !options.svg.empty() || !options.pdf.empty();
}

void writeStills(const Results& results, const RunOptions& options) {
  const PageSetup setup = stillSetup(results.experiment, options);
  const ui::Page page = ui::Page::of(setup);
  const ui::FigureModel whole =
      ui::panelFigure(results, results.experiment.studies.front, 1, page.theme());
  const ui::FigureDrawing figure = ui::drawOnPage(chosenPlots(whole, setup, options), page);
  if (const QString remark = ui::fitRemark(figure, page); !remark.isEmpty())
    printLine(remark.toStdString());
  if (!options.png.empty()) {
    QImage image = ui::renderImage(figure, page);
    if (!options.noEmbed) ui::embedExperiment(image, results.experiment, ui::qt(options.png));
    writeBytes(options.png, ui::encodePng(image));
  }
  if (!options.svg.empty()) writeBytes(options.svg, ui::renderSvg(figure, page));
  if (!options.pdf.empty()) writeBytes(options.pdf, ui::renderPdf(figure, page));
}

std::shared_ptr<ui::Animation> animationOf(const Results& results, const RunOptions& options,
                                           Monitor& monitor) {
  const PageSetup setup = gifSetup(results.experiment, options);
  const ui::Page page = ui::Page::of(setup);
  const auto figureAt = [&results, &options, setup, page](double position) {
    return chosenPlots(ui::panelFigure(results, Panel::Runs, position, page.theme()), setup,
                       options);
  };
  if (options.sweep.empty())
    return ui::Animation::ofRun(figureAt, options.frames > 0 ? options.frames : ui::kUsualRunFrames,
                                page);
  // This refuses a plot that is not there.
  figureAt(1);
  Experiment experiment = results.experiment;
  experiment.view.page = setup;
  return ui::Animation::ofSweep(experiment, results.data, options.sweep,
                                options.frames > 0 ? options.frames : ui::kUsualSweepValues, page,
                                monitor);
}

void writeGif(const Results& results, const RunOptions& options) {
  Monitor monitor;
  const std::shared_ptr<ui::Animation> animation = animationOf(results, options, monitor);
  std::shared_ptr<const Contours> contours;
  for (int frame = 0; frame < animation->frameCount(); ++frame) {
    ui::FigureDrawing drawing = ui::layOutOnPage(animation->figure(frame), animation->figurePage());
    if (!animation->hasOneSurface()) contours.reset();
    drawing.traceContours(contours, monitor);
    animation->add(drawing, frame);
  }
  writeBytes(options.gif, animation->finish());
}

void writeWebPage(const Results& results, const std::optional<Lesson>& lesson,
                  const RunOptions& options) {
  Monitor monitor;
  const std::string name = pathText(toPath(options.input.file).stem());
  // --step asks for one experiment, with whatever the other flags have changed in it.
  const bool whole = lesson && options.input.step == 0;
  if (whole) printFaults("", faultsAroundSteps(*lesson));
  for (std::size_t k = 0; whole && k < lesson->steps.size(); ++k) {
    const std::string place = fmt::format("Step {}: ", k + 1);
    printFaults(place, faultsOf(*lesson, lesson->steps[k]));
    if (lesson->steps[k].experiment != results.experiment)
      printFaults(place, ui::formulaFaultsOf(lesson->steps[k].experiment));
  }
  writeBytes(options.html, whole ? ui::lessonPage(*lesson, {}, monitor)
                                 : ui::lessonPage(ui::lessonAround(results.experiment, name),
                                                  {.data = results.data}, monitor));
}

struct Target {
  std::string flag;
  std::string path;
};

std::vector<Target> targetsOf(const RunOptions& options) {
  std::vector<Target> targets{{"--png", options.png},           {"--svg", options.svg},
                              {"--pdf", options.pdf},           {"--csv", options.csv},
                              {"--gif", options.gif},           {"--html", options.html},
                              {"--markdown", options.markdown}, {"--latex", options.latex}};
  std::erase_if(targets, [](const Target& target) { return target.path.empty(); });
  return targets;
}

std::string fileOf(const Target& target) {
  return target.path == kStandardOutput ? "/dev/stdout" : target.path;
}

/// The plots of a figure and the ends of a sweep depend on the data, but not on how long it runs.
void checkOnTrialRun(const Experiment& experiment, const RunOptions& options, Session& session) {
  Experiment trial = experiment;
  trial.passes = std::min(trial.passes, 2.0);
  trial.studies.seeds.count = std::min<Index>(trial.studies.seeds.count, 2);
  if (auto& theory = trial.studies.theory) theory->seeds = 2;
  // This one shows the course of a run, and takes no time.
  if (trial.studies.front == Panel::Mechanism) trial.passes = experiment.passes;
  session.submit(trial);
  session.finish();
  const Results& results = session.results();
  // The real run says why.
  if (results.failure || !results.studyTrouble.empty()) return;
  const auto application = startQtWithoutDisplay();
  const auto checkPlots = [&](Panel panel) {
    chosenPlots(ui::panelFigure(results, panel, 1, ui::Theme::light()), {}, options);
  };
  if (wantsStills(options)) checkPlots(trial.studies.front);
  if (!options.gif.empty()) checkPlots(Panel::Runs);
  if (!options.sweep.empty()) sweepOf(experiment, options.sweep, results.constants, 2);
}

}  // namespace

void checkExports(const RunOptions& options) {
  setupFor(options, {});
  exportsToStandardOutput(options);
  const std::vector<Target> targets = targetsOf(options);
  for (auto target = targets.begin(); target != targets.end(); ++target) {
    if (target->path != kStandardOutput) ui::checkWritable(ui::qt(target->path));
    checkNoInputIsLost(fileOf(*target), {options.input.file});
    const auto twin = std::find_if(targets.begin(), target, [&](const Target& other) {
      return isSameFile(fileOf(other), fileOf(*target));
    });
    if (twin != target && !isSameFile(fileOf(*target), "/dev/null"))
      refuse("{} and {} would both write {}. Give each a file of its own.", twin->flag,
             target->flag, target->path);
  }
}

void checkExportsOf(const Input& input, const RunOptions& options, Session& session) {
  const Experiment& experiment = input.experiment;
  const std::vector<std::string> inputs =
      input.lesson ? inputFilesOf(*input.lesson) : inputFilesOf(experiment);
  for (const Target& target : targetsOf(options)) checkNoInputIsLost(fileOf(target), inputs);
  if (!(options.markdown + options.latex).empty() && !experiment.studies.comparison)
    refuse("--markdown and --latex write a comparison's table, and {} has no comparison.",
           options.input.file);
  if (!options.csv.empty()) checkTableKey(experiment, options.table);
  if (wantsStills(options)) stillSetup(experiment, options);
  if (!options.gif.empty()) ui::Animation::checkPage(ui::Page::of(gifSetup(experiment, options)));
  if (!options.html.empty() && input.lesson && options.input.step == 0)
    ui::checkFitForTheWeb(*input.lesson);
  if (!options.plots.empty() || !options.sweep.empty())
    checkOnTrialRun(experiment, options, session);
}

bool exportsToStandardOutput(const RunOptions& options) {
  const auto count = std::ranges::count(targetsOf(options), kStandardOutput, &Target::path);
  if (count + (options.json ? 1 : 0) > 1)
    refuse("Only one of --json and the exports to \"-\" can go to standard output.");
  return count > 0;
}

void writeExport(const std::string& path, std::string_view bytes) {
  if (path != kStandardOutput) {
    ui::writeSafely(ui::qt(path), QByteArrayView(bytes).toByteArray());
    return;
  }
  static_cast<void>(std::fwrite(bytes.data(), 1, bytes.size(), stdout));
  flushOutput();
}

void writeFigures(const Results& results, const std::optional<Lesson>& lesson,
                  const RunOptions& options) {
  const bool stills = wantsStills(options);
  if (!stills && options.gif.empty() && options.html.empty()) return;
  printFaults("", ui::formulaFaultsOf(results.experiment));
  const auto application = startQtWithoutDisplay();
  if (stills) writeStills(results, options);
  if (!options.gif.empty()) writeGif(results, options);
  if (!options.html.empty()) writeWebPage(results, lesson, options);
}

}  // namespace sarah::app
