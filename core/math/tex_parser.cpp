#include "core/math/tex_parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/math/tex_macros.h"
#include "core/math/tex_symbols.h"

namespace sarah {
namespace {

using nucleus::Table;

bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices) {
  for (const std::string_view choice : choices) {
    if (text == choice) return true;
  }
  return false;
}

bool endsList(const TexToken& token) {
  return isOneOf(token.text, {"", "}", "&", "\\\\", "\\right", "\\middle", "\\end"});
}

bool isPrime(const TexToken& token) {
  return isOneOf(token.text, {"'", "′", "’"});
}

std::optional<ScriptSide> scriptSideOf(const TexToken& token) {
  if (token.text == "^" || isPrime(token) || fromScriptCharacter(token.code(), ScriptSide::Above))
    return ScriptSide::Above;
  if (token.text == "_" || fromScriptCharacter(token.code(), ScriptSide::Below))
    return ScriptSide::Below;
  return std::nullopt;
}

bool isCombiningAccent(char32_t code) {
  return (code >= 0x300 && code <= 0x30C) || code == 0x20D7;
}

/// Counts one level of nesting for as long as it lives, which bounds the recursion.
class Level {
 public:
  Level(int& depth, const TexScanner& scanner, const TexToken& token) : depth_(depth) {
    if (depth_ == kMostTexDepth)
      scanner.fail(token, fmt::format("The formula is nested more than {} deep", kMostTexDepth));
    ++depth_;
  }
  ~Level() { --depth_; }
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;

 private:
  int& depth_;
};

}  // namespace

MathList parseTex(std::string_view tex) {
  const std::string expanded = expandMacros(tex, {});
  return TexParser(expanded).formula();
}

MathList TexParser::formula() {
  depth_ = -1;  // The lines of the formula itself are not a level.
  Table lines = table(Table::Kind::Aligned);
  if (!scanner_.peek().isEnd()) refuseStray(scanner_.peek());
  bool aligned = false;
  for (const auto& row : lines.rows) aligned = aligned || row.size() > 1;
  if (!aligned && lines.rows.size() == 1) return std::move(lines.rows[0][0]);
  if (!aligned) lines.kind = Table::Kind::Gathered;
  return {Atom{.content = std::move(lines)}};
}

MathList TexParser::list(MathList atoms, std::string_view alsoEndsAt) {
  while (!endsList(scanner_.peek()) && scanner_.peek().text != alsoEndsAt &&
         (inText_ == 0 || scanner_.peek().text != "$")) {
    const TexToken token = scanner_.take();
    if (isOneOf(token.text, {"\\over", "\\choose"})) {
      resolveClasses(atoms);
      return {fractionOf(std::move(atoms), restOfGroup(alphabet_, token), token.text == "\\over")};
    }
    if (isOneOf(token.text, {"\\color", "\\bf", "\\rm", "\\it", "\\cal", "\\sf", "\\tt"})) {
      std::ranges::move(readSwitch(*this, token), std::back_inserter(atoms));
    } else if (!modify(atoms, token)) {
      atoms.push_back(atom(token));
    }
  }
  resolveClasses(atoms);
  return atoms;
}

MathList TexParser::group(const TexToken& brace) {
  const Level level(depth_, scanner_, brace);
  MathList body = list();
  close(brace, "}");
  return body;
}

Atom TexParser::atom(const TexToken& token) {
  if (token.isCommand() || token.text == "√") return readCommand(*this, token);
  if (token.text == "{") return {.content = nucleus::Group{group(token)}};
  if (isOneOf(token.text, {"~", "\u00a0"})) return {AtomClass::None, nucleus::Space{1.0 / 3}};
  if (isOneOf(token.text, {"\u2009", "\u202f"})) return {AtomClass::None, nucleus::Space{1.0 / 6}};
  if (isOneOf(token.text, {"%", "$", "#"})) {
    scanner_.fail(token, fmt::format("A bare {} cannot stand in a formula", token.text),
                  fmt::format("Write \\{} for the sign itself.", token.text));
  }
  return symbolAtom(token.code(), alphabet_);
}

