#include "app/exports.h"

#include <QRegularExpression>
#include <array>
#include <cstdio>

#include "app/qt_setup.h"
#include "core/support/text.h"
#include "ui/export/animation.h"
#include "ui/export/png_experiment.h"
#include "ui/figures/page_figure.h"
#include "ui/handout/handout.h"
#include "ui/qt_text.h"
#include "ui/safe_file.h"

namespace sarah::app {
namespace {

constexpr std::string_view kStandardOutput = "-";

ui::Page pageFor(const RunOptions& options, const char* usualSize = "1600x1000") {
  const auto size = QRegularExpression(R"(^(\d{1,9})[xX×](\d{1,9})$)")
                        .match(options.size.empty() ? usualSize : ui::qt(options.size));
  if (!size.hasMatch()) refuse("--size {} is not of the form 1600x1000.", inQuotes(options.size));
  ui::Page page{
      {size.captured(1).toInt(), size.captured(2).toInt()}, options.dpi, options.fontPoints};
  if (options.background == "dark") page.backdrop = ui::Backdrop::Dark;
  if (options.background == "transparent") page.backdrop = ui::Backdrop::Transparent;
  page.check();
  return page;
}

ui::FigureModel chosenPlots(const ui::FigureModel& figure, const std::string& plot) {
  std::vector<std::string> ids;
  for (const auto& row : figure.rows) {
    for (const ui::PlotModel& model : row) ids.push_back(model.id.toStdString());
  }
  if (!plot.empty() && std::ranges::count(ids, plot) == 0) {
    refuse("--plot {} is not in the figure, whose plots are {}.", inQuotes(plot), joined(ids));
  }
  return figure.only(ui::qt(plot));
}

void writeBytes(const std::string& path, const QByteArray& bytes) {
  writeExport(path, {bytes.data(), static_cast<std::size_t>(bytes.size())});
}

void writeStills(const Results& results, const RunOptions& options) {
  const ui::Page page = pageFor(options);
  const ui::FigureModel whole =
      ui::panelFigure(results, results.experiment.studies.front, 1, page.theme());
  const ui::FigureDrawing figure = ui::drawOnPage(chosenPlots(whole, options.plot), page);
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
  const ui::Page page = pageFor(options, "1280x720");
  const auto figureAt = [&results, &options, page](double position) {
    return chosenPlots(ui::panelFigure(results, Panel::Runs, position, page.theme()), options.plot);
  };
  if (options.sweep.empty())
    return ui::Animation::ofRun(figureAt, options.frames > 0 ? options.frames : ui::kUsualRunFrames,
                                page);
  // This refuses a plot that is not there.
  figureAt(1);
  Experiment experiment = results.experiment;
  if (!options.plot.empty()) experiment.view.only = options.plot;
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
  writeBytes(options.html, whole ? ui::lessonPage(*lesson, {}, monitor)
                                 : ui::lessonPage(ui::lessonAround(results.experiment, name),
                                                  {.data = results.data}, monitor));
}

}  // namespace

void checkExports(const RunOptions& options) {
  pageFor(options);
}

bool exportsToStandardOutput(const RunOptions& options) {
  const std::array paths{options.png, options.svg, options.pdf,
                         options.csv, options.gif, options.html};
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
  const auto application = startQtWithoutDisplay();
  if (stills) writeStills(results, options);
  if (!options.gif.empty()) writeGif(results, options);
  if (!options.html.empty()) writeWebPage(results, lesson, options);
}

}  // namespace sarah::app
