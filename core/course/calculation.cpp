#include "core/course/calculation.h"

#include <algorithm>
#include <cmath>

#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::optional<double> typedNumber(std::string_view typed) {
  const auto part = [](std::string_view text) {
    constexpr std::string_view kMinus = "−";
    text = trimmed(text);
    return parseNumber(text.starts_with(kMinus) ? "-" + std::string(text.substr(kMinus.size()))
                                                : std::string(text));
  };
  if (typed = trimmed(typed); typed.ends_with('%')) {
    const std::optional<double> percent = part(typed.substr(0, typed.size() - 1));
    return percent && std::isfinite(*percent) ? std::optional(*percent / 100) : std::nullopt;
  }
  const std::size_t bar = typed.find('/');
  const std::optional<double> top = part(typed.substr(0, bar));
  const std::optional<double> bottom =
      bar == std::string_view::npos ? 1 : part(typed.substr(bar + 1));
  if (!top || !bottom || !std::isfinite(*top / *bottom)) return std::nullopt;
  return *top / *bottom;
}

}  // namespace

bool Calculation::counts(double number, std::optional<double> value) const {
  // Even an exact answer may differ in its last bit, as 0.3/3 does from 0.1.
  const double share = std::max(tolerance.value_or(kUsualTolerance), 1e-12);
  return value && std::abs(number - *value) <= share * std::abs(*value);
}

void checkCalculation(const Calculation& calculation) {
  if (!calculation.answer) refuse("A calculation needs its answer.");
  if (const double tolerance = calculation.tolerance.value_or(0); tolerance < 0 || tolerance >= 1)
    refuse("A calculation's tolerance is a share of the answer, from 0 to below 1.");
  for (const UsualMistake& mistake : calculation.mistakes) {
    if (!mistake.value || mistake.reply.empty())
      refuse("Each usual mistake needs its number and a reply.");
    if (calculation.counts(*mistake.value, calculation.answer))
      refuse("The mistake {} would count as the answer. Lower the tolerance.", *mistake.value);
  }
}

bool readsAsNumber(std::string_view typed) {
  return typedNumber(typed).has_value();
}

CalculationVerdict judgeCalculation(const Calculation& calculation, std::string_view typed) {
  using Kind = CalculationVerdict::Kind;
  const std::optional<double> number = typedNumber(typed);
  if (!number) return {Kind::NoNumber, kNoNumberReply};
  if (calculation.counts(*number, calculation.answer)) return {Kind::Right};
  for (const UsualMistake& mistake : calculation.mistakes) {
    if (calculation.counts(*number, mistake.value)) return {Kind::Wrong, mistake.reply};
  }
  return {Kind::Wrong, kWrongNumberReply};
}

}  // namespace sarah
