#include <cstdio>
#include "app/commands.h"
#include "app/console.h"
#include "app/exports.h"
#include "app/input.h"
#include "core/experiment/presets.h"
#include "core/experiment/script_edits.h"
#include "core/files/experiment_file.h"
#include "core/files/script_file.h"
#include "core/methods/scripts/habits.h"
#include "core/methods/scripts/script.h"
#include "core/problems/make_problem.h"
#include "core/reports/comparison_report.h"
#include "core/reports/data_advice.h"
#include "core/reports/drift_report.h"
#include "core/reports/report.h"
#include "core/session/session.h"
#include "core/session/study_info.h"
#include "core/support/text.h"

namespace sarah::app {
namespace {

/// A suggestion's own notes give the reasons for what the second reading merely obeys.
void printNotes(const Input& input, const PreparedData& data) {
  for (const std::string& note : input.notes) printLine(note);
  const auto subject = [](const std::string& note) { return note.substr(0, note.rfind(':')); };
  for (const std::string& note : data.notes) {
    if (std::ranges::count(input.notes, subject(note), subject) == 0) printLine(note);
  }
}

void tuneAndPreload(Experiment& suggestion, Session& session) {
  Monitor monitor;
  const auto data = loadAndCheck(suggestion, monitor);
  suggestion = tuneSuggestion(suggestion, *makeProblem(suggestion.problem, data, monitor), monitor);
  session.preload(suggestion.problem.data, data);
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
    const std::string_view output = results.traces[k].outcome.output;
    if (!output.empty())
      printLine(output.substr(0, output.size() - (output.ends_with('\n') ? 1 : 0)));
    const auto& script = results.experiment.methods[k].spec.script;
    if (const std::string slip = script ? lua::likelySlip(script->source) : ""; !slip.empty())
      tell("{}: {}", legendNames(results.experiment)[k], slip);
  }
}

}  // namespace

void runExperiment(const RunOptions& options) {
  checkExports(options);
  Session session;
  Input input = readInput(options.input);
  if (options.input.step > 0 && !input.lesson)
    tell("--step is ignored, as {} is not a lesson.", options.input.file);
  checkExportsOf(input, options, session);
  if (input.suggested) tuneAndPreload(input.experiment, session);
  session.submit(input.experiment);
  session.finish();
  const Results& results = session.results();
  printScriptOutput(results);
  throwIfFailed(results, options.input.file);
  if (results.data) {
    printNotes(input, *results.data);
    if (input.suggested) printLine(tuningNote());
    const auto advice = scalingAdvice(results.experiment.problem, *results.data, results.constants);
    if (advice) printLine(advice->message);
  }
  // A comparison does not use the settings with which these runs were made.
  if (results.experiment.studies.front != Panel::Comparison) {
    for (const std::string& trouble : results.troubles()) printLine(trouble);
    for (const DriftReport& drift : driftReports(results)) printLine(drift.explanation);
  }
  for (const StudyInfo& study : allStudies()) {
    if (!study.remarks || !study.isOpen(results.experiment.studies)) continue;
    for (const std::string& remark : study.remarks(results)) printLine(remark);
  }
  const std::string csv = options.csv.empty() ? "" : tableCsv(results, options.table);
  const std::string summary = options.json ? summaryJson(results) : summaryText(results);
  exportsToStandardOutput(options) ? printLine(trimmed(summary)) : writeExport("-", summary);
  if (!options.csv.empty()) writeExport(options.csv, csv);
  if (!options.markdown.empty())
    writeExport(options.markdown, comparisonTableIn(results, markdownMarkup()));
  if (!options.latex.empty()) writeExport(options.latex, comparisonTableIn(results, latexMarkup()));
  writeFigures(results, input.lesson, options);
}

void tune(const InputOptions& options) {
  const Input input = readInput(options);
  const Experiment& experiment = input.experiment;
  Monitor monitor;
  const auto data = loadAndCheck(experiment, monitor);
  const auto problem = makeProblem(experiment.problem, data);
  if (data) {
    printNotes(input, *data);
    printLine(problemText(experiment.problem, data.get()));
  }
  const TunedExperiment tuned = tuneWithRecords(experiment, *problem, nullptr, monitor);
  for (std::size_t k = 0; k < tuned.records.size(); ++k) {
    for (const std::string& warning : tuned.records[k].warnings)
      tell("{}: {}", legendNames(experiment)[k], warning);
  }
  // Nobody knows where the output will be saved, so its data paths are absolute.
  fmt::print("{}", experimentText(tuned.experiment, std::filesystem::current_path().root_path()));
}

}  // namespace sarah::app
