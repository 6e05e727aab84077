#include "core/experiment/page_setup.h"

#include <tuple>

#include "core/support/lookup.h"

namespace sarah {

const std::vector<PagePreset>& pagePresets() {
  static const std::vector<PagePreset> all{
      {"slide", "Slide", "16:9, with heavy lines and large type", Design::Slide, 1920, 1080, 144,
       15},
      {"column", "Column", "One column of a paper, 3.3 inches wide, in the type of TeX",
       Design::Paper, 1980, 1500, 600, 8},
      {"page", "Page", "The full width of a paper, 6.8 inches, in the type of TeX", Design::Paper,
       2040, 1320, 300, 9},
      {"screen", "Screen", "720p, drawn as in the window; it suits a GIF", Design::Screen, 1280,
       720, 96, 13}};
  return all;
}

std::vector<std::string> pagePresetKeys() {
  std::vector<std::string> keys;
  for (const PagePreset& preset : pagePresets()) keys.push_back(preset.key);
  return keys;
}

Design PageSetup::design() const {
  const PagePreset* found = findBy(pagePresets(), &PagePreset::key, preset);
  return found != nullptr ? found->design : Design::Screen;
}

void PageSetup::usePreset(const std::string& key) {
  const PagePreset& chosen = *findBy(pagePresets(), &PagePreset::key, key);
  std::tie(preset, width, height, dpi, fontPoints) =
      std::tie(chosen.key, chosen.width, chosen.height, chosen.dpi, chosen.fontPoints);
}

}  // namespace sarah
