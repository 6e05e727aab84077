#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/support/geometry.h"
#include "core/support/index.h"

namespace sarah {

/// What a figure is drawn for, which decides its type, its lines and its axes.
enum class Design : std::uint8_t { Screen, Slide, Paper };

enum class Backdrop : std::uint8_t { White, Dark, Transparent };
inline const std::vector<std::string> kBackdropKeys{"white", "dark", "transparent"};

enum class Arrangement : std::uint8_t { Automatic, Row, Column, Grid };
inline const std::vector<std::string> kArrangementKeys{"auto", "row", "column", "grid"};

/// How an experiment's figure is exported.
struct PageSetup {
  static constexpr Index kLeastSide = 100;
  static constexpr Index kMostSide = 10'000;
  static constexpr Span kDpis{50, 1200};
  static constexpr Span kFontPoints{4, 48};

  /// The key of the preset whose design it has; empty for that of the window.
  std::string preset;
  Index width = 1600;
  Index height = 1000;
  double dpi = 150;
  /// 0 scales the type with the page.
  double fontPoints = 0;
  Backdrop backdrop = Backdrop::White;
  /// The ids of the plots to draw; empty draws all that the window shows.
  std::vector<std::string> plots;
  Arrangement arrangement = Arrangement::Automatic;

  Design design() const;
  /// Takes a preset's design, size and type. The key must be one of pagePresetKeys().
  void usePreset(const std::string& key);

  bool operator==(const PageSetup&) const = default;
};

struct PagePreset {
  std::string key;
  std::string name;
  std::string help;
  Design design;
  Index width;
  Index height;
  double dpi;
  double fontPoints;
};

const std::vector<PagePreset>& pagePresets();
std::vector<std::string> pagePresetKeys();

}  // namespace sarah
