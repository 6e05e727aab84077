#include "core/methods/scripts/tokens.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>

namespace sarah::lua {
namespace {

constexpr std::array<std::string_view, 22> kKeywords{
    "and",      "break",  "do",   "else", "elseif", "end",  "false", "for",
    "function", "goto",   "if",   "in",   "local",  "nil",  "not",   "or",
    "repeat",   "return", "then", "true", "until",  "while"};
constexpr std::array<std::string_view, 10> kPairs{"==", "~=", "<=", ">=", "//",
                                                  "::", "<<", ">>", "..", "!="};

bool isDigit(char letter) {
  return letter >= '0' && letter <= '9';
}

bool continuesName(char letter) {
  return isDigit(letter) || letter == '_' || (letter >= 'a' && letter <= 'z') ||
         (letter >= 'A' && letter <= 'Z');
}

/// The length of the [==[ … ]==] that starts `text`, or 0 if none does.
std::size_t longBracket(std::string_view text) {
  const std::size_t second = text.find_first_not_of('=', 1);
  if (!text.starts_with('[') || second == text.npos || text[second] != '[') return 0;
  const std::string closing = fmt::format("]{}]", text.substr(1, second - 1));
  const std::size_t end = text.find(closing, second + 1);
  return end == text.npos ? text.size() : end + closing.size();
}

std::size_t quoted(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && text[end] != text[0] && text[end] != '\n')
    end += text[end] == '\\' ? 2 : 1;
  return std::min(end + (end < text.size() && text[end] == text[0] ? 1 : 0), text.size());
}

std::size_t number(std::string_view text) {
  std::size_t end = 1;
  const auto isExponentSign = [&] {
    return (text[end] == '-' || text[end] == '+') && (text[end - 1] == 'e' || text[end - 1] == 'E');
  };
  while (end < text.size() && (continuesName(text[end]) || text[end] == '.' || isExponentSign()))
    ++end;
  return end;
}

std::pair<TokenKind, std::size_t> firstToken(std::string_view text) {
  if (text.starts_with("--")) {
    const std::size_t block = longBracket(text.substr(2));
    return {TokenKind::Comment, block > 0 ? block + 2 : std::min(text.find('\n'), text.size())};
  }
  if (const std::size_t block = longBracket(text); block > 0) return {TokenKind::String, block};
  if (text[0] == '"' || text[0] == '\'') return {TokenKind::String, quoted(text)};
  if (isDigit(text[0]) || (text[0] == '.' && text.size() > 1 && isDigit(text[1])))
    return {TokenKind::Number, number(text)};
  if (continuesName(text[0])) {
    const auto length =
        static_cast<std::size_t>(std::ranges::find_if_not(text, continuesName) - text.begin());
    const bool keyword = std::ranges::count(kKeywords, text.substr(0, length)) > 0;
    return {keyword ? TokenKind::Keyword : TokenKind::Name, length};
  }
  if (std::ranges::count(kPairs, text.substr(0, 2)) > 0) return {TokenKind::Symbol, 2};
  // A letter outside ASCII stays in one piece.
  std::size_t length = 1;
  while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U)
    ++length;
  return {TokenKind::Symbol, length};
}

}  // namespace

std::vector<Token> tokenise(std::string_view source) {
  std::vector<Token> tokens;
  int line = 1;
  while (!source.empty()) {
    std::size_t length = 1;
    if (std::string_view(" \t\r\n").find(source[0]) == source.npos) {
      const auto [kind, size] = firstToken(source);
      tokens.push_back({kind, source.substr(0, size), line});
      length = size;
    }
    line += static_cast<int>(std::ranges::count(source.substr(0, length), '\n'));
    source.remove_prefix(length);
  }
  return tokens;
}

std::vector<Token> codeTokens(std::string_view source) {
  std::vector<Token> tokens = tokenise(source);
  std::erase_if(tokens, [](const Token& token) { return token.kind == TokenKind::Comment; });
  return tokens;
}

std::vector<std::string_view> linesOf(std::string_view source) {
  std::vector<std::string_view> lines;
  while (!source.empty()) {
    const std::string_view line = source.substr(0, source.find('\n'));
    lines.push_back(line.ends_with('\r') ? line.substr(0, line.size() - 1) : line);
    source.remove_prefix(std::min(line.size() + 1, source.size()));
  }
  return lines;
}

}  // namespace sarah::lua
