#include "core/methods/scripts/plain_errors.h"

#include <regex>

#include "core/methods/scripts/habits.h"
#include "core/methods/scripts/names.h"
#include "core/methods/scripts/tokens.h"
#include "core/methods/scripts/vectors.h"
#include "core/support/text.h"

namespace sarah::lua {
namespace {

/// A pattern in one of Lua's messages, and what to say instead, with $1 for its first group.
using Rewording = std::pair<const char*, const char*>;

std::optional<std::string> reworded(const std::string& message,
                                    std::initializer_list<Rewording> rewordings) {
  for (const auto& [pattern, plain] : rewordings) {
    if (std::smatch found; std::regex_search(message, found, std::regex(pattern)))
      return found.format(plain);
  }
  return std::nullopt;
}

/// Splits "script:3: text" into 3 and the text, which is cut short and made valid UTF-8.
std::pair<int, std::string> withoutPlace(const std::string& message) {
  const std::string shown = printable(message, 300);
  std::smatch found;
  if (!std::regex_search(shown, found, std::regex(R"(^script:(\d{1,6}): )"))) return {1, shown};
  return {std::stoi(found[1]), found.suffix()};
}

std::vector<Token> tokensOnLine(std::string_view source, int line) {
  std::vector<Token> tokens = codeTokens(source);
  std::erase_if(tokens, [line](const Token& token) { return token.line != line; });
  return tokens;
}

/// Pushes the value that `name` has in the calling function. Returns false for any other word.
bool pushVariable(lua_State* state, std::string_view name) {
  lua_Debug frame{};
  if (lua_getstack(state, 1, &frame) == 0) return false;
  int innermost = 0;
  for (int k = 1; const char* local = lua_getlocal(state, &frame, k); ++k) {
    lua_pop(state, 1);
    if (local == name) innermost = k;
  }
  if (innermost > 0) return lua_getlocal(state, &frame, innermost) != nullptr;
  lua_getinfo(state, "f", &frame);
  for (int k = 1; const char* outer = lua_getupvalue(state, -1, k); ++k) {
    if (outer == name) return true;
    lua_pop(state, 1);
  }
  lua_getglobal(state, std::string(name).c_str());
  return true;
}

/// Pushes the value of the variable, or of the entry such as table[i], that starts at token k.
/// Returns how it is written, or nothing if no such thing starts there.
std::optional<std::string> pushOperand(lua_State* state, const std::vector<Token>& line,
                                       std::size_t k) {
  const auto textAt = [&](std::size_t place) {
    return place < line.size() ? line[place].text : "";
  };
  const bool optional = textAt(k + 1) == "or" || textAt(k + 1) == "and" || textAt(k + 1) == "then";
  if (line[k].kind != TokenKind::Name || optional || textAt(k + 1) == "(" || textAt(k + 1) == "." ||
      textAt(k - 1) == "." || !pushVariable(state, line[k].text))
    return std::nullopt;
  if (textAt(k + 1) != "[") return std::string(line[k].text);
  const int table = lua_gettop(state);
  if (!lua_istable(state, table) || textAt(k + 3) != "]" || line[k + 2].kind != TokenKind::Name ||
      !pushVariable(state, textAt(k + 2)))
    return std::nullopt;
  lua_rawget(state, table);
  return fmt::format("{}[{}]", line[k].text, textAt(k + 2));
}

std::optional<std::string> nameOf(lua_State* state, int index) {
  if (lua_isnone(state, index)) return std::nullopt;
  const std::vector<Token> line =
      tokensOnLine(Sandbox::of(state).source(), Sandbox::currentLine(state));
  // What stands before the equals sign is not yet the value that the line is about to give it.
  const auto equals = std::ranges::find(line, "=", &Token::text);
  const int top = lua_gettop(state);
  for (auto k = static_cast<std::size_t>(equals == line.end() ? 0 : equals - line.begin());
       k < line.size(); ++k) {
    const std::optional<std::string> name = pushOperand(state, line, k);
    const bool same = name && lua_rawequal(state, -1, index) != 0;
    lua_settop(state, top);
    if (same) return name;
  }
  return std::nullopt;
}

std::string explainMissingName(const std::string& name, std::string_view source) {
  std::vector<std::string> known = scriptGlobals();
  if (std::ranges::count(known, name) > 0)
    return name + " is nil, because it is not known for this problem.";
  if (const auto habit = foreignName(name)) return *habit;
  const std::vector<Token> tokens = codeTokens(source);
  bool assigned = false;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    if (tokens[k].kind == TokenKind::Name && tokens[k].text != name)
      known.emplace_back(tokens[k].text);
    assigned =
        assigned || (tokens[k].text == name && k + 1 < tokens.size() && tokens[k + 1].text == "=");
  }
  // Every short name is near some other one.
  if (assigned || name.size() < 3)
    return fmt::format("{0} has no value yet. Give it one further up, as in: local {0} = zeros()",
                       name);
  return fmt::format("{} has no value. Is it misspelt? The nearest name is {}.", name,
                     nearestChoice(name, known));
}

}  // namespace

