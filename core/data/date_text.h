#pragma once

#include <string>
#include <string_view>

namespace sarah {

/// Whether the text is a date, a time of day or both, in any of the usual spellings. A plain number
/// is none, and nor is the name of a month or a day by itself.
bool looksLikeDate(std::string_view text);

/// A spreadsheet's count of days as a CSV file would spell it, with as much of the time as it has.
std::string dateText(double serial, bool from1904);

}  // namespace sarah
