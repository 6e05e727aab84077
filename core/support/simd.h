#pragma once

#include <span>

#include "core/support/index.h"

/// Kernels that pick the CPU's vector instructions at run time, so one binary runs anywhere.
namespace sarah::simd {

struct Pair {
  double first = 0;
  double second = 0;
};

/// The in-place functions may overwrite entries up to the next multiple of this.
inline constexpr Index kPadding = 64;

double dot(const double* x, const double* y, Index size);
/// (x·a, x·b) in one sweep over x.
Pair dotBoth(const double* x, const double* a, const double* b, Index size);
/// y += weight·x.
void addScaled(const double* x, double weight, double* y, Index size);
/// a += weights.first·x and b += weights.second·x.
void addScaledBoth(const double* x, Pair weights, double* a, double* b, Index size);

/// out = Σ weights[k]·x[k], for one to four vectors.
void weightedSum(std::span<const double* const> x, const double* weights, double* out, Index size);
/// out = w − step·v. Returns ‖v‖², or infinity if `out` is not finite.
double stepAlong(const double* w, const double* v, double step, double* out, Index size);

/// t ← 1/(1 + e⁻ᵗ).
void sigmoidInPlace(double* values, Index size);
/// t ← log(1 + eᵗ).
void softplusInPlace(double* values, Index size);
/// Kahan's sum: its error does not grow with the size.
double sum(const double* values, Index size);

inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
  // GCC deletes a loop or a function that does nothing but prefetch.
  __asm__ volatile("");
#endif
}

}  // namespace sarah::simd
