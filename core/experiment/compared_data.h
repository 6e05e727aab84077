#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/problems/problem_spec.h"

namespace sarah {

/// A part of a problem that a compared data set may have of its own.
struct ProblemPart {
  /// Those that spell it in a file. The first is its name.
  std::vector<std::string> keys;
  /// It says how to read one particular file, so that no other file should inherit it.
  bool belongsToFile = false;
  void (*copy)(const ProblemSpec& from, ProblemSpec& to) = nullptr;
};

const std::vector<ProblemPart>& problemParts();

/// One data set of a comparison: the experiment's problem, with some parts replaced.
struct ComparedData {
  /// Empty gives the name of its data.
  std::string label;
  /// The names of those parts, and a problem that has them. Its other parts are at their defaults.
  std::set<std::string> parts;
  ProblemSpec values;

  /// The data set that gives `problem` on `base`, and that has at least `parts` of its own.
  static ComparedData between(const ProblemSpec& base, const ProblemSpec& problem,
                              std::set<std::string> parts = {});
  /// The same, with all parts that belong to a file.
  static ComparedData ofFile(const ProblemSpec& base, const ProblemSpec& problem);
  ProblemSpec on(const ProblemSpec& base) const;

  bool operator==(const ComparedData&) const = default;
};

}  // namespace sarah
