#pragma once

#include <memory>
#include <mutex>

#include "core/problems/problem.h"
#include "core/problems/problem_spec.h"

namespace sarah {

/// Components typed as expressions in x and y. Gradients are sixth-order central differences, good
/// to about 10⁻¹², and L is estimated on a grid over the region.
class Formulas final : public Problem {
 public:
  /// Throws InputError for an expression that does not parse.
  Formulas(std::vector<std::string> expressions, const Box& region, const Regulariser& regulariser);
  ~Formulas() override;

  double loss(const Vector& w) const override;
  double componentLoss(Index i, const Vector& w) const override;
  void addGradients(std::span<const Index> samples, const Vector& w, double weight,
                    Vector& out) const override;
  bool isConvex() const override { return false; }
  bool hasEstimatedConstants() const override { return true; }
  Index passCost() const override { return 200 * n(); }

  const Box& region() const { return region_; }

 private:
  class Evaluator;

  /// muParser keeps state while it evaluates, so each thread borrows an evaluator of its own.
  template <class Use>
  void borrow(Use use) const;

  std::vector<std::string> expressions_;
  Box region_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Evaluator>> idle_;
};

}  // namespace sarah
