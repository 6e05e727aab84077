#include "app/input.h"

#include "core/course/lesson_file.h"
#include "core/data/catalogue.h"
#include "core/data/load.h"
#include "core/experiment/presets.h"
#include "core/experiment/script_edits.h"
#include "core/experiment/suggestion.h"
#include "core/files/experiment_file.h"
#include "core/files/script_file.h"
#include "core/methods/scripts/script.h"
#include "core/support/text.h"
#include "ui/export/png_experiment.h"
#include "ui/qt_text.h"

namespace sarah::app {
namespace {

void applyFlags(const ImportOptions& options, ImportChoices& choices) {
  for (const auto& [flag, choice] :
       {std::pair(&options.label, &choices.label), std::pair(&options.sheet, &choices.sheet),
        std::pair(&options.delimiter, &choices.delimiter),
        std::pair(&options.decimal, &choices.decimal),
        std::pair(&options.testRows, &choices.testRows),
        std::pair(&options.missingLabel, &choices.missingLabel)}) {
    if (!flag->empty()) *choice = *flag;
  }
  if (!options.header.empty()) choices.header = options.header == "yes";
  if (options.headerLine > 0) choices.headerLine = options.headerLine;
  if (options.lastLine > 0) choices.lastLine = options.lastLine;
  std::ranges::copy(options.missingCodes, std::back_inserter(choices.missingCodes));
  if (!options.missing.empty()) {
    choices.missing = static_cast<MissingFeature>(
        std::ranges::find(kMissingFeatureKeys, options.missing) - kMissingFeatureKeys.begin());
  }
  for (const std::string& setting : options.columns) {
    const std::size_t equals = setting.rfind('=');
    const auto role = std::ranges::find(kColumnRoleKeys, setting.substr(equals + 1));
    if (equals == std::string::npos || role == kColumnRoleKeys.end()) {
      refuse("--column {} is not of the form NAME=ROLE, with the role {}.", inQuotes(setting),
             joined(kColumnRoleKeys));
    }
    choices.columns[setting.substr(0, equals)] =
        static_cast<ColumnRole>(role - kColumnRoleKeys.begin());
  }
}

/// A column's name comes from the file, and must stay one harmless word when pasted into a shell.
std::string shellWord(const std::string& text) {
  std::string word = "'";
  for (const char letter : printable(text, 200))
    word += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return word + "'";
}

std::optional<ProblemKind> kindOf(const InputOptions& options) {
  const auto found = std::ranges::find(problemKinds(), options.kind, &ProblemKindInfo::id);
  return found != problemKinds().end() ? std::optional(found->kind) : std::nullopt;
}

Input stepOf(Lesson lesson, int number) {
  if (number > std::ssize(lesson.steps))
    refuse("--step {} is out of range: the lesson has {} steps.", number, lesson.steps.size());
  Input input{lesson.steps[number > 0 ? number - 1 : lesson.mainStep].experiment};
  input.lesson = std::move(lesson);
  return input;
}

/// Nothing for a data file.
std::optional<Input> experimentAt(const std::string& file, int step) {
  const std::filesystem::path path = toPath(file);
  if (findNamedData(file) != nullptr && !std::filesystem::is_regular_file(path))
    return std::nullopt;
  if (const auto grid = std::filesystem::exists(path) ? std::nullopt : readPaperGrid(file))
    return Input{*grid};
  if (namesBuiltInLesson(file)) return stepOf(builtInLesson(file), step);
  if (isScriptFile(path)) {
    Experiment race = openingExperiment();
    addScriptFile(race, path);
    return Input{race};
  }
  const FileKind kind = fileKind(path);
  if (kind == FileKind::Image) return Input{ui::extractExperiment(ui::qt(file))};
  if (kind == FileKind::Document) {
    const JsonNode root = JsonNode::parse(readSmallFile(path), file);
    const std::filesystem::path folder = std::filesystem::absolute(path).parent_path();
    return isLesson(root) ? stepOf(parseLesson(root, folder), step)
                          : Input{parseExperiment(root, folder)};
  }
  return std::nullopt;
}

}  // namespace

DataSpec dataSpecOf(const std::string& file, const ImportOptions& options) {
  const bool isName = findNamedData(file) != nullptr;
  // A file wins over a data set of the same name.
  DataSpec spec{.source =
                    isName && std::filesystem::is_regular_file(toPath(file)) ? "./" + file : file};
  applyFlags(options, spec.import);
  return spec;
}

void noteOfferedFlags(const ImportReport& report, std::vector<std::string>& notes) {
  for (const ImportOffer& offer : report.offers) {
    std::vector<std::string> flags;
    flags.reserve(offer.missingCodes.size() + 1);
    for (const std::string& code : offer.missingCodes)
      flags.push_back("--missing-code " + shellWord(code));
    if (!offer.testRows.empty()) flags.push_back("--test-rows " + shellWord(offer.testRows));
    notes.push_back(fmt::format("{}: add {}", offer.action, joined(flags, " ")));
  }
}

Input readInput(const InputOptions& options) {
  const std::optional<ProblemKind> kind = kindOf(options);
  if (std::optional<Input> input = experimentAt(options.file, options.step)) {
    ProblemSpec& problem = input->experiment.problem;
    const bool readsFile = kindInfo(problem.kind).usesData && !problem.data.generator;
    if ((kind && !kindInfo(problem.kind).usesData) ||
        (options.import != ImportOptions() && !readsFile))
      refuse("{} reads no data file, so --kind and the flags for reading one do not apply.",
             options.file);
    applyFlags(options.import, problem.data.import);
    if (!options.import.testRows.empty()) problem.data.testFraction = 0;
    if (kind) switchKind(input->experiment, *kind);
    return std::move(*input);
  }
  DataSpec spec = dataSpecOf(options.file, options.import);
  if (findNamedData(spec.source) == nullptr)
    spec.source = pathText(std::filesystem::absolute(toPath(options.file)));
  ImportReport report;
  Monitor monitor;
  PreparedData data = loadWithGuesses(spec, report, monitor);
  noteOfferedFlags(report, data.notes);
  return {suggestExperiment(spec, data, report, kind.value_or(suggestKind(data))), true,
          data.notes};
}

}  // namespace sarah::app
