#pragma once

#include "core/support/index.h"

/// Sizes past which data is refused before memory is spent on it. docs/data.md lists them.
namespace sarah::limits {

inline constexpr Index kRows = 50'000'000;
inline constexpr Index kFeatures = 20'000'000;
inline constexpr Index kStoredValues = 500'000'000;
inline constexpr Index kLineBytes = Index{64} << 20;
inline constexpr Index kUnpackedBytes = Index{8} << 30;
/// Tables, IDX files and UTF-16 text are held in memory whole.
inline constexpr Index kWholeFileBytes = Index{1} << 30;
inline constexpr Index kClasses = 1000;

}  // namespace sarah::limits
