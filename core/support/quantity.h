#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/support/index.h"

namespace sarah {

/// A problem's sizes and constants. What is unknown is empty.
struct Constants {
  Index n = 0;
  Index d = 0;
  /// L, the largest smoothness of a component.
  std::optional<double> smoothness;
  /// Lmean.
  std::optional<double> meanSmoothness;
  /// μ, when F is known to be strongly convex.
  std::optional<double> convexity;
  /// λ, the weight of the ridge term.
  double l2 = 0;

  std::optional<double> kappa() const {
    if (!smoothness || !convexity) return std::nullopt;
    return *smoothness / *convexity;
  }
};

/// A number that may scale with the problem: 0.1, 2n, 4.5kappa, 1/n, 0.5/L, 1/(5Ln).
class Quantity {
 public:
  Quantity() = default;
  explicit Quantity(double number) : factor_(number) {}

  /// Throws InputError, with examples of what is valid.
  static Quantity parse(std::string_view text);

  double factor() const { return factor_; }
  bool isNumber() const { return times_.empty() && over_.empty(); }
  /// The same unit with another factor.
  Quantity withFactor(double factor) const;
  /// Text that parses back to exactly this quantity.
  std::string text() const;

  /// Throws InputError when it needs a constant that is unknown or zero.
  double resolve(const Constants& constants) const;
  std::optional<double> tryResolve(const Constants& constants) const;

  bool operator==(const Quantity&) const = default;

 private:
  double factor_ = 0;
  /// Symbols written one after the other, such as "Ln".
  std::string times_;
  std::string over_;
};

}  // namespace sarah
