#pragma once

#include <array>
#include <optional>

#include "core/analysis/parameter_search.h"
#include "core/analysis/theorems.h"

namespace sarah {

namespace limits {
inline constexpr Index kSeeds = 2000;
inline constexpr Index kMapSide = 64;
inline constexpr Index kSweepCurves = 16;
}  // namespace limits

/// The pages of the window. Each has a figure of its own.
enum class Panel : std::uint8_t { Runs, Inspector, Theory, Rates, Map, Sweep };
inline const std::vector<std::string> kPanelKeys{"runs",  "inspector", "theory",
                                                 "rates", "map",       "sweep"};

/// More than one seed replaces each curve with its mean or median, and a band.
struct SeedStudy {
  Index count = 1;
  bool median = false;
  bool operator==(const SeedStudy&) const = default;
};

/// In each study, `method` is a place in the experiment's list of methods.
struct InspectorStudy {
  std::size_t method = 0;
  bool operator==(const InspectorStudy&) const = default;
};

struct TheoryStudy {
  std::size_t method = 0;
  Theorem theorem = Theorem::Sarah1b;
  Index seeds = 200;
  bool operator==(const TheoryStudy&) const = default;
};

struct RatesStudy {
  double kappa = 1e6;
  double n = 1e6;
  double epsilon = 1e-10;
  double sigma = 0.5;
  bool operator==(const RatesStudy&) const = default;
};

struct MapStudy {
  std::size_t method = 0;
  ParameterRange x;
  ParameterRange y;
  bool operator==(const MapStudy&) const = default;
};

struct SweepStudy {
  std::size_t method = 0;
  ParameterRange range;
  bool operator==(const SweepStudy&) const = default;
};

/// The studies that are open, and the page in front.
struct Studies {
  SeedStudy seeds;
  std::optional<InspectorStudy> inspector;
  std::optional<TheoryStudy> theory;
  std::optional<RatesStudy> rates;
  std::optional<MapStudy> map;
  std::optional<SweepStudy> sweep;
  Panel front = Panel::Runs;

  bool isOpen(Panel panel) const;
  void close(Panel panel);
  /// Closes the studies of a method that is removed, and renumbers the others.
  void forgetMethod(std::size_t index);
  bool operator==(const Studies&) const = default;
};

struct Experiment;

/// Opens a panel on the method at `method`, with settings that suit it, and brings it to the front.
/// With no method given it picks one, and a panel that is already open keeps its settings.
void openPanel(Experiment& experiment, Panel panel, const Constants& constants,
               std::optional<std::size_t> method = std::nullopt);

/// Gives the theory panel a method and a budget that meet its theorem, where the problem allows.
void meetTheorem(Experiment& experiment, const Constants& constants);

}  // namespace sarah
