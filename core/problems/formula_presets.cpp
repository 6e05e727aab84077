#include "core/problems/formula_presets.h"

#include <fmt/format.h>

namespace sarah {
namespace {

/// Every component has both wells, a little displaced. That matters far more in the sharp one.
std::vector<std::string> twoWells() {
  std::vector<std::string> components;
  for (const Point& shift : {Point{0.12, 0}, Point{-0.12, 0}, Point{0, 0.12}, Point{0, -0.12}}) {
    components.push_back(
        fmt::format("0.03*(x^2+y^2) - exp(-8*((x{0:+.2f})^2+(y{2:+.2f})^2)) - "
                    "exp(-0.35*((x{1:+.2f})^2+(y{2:+.2f})^2))",
                    1.5 + shift.x, -1.2 + shift.x, shift.y));
  }
  return components;
}

}  // namespace

const std::vector<FormulaPreset>& formulaPresets() {
  static const std::vector<FormulaPreset> all{
      {"Curved valley",
       {"(1.4-x)^2 + 3*(y-x^2)^2", "(0.6-x)^2 + 3*(y-x^2)^2", "(1-x)^2 + 3*(y-x^2+0.3)^2",
        "(1-x)^2 + 3*(y-x^2-0.3)^2"},
       {{-1.6, 1.6}, {-0.6, 2}},
       {-1.2, 1.6},
       900},
      {"Saddle",
       {"(x-0.4)^2 - y^2 + y^4/4", "(x+0.4)^2 - y^2 + y^4/4", "x^2 - y^2 + y^4/4 + x*y/2",
        "x^2 - y^2 + y^4/4 - x*y/2"},
       {{-2.5, 2.5}, {-2, 2}},
       {-2.2, 0.02},
       100},
      {"A sharp and a flat minimum", twoWells(), {{-2.6, 3}, {-1.6, 1.6}}, {-1.9, 0.4}, 200},
  };
  return all;
}

}  // namespace sarah
