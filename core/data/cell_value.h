#pragma once

#include <optional>
#include <string_view>

namespace sarah {

/// How NumPy, pandas and C write a missing number.
bool isNanText(std::string_view cell);

/// Such a NaN; or empty, NA, N/A, #N/A, <NA>, null or ?, in any case.
bool isMissing(std::string_view cell);

/// The cell as a number, with `decimalMark` ('.' or ',') before the fraction. It may have groups of
/// three digits, a typographic minus, a currency sign or a percent sign. NaN and ∞ are numbers
/// here.
std::optional<double> cellNumber(std::string_view cell, char decimalMark);

/// Whether it is a number under either decimal mark.
bool looksNumeric(std::string_view cell);

}  // namespace sarah
