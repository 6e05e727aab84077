#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sarah {

/// How NumPy, pandas and C write a missing number.
bool isNanText(std::string_view cell);

/// How a spreadsheet shows a formula that failed, in any language: #DIV/0!, #NAME? or Err:502.
bool isErrorText(std::string_view cell);

/// Such a NaN or error; or empty, NA, N/A, #N/A, <NA>, null or ?, in any case.
bool isMissing(std::string_view cell);

/// SAS, Stata and SPSS write a dot for a missing number. Among words it may mean something.
inline bool isMissingNumber(std::string_view cell) {
  return cell == "." || isMissing(cell);
}

/// The cell as a number, with `decimalMark` ('.' or ',') before the fraction. It may have groups of
/// three digits, a typographic minus, a currency sign or a percent sign. NaN and ∞ are numbers
/// here.
std::optional<double> cellNumber(std::string_view cell, char decimalMark);

/// A workbook's text with escapes such as _x000D_ resolved. A control character becomes a space.
std::string withoutEscapes(std::string_view text);

/// Whether it is a number under either decimal mark.
bool looksNumeric(std::string_view cell);

}  // namespace sarah
