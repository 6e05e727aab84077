#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sarah {

/// Something that a figure draws and a lesson's text can point at. docs/lessons.md describes each.
enum class Pictured : std::uint8_t {
  Start,
  Iterate,
  Snapshot,
  Previous,
  Optimum,
  Bowls,
  DrawnBowl,
  Fresh,
  Stale,
  Memory,
  Estimate,
  Dots,
  Truth,
  Table,
  Error,
  Tilt,
  Threshold,
  Rows,
  Weighted,
  Bound,
  Target
};

struct PicturedInfo {
  Pictured part;
  /// As a lesson's text spells it.
  std::string_view key;
  std::string_view name;
};

const std::vector<PicturedInfo>& allPictured();
std::string_view picturedName(Pictured part);

std::optional<Pictured> findPictured(std::string_view key);
/// For a key that findPictured() does not know: a sentence that names the nearest one.
std::string nearestPictured(std::string_view key);

}  // namespace sarah
