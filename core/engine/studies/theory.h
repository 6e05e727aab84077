#pragma once

#include "core/analysis/theorems.h"

namespace sarah {

struct Experiment;

/// Holds a theorem against the mean over many seeds.
struct TheoryStudy {
  using Findings = std::optional<TheoremCheck>;

  std::size_t method = 0;
  Theorem theorem = Theorem::Sarah1b;
  Index seeds = 200;
  bool operator==(const TheoryStudy&) const = default;
};

/// Gives the theory panel a method, a budget and a regulariser that meet its theorem, as far as
/// the problem allows.
void meetTheorem(Experiment& experiment, ProblemFacts facts);
/// The same, for the kind of problem that factsOf(constants) describes. It never lowers the budget.
void meetTheorem(Experiment& experiment, const Constants& constants);

}  // namespace sarah
