#include "core/analysis/theorems.h"

#include "core/analysis/rates.h"
#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/problems/problem.h"

namespace sarah {
namespace {

MethodSpec example(std::string id, const char* step, const char* inner, bool uniform) {
  MethodSpec spec{std::move(id),
                  {{"step", Quantity::parse(step)}, {"inner", Quantity::parse(inner)}}};
  if (uniform) spec.parameters["restart"] = std::string("uniform");
  return spec;
}

MethodSpec pulledExample(std::string id, const char* mu) {
  MethodSpec spec = example(std::move(id), "0.5/L", "4n", false);
  spec.parameters["mu"] = Quantity::parse(mu);
  spec.parameters["loops"] = Quantity(2);
  return spec;
}

class Checklist {
 public:
  Checklist(const Problem& problem, const MethodSpec& method, const Optimum& optimum)
      : problem_(problem),
        optimum_(optimum),
        settings_(method, problem.constants()),
        smoothness_(problem.constants().smoothness.value_or(kNaN)),
        x_(settings_.number("step") * smoothness_) {}

  std::vector<Assumption> of(Theorem theorem) {
    add("Each fᵢ is L-smooth, with no ℓ₁ term or constraint",
        smoothness_ > 0 && !problem_.regulariser().hasProx());
    if (theorem != Theorem::Adaptive4)
      add("Each fᵢ is convex", problem_.componentConvexity().has_value());
    if (theorem == Theorem::Sarah1a || theorem == Theorem::Sarah4 || theorem == Theorem::Svrg) {
      add("F is strongly convex", problem_.constants().convexity.has_value());
    }
    if (theorem == Theorem::Sarah2 || theorem == Theorem::Sarah4 || theorem == Theorem::Svrg) {
      add(fmt::format("The restart rule is uniform (here: {})", settings_.choice("restart")),
          settings_.choice("restart") == "uniform");
    }
    if (theorem == Theorem::Sarah2 || theorem == Theorem::Adaptive3)
      add("F has a known minimum", optimum_.certified);
    addOwnConditions(theorem);
    return list_;
  }

 private:
  void add(const std::string& text, bool holds) {
    Assumption& added = list_.emplace_back();
    added.text = text;
    added.holds = holds;
  }
  void addStep(std::string_view rule, bool holds) {
    add(fmt::format("{} (here: {:.3g}/L)", rule, x_), holds);
  }
  void addRate(std::string_view symbol, double (*rate)(double, double, double)) {
    const double value =
        rate(problem_.constants().kappa().value_or(kInfinity), settings_.number("inner"), x_);
    add(fmt::format("{} < 1 (here: {:.3g})", symbol, value), value < 1);
  }

  void addOwnConditions(Theorem theorem) {
    // A step of exactly 1/L may come out a rounding error above it.
    constexpr double kSlack = 1 + 1e-12;
    const double mu = problem_.componentConvexity().value_or(0);
    switch (theorem) {
      case Theorem::Sarah1a:
        addStep("η < 2/L", x_ < 2);
        break;
      case Theorem::Sarah1b:
        add(fmt::format("Each fᵢ is strongly convex (here: μ = {:.3g})", mu), mu > 0);
        addStep("η ≤ 2/(μ + L)", x_ <= kSlack * 2 * smoothness_ / (mu + smoothness_));
        break;
      case Theorem::Sarah2:
        addStep("η ≤ 1/L", x_ <= kSlack);
        break;
      case Theorem::Sarah4:
        addStep("η < 1/L", x_ < 1);
        addRate("σₘ", sarahRate);
        break;
      case Theorem::Svrg:
        add("The estimate is unbiased: θ = 1", settings_.number("theta") == 1);
        addStep("η < 1/(4L)", x_ < 0.25);
        addRate("αₘ", svrgRate);
        break;
      default:
        addStep("Steps below 1/(L + μₛ), which is η < 1/L", x_ < 1);
        // The Hessian of f is at least −Lmean, which bounds its nonconvexity σ.
        const double sigma =
            problem_.isConvex() ? 0 : problem_.constants().meanSmoothness.value_or(kNaN);
        add(fmt::format("The pull outweighs any nonconvexity: μ > {:.3g}", sigma),
            settings_.number("mu") > sigma);
    }
  }

