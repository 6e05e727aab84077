#pragma once

#include "core/methods/method_context.h"
#include "core/methods/method_info.h"

/// The parameters, citations and loops that several methods share.
namespace sarah::common {

inline constexpr const char* kFullGradient = "Full gradient";
inline constexpr const char* kStochastic = "Stochastic gradient";
inline constexpr const char* kVarianceReduced = "Anchors and tables";
inline constexpr const char* kRecursive = "SARAH";
inline constexpr const char* kAutomaticSteps = "Automatic steps";
inline constexpr const char* kRegularised = "Regularised SARAH";

inline constexpr const char* kRecursiveRule =
    R"(v_t = ∇f_\draw(w_t) - ∇f_\draw(w_{t-1}) + v_{t-1})";
inline constexpr const char* kSarahPaper = "Nguyen, Liu, Scheinberg and Takáč 2017";
inline constexpr const char* kLooplessPaper = "Li, Ma and Giannakis 2019";
inline constexpr const char* kAdaptivePaper = "Li and Giannakis 2019";
inline constexpr const char* kBiasedPaper = "Driggs, Liang and Schönlieb";

inline constexpr Index kForever = Index{1} << 60;

ParameterInfo step(std::string_view standard, double standardWithoutL);
ParameterInfo inner(std::string_view standard = "n");
ParameterInfo restart();
ParameterInfo batch();
ParameterInfo theta();
/// Draws row i with the chance (cᵢ + mean c)/(2 Σc), where cᵢ is its smoothness.
ParameterInfo importance();
ParameterInfo table(const std::string& standard);
ParameterInfo damping();
/// A factor between 0 and 1.
ParameterInfo fraction(std::string key, std::string symbol, std::string help, double standard);

StepTheory sarahTheory();
StepTheory componentTheory();
EstimateParts recursiveParts();
/// `before`, then SARAH's outer loop: pseudocode for a variant that has no script.
std::vector<CodeLine> sarahCode(std::vector<CodeLine> before = {});

/// Estimator factories for MethodInfo.
std::unique_ptr<Estimator> plain(EstimatorOptions& options, const Settings& settings);
std::unique_ptr<Estimator> recursive(EstimatorOptions& options, const Settings& settings);

/// One outer loop: a full update, m − 1 sampled ones, then the jump to the restart point. The rule
/// "uniform" picks among w₀ … w_m, or without w_m.
Schedule outerLoop(MethodContext& run, double step, bool lastIsCandidate = true);
/// Outer loops without end, at the given step.
Schedule outerLoops(MethodContext& run);
/// A sampled update after each toss of a coin, until one comes up heads, which has this chance.
Schedule whileTails(MethodContext& run, double step, double chance);

/// Sampled updates without end, after a full one if the table is to be filled at the start.
Schedule singleLoop(MethodContext& run);

}  // namespace sarah::common
