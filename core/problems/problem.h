#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/problems/regulariser.h"
#include "core/support/quantity.h"
#include "core/support/vector.h"

namespace sarah {

/// F(w) = (1/n) Σ ℓᵢ(w) + (λ/2)‖w‖² + g(w). Immutable, so any number of threads may share one.
/// "Loss" and "gradient" mean the data term ℓ alone.
class Problem {
 public:
  virtual ~Problem() = default;

  Index n() const { return constants_.n; }
  Index d() const { return constants_.d; }
  const Constants& constants() const { return constants_; }
  const Regulariser& regulariser() const { return regulariser_; }
  /// The smoothness cᵢ of each ℓᵢ; empty when unknown.
  const Vector& componentSmoothness() const { return componentSmoothness_; }

  double objective(const Vector& w) const { return loss(w) + regulariser_.value(w); }
  /// ∇f = ∇ℓ + λw.
  Vector smoothGradient(const Vector& w) const;
  /// ‖∇f‖², or with a proximal term the squared gradient mapping for the step 1/L.
  double stationarity(const Vector& w) const;
  /// ‖(w − prox(w − step·∇f))/step‖², which without a proximal term is ‖∇f‖².
  double squaredGradientMapping(const Vector& w, double step) const;
  /// The mean of ‖∇fᵢ(w)‖², with λw in each.
  virtual double meanSquaredComponentGradient(const Vector& w) const;

  virtual double loss(const Vector& w) const = 0;
  virtual double componentLoss(Index i, const Vector& w) const = 0;
  virtual void gradient(const Vector& w, Vector& out) const;
  /// out += weight·Σ ∇ℓᵢ(w) over `samples`.
  virtual void addGradients(std::span<const Index> samples, const Vector& w, double weight,
                            Vector& out) const = 0;

  /// A component's gradient in its shortest form, for tables: one number for a linear model.
  virtual Index packedSize() const { return d(); }
  virtual void packGradient(Index i, const Vector& w, Vector& packed) const;
  virtual void addPacked(Index i, const Vector& packed, double weight, Vector& out) const;

  virtual bool isConvex() const = 0;
  /// Whether every fᵢ is convex, and the strong convexity that they share.
  virtual std::optional<double> componentConvexity() const { return std::nullopt; }
  /// A number that F is certain never to fall below, if one is known without solving the problem.
  virtual std::optional<double> lowerBound() const { return std::nullopt; }
  /// Whether L was only sampled, so that no theorem may rely on it.
  virtual bool hasEstimatedConstants() const { return false; }
  /// About how many multiplications a pass over the data takes; it sets the measuring schedule.
  virtual Index passCost() const = 0;
  virtual Vector defaultStart(std::uint32_t seed) const;
  virtual bool hasTestData() const { return false; }
  /// The share of test rows misclassified, or their mean squared error for regression.
  virtual double testError(const Vector& /*w*/) const { return kNaN; }

 protected:
  Problem(Index n, Index d, const Regulariser& regulariser);
  void setSmoothness(Vector perComponent);
  /// `dataTerm` is the strong convexity of ℓ alone, and may be negative.
  void setConvexity(double dataTerm);

 private:
  Constants constants_;
  Regulariser regulariser_;
  Vector componentSmoothness_;
};

}  // namespace sarah
