#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sarah {

/// What a column's name suggests, going by the data sets that courses use.
enum class NameSense : std::uint8_t {
  Unknown,
  /// "label", "target": made to be predicted.
  Target,
  /// "class", "survived", "species".
  Class,
  /// "price", "mpg": a measurement that is often predicted.
  Amount,
  /// "sex", "year": it describes a row, and is seldom predicted.
  Trait
};

struct NameReading {
  NameSense sense = NameSense::Unknown;
  /// The whole name says so, not just one of its words.
  bool exact = false;
};

NameReading readName(std::string_view name);

/// Whether the name ends, but for a currency, in a word for a sum of money: "annual_salary",
/// "Price (USD)" or "house value".
bool namesMoney(std::string_view name);

/// Such as "cm", "[kg]", "m/s", "°C" or "-".
bool isUnit(std::string_view cell);

/// `list` has a space before and after each of its words.
bool isAmong(std::string_view word, std::string_view list);

/// In lower case. "Loan_Status" and "loanStatus" both give "loan" and "status".
std::vector<std::string> wordsOf(std::string_view name);

}  // namespace sarah
