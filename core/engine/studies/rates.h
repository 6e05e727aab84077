#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "core/analysis/complexity.h"

namespace sarah {

/// Figure 3 of the SARAH paper, or the total work by its Table 1 or its Table 2.
enum class RatesView : std::uint8_t { Loop, Work, ConvexWork };
inline const std::vector<std::string> kRatesViewKeys{"loop", "work", "convex-work"};

/// What the theorems promise, from their formulas alone.
struct RatesStudy {
  /// It runs nothing.
  using Findings = std::monostate;

  double kappa = 1e6;
  double n = 1e6;
  double epsilon = 1e-10;
  double sigma = 0.5;
  RatesView view = RatesView::Loop;

  ProblemSize size() const { return {n, kappa, epsilon}; }
  /// The table that is shown, or null for the view of one loop.
  const ComplexityTable* complexities() const;
  bool operator==(const RatesStudy&) const = default;
};

}  // namespace sarah
