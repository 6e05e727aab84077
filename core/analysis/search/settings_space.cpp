#include "core/analysis/search/settings_space.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/methods/registry.h"
#include "core/methods/settings.h"
#include "core/support/errors.h"
#include "core/support/geometry.h"
#include "core/support/text.h"

namespace sarah {
namespace {

// The lines lie around the defaults, which are in the natural units. L is a worst case, so real
// data often bears steps many times as long.
constexpr Span kStepsAlone{0.02, 200};
constexpr Span kLoopsAlone{0.01, 30};

struct StepLine {
  double loop;
  Span steps;
};
constexpr std::array kStepLines{StepLine{0.3, {0.6, 60}}, StepLine{0.85, {0.2, 75}},
                                StepLine{0.1, {0.3, 300}}, StepLine{2.5, {0.05, 20}}};

double factorAt(Span factors, Index place, Index count) {
  const double share =
      count > 1 ? static_cast<double>(place) / static_cast<double>(count - 1) : 0.5;
  return factors.low * std::pow(factors.high / factors.low, share);
}

}  // namespace

SettingsSpace::SettingsSpace(MethodSpec method, std::vector<std::string> keys,
                             const Constants& constants)
    : method_(std::move(method)), keys_(std::move(keys)), constants_(constants) {
  // So that settings which do not fit the problem are refused, and not just passed over.
  const Settings checked(method_, constants_);
}

bool SettingsSpace::varies(const std::string& key) const {
  return std::ranges::count(keys_, key) > 0;
}

Quantity SettingsSpace::valueOf(const MethodSpec& method, const std::string& key) const {
  return std::get<Quantity>(
      effectiveValue(method, *methodInfo(method).findParameter(key), constants_));
}

bool SettingsSpace::take(MethodSpec& method) {
  constexpr double kShortLoop = 20;
  std::vector<double> numbers;
  try {
    const Settings settings(method, constants_);
    for (const std::string& key : keys_) {
      numbers.push_back(settings.number(key));
      // On five rows, m = 1 says more than m = 0.048n.
      const bool isPlain = methodInfo(method).findParameter(key)->kind == ParameterKind::Count &&
                           numbers.back() <= kShortLoop;
      method.parameters[key] = isPlain ? Quantity(numbers.back()) : valueOf(method, key);
    }
  } catch (const InputError&) {
    return false;
  }
  return taken_.insert(std::move(numbers)).second;
}

std::vector<MethodSpec> SettingsSpace::takeLine(Index round, Index count) {
  const std::string along = varies("step") ? "step" : "inner";
  if (!varies(along) || round >= std::ssize(kStepLines)) return {};
  MethodSpec centre = method_;
  for (const char* key : {"step", "inner"}) {
    if (varies(key)) centre.parameters.erase(key);
  }
  const bool isPlane = varies("step") && varies("inner");
  const StepLine& line = kStepLines.at(round);
  // Along a single axis, each round is shifted, and so has new points.
  const double shift = isPlane ? 0 : std::fmod(0.618 * static_cast<double>(round), 1);
  const Span alone = varies("step") ? kStepsAlone : kLoopsAlone;
  std::vector<MethodSpec> taken;
  for (Index k = 0; k < count; ++k) {
    Move move{{along, std::log2(factorAt(isPlane ? line.steps : alone, k, count)) + shift}};
    if (isPlane) move["inner"] = std::log2(line.loop);
    if (MethodSpec next = moved(centre, move, 2); take(next)) taken.push_back(std::move(next));
  }
  return taken;
}

std::vector<Move> SettingsSpace::moves() const {
  std::vector<Move> all;
  // Good settings lie along a band, on which a longer step needs a shorter loop.
  const bool hasBand = varies("step") && varies("inner");
  if (hasBand) all.push_back({{"step", 1}, {"inner", -1.5}});
  // A longer step or loop is the likelier gain.
  for (const double sign : {1.0, -1.0}) {
    for (const std::string& key : keys_) {
      const double power = key == "step" ? 1 : (key == "inner" ? 1.5 : 2.5);
      all.push_back({{key, sign * power}});
    }
    if (sign > 0 && hasBand) all.push_back({{"step", -1}, {"inner", 1.5}});
  }
  return all;
}

MethodSpec SettingsSpace::moved(MethodSpec method, const Move& move, double ratio) const {
  for (const auto& [key, power] : move) {
    const Quantity value = valueOf(method, key);
    const double factor = std::pow(ratio, power);
    const double from = value.factor() == 0 ? 0.1 : value.factor();
    // A share such as 0.9 moves by its distance from 1.
    const bool isShare = key != "step" && key != "inner" && value.isNumber() && from >= 0.5 &&
                         from < 1 && 1 - from < factor / 2;
    method.parameters[key] =
        value.withFactor(isShare ? roundedToDigits(1 - roundedToDigits((1 - from) / factor, 2), 12)
                                 : roundedToDigits(std::min(from * factor, 1e12), 2));
  }
  return method;
}

}  // namespace sarah