bool TexParser::modify(MathList& atoms, const TexToken& token) {
  if (const std::optional<ScriptSide> side = scriptSideOf(token)) {
    if (atoms.empty() || atoms.back().atomClass == AtomClass::None) atoms.emplace_back();
    addScript(atoms.back(), *side, token);
  } else if (isOneOf(token.text, {"\\limits", "\\nolimits"})) {
    if (atoms.empty() || atoms.back().atomClass != AtomClass::Operator)
      scanner_.fail(token, fmt::format("{} must follow an operator such as \\sum", token.text));
    atoms.back().limits = token.text == "\\limits" ? ScriptLimits::Always : ScriptLimits::Never;
  } else if (isCombiningAccent(token.code())) {
    if (atoms.empty() || !std::holds_alternative<nucleus::Symbol>(atoms.back().content))
      scanner_.fail(token, "An accent has no letter to sit on");
    atoms.back() = {.content = nucleus::Accent{{atoms.back()}, token.code()}};
  } else {
    return false;
  }
  return true;
}

void TexParser::addScript(Atom& base, ScriptSide side, const TexToken& token) {
  const bool above = side == ScriptSide::Above;
  std::optional<MathList>& script = above ? base.superscript : base.subscript;
  if (script) {
    scanner_.fail(token, above ? "There is a double superscript" : "There is a double subscript",
                  "Use braces to show what belongs together.");
  }
  if (isPrime(token)) {
    script = {symbolAtom(U'′', alphabet_)};
    for (; isPrime(scanner_.peek()); scanner_.take()) script->push_back(script->front());
    if (scanner_.peek().text == "^")
      script->push_back({.content = nucleus::Group{argument(scanner_.take())}});
  } else if (const char32_t first = fromScriptCharacter(token.code(), side)) {
    script = {symbolAtom(first, alphabet_)};
    while (fromScriptCharacter(scanner_.peek().code(), side) != 0)
      script->push_back(symbolAtom(fromScriptCharacter(scanner_.take().code(), side), alphabet_));
    resolveClasses(*script);
  } else {
    script = argument(token);
  }
}

MathList TexParser::argument(const TexToken& owner) {
  const TexToken token = scanner_.take();
  if (token.text == "{") return group(token);
  if (endsList(token) || scriptSideOf(token) || isOneOf(token.text, {"\\limits", "\\nolimits"}))
    scanner_.fail(owner, fmt::format("{} is missing an argument", owner.text));
  const Level level(depth_, scanner_, token);
  MathList single{atom(token)};
  resolveClasses(single);
  return single;
}

MathList TexParser::argumentIn(Alphabet alphabet, const TexToken& owner) {
  const Alphabet outer = std::exchange(alphabet_, alphabet);
  MathList body = argument(owner);
  alphabet_ = outer;
  return body;
}

MathList TexParser::optionalArgument() {
  if (scanner_.peek().text != "[") return {};
  const TexToken bracket = scanner_.take();
  const Level level(depth_, scanner_, bracket);
  MathList body = list({}, "]");
  close(bracket, "]");
  return body;
}

MathList TexParser::restOfGroup(Alphabet alphabet, const TexToken& owner) {
  const Level level(depth_, scanner_, owner);
  const Alphabet outer = std::exchange(alphabet_, alphabet);
  MathList rest = list();
  alphabet_ = outer;
  return rest;
}

std::u32string TexParser::words(const TexToken& owner, const TexToken& brace, int& open) {
  if (brace.text != "{")
    scanner_.fail(owner, fmt::format("{} is missing an argument in braces", owner.text));
  std::u32string text;
  while (open > 0) {
    const TexToken token = scanner_.takeEvenBlank();
    if (token.isEnd()) close(brace, "}");
    if (token.text == "$") break;
    if (token.text == "{" || token.text == "}") {
      open += token.text == "{" ? 1 : -1;
    } else if (token.isBlank() || isOneOf(token.text, {"~", "\\ ", "\\;", "\\:"})) {
      if (!token.isBlank() || !text.ends_with(U' ')) text += U' ';
    } else if (token.text == "\\,") {
      text += U'\u2009';
    } else if (isOneOf(token.text, {"\\%", "\\$", "\\#", "\\&", "\\_", "\\{", "\\}"})) {
      text += toUtf32(token.text.substr(1));
    } else if (token.isCommand()) {
      scanner_.fail(token, fmt::format("{} cannot stand inside {}", token.text, owner.text),
                    "Close the brace before it.");
    } else {
      text += token.text == "'" ? U'’' : token.code();
    }
  }
  return text;
}

std::u32string TexParser::textArgument(const TexToken& owner) {
  int open = 1;
  std::u32string text = words(owner, scanner_.take(), open);
  if (open > 0) scanner_.fail(owner, fmt::format("$ cannot stand inside {}", owner.text));
  return text;
}

