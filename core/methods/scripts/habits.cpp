#include "core/methods/scripts/habits.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/support/text.h"

namespace sarah::lua {
namespace {

std::optional<std::string> foreignOpening(std::string_view word) {
  if (word == "#" || word == "//") return "a comment starts with -- in Lua.";
  if (word == "continue") return "Lua has no continue. Put the rest of the loop inside an if.";
  if (word == "def") return "a function is written as: local function f(x) … end.";
  if (word == "import" || word == "from")
    return "a script imports nothing. All its names are already there.";
  return std::nullopt;
}

std::optional<std::string> foreignSign(std::string_view before, std::string_view text,
                                       std::string_view next) {
  if (text == "!=") return "Lua writes \"is not equal\" as ~=.";
  if (text == "*" && next == "*") return "Lua writes a power as a^b.";
  if (text == "@") return "the inner product is dot(a, b).";
  if (text == "!" || ((text == "&" || text == "|") && next == text))
    return "Lua writes and, or and not as words.";
  if (text == "[" && (before == "=" || before == "("))
    return "a list has braces in Lua, as in {} or {1, 2}.";
  if (next == "=" && text.size() == 1 && text.find_first_of("+-*/") == 0)
    return fmt::format("Lua has no {0}=. Write x = x {0} y.", text);
  if (static_cast<unsigned char>(text[0]) > 127)
    return fmt::format("Lua does not know {}. Use plain letters and signs, as in eta and -.",
                       inQuotes(text));
  return std::nullopt;
}

/// Lua's # stands where a value may begin, and Python's after one has ended.
bool hasComment(const std::vector<Token>& line) {
  const auto comment = [](const Token& before, const Token& token) {
    static const std::vector<std::string_view> closers{
        ")", "]", "}", "do", "then", "else", "end", "true", "nil", "false", "break"};
    return token.text == "#" &&
           ((before.kind != TokenKind::Symbol && before.kind != TokenKind::Keyword) ||
            std::ranges::count(closers, before.text) > 0);
  };
  return std::ranges::adjacent_find(line, comment) != line.end();
}

bool goesOnAfterThen(std::string_view line) {
  const std::vector<Token> tokens = codeTokens(line);
  return tokens.end() - std::ranges::find(tokens, "then", &Token::text) > 1;
}

}  // namespace

std::optional<std::string> foreignSyntax(const std::vector<Token>& line) {
  if (line.empty()) return std::nullopt;
  if (auto habit = foreignOpening(line[0].text)) return habit;
  if (std::ranges::count(line, "range", &Token::text) > 0) return foreignName("range");
  if (std::ranges::count(line, "elif", &Token::text) > 0) return "Lua writes elseif.";
  if (hasComment(line)) return foreignOpening("#");
  if (std::ranges::count(line, ":", &Token::text) > 0)
    return R"(a block opens with "do" or "then" in place of the colon, and closes with "end".)";
  const auto textAt = [&](std::size_t k) { return k < line.size() ? line[k].text : ""; };
  for (std::size_t k = 0; k < line.size(); ++k) {
    if (line[k].kind != TokenKind::Symbol) continue;
    if (auto habit = foreignSign(textAt(k - 1), line[k].text, textAt(k + 1))) return habit;
  }
  return std::nullopt;
}

std::optional<std::string> foreignName(const std::string& name) {
  static const std::map<std::string, std::string> advice{
      {"True", "Lua writes true."},
      {"False", "Lua writes false."},
      {"None", "Lua writes nil."},
      {"np",
       "there is no NumPy. Write norm2(v), dot(a, b), zeros() or sqrt(x), with nothing before it."},
      {"len", "the length of x is #x."},
      {"range", "a loop is written as: for t = 1, m do … end."},
      {"sum", "the sum of a vector's coordinates is d * mean(x)."},
      {"f",
       "f has no value. To show values, write print(\"t =\", t); for f's gradient, full_grad(w)."},
      {"norm", "there is no norm. norm2(v) is the squared norm, and sqrt(norm2(v)) the norm."},
      {"string", "there is no string library. print(a, b) takes any values, and .. joins texts."}};
  if (advice.contains(name)) return advice.at(name);
  for (const char* function : {"exp", "log", "floor", "ceil", "sin", "cos", "pi"}) {
    if (name == function) return fmt::format("Lua writes math.{}.", name);
  }
  return std::nullopt;
}

std::optional<Token> unclosedByIndent(std::string_view source) {
  const std::vector<std::string_view> lines = linesOf(source);
  const auto indentOf = [&](const Token& token) {
    return token.line <= std::ssize(lines) ? lines[token.line - 1].find_first_not_of(" \t") : 0;
  };
  std::vector<Token> open;
  for (const Token& token : codeTokens(source)) {
    if (token.text == "if" || token.text == "do" || token.text == "function") open.push_back(token);
    if (token.text != "end" || open.empty()) continue;
    if (indentOf(token) < indentOf(open.back())) return open.back();
    // Whoever puts the body on the line of its "if" would put the "end" there too.
    if (open.back().text == "if" && open.back().line < token.line &&
        goesOnAfterThen(lines[open.back().line - 1]))
      return open.back();
    open.pop_back();
  }
  return std::nullopt;
}

std::string likelySlip(std::string_view source) {
  const std::vector<Token> tokens = codeTokens(source);
  for (std::size_t k = 1; k < tokens.size(); ++k) {
    for (const char* word : {"True", "False", "None"}) {
      if (tokens[k].text == word)
        return fmt::format("Line {} has {}, but {}", tokens[k].line, word,
                           foreignName(word).value());
    }
    if (k >= 3 && tokens[k].text == "step" && tokens[k - 2].text == "w" &&
        tokens[k - 3].text == "local")
      return fmt::format("Line {} makes a new w that ends with its block. Leave out \"local\".",
                         tokens[k].line);
    const Token& before = tokens[k - 1];
    const bool startsStatement = before.kind == TokenKind::Name ||
                                 before.kind == TokenKind::Number || before.text == ")" ||
                                 before.text == "do" || before.text == "end";
    if (tokens[k].text == "step" && k + 1 < tokens.size() && tokens[k + 1].text == "(" &&
        startsStatement)
      return fmt::format("Line {} drops the new point. Did you mean w = step(…)?", tokens[k].line);
  }
  return "";
}

}  // namespace sarah::lua
