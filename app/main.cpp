#include <CLI/CLI.hpp>
#include <cstdio>

#include "app/commands.h"
#include "app/console.h"
#include "core/data/limits.h"
#include "core/experiment/page_setup.h"
#include "core/problems/problem_spec.h"
#include "core/support/errors.h"
#include "core/support/parallel.h"

namespace {

constexpr int kBadInput = 2;

void describeImport(CLI::App& command, sarah::app::ImportOptions& options) {
  CLI::App& group = *command.add_option_group("Reading a data file");
  group.add_option("--label", options.label,
                   "The label's column, by name or by number from 1, or its array in an .npz");
  group.add_option("--sheet", options.sheet,
                   "A workbook's sheet, or the features' array in an .npz");
  group.add_option("--delimiter", options.delimiter, "What separates the cells")
      ->check(CLI::IsMember(sarah::kDelimiterKeys));
  group.add_option("--decimal", options.decimal, "The decimal mark")
      ->check(CLI::IsMember(sarah::kDecimalKeys));
  group.add_option("--header", options.header, "Whether the first row names the columns")
      ->check(CLI::IsMember({"yes", "no"}));
  const CLI::Range lines(sarah::Index{1}, sarah::limits::kLines);
  group.add_option("--header-line", options.headerLine, "The line that names the columns")
      ->check(lines);
  group.add_option("--last-line", options.lastLine, "The last line of data")->check(lines);
  group.add_option("--test-rows", options.testRows,
                   "COLUMN=VALUE, which marks the rows to test on");
  group
      .add_option("--missing-code", options.missingCodes,
                  "NUMBER or COLUMN=NUMBER, which stands for a missing value")
      ->allow_extra_args(false);
  group.add_option("--missing", options.missing, "What a missing feature becomes")
      ->check(CLI::IsMember(sarah::kMissingFeatureKeys));
  group.add_option("--missing-label", options.missingLabel,
                   "The label for rows without one, in place of dropping them");
  group.add_option("--column", options.columns, "NAME=number, NAME=category or NAME=ignore")
      ->allow_extra_args(false);
}

void describeProblem(CLI::App& command, sarah::app::InputOptions& options) {
  command.add_option("--kind", options.kind, "The kind of problem to make of the data")
      ->check(CLI::IsMember(sarah::dataKindIds()));
  describeImport(command, options.import);
}

void describeRun(CLI::App& command, sarah::app::RunOptions& options) {
  command
      .add_option(
          "file", options.input.file,
          "An experiment, a lesson, a paper's grid, an exported PNG, a data file or a script")
      ->required();
  command.add_flag("--json", options.json, "Print the results as JSON");
  command.add_option("--png", options.png, "Write the figure as PNG");
  command.add_option("--svg", options.svg, "Write the figure as SVG");
  command.add_option("--pdf", options.pdf, "Write the figure as PDF");
  command.add_option("--html", options.html,
                     "Write the lesson, or the experiment, as one web page");
  CLI::Option* gif = command.add_option("--gif", options.gif, "Write the run as a looping GIF");
  command
      .add_option("--sweep", options.sweep,
                  "Make the GIF sweep a parameter instead: 0.step, or 0.step=0.01/L:2/L")
      ->needs(gif);
  command.add_option("--frames", options.frames, "The GIF's frames, or the values that it sweeps")
      ->check(CLI::Range(2, 5000))
      ->needs(gif);
  CLI::Option* csv = command.add_option("--csv", options.csv, "Write the curves as one table");
  command
      .add_option("--table", options.table,
                  "Write this study's numbers to the CSV instead, such as theory, map or seeds")
      ->needs(csv);
  command.add_option("--markdown", options.markdown, "Write the comparison's table as Markdown");
  command.add_option("--latex", options.latex, "Write the comparison's table as LaTeX");
  command.add_option("--size", options.size,
                     "The figure's size in pixels: by default 1600x1000, and 1280x720 for a GIF");
  command.add_option("--dpi", options.dpi, "Pixels per inch: by default 150")
      ->check(CLI::Range(sarah::PageSetup::kDpis.low, sarah::PageSetup::kDpis.high));
  command
      .add_option("--font-size", options.fontPoints,
                  "Type size in points; by default it scales with the figure")
      ->check(CLI::Range(sarah::PageSetup::kFontPoints.low, sarah::PageSetup::kFontPoints.high));
  command.add_option("--background", options.background, "The colour behind the plots")
      ->check(CLI::IsMember(sarah::kBackdropKeys));
  command.add_option("--preset", options.preset, "The design, size and type to start from")
      ->check(CLI::IsMember(sarah::pagePresetKeys()));
  command
      .add_option("--plot", options.plots,
                  "Draw only this plot, such as residual; it may be repeated")
      ->allow_extra_args(false);
  command.add_option("--arrange", options.arrangement, "How the plots stand")
      ->check(CLI::IsMember(sarah::kArrangementKeys));
  command.add_option("--step", options.input.step, "Run this step of a lesson, not its main one")
      ->check(CLI::PositiveNumber);
  command.add_flag("--no-embed", options.noEmbed, "Leave the experiment out of the PNG");
  describeProblem(command, options.input);
}

void describeData(CLI::App& command, sarah::app::DataOptions& options) {
  command.add_option("file", options.file, "A data file, or a data set's name")->required();
  command.add_flag("--json", options.json, "Print JSON");
  describeImport(command, options.import);
}

void describeCheck(CLI::App& command, sarah::app::CheckOptions& options) {
  command.add_option("file", options.file, "A method written in Lua")->required();
  command.add_option("--against", options.against, "The id of the method that it should equal")
      ->required();
  command.add_flag("--json", options.json, "Print the verdict as JSON");
}

int dispatch(int argc, char** argv) {
  CLI::App program("SARAH Lab: see and teach variance-reduced stochastic optimisation.",
                   "sarahlab");
  program.set_version_flag("--version", "SARAH Lab " SARAHLAB_VERSION);
  program.require_subcommand(0, 1);
  std::string file;
  program.add_option("file", file, "A file to open in the window");

  sarah::app::RunOptions runOptions;
  int threads = 0;
  CLI::App& run = *program.add_subcommand("run", "Run an experiment, with no display");
  describeRun(run, runOptions);
  run.add_option("--threads", threads, "Threads to use; results do not depend on it")
      ->check(CLI::Range(1, 1024));

  CLI::App& tune = *program.add_subcommand(
      "tune", "Print the experiment with each method's best step and inner size");
  tune.add_option("file", runOptions.input.file, "An experiment, a lesson or a data file")
      ->required();
  describeProblem(tune, runOptions.input);
  tune.add_option("--threads", threads, "Threads to use")->check(CLI::Range(1, 1024));

  sarah::app::DataOptions dataOptions;
  CLI::App& data = *program.add_subcommand("data", "Show how a data file is read");
  describeData(data, dataOptions);

  std::string name;
  CLI::App& download = *program.add_subcommand("download", "Fetch one of the papers' data sets");
  download.add_option("name", name, "As in \"sarahlab list data\"")->required();

  CLI::App& source = *program.add_subcommand("source", "Print a method as a script");
  source.add_option("id", name, "As in \"sarahlab list methods\"")->required();

  sarah::app::CheckOptions checkOptions;
  CLI::App& check = *program.add_subcommand("check", "Compare a script's iterates with a method's");
  describeCheck(check, checkOptions);

  std::vector<std::string> answers;
  CLI::App& grade = *program.add_subcommand("grade", "Judge students' answers, and print CSV");
  grade.add_option("lesson", name, "A lesson or its id")->required();
  grade.add_option("files", answers, "The files that students handed in")->required();

  CLI::App& site = *program.add_subcommand("site", "Write the whole course as web pages");
  site.add_option("folder", name, "Where the pages go")->required();
  std::string listed;
  CLI::App& list = *program.add_subcommand("list", "List what there is, one per line");
  list.add_option("what", listed, "What to list")
      ->required()
      ->check(CLI::IsMember({"methods", "problems", "lessons", "data", "theorems", "grids"}));

  try {
    program.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? 0 : kBadInput;
  }
  if (program.get_subcommands().empty()) return sarah::app::showWindow(file);
  if (!file.empty()) sarah::refuse("Unexpected argument before the command: {}", file);
  sarah::setThreadCount(threads);
  if (run.parsed()) sarah::app::runExperiment(runOptions);
  if (tune.parsed()) sarah::app::tune(runOptions.input);
  if (data.parsed()) sarah::app::describeData(dataOptions);
  if (download.parsed()) sarah::app::download(name);
  if (site.parsed()) sarah::app::writeSite(name);
  if (list.parsed()) sarah::app::list(listed);
  if (source.parsed()) sarah::app::printSource(name);
  if (grade.parsed()) sarah::app::grade(name, answers);
  const bool differs = check.parsed() && !sarah::app::check(checkOptions);
  sarah::app::flushOutput();
  return differs ? 1 : 0;
}

}  // namespace

int main(int argc, char** argv) {
  sarah::app::useParentConsole();
  sarah::app::plugClosedStreams();
  try {
    return dispatch(argc, argv);
  } catch (const sarah::InputError& error) {
    sarah::app::tell("sarahlab: {}", error.what());
    return kBadInput;
  } catch (const std::exception& error) {
    sarah::app::tell("sarahlab: {}", error.what());
    return 1;
  }
}
