#include "core/experiment/control_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {

ControlValue choiceValue(const std::vector<std::string>& keys,
                         const std::vector<std::string>& names,
                         std::function<Index(const Experiment&)> read,
                         std::function<void(Experiment&, Index)> write) {
  std::vector<ControlChoice> choices;
  choices.reserve(keys.size());
  for (const std::string& key : keys) choices.push_back({key, names.at(choices.size())});
  return {ControlKind::Choice,
          [keys, placeOf = std::move(read)](const Experiment& experiment,
                                            const Constants& /*constants*/) {
            const Index place = placeOf(experiment);
            return place < 0 ? std::string() : keys[place];
          },
          [keys, choose = std::move(write)](Experiment& experiment, const ParameterValue& key,
                                            const Constants& /*constants*/) {
            choose(experiment, std::ranges::find(keys, std::get<std::string>(key)) - keys.begin());
          },
          [choices](const Experiment& /*experiment*/) { return choices; }};
}

ControlValue textValue(std::function<std::string(const Experiment&)> read,
                       std::function<void(Experiment&, const std::string&)> write) {
  return {ControlKind::Text,
          [text = std::move(read)](const Experiment& experiment, const Constants& /*constants*/) {
            return text(experiment);
          },
          [enter = std::move(write)](Experiment& experiment, const ParameterValue& text,
                                     const Constants& /*constants*/) {
            enter(experiment, std::get<std::string>(text));
          }};
}

std::optional<Point> typedPoint(const std::string& text) {
  std::vector<double> numbers;
  for (const std::string& word : splitAt(" \t,;()", text))
    numbers.push_back(parseNumber(word).value_or(kNaN));
  if (numbers.empty()) return std::nullopt;
  const auto usable = [](double number) { return std::abs(number) <= kMostShown; };
  if (numbers.size() != 2 || !std::ranges::all_of(numbers, usable))
    refuse("Give two numbers, such as -4, 3.");
  return Point{numbers[0], numbers[1]};
}

ControlValue followedBy(ControlValue value, void (*sequel)(Experiment&)) {
  value.write = [read = value.read, write = value.write, sequel](Experiment& experiment,
                                                                 const ParameterValue& next,
                                                                 const Constants& constants) {
    const ParameterValue before = read(experiment, constants);
    write(experiment, next, constants);
    if (read(experiment, constants) != before) sequel(experiment);
  };
  return value;
}

bool always(const Experiment& /*experiment*/) {
  return true;
}

std::vector<double> powersOfTen() {
  std::vector<double> powers;
  // Parsed, as std::pow need not give the double that "1e-7" spells.
  for (int exponent = -12; exponent <= 12; ++exponent)
    powers.push_back(parseNumber(fmt::format("1e{}", exponent)).value());
  return powers;
}

std::vector<double> countingTo(Index last) {
  std::vector<double> numbers(last);
  std::iota(numbers.begin(), numbers.end(), 1.0);
  return numbers;
}

}  // namespace sarah
