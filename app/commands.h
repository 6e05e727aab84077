#pragma once

#include <string>

/// The program's commands. Each throws InputError for bad input, which exits with status 2.
namespace sarah::app {

struct RunOptions {
  std::string file;
  bool json = false;
  std::string png;
  std::string svg;
  std::string pdf;
  std::string csv;
  std::string size = "1600x1000";
  double dpi = 150;
  double fontPoints = 0;
  std::string background = "white";
  std::string plot;
  bool noEmbed = false;
};

void runExperiment(const RunOptions& options);
void list(const std::string& what);
int showWindow(const std::string& file);

}  // namespace sarah::app
