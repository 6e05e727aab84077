#include "core/analysis/theory/checklist.h"

#include "core/analysis/theory/seed_runs.h"
#include "core/methods/registry.h"
#include "core/problems/regulariser.h"
#include "core/support/text.h"

namespace sarah {
namespace {

/// A step of exactly 1/L may come out a rounding error above it, or below.
constexpr double kSlack = 1 + 1e-12;

double roundedDownToTwoDigits(double value) {
  const double exponent = std::floor(std::log10(value)) - 1;
  const double digits = std::floor(value * kSlack / std::pow(10, exponent));
  return parseNumber(fmt::format("{}e{}", digits, exponent)).value_or(value);
}

/// Enough digits to tell a value from the limit that it is compared with.
std::string besideLimit(double value, double limit) {
  int digits = 3;
  const auto text = [&](double number) { return fmt::format("{:.{}g}", number, digits); };
  while (digits < 11 && text(value) == text(limit)) ++digits;
  return text(value) == text(limit) ? fmt::format("{:.3g}", value) : text(value);
}

}  // namespace

Checklist::Checklist(const ProblemFacts& facts, const Trial& trial)
    : facts_(&facts),
      trial_(&trial),
      settings_(trial.method, facts.constants),
      smoothness_(facts.constants.smoothness > 0.0 ? *facts.constants.smoothness : kNaN) {}

void Checklist::add(Assumption assumption) {
  if (assumption.holds || assumption.uncertain) assumption.remedy.reset();
  assumptions_.push_back(std::move(assumption));
}

void Checklist::smooth() {
  if (facts_->estimated) {
    add({.text = "Each fᵢ is L-smooth (here: L is only estimated, on a grid over the region)",
         .uncertain = true});
  } else if (std::isnan(smoothness_)) {
    add({.text = "Each fᵢ is L-smooth (here: no L above 0 is known)", .uncertain = true});
  } else {
    add({fmt::format("Each fᵢ is L-smooth (here: L = {:.3g})", smoothness_), true});
  }
}

void Checklist::smoothOnAverage() {
  if (facts_->estimated || std::isnan(smoothness_)) {
    smooth();
  } else {
    smoothness_ = facts_->constants.meanSmoothness.value_or(smoothness_);
    add({fmt::format("Each fᵢ is Lᵢ-smooth (here: their mean Lmean = {:.3g})", smoothness_), true});
  }
  smoothnessName_ = "Lmean";
}

void Checklist::noProximalTerm() {
  Assumption assumption{"F has no ℓ₁ term and no constraint",
                        !facts_->hasL1 && !facts_->constrained};
  if (!facts_->constrained) assumption.remedy = {.text = "Remove the ℓ₁ term", .l1 = Quantity(0)};
  add(std::move(assumption));
}

void Checklist::addConvexity(std::string text, bool holds) {
  if (facts_->estimated) text += " (here: not known for a typed formula)";
  add({.text = std::move(text), .holds = holds, .uncertain = facts_->estimated});
}

std::optional<Remedy> Checklist::addingL2() const {
  // Where a loss curves downwards, 1/n may not be enough.
  if (!facts_->componentConvexity || facts_->l2 > 0) return std::nullopt;
  return Remedy{.text = "Add the regulariser λ = 1/n", .l2 = Quantity::parse("1/n")};
}

void Checklist::convexComponents() {
  addConvexity("Each fᵢ is convex", facts_->componentConvexity.has_value());
}

void Checklist::convexLosses() {
  addConvexity(facts_->l2 > 0 ? "Each fᵢ is convex, even without λ" : "Each fᵢ is convex",
               facts_->componentConvexity >= facts_->l2);
}

void Checklist::stronglyConvexComponents() {
  const double mu = facts_->componentConvexity.value_or(0);
  if (mu > 0) {
    add({fmt::format("Each fᵢ is μ-strongly convex (here: μ = {:.3g})", mu), true});
    return;
  }
  addConvexity("Each fᵢ is μ-strongly convex", false);
  assumptions_.back().remedy = addingL2();
}

void Checklist::stronglyConvex() {
  if (const std::optional<double> mu = facts_->constants.convexity) {
    add({fmt::format("F is μ-strongly convex (here: μ = {:.3g})", *mu), true});
    return;
  }
  addConvexity("F is μ-strongly convex", false);
  assumptions_.back().remedy = addingL2();
}

void Checklist::positiveL2() {
  add({.text = fmt::format("The regulariser is strongly convex: λ > 0 (here: {:.3g})", facts_->l2),
       .holds = facts_->l2 > 0,
       .remedy = addingL2()});
}

void Checklist::hasMinimum(bool neededToMeasure) {
  add({.text = "F is known to have a minimum",
       .holds = facts_->hasMinimum,
       .neededToMeasure = neededToMeasure,
       .remedy = addingL2()});
}

void Checklist::boundedBelow() {
  add({"F is known to be bounded below", facts_->boundedBelow()});
}

void Checklist::feasibleStart() {
  if (!facts_->constrained) return;
  const Vector start = toVector(trial_->start);
  Vector projected = start;
  Regulariser{.nonNegativeBall = true}.prox(projected, 1);
  add({.text = "The start meets the constraint",
       .holds = (projected - start).norm() <= 1e-15,
       .remedy = Remedy{.text = "Use the problem's own start", .usesOwnStart = true}});
}

void Checklist::singleSamples() {
  if (!settings_.has("batch")) return;
  const Index batch = settings_.count("batch");
  add({.text = batch == 1 ? "Each update draws one sample"
                          : fmt::format("Each update draws one sample (here: {})", batch),
       .holds = batch == 1,
       .parameters = {"batch"},
       .remedy = Remedy{.text = "Use a batch of 1", .parameters = {{"batch", Quantity(1)}}}});
}

void Checklist::addChoice(std::string text, const std::string& key, const std::string& wanted,
                          std::string instruction) {
  if (!settings_.has(key)) return;
  const bool holds = settings_.choice(key) == wanted;
  if (!holds) text += fmt::format(" (here: {})", settings_.choice(key));
  add({.text = std::move(text),
       .holds = holds,
       .parameters = {key},
       .remedy = Remedy{.text = std::move(instruction), .parameters = {{key, wanted}}}});
}

void Checklist::restartRule(const std::string& rule) {
  addChoice("The restart rule is " + rule, "restart", rule, "Use the " + rule + " restart");
}

void Checklist::fixedRestart() {
  if (!settings_.has("restart")) return;
  const std::string wanted = settings_.choice("restart") == "penultimate" ? "penultimate" : "last";
  addChoice("The restart rule is last or penultimate", "restart", wanted, "Use the last restart");
}

void Checklist::filledTable() {
  addChoice("The table is filled at the start", "table", "start", "Fill the table at the start");
}

void Checklist::fixedSteps() {
  if (!settings_.has("bb")) return;
  add({.text = "The steps are fixed, not set by the BB rule",
       .holds = !settings_.flag("bb"),
       .parameters = {"bb"},
       .remedy = Remedy{.text = "Turn the BB steps off", .parameters = {{"bb", false}}}});
}

void Checklist::addStepLimit(double factor, const std::string& limit, bool strict) {
  const std::string rule = (strict ? "η < " : "η ≤ ") + limit;
  if (std::isnan(smoothness_)) {
    add({.text = rule, .uncertain = true});
    return;
  }
  const double most = strict ? factor / kSlack : factor * kSlack;
  const bool within = scaledStep() <= most;
  const Quantity allowed = Quantity::parse("1/" + smoothnessName_)
                               .withFactor(roundedDownToTwoDigits(strict ? factor / 2 : factor));
  add({.text = fmt::format("{} (here: {}/{}{})", rule, besideLimit(scaledStep(), factor),
                           smoothnessName_, facts_->estimated ? ", with the estimated L" : ""),
       .holds = within && !facts_->estimated,
       .uncertain = within && facts_->estimated,
       .parameters = {"step"},
       .stepRange = StepRange{{0, most / smoothness_}, limit},
       .remedy = Remedy{.text = "Use η = " + allowed.text(), .parameters = {{"step", allowed}}}});
}

void Checklist::stepAtMost(double factor, const std::string& limit) {
  addStepLimit(factor, limit, false);
}

void Checklist::stepBelow(double factor, const std::string& limit) {
  addStepLimit(factor, limit, true);
}

void Checklist::rateBelowOne(const std::string& symbol, double rate, Span steps,
                             const MethodSpec& better) {
  if (!facts_->constants.kappa()) {
    add({.text = symbol + " < 1, which needs μ", .uncertain = facts_->estimated});
    return;
  }
  const auto& step = std::get<Quantity>(better.parameters.at("step"));
  const auto& inner = std::get<Quantity>(better.parameters.at("inner"));
  Assumption assumption{
      .text = fmt::format("{} < 1 (here: {})", symbol,
                          std::isfinite(rate) ? besideLimit(rate, 1) : "no rate at this step"),
      .holds = rate < 1,
      .parameters = {"step", "inner"},
      .stepRange = StepRange{{steps.low / smoothness_, steps.high / smoothness_}}};
  if (inner.resolve(facts_->constants) <= methodInfo(better).findParameter("inner")->valid.high) {
    assumption.remedy = {
        .text = fmt::format("Use η = {} and m = {}κ{}", step.text(), inner.factor(),
                            smoothnessName_ == "L" ? "" : " Lmean/L"),
        .parameters = {{"step", step}, {"inner", inner}}};
  }
  add(std::move(assumption));
}

void Checklist::sampledUpdateInLoop() {
  add({.text = "The loop has a sampled update: m ≥ 2",
       .holds = settings_.count("inner") >= 2,
       .neededToMeasure = true,
       .parameters = {"inner"},
       .remedy = Remedy{.text = "Use m = 10n", .parameters = {{"inner", Quantity::parse("10n")}}}});
}

void Checklist::budgetForOneLoop() {
  constexpr double kLoopsWorthSeeing = 6;
  const auto n = static_cast<double>(facts_->constants.n);
  const double calls = callsPerStage(settings_, facts_->constants.n);
  const bool holds = std::ceil(trial_->passes * n) >= calls;
  const std::string text =
      settings_.has("loops") ? "The budget holds a whole stage" : "The budget holds a whole loop";
  Assumption assumption{
      .text = holds ? text
                    : fmt::format("{} (here: one needs {} passes, and the budget is {:g})", text,
                                  besideLimit(calls / n, trial_->passes), trial_->passes),
      .holds = holds,
      .neededToMeasure = true,
      .parameters = {"inner", "batch", "loops"}};
  if (const double passes = std::ceil(kLoopsWorthSeeing * calls / n); passes <= limits::kPasses) {
    assumption.remedy = {.text = fmt::format("Run for {:g} passes", passes), .passes = passes};
  }
  add(std::move(assumption));
}

Assumption wrongMethod(const TheoremInfo& theorem, const MethodSpec& method) {
  std::vector<std::string> names;
  for (const std::string& id : theorem.methodIds()) names.push_back(methodInfo(id).name);
  const std::string first = names.front();
  if (const std::string last = names.back(); names.size() > 1) {
    names.pop_back();
    names.back() += " or " + last;
  }
  const MethodInfo& own = methodInfo(method);
  const std::string here = theorem.speaksOf(own.theory.relative)
                               ? own.name + ", which " + own.theory.departure
                               : own.name;
  return {.text = fmt::format("The method is {} (here: {})", joined(names), here),
          .neededToMeasure = true,
          .remedy = Remedy{.text = "Study " + first + " instead",
                           .method = theorem.example.id,
                           .parameters = theorem.example.parameters}};
}

Trial unlimitedTrial(const MethodSpec& method) {
  return {.method = method, .passes = kInfinity};
}

MethodSpec methodWith(std::string id, const std::map<std::string, std::string>& quantities,
                      Parameters others) {
  MethodSpec spec{std::move(id), std::move(others)};
  for (const auto& [key, text] : quantities) spec.parameters[key] = Quantity::parse(text);
  return spec;
}

}  // namespace sarah
