#pragma once

#include "core/analysis/theory/theorems.h"
#include "core/methods/settings.h"

namespace sarah {

/// Collects a theorem's assumptions for one run. A theorem calls one member for each thing that it
/// assumes. The member judges it, words it with the run's own numbers, and attaches the change
/// that would make it hold.
class Checklist {
 public:
  /// Throws InputError if the method's settings do not fit the problem.
  Checklist(const ProblemFacts& facts, const Trial& trial);

  const ProblemFacts& facts() const { return *facts_; }
  const Settings& settings() const { return settings_; }
  const std::string& methodId() const { return trial_->method.id; }
  /// L, or NaN where it is unknown or zero.
  double smoothness() const { return smoothness_; }
  /// ηL.
  double scaledStep() const { return settings_.number("step") * smoothness_; }

  void add(Assumption assumption);
  std::vector<Assumption> take() { return std::move(assumptions_); }

  void smooth();
  /// In place of smooth(), for samples that are weighted by their smoothness. From then on, Lmean
  /// stands wherever this class speaks of L.
  void smoothOnAverage();
  void noProximalTerm();
  /// Each fᵢ, which includes λ; and each loss by itself.
  void convexComponents();
  void convexLosses();
  void stronglyConvexComponents();
  void stronglyConvex();
  void positiveL2();
  /// For a theorem whose left side is measured from the minimum, pass true.
  void hasMinimum(bool neededToMeasure = false);
  void boundedBelow();
  void feasibleStart();

  /// These five add nothing for a method that lacks the parameter.
  void singleSamples();
  void restartRule(const std::string& rule);
  void fixedRestart();
  void filledTable();
  void fixedSteps();

  /// η ≤ factor/L, or η < factor/L. `limit` is how the theorem writes factor/L.
  void stepAtMost(double factor, const std::string& limit);
  void stepBelow(double factor, const std::string& limit);
  /// A rate per outer loop that must be below 1. `steps` are the values of ηL for which it is, and
  /// `better` are settings for which it is.
  void rateBelowOne(const std::string& symbol, double rate, Span steps, const MethodSpec& better);

  void sampledUpdateInLoop();
  /// For a theorem that speaks of the ends of outer loops, or of stages.
  void budgetForOneLoop();

 private:
  void addConvexity(std::string text, bool holds);
  void addStepLimit(double factor, const std::string& limit, bool strict);
  void addChoice(std::string text, const std::string& key, const std::string& wanted,
                 std::string instruction);
  std::optional<Remedy> addingL2() const;

  const ProblemFacts* facts_;
  const Trial* trial_;
  Settings settings_;
  double smoothness_;
  std::string smoothnessName_ = "L";
  std::vector<Assumption> assumptions_;
};

/// The one assumption that is listed for a method of which the theorem does not speak.
Assumption wrongMethod(const TheoremInfo& theorem, const MethodSpec& method);

/// A run from the problem's own start, with a budget that is never in the way.
Trial unlimitedTrial(const MethodSpec& method);

/// A method with the given parameters, each a quantity such as "0.5/L".
MethodSpec methodWith(std::string id, const std::map<std::string, std::string>& quantities,
                      Parameters others = {});
inline const Parameters kUniformRestart{{"restart", std::string("uniform")}};

/// The source of the results that we proved ourselves, where our copy of that paper has no
/// formulas.
inline constexpr const char* kAfterLooplessPaper = "our derivation, after Li, Ma and Giannakis";

}  // namespace sarah
