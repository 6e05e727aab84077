// What each command means. A new command is one entry here, or one pair in tex_symbols.cpp.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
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
  return
      [=](TexParser& parser, const TexToken& token) { return parser.mixedText(token, alphabet); };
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

Command fraction(std::optional<TexStyle> style, bool ruled) {
  return [=](TexParser& parser, const TexToken& token) {
    MathList numerator = parser.argument(token);
    return fractionOf(std::move(numerator), parser.argument(token), ruled, style);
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

/// An arrow as long as its labels, of which the lower one is optional.
Command labelledArrow(char32_t arrow) {
  return [=](TexParser& parser, const TexToken& token) {
    MathList below = parser.optionalArgument();
    Atom atom{AtomClass::Relation, Accent{parser.argument(token), arrow, Accent::Kind::Arrow},
              ScriptLimits::Always};
    if (!below.empty()) atom.subscript = std::move(below);
    return atom;
  };
}

/// Words in brackets after a gap, as a tag is set.
Command aside(double gapInEms, std::u32string opening) {
  return [gapInEms, first = std::move(opening)](TexParser& parser, const TexToken& token) {
    const bool bare = parser.scanner().takeIf("*");
    const bool isTag = first == U"(";
    return Atom{.content = Group{{{AtomClass::None, Space{gapInEms}},
                                  {.content = Words{bare ? U"" : first}},
                                  isTag ? parser.mixedText(token, Alphabet::Upright)
                                        : Atom{.content = Group{parser.argument(token)}},
                                  {.content = Words{bare ? U"" : U")"}}}}};
  };
}

Atom measuredSpace(TexParser& parser, const TexToken& token) {
  static const std::map<std::string, double, std::less<>> emsIn{
      {"em", 1},     {"ex", 0.43},  {"pt", 0.1},   {"mu", 1.0 / 18},
      {"mm", 0.285}, {"cm", 2.845}, {"in", 7.227}, {"px", 0.075}};
  constexpr double kMostEms = 40;
  parser.scanner().takeIf("*");
  const std::string length(trimmed(toUtf8(parser.textArgument(token))));
  const std::size_t digits = length.size() - std::min<std::size_t>(length.size(), 2);
  const auto unit = emsIn.find(length.substr(digits));
  const std::optional<double> count = parseNumber(trimmed(length.substr(0, digits)));
  if (!count || unit == emsIn.end() || !(std::abs(*count * unit->second) <= kMostEms))
    parser.scanner().fail(token, fmt::format("{} needs a length such as 1em", token.text));
  return {AtomClass::None, Space{*count * unit->second}};
}

Atom colouredArgument(TexParser& parser, const TexToken& token) {
  const std::uint32_t colour = readColour(parser, token);
  MathList body = parser.argument(token);
  return {.content = Group{std::move(body)}, .colour = colour};
}

Atom picturedArgument(TexParser& parser, const TexToken& token) {
  const std::string key(trimmed(toUtf8(parser.textArgument(token))));
  const std::optional<Pictured> pictured = findPictured(key);
  if (!pictured) {
    parser.scanner().fail(token, fmt::format("No picture has a part {}", inQuotes(key)),
                          nearestPictured(key));
  }
  MathList body = parser.argument(token);
  return {.content = Group{std::move(body)}, .pictured = pictured};
}

Atom stackedLines(TexParser& parser, const TexToken& token) {
  const TexToken brace = parser.scanner().take();
  if (brace.text != "{")
    parser.scanner().fail(token, "\\substack is missing an argument in braces");
  Atom lines{.content = parser.table(Table::Kind::Matrix)};
  parser.close(brace, "}");
  return lines;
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
  all["\\mathord"] = all["\\ensuremath"] = withClass(AtomClass::Ordinary);
  all["\\pmod"] = aside(0.45, U"(mod ");
  all["\\xrightarrow"] = labelledArrow(U'→');
  all["\\xleftarrow"] = labelledArrow(U'←');
  all["\\dots"] = dots;
  all["\\not"] = negated;
}

void addLettersAndAccents(Commands& all) {
  all["\\text"] = all["\\textnormal"] = all["\\textrm"] = all["\\mbox"] = text(Alphabet::Upright);
  all["\\textsf"] = text(Alphabet::Sans);
  all["\\textit"] = all["\\emph"] = text(Alphabet::Italic);
  all["\\textbf"] = text(Alphabet::Bold);
  all["\\texttt"] = text(Alphabet::Typewriter);
  all["\\mathrm"] = letters(Alphabet::Upright);
  all["\\mathit"] = letters(Alphabet::Italic);
  all["\\mathbf"] = letters(Alphabet::Bold);
  all["\\boldsymbol"] = all["\\bm"] = all["\\pmb"] = letters(Alphabet::UsualBold);
  all["\\mathcal"] = all["\\mathscr"] = letters(Alphabet::Calligraphic);
  all["\\mathbb"] = all["\\mathbbm"] = all["\\mathds"] = letters(Alphabet::Blackboard);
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
  all["\\overrightarrow"] = accent(U'\u20d7', Accent::Kind::Wide);
  all["\\boxed"] = accent(0, Accent::Kind::Frame);
  all["\\phantom"] = accent(0, Accent::Kind::Hidden);
  all["\\textcolor"] = colouredArgument;
  all["\\pic"] = picturedArgument;
  all["\\overline"] = accent(U'\u0305', Accent::Kind::LineAbove);
  all["\\underline"] = accent(U'\u0332', Accent::Kind::LineBelow);
  all["\\overbrace"] = accent(U'⏞', Accent::Kind::BraceAbove);
  all["\\underbrace"] = accent(U'⏟', Accent::Kind::BraceBelow);
}

void addStructures(Commands& all) {
  all["\\frac"] = fraction({}, true);
  all["\\tfrac"] = fraction(TexStyle::Text, true);
  all["\\dfrac"] = all["\\cfrac"] = fraction(TexStyle::Display, true);
  all["\\binom"] = fraction({}, false);
  all["\\sqrt"] = all["√"] = root;
  all["\\overset"] = all["\\stackrel"] = stacked(ScriptSide::Above);
  all["\\underset"] = stacked(ScriptSide::Below);
  all["\\begin"] = readEnvironment;
  all["\\substack"] = stackedLines;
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
  all["\\hspace"] = measuredSpace;
  all["\\tag"] = aside(2, U"(");
  // Only a tag numbers a line, so these have nothing to do.
  all["\\nonumber"] = all["\\notag"] = space(0);
  all["\\label"] = [](TexParser& parser, const TexToken& token) {
    parser.textArgument(token);
    return Atom{AtomClass::None, Space{}};
  };
  all["\\displaystyle"] = constant({AtomClass::None, StyleChange{TexStyle::Display}});
  all["\\textstyle"] = constant({AtomClass::None, StyleChange{TexStyle::Text}});
  all["\\scriptstyle"] = constant({AtomClass::None, StyleChange{TexStyle::Script}});
}

}  // namespace

Atom betweenDelimiters(char32_t left, Atom inside, char32_t right) {
  MathList body{{AtomClass::Opening, Delimiter{left}}};
  body.push_back(std::move(inside));
  body.push_back({AtomClass::Closing, Delimiter{right}});
  return {AtomClass::Inner, Fenced{std::move(body)}};
}

Atom fractionOf(MathList numerator, MathList denominator, bool ruled,
                std::optional<TexStyle> style) {
  Atom atom{.content = Fraction{std::move(numerator), std::move(denominator), style, ruled}};
  return ruled ? atom : betweenDelimiters(U'(', std::move(atom), U')');
}

MathList readSwitch(TexParser& parser, const TexToken& command) {
  static const std::map<std::string_view, Alphabet> alphabets{
      {"\\bf", Alphabet::Bold},   {"\\rm", Alphabet::Upright},
      {"\\it", Alphabet::Italic}, {"\\cal", Alphabet::Calligraphic},
      {"\\sf", Alphabet::Sans},   {"\\tt", Alphabet::Typewriter}};
  if (const auto found = alphabets.find(command.text); found != alphabets.end())
    return parser.restOfGroup(found->second, command);
  const std::uint32_t colour = readColour(parser, command);
  MathList rest = parser.restOfGroup(parser.alphabet(), command);
  for (Atom& atom : rest) atom.colour = atom.colour.value_or(colour);
  return rest;
}

Atom readCommand(TexParser& parser, const TexToken& command) {
  static const Commands commands = [] {
    Commands all;
    addSymbolsAndOperators(all);
    addLettersAndAccents(all);
    addStructures(all);
    addSpacesAndStyles(all);
    // The parser takes these itself. They are listed so that a misspelling finds them.
    for (const char* name :
         {"\\right", "\\middle", "\\end", "\\limits", "\\nolimits", "\\over", "\\color"})
      all[name] = nullptr;
    return all;
  }();
  // A backslash at the end of a line is a space too.
  const bool blank = TexToken{command.text.substr(1)}.isBlank();
  const auto found = commands.find(blank ? "\\ " : command.text);
  if (found != commands.end() && found->second) return found->second(parser, command);
  if (found != commands.end())
    parser.scanner().fail(command, fmt::format("{} cannot stand here", command.text));
  if (command.text == "\\") parser.scanner().fail(command, "The formula ends with a backslash");
  parser.scanner().fail(
      command, fmt::format("The command {} is unknown", printable(command.text, 32)),
      fmt::format("The nearest is {}.", printable(nearestKey(command.text, commands), 32)));
}

}  // namespace sarah
