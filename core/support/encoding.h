#pragma once

#include <string>
#include <string_view>

namespace sarah {

struct DecodedText {
  /// UTF-8, with no byte-order mark.
  std::string text;
  /// "UTF-8", "UTF-16LE", "Windows-1252" and so on.
  std::string encoding;
};

/// "UTF-16LE" and the like, if the first bytes have a byte-order mark or the zeros of such text.
std::string wideEncoding(std::string_view head);

/// Bytes that are neither UTF-8 nor a wide encoding are taken as Windows-1252. Throws InputError,
/// naming `name`, if they are not valid in that either.
DecodedText decodeText(std::string_view bytes, const std::string& name);

inline constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

}  // namespace sarah
