#include "core/math/tex_scanner.h"

#include <fmt/format.h>

#include "core/math/tex.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {

bool TexToken::isBlank() const {
  return text == " " || text == "\t" || text == "\n" || text == "\r";
}

char32_t TexToken::code() const {
  return isEnd() ? 0 : toUtf32(text).front();
}

TexScanner::TexScanner(std::string_view tex) : tex_(tex) {
  if (tex.size() > kMostTexBytes) {
    refuse("The formula is too long: it has {} bytes, and the limit is {}.", tex.size(),
           kMostTexBytes);
  }
  for (std::size_t at = 0; at < tex.size();) {
    const TexToken token{tex.substr(at, utf8Length(tex.substr(at))), at};
    if (token.isEnd()) fail(token, "The formula is not valid UTF-8");
    if ((token.code() < U' ' && !token.isBlank()) || token.code() == 0x7F) {
      // In a JSON string, "\beta" and "\frac" begin with a backspace and a form feed.
      fail(token, "The formula holds a control character", "In JSON, double each backslash.");
    }
    at += token.text.size();
  }
}

TexToken TexScanner::current() const {
  const std::string_view rest = tex_.substr(at_);
  std::size_t length = utf8Length(rest);
  if (rest.starts_with('\\')) {
    while (length < rest.size() && isLatinLetter(static_cast<unsigned char>(rest[length])))
      ++length;
    if (length == 1) length += utf8Length(rest.substr(1));
  }
  return {rest.substr(0, length), at_};
}

TexToken TexScanner::peek() {
  while (current().isBlank()) ++at_;
  return current();
}

TexToken TexScanner::take() {
  peek();
  return takeEvenBlank();
}

bool TexScanner::takeIf(std::string_view text) {
  if (peek().text != text) return false;
  take();
  return true;
}

TexToken TexScanner::takeEvenBlank() {
  const TexToken token = current();
  at_ += token.text.size();
  return token;
}

void TexScanner::skipBracketedLength() {
  if (current().text != "[") return;
  const std::size_t unit = tex_.find_first_not_of("-.0123456789", at_ + 1);
  if (unit == std::string_view::npos || unit == at_ + 1) return;
  for (const std::string_view ending : {"pt]", "em]", "ex]", "mm]", "cm]"}) {
    if (tex_.substr(unit).starts_with(ending)) at_ = unit + ending.size();
  }
}

void TexScanner::fail(const TexToken& place, std::string_view cause,
                      std::string_view advice) const {
  refuse("{}, at character {}.{}{}", cause, toUtf32(tex_.substr(0, place.at)).size() + 1,
         advice.empty() ? "" : " ", advice);
}

}  // namespace sarah
