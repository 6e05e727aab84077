#include "core/support/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <memory>

#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

bool isUtf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t length = utf8Length(bytes);
    if (length == 0) return false;
    bytes.remove_prefix(length);
  }
  return true;
}

std::string convert(std::string_view bytes, const std::string& encoding, const std::string& name) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw std::runtime_error("This system cannot convert text from " + encoding + ".");
  }
  const auto close = [](iconv_t* handle) { iconv_close(*handle); };
  const std::unique_ptr<iconv_t, decltype(close)> closer(&opened, close);

  std::string text(3 * bytes.size(), '\0');
  // iconv does not write to its input, though its signature allows it.
  char* from = const_cast<char*>(bytes.data());
  char* to = text.data();
  std::size_t fromLeft = bytes.size();
  std::size_t toLeft = text.size();
  iconv(opened, &from, &fromLeft, &to, &toLeft);
  text.resize(text.size() - toLeft);
  if (fromLeft > 0) {
    refuse("{}, line {}: the text is neither valid UTF-8 nor valid {}. Save it as UTF-8.", name,
           std::ranges::count(text, '\n') + 1, encoding);
  }
  return text;
}

}  // namespace

std::string wideEncoding(std::string_view head) {
  using namespace std::string_view_literals;
  if (head.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (head.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (head.starts_with("\xFE\xFF")) return "UTF-16BE";
  // With no mark: data is mostly ASCII, which leaves every other byte zero.
  const std::size_t pairs = std::min<std::size_t>(head.size(), 512) / 2;
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t k = 0; k < pairs; ++k) {
    const auto isAscii = [](char byte) { return byte >= '\t' && byte <= '~'; };
    if (isAscii(head[2 * k]) && head[2 * k + 1] == 0) ++little;
    if (head[2 * k] == 0 && isAscii(head[2 * k + 1])) ++big;
  }
  if (pairs < 2 || 4 * std::max(little, big) < 3 * pairs) return "";
  return little > big ? "UTF-16LE" : "UTF-16BE";
}

DecodedText decodeText(std::string_view bytes, const std::string& name) {
  DecodedText decoded{"", wideEncoding(bytes)};
  if (decoded.encoding.empty()) {
    if (bytes.starts_with(kUtf8Mark)) bytes.remove_prefix(kUtf8Mark.size());
    decoded.encoding = isUtf8(bytes) ? "UTF-8" : "Windows-1252";
  }
  decoded.text =
      decoded.encoding == "UTF-8" ? std::string(bytes) : convert(bytes, decoded.encoding, name);
  if (decoded.text.starts_with(kUtf8Mark)) decoded.text.erase(0, kUtf8Mark.size());
  return decoded;
}

}  // namespace sarah
