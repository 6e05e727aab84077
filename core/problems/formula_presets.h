#pragma once

#include <string>
#include <vector>

#include "core/support/geometry.h"

namespace sarah {

struct FormulaPreset {
  std::string name;
  std::vector<std::string> components;
  Box region;
  Point start;
  double passes = 0;
};

const std::vector<FormulaPreset>& formulaPresets();

/// Throws InputError, saying where and why, unless this is an expression in x and y.
void checkFormula(const std::string& expression);

}  // namespace sarah
