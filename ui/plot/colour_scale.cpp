#include "ui/plot/colour_scale.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "ui/theme.h"

namespace sarah::ui {

QColor viridis(double share) {
  constexpr std::array<QRgb, 9> kStops{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                       0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
  const double place = (std::isnan(share) ? 0 : std::clamp(share, 0.0, 1.0)) * (kStops.size() - 1);
  const std::size_t below = std::min(static_cast<std::size_t>(place), kStops.size() - 2);
  return blend(kStops[below], kStops[below + 1], place - static_cast<double>(below));
}

}  // namespace sarah::ui
