#pragma once

#include "core/estimators/sarge_iterate.h"

namespace sarah {

/// SARGE on a sparse linear model, in O(non-zeros of the row) per update.
class LazySarge final : public Estimator {
 public:
  LazySarge(const EstimatorOptions& options, const LinearModel& model);

  Vector previousIterate() const override { return iterate_.previous(); }
  Index sampledSteps(Index count, double step, double stopBelow, NormLog& norms) override;
  Preview preview() const override;

 private:
  Vector currentIterate() const override { return iterate_.current(); }
  void takeSnapshot(const Vector& w, Vector& gradient) override;
  void load(const Vector& w, const Vector& memory) override {
    iterate_.load(w, memory, exactTerms());
  }
  double stepAlongMemory(double step) override { return iterate_.step({}, step); }

  /// ψ − tableᵢ, as a multiple of the row.
  double tableChange(Index i, double margin, double marginBefore) const;

  const LinearModel* model_;
  double share_;
  Vector table_;
  SargeIterate iterate_;
};

}  // namespace sarah
