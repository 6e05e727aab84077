// What each command means. A new command is one entry here, or one pair in tex_symbols.cpp.

#include <fmt/format.h>

#include <functional>
#include <map>

#include "core/math/tex_parser.h"
#include "core/math/tex_symbols.h"
#include "core/support/text.h"

namespace sarah {
namespace {

using namespace nucleus;
using Command = std::function<Atom(TexParser&, const TexToken&)>;
using Commands = std::map<std::string, Command, std::less<>>;

Command constant(Atom atom) {
  return [atom = std::move(atom)](TexParser&, const TexToken&) { return atom; };
}

Command space(double eighteenths) {
  return constant({AtomClass::None, Space{eighteenths / 18}});
}

Command namedOperator(std::string_view name, ScriptLimits limits) {
  return constant({AtomClass::Operator, Words{toUtf32(name)}, limits});
}

Command text(Alphabet alphabet) {
  return [=](TexParser& parser, const TexToken& token) {
    return Atom{.content = Words{parser.textArgument(token), alphabet}};
  };
}

Command letters(Alphabet alphabet) {
  return [=](TexParser& parser, const TexToken& token) {
    return Atom{.content = Group{parser.argumentIn(alphabet, token)}};
  };
}

Command withClass(AtomClass atomClass) {
  return [=](TexParser& parser, const TexToken& token) {
    const bool limits = atomClass == AtomClass::Operator;
    return Atom{atomClass, Group{parser.argument(token)},
                limits ? ScriptLimits::InDisplay : ScriptLimits::Never};
  };
}

Command accent(char32_t mark, Accent::Kind kind = Accent::Kind::Narrow) {
  return [=](TexParser& parser, const TexToken& token) {
    const bool brace = kind == Accent::Kind::BraceAbove || kind == Accent::Kind::BraceBelow;
    return Atom{brace ? AtomClass::Inner : AtomClass::Ordinary,
                Accent{parser.argument(token), mark, kind},
                brace ? ScriptLimits::Always : ScriptLimits::Never};
  };
}

Atom between(char32_t left, Atom inside, char32_t right) {
  MathList body{{AtomClass::Opening, Delimiter{left}}};
  body.push_back(std::move(inside));
  body.push_back({AtomClass::Closing, Delimiter{right}});
  return {AtomClass::Inner, Fenced{std::move(body)}};
}

Command fraction(std::optional<TexStyle> style, bool ruled) {
  return [=](TexParser& parser, const TexToken& token) {
    Fraction parts{.style = style, .ruled = ruled};
    parts.numerator = parser.argument(token);
    parts.denominator = parser.argument(token);
    Atom atom{.content = std::move(parts)};
    return ruled ? atom : between(U'(', std::move(atom), U')');
  };
}

/// \overset and its kin. Over a relation the result is still a relation.
Command stacked(ScriptSide side) {
  return [=](TexParser& parser, const TexToken& token) {
    MathList label = parser.argument(token);
    MathList base = parser.argument(token);
    AtomClass atomClass = AtomClass::Ordinary;
    if (!base.empty() && base.front().atomClass == AtomClass::Relation)
      atomClass = AtomClass::Relation;
    if (token.text == "\\stackrel") atomClass = AtomClass::Relation;
    Atom stack{.content = Group{std::move(base)}, .limits = ScriptLimits::Always};
    (side == ScriptSide::Above ? stack.superscript : stack.subscript) = std::move(label);
    return Atom{atomClass, Group{{std::move(stack)}}};
  };
}

Command sizedDelimiter(double ems, std::optional<AtomClass> atomClass) {
  return [=](TexParser& parser, const TexToken& token) {
    Atom atom = parser.delimiter(token, ems);
    atom.atomClass = atomClass.value_or(atom.atomClass);
    return atom;
  };
}

Atom root(TexParser& parser, const TexToken& token) {
  if (parser.scanner().peek().text == "(") {
    parser.scanner().fail(token, "A root cannot end at a round bracket",
                          "Put what is under it in braces: \\sqrt{…}.");
  }
  Root parts;
  parts.index = parser.optionalArgument();
  parts.radicand = parser.argument(token);
  return {.content = std::move(parts)};
}

Atom operatorName(TexParser& parser, const TexToken& token) {
  const bool starred = parser.scanner().takeIf("*");
  return {AtomClass::Operator, Words{parser.textArgument(token)},
          starred ? ScriptLimits::InDisplay : ScriptLimits::Never};
}

/// As in amsmath, the dots rise to the level of an operator or a relation that follows.
Atom dots(TexParser& parser, const TexToken&) {
  const std::string_view next = parser.scanner().peek().text;
  bool raised = false;
  for (const TexSymbol& symbol : texSymbols()) {
    if (symbol.spelling == next || toUtf8({&symbol.code, 1}) == next)
      raised = symbol.atomClass == AtomClass::Binary || symbol.atomClass == AtomClass::Relation;
  }
  return symbolAtom(raised ? U'⋯' : U'…', Alphabet::Usual);
}

Atom negated(TexParser& parser, const TexToken& token) {
  static const std::map<char32_t, char32_t> negations{
      {U'=', U'≠'}, {U'<', U'≮'}, {U'>', U'≯'}, {U'≤', U'≰'}, {U'≥', U'≱'},
      {U'∈', U'∉'}, {U'≡', U'≢'}, {U'≈', U'≉'}, {U'∼', U'≁'}, {U'⊂', U'⊄'},
      {U'⊆', U'⊈'}, {U'→', U'↛'}, {U'⇒', U'⇏'}};
  const MathList next = parser.argument(token);
  const Symbol* symbol = next.size() == 1 ? std::get_if<Symbol>(&next[0].content) : nullptr;
  if (symbol == nullptr || !negations.contains(symbol->code))
    parser.scanner().fail(token, R"(\not must come before a common relation such as = or \in)");
  return {AtomClass::Relation, Symbol{negations.at(symbol->code)}};
}

template <class Map>
std::string nearestKey(std::string_view typed, const Map& map) {
  std::vector<std::string> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.push_back(entry.first);
  return nearestChoice(typed, keys);
}

struct Environment {
  Table::Kind kind = Table::Kind::Aligned;
  char32_t left = 0;
  char32_t right = 0;
};

Atom environment(TexParser& parser, const TexToken& begin) {
  using enum Table::Kind;
  static const std::map<std::string, Environment> environments{{"aligned", {Aligned}},
                                                               {"align", {Aligned}},
                                                               {"align*", {Aligned}},
                                                               {"split", {Aligned}},
                                                               {"gathered", {Gathered}},
                                                               {"gather", {Gathered}},
                                                               {"gather*", {Gathered}},
                                                               {"cases", {Cases, U'{'}},
                                                               {"matrix", {Matrix}},
                                                               {"pmatrix", {Matrix, U'(', U')'}},
                                                               {"bmatrix", {Matrix, U'[', U']'}},
                                                               {"vmatrix", {Matrix, U'|', U'|'}}};
  const std::string name = toUtf8(parser.textArgument(begin));
  const auto found = environments.find(name);
  if (found == environments.end()) {
    parser.scanner().fail(begin, fmt::format("The environment {} is unknown", inQuotes(name)),
                          fmt::format("The nearest is {}.", nearestKey(name, environments)));
  }
  const auto [kind, left, right] = found->second;
  Atom table{.content = parser.table(kind)};
  const TexToken end = parser.scanner().peek();
  parser.close(begin, "\\end");
  if (toUtf8(parser.textArgument(end)) != name)
    parser.scanner().fail(end, fmt::format(R"(\begin{{{0}}} must end with \end{{{0}}})", name));
  return left == 0 ? table : between(left, std::move(table), right);
}

void addSymbolsAndOperators(Commands& all) {
  for (const TexSymbol& symbol : texSymbols()) {
    if (!symbol.spelling.starts_with('\\')) continue;
    all[symbol.spelling] = [&symbol](TexParser& parser, const TexToken&) {
      Atom atom = symbolAtom(symbol.code, parser.alphabet());
      atom.atomClass = symbol.atomClass;
      return atom;
    };
  }
  for (const std::string name :
       {"arccos", "arcsin", "arctan", "arg", "cos", "cosh", "cot", "csc",  "deg", "dim",
        "exp",    "ker",    "lg",     "ln",  "log", "sec",  "sin", "sinh", "tan", "tanh"})
    all["\\" + name] = namedOperator(name, ScriptLimits::Never);
  for (const std::string name : {"det", "gcd", "inf", "lim", "max", "min", "Pr", "sup"})
    all["\\" + name] = namedOperator(name, ScriptLimits::InDisplay);
  for (const std::string name : {"argmin", "argmax", "liminf", "limsup"}) {
    all["\\" + name] =
        namedOperator(name.substr(0, 3) + "\u2009" + name.substr(3), ScriptLimits::InDisplay);
  }
  all["\\operatorname"] = operatorName;
  all["\\bmod"] = constant({AtomClass::Binary, Words{U"mod"}});
  all["\\mathop"] = withClass(AtomClass::Operator);
  all["\\mathbin"] = withClass(AtomClass::Binary);
  all["\\mathrel"] = withClass(AtomClass::Relation);
  all["\\dots"] = dots;
  all["\\not"] = negated;
}

void addLettersAndAccents(Commands& all) {
  all["\\text"] = all["\\textrm"] = all["\\mbox"] = text(Alphabet::Upright);
  all["\\textit"] = text(Alphabet::Italic);
  all["\\textbf"] = text(Alphabet::Bold);
  all["\\texttt"] = text(Alphabet::Typewriter);
  all["\\mathrm"] = letters(Alphabet::Upright);
  all["\\mathit"] = letters(Alphabet::Italic);
  all["\\mathbf"] = letters(Alphabet::Bold);
  all["\\boldsymbol"] = all["\\bm"] = letters(Alphabet::UsualBold);
  all["\\mathcal"] = letters(Alphabet::Calligraphic);
  all["\\mathbb"] = letters(Alphabet::Blackboard);
  all["\\mathsf"] = letters(Alphabet::Sans);
  all["\\mathtt"] = letters(Alphabet::Typewriter);
  all["\\hat"] = accent(U'\u0302');
  all["\\tilde"] = accent(U'\u0303');
  all["\\bar"] = accent(U'\u0304');
  all["\\breve"] = accent(U'\u0306');
  all["\\dot"] = accent(U'\u0307');
  all["\\ddot"] = accent(U'\u0308');
  all["\\check"] = accent(U'\u030c');
  all["\\vec"] = accent(U'\u20d7');
  all["\\widehat"] = accent(U'\u0302', Accent::Kind::Wide);
  all["\\widetilde"] = accent(U'\u0303', Accent::Kind::Wide);
  all["\\overline"] = accent(U'\u0305', Accent::Kind::LineAbove);
  all["\\underline"] = accent(U'\u0332', Accent::Kind::LineBelow);
  all["\\overbrace"] = accent(U'⏞', Accent::Kind::BraceAbove);
  all["\\underbrace"] = accent(U'⏟', Accent::Kind::BraceBelow);
}

void addStructures(Commands& all) {
  all["\\frac"] = fraction({}, true);
  all["\\tfrac"] = fraction(TexStyle::Text, true);
  all["\\dfrac"] = fraction(TexStyle::Display, true);
  all["\\binom"] = fraction({}, false);
  all["\\sqrt"] = all["√"] = root;
  all["\\overset"] = all["\\stackrel"] = stacked(ScriptSide::Above);
  all["\\underset"] = stacked(ScriptSide::Below);
  all["\\begin"] = environment;
  all["\\left"] = &TexParser::fenced;
  const std::map<std::string, double> heights{
      {"\\big", 1.2}, {"\\Big", 1.8}, {"\\bigg", 2.4}, {"\\Bigg", 3.0}};
  for (const auto& [name, ems] : heights) {
    all[name] = sizedDelimiter(ems, {});
    all[name + "l"] = sizedDelimiter(ems, AtomClass::Opening);
    all[name + "r"] = sizedDelimiter(ems, AtomClass::Closing);
    all[name + "m"] = sizedDelimiter(ems, AtomClass::Relation);
  }
}

void addSpacesAndStyles(Commands& all) {
  all["\\!"] = space(-3);
  all["\\,"] = space(3);
  all["\\:"] = space(4);
  all["\\;"] = space(5);
  all["\\ "] = space(6);
  all["\\quad"] = space(18);
  all["\\qquad"] = space(36);
  // Lines are never numbered, so these two have nothing to do.
  all["\\nonumber"] = all["\\notag"] = space(0);
  all["\\displaystyle"] = constant({AtomClass::None, StyleChange{TexStyle::Display}});
  all["\\textstyle"] = constant({AtomClass::None, StyleChange{TexStyle::Text}});
  all["\\scriptstyle"] = constant({AtomClass::None, StyleChange{TexStyle::Script}});
}

}  // namespace

Atom readCommand(TexParser& parser, const TexToken& command) {
  static const Commands commands = [] {
    Commands all;
    addSymbolsAndOperators(all);
    addLettersAndAccents(all);
    addStructures(all);
    addSpacesAndStyles(all);
    // The parser takes these itself. They are listed so that a misspelling finds them.
    for (const char* name : {"\\right", "\\middle", "\\end", "\\limits", "\\nolimits"})
      all[name] = nullptr;
    return all;
  }();
  // A backslash at the end of a line is a space too.
  const bool blank = TexToken{command.text.substr(1)}.isBlank();
  const auto found = commands.find(blank ? "\\ " : command.text);
  if (found != commands.end() && found->second) return found->second(parser, command);
  if (command.text == "\\") parser.scanner().fail(command, "The formula ends with a backslash");
  parser.scanner().fail(
      command, fmt::format("The command {} is unknown", printable(command.text, 32)),
      fmt::format("The nearest is {}.", printable(nearestKey(command.text, commands), 32)));
}

}  // namespace sarah
