#pragma once

#include <cstdint>
#include <vector>

#include "core/math/tex.h"
#include "core/math/tex_scanner.h"
#include "core/support/text.h"

namespace sarah {

/// A recursive descent through one formula. It knows the grammar: groups, scripts, fences and
/// tables. Each command, in tex_commands.cpp, calls back for the arguments that it takes, and gives
/// its own token as `owner` for the messages.
class TexParser {
 public:
  explicit TexParser(std::string_view tex) : scanner_(tex) {}

  MathList formula();

  /// A group in braces, or one token.
  MathList argument(const TexToken& owner);
  MathList argumentIn(Alphabet alphabet, const TexToken& owner);
  /// An argument in square brackets; empty if none comes.
  MathList optionalArgument();
  /// An argument in braces, read as text.
  std::u32string textArgument(const TexToken& owner);
  /// The same for text that may hold formulas between dollar signs.
  Atom mixedText(const TexToken& owner, Alphabet alphabet);
  /// All that is left of the present group, for a switch such as \bf.
  MathList restOfGroup(Alphabet alphabet, const TexToken& owner);
  /// The delimiter after \left or \big, with the class that it has by nature.
  Atom delimiter(const TexToken& owner, std::optional<double> height = {});
  /// What follows \left, up to and with \right's delimiter.
  Atom fenced(const TexToken& left);
  /// Rows and cells, up to the first token that belongs to neither.
  nucleus::Table table(nucleus::Table::Kind kind);
  /// Takes `closer`, which must come next to match `opener`.
  void close(const TexToken& opener, std::string_view closer);

  TexScanner& scanner() { return scanner_; }
  Alphabet alphabet() const { return alphabet_; }

 private:
  /// Adds atoms to `atoms` up to a token that ends a list, or `alsoEndsAt`.
  MathList list(MathList atoms = {}, std::string_view alsoEndsAt = {});
  /// Reads text up to a dollar sign, or until `open` braces have closed.
  std::u32string words(const TexToken& owner, const TexToken& brace, int& open);
  MathList group(const TexToken& brace);
  Atom atom(const TexToken& token);
  /// If `token` modifies the last atom, as a script does, applies it and returns true.
  bool modify(MathList& atoms, const TexToken& token);
  void addScript(Atom& base, ScriptSide side, const TexToken& token);
  [[noreturn]] void refuseStray(const TexToken& token) const;

  TexScanner scanner_;
  Alphabet alphabet_ = Alphabet::Usual;
  int depth_ = 0;
  /// How many formulas within text are open.
  int inText_ = 0;
};

/// Reads what a command stands for, or refuses it if it is unknown.
Atom readCommand(TexParser& parser, const TexToken& command);
/// Reads the rest of the group after \color, or after an old switch of alphabet such as \bf.
MathList readSwitch(TexParser& parser, const TexToken& command);
/// The environment that follows \begin, up to and with its \end.
Atom readEnvironment(TexParser& parser, const TexToken& begin);
/// A name such as {red}, or the same after a model such as [HTML], as 0xrrggbb.
std::uint32_t readColour(TexParser& parser, const TexToken& owner);

/// Without a rule it is a binomial coefficient, in its brackets.
Atom fractionOf(MathList numerator, MathList denominator, bool ruled,
                std::optional<TexStyle> style = {});
Atom betweenDelimiters(char32_t left, Atom inside, char32_t right);

/// For a message about a misspelling.
template <class Map>
std::string nearestKey(std::string_view typed, const Map& map) {
  std::vector<std::string> keys;
  keys.reserve(map.size());
  for (const auto& entry : map) keys.push_back(entry.first);
  return nearestChoice(typed, keys);
}

}  // namespace sarah
