#include "app/exports.h"

#include <fmt/format.h>
#include <QRegularExpression>
#include <array>
#include <cstdio>

#include "app/qt_setup.h"
#include "core/course/lesson_prose.h"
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
  for (const std::string& fault : faults) fmt::print(stderr, "{}{}\n", place, fault);
}

void writeBytes(const std::string& path, const QByteArray& bytes) {
  writeExport(path, {bytes.data(), static_cast<std::size_t>(bytes.size())});
}

void writeStills(const Results& results, const RunOptions& options) {
  const PageSetup setup = setupFor(options, results.experiment.view.page.value_or(PageSetup()));
  const ui::Page page = ui::Page::of(setup);
  const ui::FigureModel whole =
      ui::panelFigure(results, results.experiment.studies.front, 1, page.theme());
  const ui::FigureDrawing figure = ui::drawOnPage(chosenPlots(whole, setup, options), page);
  if (const QString remark = ui::fitRemark(figure, page); !remark.isEmpty())
    fmt::print(stderr, "{}\n", remark.toStdString());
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
  const PageSetup setup = setupFor(
      options, results.experiment.view.page.value_or(PageSetup{.width = 1280, .height = 720}));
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

}  // namespace

void checkExports(const RunOptions& options) {
  setupFor(options, {});
}

bool exportsToStandardOutput(const RunOptions& options) {
  const std::array paths{options.png, options.svg,  options.pdf,      options.csv,
                         options.gif, options.html, options.markdown, options.latex};
  const auto count = std::ranges::count(paths, kStandardOutput);
  if (count + (options.json ? 1 : 0) > 1)
    refuse("Only one of --json and the exports to \"-\" can go to standard output.");
  return count > 0;
}

void writeExport(const std::string& path, std::string_view bytes) {
  if (path != kStandardOutput) {
    ui::writeSafely(ui::qt(path), QByteArrayView(bytes).toByteArray());
  } else if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size()) {
    throw std::runtime_error("Could not write to standard output.");
  }
}

void writeFigures(const Results& results, const std::optional<Lesson>& lesson,
                  const RunOptions& options) {
  const bool stills = !options.png.empty() || !options.svg.empty() || !options.pdf.empty();
  if (!stills && options.gif.empty() && options.html.empty()) return;
  printFaults("", ui::formulaFaultsOf(results.experiment));
  const auto application = startQtWithoutDisplay();
  if (stills) writeStills(results, options);
  if (!options.gif.empty()) writeGif(results, options);
  if (!options.html.empty()) writeWebPage(results, lesson, options);
}

}  // namespace sarah::app
