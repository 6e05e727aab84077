#include <QRegularExpression>

#include <array>
#include <cstdio>
#include "app/commands.h"
#include "app/input.h"
#include "app/qt_setup.h"
#include "core/engine/data_advice.h"
#include "core/engine/drift_report.h"
#include "core/engine/experiment_file.h"
#include "core/engine/presets.h"
#include "core/engine/report.h"
#include "core/engine/script_edits.h"
#include "core/engine/session.h"
#include "core/engine/studies/study_info.h"
#include "core/methods/scripts/habits.h"
#include "core/methods/scripts/script.h"
#include "core/problems/make_problem.h"
#include "core/support/text.h"
#include "ui/export/figure_export.h"
#include "ui/export/png_experiment.h"
#include "ui/model/safe_file.h"
#include "ui/qt_text.h"
#include "ui/studies/study_page.h"

namespace sarah::app {
namespace {

/// A suggestion's own notes give the reasons for what the second reading merely obeys.
void printNotes(const Input& input, const PreparedData& data) {
  for (const std::string& note : input.notes) fmt::print(stderr, "{}\n", note);
  const auto subject = [](const std::string& note) { return note.substr(0, note.rfind(':')); };
  for (const std::string& note : data.notes) {
    if (std::ranges::count(input.notes, subject(note), subject) == 0)
      fmt::print(stderr, "{}\n", note);
  }
}

void tuneAndPreload(Experiment& suggestion, Session& session) {
  Monitor monitor;
  const auto data = loadAndCheck(suggestion, monitor);
  suggestion = tuneSuggestion(suggestion, *makeProblem(suggestion.problem, data), monitor);
  session.preload(suggestion.problem.data, data);
}

ui::Page pageFor(const RunOptions& options) {
  const auto size = QRegularExpression(R"(^(\d{1,9})[xX×](\d{1,9})$)").match(ui::qt(options.size));
  if (!size.hasMatch()) refuse("--size {} is not of the form 1600x1000.", inQuotes(options.size));
  ui::Page page{
      {size.captured(1).toInt(), size.captured(2).toInt()}, options.dpi, options.fontPoints};
  if (options.background == "dark") page.backdrop = ui::Backdrop::Dark;
  if (options.background == "transparent") page.backdrop = ui::Backdrop::Transparent;
  page.check();
  return page;
}

void throwIfFailed(const Results& results, const std::string& file) {
  if (results.failure && !results.failure->badInput)
    throw std::runtime_error(results.failure->message);
  if (results.failure) refuse("{}: {}", file, results.failure->message);
  const auto refuseMethod = [&](std::size_t k, const std::string& trouble) {
    if (isScriptFile(toPath(file))) refuse("{} {}", file, trouble);
    refuse("{}, methods[{}]: {} {}", file, k, legendNames(results.experiment)[k], trouble);
  };
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    const Outcome& outcome = results.traces[k].outcome;
    if (outcome.status == RunStatus::Refused) refuseMethod(k, outcome.trouble);
    if (k < results.seedFaults.size() && !results.seedFaults[k].empty())
      refuseMethod(k, results.seedFaults[k]);
  }
  for (const auto& [panel, trouble] : results.studyTrouble) {
    refuse("{}, {}: {}", file, panel == Panel::Runs ? "projection" : panelKey(panel), trouble);
  }
}

void printScriptOutput(const Results& results) {
  for (std::size_t k = 0; k < results.traces.size(); ++k) {
    fmt::print(stderr, "{}", results.traces[k].outcome.output);
    const auto& script = results.experiment.methods[k].spec.script;
    if (const std::string slip = script ? lua::likelySlip(script->source) : ""; !slip.empty())
      fmt::print(stderr, "{}: {}\n", legendNames(results.experiment)[k], slip);
  }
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

constexpr std::string_view kStandardOutput = "-";

/// Whether an export takes standard output. Throws InputError if two things want it.
bool exportsToStandardOutput(const RunOptions& options) {
  const auto count = std::ranges::count(
      std::array{options.png, options.svg, options.pdf, options.csv}, kStandardOutput);
  if (count + (options.json ? 1 : 0) > 1)
    refuse("Only one of --json and the exports to \"-\" can go to standard output.");
  return count > 0;
}

void writeExport(const std::string& path, const QByteArray& bytes) {
  if (path != kStandardOutput) {
    ui::writeSafely(ui::qt(path), bytes);
  } else if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) !=
             static_cast<std::size_t>(bytes.size())) {
    throw std::runtime_error("Could not write to standard output.");
  }
}

void writeFigures(const Results& results, const RunOptions& options, const ui::Page& page) {
  if (options.png.empty() && options.svg.empty() && options.pdf.empty()) return;
  const auto application = startQt(false);
  const ui::FigureDrawing figure = ui::drawOnPage(
      chosenPlots(ui::panelFigure(results, results.experiment.studies.front, 1, page.theme()),
                  options.plot),
      page);
  if (!options.png.empty()) {
    QImage image = ui::renderImage(figure, page);
    if (!options.noEmbed) ui::embedExperiment(image, results.experiment, ui::qt(options.png));
    writeExport(options.png, ui::encodePng(image));
  }
  if (!options.svg.empty()) writeExport(options.svg, ui::renderSvg(figure, page));
  if (!options.pdf.empty()) writeExport(options.pdf, ui::renderPdf(figure, page));
}

}  // namespace

void runExperiment(const RunOptions& options) {
  const ui::Page page = pageFor(options);
  std::FILE* const summary = exportsToStandardOutput(options) ? stderr : stdout;
  Session session;
  Input input = readInput(options.input);
  if (input.suggested) tuneAndPreload(input.experiment, session);
  session.submit(input.experiment);
  session.finish();
  const Results& results = session.results();
  printScriptOutput(results);
  throwIfFailed(results, options.input.file);
  if (results.data) {
    printNotes(input, *results.data);
    if (input.suggested) fmt::print(stderr, "{}\n", tuningNote());
    const auto advice = scalingAdvice(results.experiment.problem, *results.data, results.constants);
    if (advice) fmt::print(stderr, "{}\n", advice->message);
  }
  for (const std::string& trouble : results.troubles()) fmt::print(stderr, "{}\n", trouble);
  for (const DriftReport& drift : driftReports(results))
    fmt::print(stderr, "{}\n", drift.explanation);
  for (const StudyInfo& study : allStudies()) {
    if (!study.remarks || !study.isOpen(results.experiment.studies)) continue;
    for (const std::string& remark : study.remarks(results)) fmt::print(stderr, "{}\n", remark);
  }
  const std::string csv = options.csv.empty() ? "" : tableCsv(results, options.table);
  fmt::print(summary, "{}", options.json ? summaryJson(results) : summaryText(results));
  if (std::fflush(summary) != 0) throw std::runtime_error("Could not write to standard output.");
  if (!options.csv.empty()) writeExport(options.csv, QByteArray::fromStdString(csv));
  writeFigures(results, options, page);
}

void tune(const InputOptions& options) {
  const Input input = readInput(options);
  const Experiment& experiment = input.experiment;
  Monitor monitor;
  const auto data = loadAndCheck(experiment, monitor);
  const auto problem = makeProblem(experiment.problem, data);
  if (data) {
    printNotes(input, *data);
    fmt::print(stderr, "{}\n", problemText(experiment.problem, data.get()));
  }
  // Nobody knows where the output will be saved, so its data paths are absolute.
  fmt::print("{}", experimentText(tuneExperiment(experiment, *problem, nullptr, monitor),
                                  std::filesystem::current_path().root_path()));
}

}  // namespace sarah::app
