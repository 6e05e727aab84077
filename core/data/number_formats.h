#pragma once

#include <cstdint>
#include <string_view>

#include "core/support/index.h"

namespace sarah {

/// What a workbook's number format shows.
enum class Shown : std::uint8_t {
  Number,
  /// A date, a time of day, or both.
  Date,
  /// Elapsed time, as in [h]:mm or mm:ss.
  Duration
};

/// For a format that a workbook names by its number alone.
Shown shownByBuiltInFormat(Index id);
/// For one that it spells out, such as "yyyy-mm-dd".
Shown shownByFormat(std::string_view format);

}  // namespace sarah
