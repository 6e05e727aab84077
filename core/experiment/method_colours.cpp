#include "core/experiment/method_colours.h"

#include <algorithm>
#include <array>

namespace sarah {
namespace {

Index usesOfHue(int hue, const std::vector<MethodEntry>& methods) {
  return std::ranges::count_if(methods, [hue](const MethodEntry& entry) {
    return entry.colour < kFirstFurtherColour && entry.colour % kPaletteHues == hue;
  });
}

bool isFreeColour(int colour, const std::vector<MethodEntry>& others) {
  return std::ranges::count(others, colour, &MethodEntry::colour) == 0;
}

int spareColour(const std::vector<MethodEntry>& others) {
  // The hues of SVRG and SARAH come last, as readers know those best.
  constexpr std::array<int, kPaletteHues> kSpareHues{3, 2, 6, 7, 4, 8, 5, 0, 1};
  // The first round of hues stays free for the methods that own them.
  int colour = kPaletteHues +
               std::ranges::min(kSpareHues, {}, [&](int hue) { return usesOfHue(hue, others); });
  while (!isFreeColour(colour, others)) colour += kPaletteHues;
  return colour;
}

}  // namespace

std::optional<int> ownColour(const std::string& methodId) {
  // In the order of the palette in ui/theme.cpp.
  static const std::vector<std::string> main{"svrg", "sarah", "sgd",  "saga", "sarah+",
                                             "sag",  "l2s",   "adam", "gd"};
  static const std::vector<std::string> further{
      "fista",       "sgd+",        "adagrad",    "momentum",   "rmsprop",   "sarge",
      "l2s-sc",      "d2s",         "bb-sarah",   "sbb-sarah",  "reg-sarah", "rr-sarah-v1",
      "rr-sarah-v2", "rr-sarah-nc", "l-svrg",     "l-katyusha", "page",      "spider",
      "storm",       "sgd-shuffle", "sgd-average"};
  if (const auto found = std::ranges::find(main, methodId); found != main.end())
    return static_cast<int>(found - main.begin());
  if (const auto found = std::ranges::find(further, methodId); found != further.end())
    return kFirstFurtherColour + static_cast<int>(found - further.begin());
  return std::nullopt;
}

int defaultColour(const std::string& methodId, const std::vector<MethodEntry>& others) {
  const std::optional<int> own = ownColour(methodId);
  return own && isFreeColour(*own, others) ? *own : spareColour(others);
}

int distinctColour(const std::string& methodId, const std::vector<MethodEntry>& others) {
  const int usual = defaultColour(methodId, others);
  const int spare = spareColour(others);
  const bool isLent = usual < kPaletteHues && usesOfHue(usual, others) > 0;
  return isLent && usesOfHue(spare % kPaletteHues, others) == 0 ? spare : usual;
}

}  // namespace sarah
