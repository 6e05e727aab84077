#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/index.h"

namespace sarah {

namespace limits {
inline constexpr Index kUsualMistakes = 6;
}  // namespace limits

struct UsualMistake {
  std::optional<double> value;
  /// How one comes to it, and where that goes wrong.
  std::string reply;

  bool operator==(const UsualMistake&) const = default;
};

/// A number for the student to work out. Its numbers are empty only in an unfinished draft.
struct Calculation {
  static constexpr double kUsualTolerance = 0.01;

  std::string task;
  std::optional<double> answer;
  /// How far a number may be from the answer, or from a mistake, as a share of that.
  std::optional<double> tolerance;
  std::vector<UsualMistake> mistakes;
  std::vector<std::string> hints;
  std::string explanation;

  /// Whether `number` counts as `value`.
  bool counts(double number, std::optional<double> value) const;
  bool operator==(const Calculation&) const = default;
};

/// Throws InputError, with the cause, if a student could not do it.
void checkCalculation(const Calculation& calculation);

struct CalculationVerdict {
  enum class Kind : std::uint8_t { NoNumber, Wrong, Right };
  Kind kind = Kind::NoNumber;
  /// The lesson's Markdown. It is empty for the right number.
  std::string reply;
};

/// What to say of a text that is no number, and of a number that is not a usual mistake.
inline constexpr const char* kNoNumberReply =
    "Type one number, such as 13.7, 3/7, 42% or 7e-5, with no commas.";
inline constexpr const char* kWrongNumberReply = "That is not it. Go through your steps again.";

bool readsAsNumber(std::string_view typed);
/// `typed` may be a number, a fraction or a percentage.
CalculationVerdict judgeCalculation(const Calculation& calculation, std::string_view typed);

}  // namespace sarah
