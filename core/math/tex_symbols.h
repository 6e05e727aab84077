#pragma once

#include <string>
#include <vector>

#include "core/math/tex.h"

namespace sarah {

/// A character and the way to write it in TeX, such as "\le" or "+".
struct TexSymbol {
  std::string spelling;
  char32_t code = 0;
  AtomClass atomClass = AtomClass::Ordinary;
};

const std::vector<TexSymbol>& texSymbols();

/// The atom for a character, whether it was typed directly or named by a command.
Atom symbolAtom(char32_t code, Alphabet alphabet);

/// Whether it may follow \left or \big.
bool isDelimiter(char32_t code);

/// Gives the classes that depend on neighbours: pairs up bars, and finds the signs that are unary.
void resolveClasses(MathList& list);

}  // namespace sarah
