#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/data/data_spec.h"
#include "core/support/geometry.h"
#include "core/support/quantity.h"

namespace sarah {

enum class ProblemKind : std::uint8_t {
  Quadratics,
  Logistic,
  Squares,
  Sigmoid,
  NnPca,
  Network,
  Formula,
  Softmax
};

struct ProblemKindInfo {
  ProblemKind kind;
  std::string id;
  std::string name;
  std::string summary;
  bool usesData;
  /// It reads labels as +1 and −1, or can, and so takes a list of positive classes.
  bool takesPositive = false;
  /// It is convex on any data, so a ridge term gives it a certified optimum.
  bool isConvexModel = false;
};

/// In the order of ProblemKind.
const std::vector<ProblemKindInfo>& problemKinds();
const ProblemKindInfo& kindInfo(ProblemKind kind);
/// The ids of the kinds that use data.
std::vector<std::string> dataKindIds();

/// ½(w − centre)ᵀ hessian (w − centre).
struct QuadraticComponent {
  std::vector<std::vector<double>> hessian;
  std::vector<double> centre;

  bool operator==(const QuadraticComponent&) const = default;
};

/// A problem as files store it. Each kind reads only the fields that apply to it.
struct ProblemSpec {
  ProblemKind kind = ProblemKind::Quadratics;
  std::vector<QuadraticComponent> components;
  DataSpec data;
  /// The labels that count as +1. Empty: the larger of two.
  std::vector<std::string> positive;
  std::vector<Index> hidden{32};
  Quantity l2;
  Quantity l1;
  std::vector<std::string> formulas;
  /// The view of a formula problem, over which L is estimated.
  Box region{{-3, 3}, {-3, 3}};
  /// For least squares: the training rows' mean is taken off every target.
  bool centreTargets = false;
  /// For quadratics: the share of its distance from their common optimum that each centre keeps.
  double disagreement = 1;

  bool isPlanarQuadratics() const {
    return kind == ProblemKind::Quadratics && !components.empty() &&
           components[0].centre.size() == 2;
  }
  bool operator==(const ProblemSpec&) const = default;
};

/// The quadratics where `disagreement` has slid them. The lowest point of their mean stays put.
std::vector<QuadraticComponent> placedComponents(const ProblemSpec& spec);

/// From x from, x to, y from, y to. Throws InputError unless they make a usable box.
Box regionFrom(const std::vector<double>& ends);

}  // namespace sarah