ScriptError syntaxError(const std::string& message, std::string_view source) {
  const auto [found, text] = withoutPlace(message);
  const std::vector<Token> tokens = codeTokens(source);
  // At the end of the text, Lua names a line that may be empty.
  const int line = tokens.empty() || !text.ends_with("<eof>") ? found : tokens.back().line;
  // Lua reads on after a colon, as if a method were called, and may notice only lines later.
  const auto colon = std::ranges::find(tokens, ":", &Token::text);
  const int suspect = colon != tokens.end() ? std::min(colon->line, line) : line;
  if (const auto habit = foreignSyntax(tokensOnLine(source, suspect))) return {suspect, *habit};
  if (std::smatch open; std::regex_search(
          text, open, std::regex(R"('(\w+|.)' expected \(to close '(\w+|.)' at line (\d+)\))"))) {
    if (const auto inner = open[1] == "end" ? unclosedByIndent(source) : std::nullopt)
      return {inner->line, fmt::format(R"(the "{}" on this line has no "end".)", inner->text)};
    return {std::stoi(open[3]), open.format(R"(the "$2" on this line has no "$1".)")};
  }
  const auto plain = reworded(
      text,
      {{"^<eof> expected near 'end'", R"(there is one "end" too many.)"},
       {"^'(.+)' expected near <eof>", R"(the script ends where "$1" should follow.)"},
       {"^'(.+)' expected near '(.*)'", R"("$1" is missing before "$2".)"},
       {"^(unexpected symbol|syntax error|<name> expected) near <eof>", "this line is unfinished."},
       {"^(unexpected symbol|syntax error) near '(.*)'",
        R"("$2" cannot stand here. Is the statement before it complete?)"},
       {"^<name> expected near '(.*)'", R"(a name is missing before "$1".)"},
       {"^<eof> expected near '(.*)'", R"("$1" belongs to no open block.)"},
       {"^malformed number near '(.*)'", R"("$1" is not a number. A product needs its *.)"},
       {"^unfinished string", "a text has no closing quote."},
       {"binary chunk", "this is compiled code, not the text of a script."},
       {"overflow|too many", "the script is nested too deeply, or has too many names."}});
  return {line, plain.value_or(text + ".")};
}

std::string plainRunError(const std::string& message, std::string_view source) {
  const std::string text = withoutPlace(message).second;
  if (std::smatch unknown;
      std::regex_search(text, unknown, std::regex(R"(a nil value \(global '(\w+)'\))"))) {
    return explainMissingName(unknown.str(1), source);
  }
  const auto plain = reworded(
      text,
      {{R"(nil value \(field 'random(seed)?'\))",
        "math has no random numbers here. Use sample() or random()."},
       {R"(\(for iterator)", "a loop over a list is written as: for i, x in ipairs(T) do … end."},
       {R"(nil value \(field 'append'\))", "Lua writes table.insert(T, x)."},
       {R"(function value \(global 'random'\))",
        "a random i is sample(), and a number from 0 to 1 is random()."},
       {"arithmetic on a string",
        "a text cannot be used in arithmetic. Write print(\"t =\", t), or join texts with two "
        "dots."},
       {"arithmetic on a table",
        "a list cannot be used in arithmetic. Fill it in a loop, or make a vector of it with "
        "vector(t)."},
       {"arithmetic on a vector", "vectors have + - * / and ^, but no other operator."},
       {"stack overflow",
        "functions call each other too deeply. Does one call itself without end?"},
       {R"(perform arithmetic on a nil value \(\w+ '(.*)'\))",
        "$1 is nil, so it cannot be used in arithmetic."},
       {R"(perform arithmetic on an? (\w+) value \(\w+ '(.*)'\))",
        "$2 is a $1, so it cannot be used in arithmetic."},
       {R"(index a nil value \(\w+ '(.*)'\))", "$1 is nil, so it has no entries."},
       {R"(index an? (\w+) value \(\w+ '(.*)'\))", "$2 is a $1, so it has no entries."},
       {R"(call a nil value \(\w+ '(.*)'\))", "there is no function $1."},
       {R"(call an? (\w+) value \(\w+ '(.*)'\))",
        "$2 is a $1, not a function. Is a * missing, or has a variable taken its name?"},
       {"compare .*vector",
        "a vector is neither larger nor smaller than anything. Compare its norm2."},
       {R"(compare (\w+) with (\w+))", "$1 cannot be compared with $2."},
       {R"('for' (initial value|limit|step) must be a number)", "this loop's $1 is not a number."},
       {R"(bad 'for' (initial value|limit|step) \(number expected, got (\w+)\))",
        "this loop's $1 is $2, not a number."},
       {R"(bad argument #\d+ to '(\w+)' \(number expected, got vector\))",
        "math.$1 takes only numbers. For vectors there are sqrt, abs, sign, min and max."}});
  return plain.value_or(text + ".");
}

std::string kindOf(lua_State* state, int index) {
  if (isVector(state, index)) return fmt::format("a vector of {}", vectorAt(state, index).size());
  if (lua_isnone(state, index)) return "missing";
  if (lua_isnil(state, index)) return "nil";
  if (lua_type(state, index) == LUA_TNUMBER)
    return fmt::format("the number {:g}", lua_tonumber(state, index));
  return lua_type(state, index) == LUA_TSTRING ? "a text"
                                               : fmt::format("a {}", luaL_typename(state, index));
}

std::string whatItIs(lua_State* state, int index, const std::string& role) {
  const std::optional<std::string> name = nameOf(state, index);
  std::string text = name.value_or(role) + " is " + kindOf(state, index);
  // A name that stands only once in the script can never have been set.
  if (name && name->size() > 2 && lua_isnil(state, index) &&
      std::ranges::count(codeTokens(Sandbox::of(state).source()), *name, &Token::text) == 1 &&
      std::ranges::count(scriptGlobals(), *name) == 0)
    text += ", and may be misspelt";
  return text;
}

}  // namespace sarah::lua
