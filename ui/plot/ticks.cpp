#include "ui/plot/ticks.h"

#include <cmath>

#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
double roundStep(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
}

std::vector<Tick> linearTicks(const Span& range, double most) {
  const double step = roundStep(range.length() / most);
  const double largest = std::max(std::abs(range.low), std::abs(range.high));
  const int digits = std::clamp(static_cast<int>(std::log10(largest / step)) + 2, 1, 15);
  std::vector<Tick> ticks;
  const double first = std::ceil(range.low / step - 1e-9);
  for (int k = 0; k <= 2 * most && (first + k) * step <= range.high + 1e-9 * step; ++k) {
    ticks.push_back({(first + k) * step, prettyNumber((first + k) * step, digits)});
  }
  return ticks;
}

std::vector<Tick> decadeTicks(const Span& range, double most) {
  const double least = range.length() / most;
  const int stride = static_cast<int>(least > 2 && least <= 4 ? std::ceil(least)
                                                              : roundStep(std::max(least, 1.0)));
  const bool few = range.length() < 2;
  std::vector<Tick> ticks;
  for (auto decade = static_cast<int>(std::floor(range.low)); decade <= range.high; ++decade) {
    const bool labelled = decade % stride == 0;
    if (range.contains(decade) && (labelled || stride <= 5)) {
      const QString label = few ? prettyNumber(std::pow(10, decade)) : powerOfTen(decade);
      ticks.push_back({static_cast<double>(decade), labelled ? label : ""});
    }
    for (int digit = 2; digit < 10 && range.length() < most; ++digit) {
      const double at = decade + std::log10(digit);
      const bool named = few && (digit == 2 || digit == 5);
      if (range.contains(at)) ticks.push_back({at, named ? prettyNumber(std::pow(10, at)) : ""});
    }
  }
  return ticks;
}

}  // namespace

std::vector<Tick> makeTicks(const Span& range, bool logarithmic, double most) {
  if (!std::isfinite(range.length()) || range.length() <= 0) return {};
  most = std::clamp(most, 2.5, 12.0);
  if (!logarithmic) return linearTicks(range, most);
  if (range.low < -2000 || range.high > 2000) return {};
  if (range.length() >= 0.8) return decadeTicks(range, most);
  std::vector<Tick> ticks =
      makeTicks({std::pow(10, range.low), std::pow(10, range.high)}, false, most);
  for (Tick& tick : ticks) tick.at = std::log10(tick.at);
  return ticks;
}

}  // namespace sarah::ui
