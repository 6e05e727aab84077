#pragma once

#include "core/analysis/theory/theorems.h"

/// Answers to "what is guaranteed here?", each from the checklists of the theorems.
namespace sarah {

/// The theorems that promise convergence for this very run.
std::vector<Theorem> coveringTheorems(const ProblemFacts& facts, const Trial& trial);

/// The theorems that could promise convergence for a method. For a method that has none, it is one
/// about its nearest relative, so that there is always a checklist to show.
std::vector<Theorem> candidateTheorems(const std::string& methodId);

/// The theorem that the Theory page opens with.
Theorem firstTheoremFor(const std::string& methodId);

/// The failed assumptions that no values of the parameters `free` would mend.
std::vector<Assumption> obstacles(Theorem theorem, const ProblemFacts& facts, const Trial& trial,
                                  const std::vector<std::string>& free);

struct StepGuarantee {
  /// The largest step that a theorem covers, with all other settings as they are.
  std::optional<double> largest;
  /// Names that theorem, and says what keeps one with a larger step, or any, from applying.
  std::string explanation;
  /// All the steps that it covers.
  Span covered;
};
StepGuarantee stepGuarantee(const ProblemFacts& facts, const Trial& trial);

/// "1/(4L), the limit in SVRG's rate αₘ": the highest limit that the step exceeds, among the
/// theorems that suit the problem and the method.
std::optional<std::string> exceededStepLimit(const ProblemFacts& facts, const MethodSpec& method);

}  // namespace sarah
