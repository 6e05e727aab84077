#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <map>
#include <string>

#include "core/math/tex_parser.h"
#include "core/support/geometry.h"

namespace sarah {
namespace {

/// Three numbers from 0 to `full`.
std::optional<std::uint32_t> mixedColour(const std::string& parts, double full) {
  const std::vector<std::string> channels = splitAt(", ", parts);
  std::uint32_t colour = 0;
  for (const std::string& channel : channels) {
    const double share = parseNumber(channel).value_or(-1) / full;
    if (!Span{0, 1}.contains(share)) return std::nullopt;
    colour = 256 * colour + static_cast<std::uint32_t>(std::lround(255 * share));
  }
  return channels.size() == 3 ? std::optional(colour) : std::nullopt;
}

}  // namespace

std::uint32_t readColour(TexParser& parser, const TexToken& owner) {
  // Deeper than LaTeX's own, which are too bright to read as thin type.
  static const std::map<std::string, std::uint32_t> named{
      {"red", 0xd1242f},     {"green", 0x11823b},  {"blue", 0x1f5fc0},     {"cyan", 0x0e7f99},
      {"magenta", 0xb5309a}, {"yellow", 0x997a00}, {"orange", 0xc25e00},   {"purple", 0x8e3b9e},
      {"violet", 0x6a4fb3},  {"brown", 0x8c510a},  {"teal", 0x0f7f76},     {"olive", 0x6b7a12},
      {"lime", 0x4d8400},    {"pink", 0xc2477f},   {"black", 0x000000},    {"white", 0xffffff},
      {"gray", 0x6e7681},    {"grey", 0x6e7681},   {"darkgray", 0x444b55}, {"lightgray", 0xaab1bb}};
  std::string model;
  if (parser.scanner().takeIf("[")) {
    while (!parser.scanner().peek().isEnd() && !parser.scanner().takeIf("]"))
      model += parser.scanner().take().text;
  }
  const std::string value(trimmed(toUtf8(parser.textArgument(owner))));
  std::optional<std::uint32_t> colour = parseHexColour(model == "HTML" ? "#" + value : value);
  if (model == "rgb" || model == "RGB") colour = mixedColour(value, model == "rgb" ? 1 : 255);
  if (const auto found = named.find(lowerCase(value)); found != named.end()) colour = found->second;
  if (!colour) {
    parser.scanner().fail(owner, fmt::format("The colour {} is unknown", inQuotes(value)),
                          "Give a name such as red, or a code such as #1f5fc0.");
  }
  return colour.value();
}

}  // namespace sarah
