#pragma once

#include <string>
#include <vector>

/// The program's commands. Each throws InputError for bad input, which exits with status 2.
namespace sarah::app {

/// How a data file is read. What is left empty is detected, or stays as an experiment has it.
struct ImportOptions {
  std::string label;
  std::string sheet;
  std::string delimiter;
  std::string decimal;
  std::string header;
  std::string missing;
  std::string missingLabel;
  std::vector<std::string> columns;
  int headerLine = 0;
  int lastLine = 0;
  std::vector<std::string> missingCodes;
  std::string testRows;

  bool operator==(const ImportOptions&) const = default;
};

/// What `run` and `tune` work on.
struct InputOptions {
  std::string file;
  ImportOptions import;
  /// The id of a kind of problem.
  std::string kind;
  /// Of a lesson, from 1; 0 is its main step.
  int step = 0;
};

struct DataOptions {
  std::string file;
  bool json = false;
  ImportOptions import;
};

struct RunOptions {
  InputOptions input;
  bool json = false;
  std::string png;
  std::string svg;
  std::string pdf;
  std::string csv;
  std::string markdown;
  std::string latex;
  std::string html;
  std::string gif;
  /// The control that the GIF sweeps, perhaps with a range. Empty plays the run.
  std::string sweep;
  /// 0 gives the usual number.
  int frames = 0;
  /// What the CSV holds: "runs", or the key of a study.
  std::string table = "runs";
  /// Empty gives 1600x1000, or 1280x720 for a GIF.
  std::string size;
  /// What is left empty or 0 is as the experiment was last exported.
  double dpi = 0;
  double fontPoints = 0;
  std::string background;
  std::string preset;
  std::string arrangement;
  std::vector<std::string> plots;
  bool noEmbed = false;
};

struct CheckOptions {
  std::string file;
  std::string against;
  bool json = false;
};

/// Returns whether the script's iterates are the method's.
bool check(const CheckOptions& options);
/// Prints a CSV row for each file of answers. `lesson` is an id or a file.
void grade(const std::string& lesson, const std::vector<std::string>& files);
void printSource(const std::string& id);
void describeData(const DataOptions& options);
void download(const std::string& name);
void runExperiment(const RunOptions& options);
void tune(const InputOptions& options);
/// A web page for each built-in lesson, and an index.
void writeSite(const std::string& folder);
void list(const std::string& what);
int showWindow(const std::string& file);

}  // namespace sarah::app
