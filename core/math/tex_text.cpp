// A formula as Unicode text: its variables, and the whole of it on one line.

#include "core/math/tex.h"

namespace sarah {
namespace {

using namespace nucleus;
using Text = std::u32string;

/// Only these two alphabets make a letter mean something else than its plain form does.
char32_t plainCode(const Symbol& symbol) {
  const bool distinct =
      symbol.alphabet == Alphabet::Blackboard || symbol.alphabet == Alphabet::Calligraphic;
  return distinct ? inAlphabet(symbol.code, symbol.alphabet) : symbol.code;
}

/// Visits a formula and gathers its variables.
struct SymbolFinder {
  void add(const MathList& list) {
    for (const Atom& atom : list) {
      std::visit(*this, atom.content);
      if (atom.subscript) add(*atom.subscript);
      if (atom.superscript) add(*atom.superscript);
    }
  }
  void operator()(const Symbol& symbol) {
    const bool word = symbol.alphabet == Alphabet::Upright && isLatinLetter(symbol.code);
    const char32_t code = plainCode(symbol);
    if (!word && isMathLetter(code) && found.find(code) == Text::npos) found += code;
  }
  void operator()(const Group& group) { add(group.body); }
  void operator()(const Accent& accent) { add(accent.body); }
  void operator()(const Fenced& fenced) { add(fenced.body); }
  void operator()(const Fraction& fraction) {
    add(fraction.numerator);
    add(fraction.denominator);
  }
  void operator()(const Root& root) {
    add(root.index);
    add(root.radicand);
  }
  void operator()(const Table& table) {
    for (const auto& row : table.rows) {
      for (const MathList& cell : row) add(cell);
    }
  }
  void operator()(const auto&) {}

  Text found;
};

Text textOf(const MathList& list, bool spaced);

bool isNumber(const Text& text) {
  return text.find_first_not_of(U"0123456789.") == Text::npos;
}

/// In brackets, unless it reads as one thing without them.
Text operand(const MathList& list, bool spaced) {
  const Text text = textOf(list, spaced);
  const bool single = list.size() == 1 && text.find_first_of(U" /+−") == Text::npos;
  const bool fenced = list.size() == 1 && std::holds_alternative<Fenced>(list[0].content);
  return single || fenced || isNumber(text) ? text : U"(" + text + U")";
}

Text scriptText(const MathList& script, ScriptSide side) {
  Text text = textOf(script, false);
  if (side == ScriptSide::Above && text.find_first_not_of(U"′∗⋆") == Text::npos) return text;
  Text small;
  for (const char32_t code : text) small += toScriptCharacter(code, side);
  if (small.find(U'\0') == Text::npos) return small;
  return (side == ScriptSide::Above ? U"^" : U"_") + (text.size() == 1 ? text : U"(" + text + U")");
}

/// Visits an atom's content and spells it.
struct Speller {
  Text operator()(const Symbol& symbol) const { return {plainCode(symbol)}; }
  Text operator()(const Words& words) const { return words.text; }
  Text operator()(const Group& group) const { return textOf(group.body, spaced); }
  Text operator()(const Fenced& fenced) const { return textOf(fenced.body, spaced); }
  Text operator()(const Delimiter& sign) const { return Text(sign.code == 0 ? 0 : 1, sign.code); }
  Text operator()(const Space& space) const { return space.ems > 0 ? U" " : U""; }
  Text operator()(const StyleChange&) const { return {}; }
  Text operator()(const Fraction& fraction) const {
    return operand(fraction.numerator, spaced) + (fraction.ruled ? U"/" : U" choose ") +
           operand(fraction.denominator, spaced);
  }
  Text operator()(const Root& root) const {
    return scriptText(root.index, ScriptSide::Above) + U"√" + operand(root.radicand, spaced);
  }
  Text operator()(const Accent& accent) const {
    if (accent.kind == Accent::Kind::Hidden) return {};
    if (accent.kind == Accent::Kind::Frame) return textOf(accent.body, spaced);
    if (accent.kind == Accent::Kind::Arrow)
      return accent.mark + scriptText(accent.body, ScriptSide::Above);
    const bool brace =
        accent.kind == Accent::Kind::BraceAbove || accent.kind == Accent::Kind::BraceBelow;
    return operand(accent.body, spaced) + Text(brace ? 0 : 1, accent.mark);
  }
  Text operator()(const Table& table) const {
    Text text;
    for (const auto& row : table.rows) {
      if (!text.empty()) text += U"; ";
      for (const MathList& cell : row) {
        if (&cell != &row.front()) text += table.kind == Table::Kind::Matrix ? U", " : U" ";
        text += textOf(cell, spaced);
      }
    }
    return text;
  }

  bool spaced = true;
};

/// Whether a fraction or a root would seem to take in its neighbour, as "1/2x" and "√κx" do.
bool needsBrackets(const MathList& list, std::size_t at) {
  const auto* fraction = std::get_if<Fraction>(&list[at].content);
  const bool root = std::holds_alternative<Root>(list[at].content);
  if (!root && (fraction == nullptr || !fraction->ruled)) return false;
  if (list[at].subscript || list[at].superscript) return true;
  const auto isFactor = [&](std::size_t index, AtomClass bracket) {
    const AtomClass atomClass = index < list.size() ? list[index].atomClass : AtomClass::None;
    return atomClass == AtomClass::Ordinary || atomClass == AtomClass::Inner ||
           atomClass == AtomClass::Operator || atomClass == bracket;
  };
  return isFactor(at + 1, AtomClass::Opening) ||
         (!root && at > 0 && isFactor(at - 1, AtomClass::Closing));
}

bool spaceBetween(const Atom& left, const Atom& right, bool spaced) {
  const auto either = [&](AtomClass atomClass) {
    return (left.atomClass == atomClass) != (right.atomClass == atomClass);
  };
  if (left.atomClass == AtomClass::Operator) {
    const bool call = right.atomClass == AtomClass::Opening && !left.subscript;
    return !call && right.atomClass != AtomClass::Closing;
  }
  if (right.atomClass == AtomClass::Operator) return left.atomClass != AtomClass::Opening;
  return spaced && (either(AtomClass::Binary) || either(AtomClass::Relation) ||
                    left.atomClass == AtomClass::Punctuation);
}

Text textOf(const MathList& list, bool spaced) {
  Text text;
  for (std::size_t at = 0; at < list.size(); ++at) {
    const Atom& atom = list[at];
    if (at > 0 && spaceBetween(list[at - 1], atom, spaced)) text += U' ';
    const Text content = std::visit(Speller{spaced}, atom.content);
    text += needsBrackets(list, at) ? U"(" + content + U")" : content;
    if (atom.subscript) text += scriptText(*atom.subscript, ScriptSide::Below);
    if (atom.superscript) text += scriptText(*atom.superscript, ScriptSide::Above);
  }
  return text;
}

}  // namespace

std::vector<std::string> symbolsOf(const MathList& formula) {
  SymbolFinder finder;
  finder.add(formula);
  std::vector<std::string> symbols;
  symbols.reserve(finder.found.size());
  for (const char32_t code : finder.found) symbols.push_back(toUtf8({&code, 1}));
  return symbols;
}

std::string plainTextOf(const MathList& formula) {
  Text text;
  for (const char32_t code : textOf(formula, true)) {
    const bool blank = code == U' ' || code == U'\u2009';
    if (!blank || (!text.empty() && text.back() != U' ')) text += blank ? U' ' : code;
  }
  if (text.ends_with(U' ')) text.pop_back();
  return toUtf8(text);
}

}  // namespace sarah
