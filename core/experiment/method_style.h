#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/support/geometry.h"

namespace sarah {

enum class Dash : std::uint8_t { Solid, Dashed, DashDot, Dotted, Short, Long, DashDotDot };
inline const std::vector<std::string> kDashKeys{"solid", "dashed", "dash-dot",    "dotted",
                                                "short", "long",   "dash-dot-dot"};

enum class Marker : std::uint8_t { None, Circle, Square, Triangle, Diamond, Cross, Star, Plus };
inline const std::vector<std::string> kMarkerKeys{"none",    "circle", "square", "triangle",
                                                  "diamond", "cross",  "star",   "plus"};

/// The user's word on how a method's curves look. What is left empty is chosen automatically.
struct MethodStyle {
  static constexpr double kUsualWidth = 2;
  static constexpr Span kWidths{0.1, 12};

  /// As 0xrrggbb.
  std::optional<std::uint32_t> colour;
  std::optional<Dash> dash;
  /// In the window's pixels. A slide makes all lines heavier, and a paper figure finer.
  std::optional<double> width;
  std::optional<Marker> marker;

  bool operator==(const MethodStyle&) const = default;
};

}  // namespace sarah