  const Problem& problem_;
  const Optimum& optimum_;
  Settings settings_;
  double smoothness_;
  double x_;
  std::vector<Assumption> list_;
};

}  // namespace

const std::vector<TheoremInfo>& allTheorems() {
  static const std::vector<TheoremInfo> all{
      {"sarah-1a", "SARAH, Theorem 1a", "E‖vₜ‖² ≤ (1 − (2/(ηL) − 1)μ²η²)ᵗ ‖∇F(w₀)‖²", "‖vₜ‖²",
       "Update t of the first inner loop", example("sarah", "0.5/L", "10n", false)},
      {"sarah-1b", "SARAH, Theorem 1b", "E‖vₜ‖² ≤ (1 − 2μLη/(μ + L))ᵗ ‖∇F(w₀)‖²", "‖vₜ‖²",
       "Update t of the first inner loop", example("sarah", "0.5/L", "10n", false)},
      {"sarah-2", "SARAH, Theorem 2",
       "E‖∇F(wₛ)‖² ≤ 2/(η(m + 1)) · E[F(wₛ₋₁) − F*] + ηL/(2 − ηL) · E‖∇F(wₛ₋₁)‖²", "‖∇F(wₛ)‖²",
       "Outer loop s", example("sarah", "0.5/L", "2n", true)},
      {"sarah-4", "SARAH, Theorem 4",
       "E‖∇F(wₛ)‖² ≤ σₘˢ ‖∇F(w₀)‖², where σₘ = 1/(μη(m + 1)) + ηL/(2 − ηL)", "‖∇F(wₛ)‖²",
       "Outer loop s", example("sarah", "0.5/L", "4.5kappa", true)},
      {"svrg", "SVRG's rate αₘ",
       "E[F(wₛ) − F*] ≤ αₘˢ (F(w₀) − F*), where αₘ = 1/(μη(1 − 2ηL)m) + 2ηL/(1 − 2ηL)",
       "F(wₛ) − F*", "Outer loop s", example("svrg", "0.1/L", "50kappa", true)},
      {"adaptive-3", "Adaptive steps, Theorem 3",
       "E‖∇F(wₛ)‖² ≤ ρ₁⋯ρₛ (‖∇F(w₀)‖² + 2μ₀(F(w₀) − F*)), with each stage's measured ρ, and the "
       "least μ₀ that has μₛ ≤ μ₀ρ₁⋯ρₛ",
       "‖∇F(wₛ)‖²", "Stage s", pulledExample("rr-sarah-v2", "0.1L")},
      {"adaptive-4", "Adaptive steps, Theorem 4",
       "The mean of E‖∇F‖² over S stages ≤ (ρ‖∇F(w₀)‖² + 2μ(F(w₀) − F*))/((1 − ρ)S), with the "
       "largest measured ρ",
       "Running mean of ‖∇F‖²", "Stages S", pulledExample("rr-sarah-nc", "1.1Lmean")},
  };
  return all;
}

const TheoremInfo& theoremInfo(Theorem theorem) {
  return allTheorems()[static_cast<std::size_t>(theorem)];
}

std::vector<Assumption> assumptionsOf(Theorem theorem, const Problem& problem,
                                      const MethodSpec& method, const Optimum& optimum) {
  const std::string& id = theoremInfo(theorem).example.id;
  if (method.id != id) return {{fmt::format("The method is {}", methodInfo(id).name), false}};
  return Checklist(problem, method, optimum).of(theorem);
}

}  // namespace sarah
