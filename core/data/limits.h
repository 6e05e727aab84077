#pragma once

#include "core/support/index.h"

/// Sizes past which data is refused before memory is spent on it. docs/data.md lists them.
namespace sarah::limits {

inline constexpr Index kRows = 50'000'000;
/// The largest number by which a line can be chosen.
inline constexpr Index kLines = 1'000'000'000;
inline constexpr Index kFeatures = 20'000'000;
inline constexpr Index kColumns = 1'000'000;
inline constexpr Index kStoredValues = 500'000'000;
inline constexpr Index kLineBytes = Index{64} << 20;
inline constexpr Index kUnpackedBytes = Index{8} << 30;
/// For what is held in memory whole: tables with text, UTF-16, arrays, and zips and their members.
inline constexpr Index kWholeFileBytes = Index{1} << 30;
inline constexpr Index kClasses = 1000;

}  // namespace sarah::limits
