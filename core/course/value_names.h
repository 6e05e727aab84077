#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/course/activities.h"

/// Live values and settings in words, so that a teacher need not know their ids.
namespace sarah {

struct NamedValue {
  /// As in live_values.h.
  std::string expression;
  /// The name of a method, or of whatever else it belongs to.
  std::string owner;
  /// For a menu under its owner, such as "Residual" and then "At the end". The first may be empty.
  std::string group;
  std::string entry;
  /// By itself, as in "SARAH's residual".
  std::string words;
};

/// All that can be read off this experiment's runs.
std::vector<NamedValue> namedValuesOf(const Experiment& experiment);

/// Such as "SARAH's residual ÷ SVRG's residual". An unknown name stays as it is, in quotes.
std::string liveValueName(std::string_view expression, const Experiment& experiment);

/// Such as "SARAH η = 0.5/L; Seed = 3".
std::string settingsInWords(const ControlSettings& settings, const Experiment& experiment);

}  // namespace sarah
