#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

/// Splits Lua text into tokens, for highlighting, for finding parameters and for wording errors.
/// Lua's own library exposes no lexer. This one accepts any text, and judges none.
namespace sarah::lua {

enum class TokenKind : std::uint8_t { Name, Keyword, Number, String, Comment, Symbol };

struct Token {
  TokenKind kind = TokenKind::Symbol;
  /// A view into the source, with any quotes.
  std::string_view text;
  /// Where it starts, counted from 1.
  int line = 1;

  /// A simple string's text without its quotes.
  std::string_view unquoted() const {
    return text.size() < 2 ? "" : text.substr(1, text.size() - 2);
  }
};

std::vector<Token> tokenise(std::string_view source);
/// Without the comments.
std::vector<Token> codeTokens(std::string_view source);
/// The lines of the source, without their ends.
std::vector<std::string_view> linesOf(std::string_view source);

}  // namespace sarah::lua