Atom TexParser::mixedText(const TexToken& owner, Alphabet alphabet) {
  const TexToken brace = scanner_.take();
  MathList parts;
  for (int open = 1;;) {
    parts.push_back({.content = nucleus::Words{words(owner, brace, open), alphabet}});
    if (open == 0) break;
    ++inText_;
    parts.push_back({.content = nucleus::Group{restOfGroup(Alphabet::Usual, owner)}});
    --inText_;
    if (!scanner_.takeIf("$"))
      scanner_.fail(owner, fmt::format("A $ inside {} has no matching $", owner.text));
  }
  return parts.size() == 1 ? parts[0] : Atom{.content = nucleus::Group{std::move(parts)}};
}

Atom TexParser::delimiter(const TexToken& owner, std::optional<double> height) {
  const TexToken token = scanner_.take();
  if (token.text == ".") return {.content = nucleus::Delimiter{0, height}};
  std::string_view spelling = token.text;
  if (spelling == "<") spelling = "\\langle";
  if (spelling == ">") spelling = "\\rangle";
  for (const TexSymbol& symbol : texSymbols()) {
    if (symbol.spelling == spelling && isDelimiter(symbol.code))
      return {symbol.atomClass, nucleus::Delimiter{symbol.code, height}};
  }
  if (token.isCommand() || isOneOf(token.text, {"{", "}"}) || !isDelimiter(token.code())) {
    scanner_.fail(owner, fmt::format("{} is missing a delimiter", owner.text),
                  R"(Follow it with one such as (, [, \{ or \|, or a full stop for none.)");
  }
  return {symbolAtom(token.code(), alphabet_).atomClass, nucleus::Delimiter{token.code(), height}};
}

Atom TexParser::fenced(const TexToken& left) {
  const Level level(depth_, scanner_, left);
  MathList body;
  const auto addDelimiter = [&](const TexToken& owner, AtomClass atomClass) {
    body.push_back({atomClass, delimiter(owner).content});
  };
  for (TexToken owner = left;; owner = scanner_.take()) {
    addDelimiter(owner, owner.text == "\\left" ? AtomClass::Opening : AtomClass::Ordinary);
    for (Atom& inside : list()) body.push_back(std::move(inside));
    if (scanner_.peek().text != "\\middle") break;
  }
  const TexToken right = scanner_.peek();
  close(left, "\\right");
  addDelimiter(right, AtomClass::Closing);
  return {AtomClass::Inner, nucleus::Fenced{std::move(body)}};
}

Table TexParser::table(Table::Kind kind) {
  const Level level(depth_, scanner_, scanner_.peek());
  Table table{.kind = kind};
  const auto takeRule = [&] {
    while (scanner_.takeIf("\\hline")) table.ruledRows.push_back(table.rows.size());
  };
  for (takeRule();;) {
    if (table.rows.size() == kMostTexRows)
      scanner_.fail(scanner_.peek(), fmt::format("There are more than {} rows", kMostTexRows));
    std::vector<MathList>& row = table.rows.emplace_back();
    do {
      if (row.size() == kMostTexColumns) {
        scanner_.fail(scanner_.peek(),
                      fmt::format("There are more than {} columns", kMostTexColumns));
      }
      // As in amsmath, an empty atom after the & lets a leading = or + keep its space.
      const bool continues = kind == Table::Kind::Aligned && row.size() % 2 == 1;
      row.push_back(list(MathList(continues ? 1 : 0)));
    } while (scanner_.takeIf("&"));
    if (!scanner_.takeIf("\\\\")) break;
    scanner_.skipBracketedLength();
    takeRule();
    if (isOneOf(scanner_.peek().text, {"", "\\end"})) break;
  }
  return table;
}

void TexParser::close(const TexToken& opener, std::string_view closer) {
  if (scanner_.takeIf(closer)) return;
  const TexToken found = scanner_.peek();
  const bool splits = isOneOf(found.text, {"&", "\\\\"});
  scanner_.fail(opener, fmt::format("{} has no matching {}", opener.text, closer),
                splits ? fmt::format("It must close before the next {}.", found.text) : "");
}

void TexParser::refuseStray(const TexToken& token) const {
  std::string_view opener = "\\left";
  if (token.text == "}") opener = "{";
  if (token.text == "\\end") opener = "\\begin";
  scanner_.fail(token, fmt::format("{} has no matching {}", token.text, opener));
}

}  // namespace sarah
