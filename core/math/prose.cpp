#include "core/math/prose.h"

#include <algorithm>
#include <cctype>

#include "core/math/tex.h"
#include "core/support/errors.h"

namespace sarah {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

bool isSpace(char letter) {
  return letter == ' ' || letter == '\n' || letter == '\t';
}

/// The place after the code span that starts at `from`, or after its backticks if it never ends.
std::size_t afterCode(std::string_view prose, std::size_t from) {
  const std::size_t inside = std::min(prose.find_first_not_of('`', from), prose.size());
  const std::size_t end = prose.find(prose.substr(from, inside - from), inside);
  return end == kNowhere ? inside : end + (inside - from);
}

/// The next $ in this paragraph that has no backslash before it.
std::size_t nextDollar(std::string_view prose, std::size_t from) {
  for (std::size_t at = from; at < prose.size(); ++at) {
    if (prose[at] == '$') return at;
    if (prose.substr(at, 2) == "\n\n") break;
    if (prose[at] == '\\') ++at;
  }
  return kNowhere;
}

/// Where the formula that starts at `inside` has its closing sign.
std::size_t formulaEnd(std::string_view prose, std::size_t inside, bool display) {
  const std::size_t end = nextDollar(prose, inside);
  if (end == kNowhere || end == inside) return kNowhere;
  const char after = end + 1 < prose.size() ? prose[end + 1] : ' ';
  if (display) return after == '$' ? end : kNowhere;
  const bool isMoney = isSpace(prose[inside]) || isSpace(prose[end - 1]) ||
                       std::isdigit(static_cast<unsigned char>(after)) != 0;
  return isMoney ? kNowhere : end;
}

}  // namespace

std::vector<ProsePiece> splitProse(std::string_view prose) {
  using Kind = ProsePiece::Kind;
  std::vector<ProsePiece> pieces;
  const auto add = [&](Kind kind, std::size_t from, std::size_t to) {
    if (to > from) pieces.push_back({kind, std::string(prose.substr(from, to - from))});
  };
  std::size_t textStart = 0;
  for (std::size_t at = 0; at < prose.size();) {
    if (prose[at] == '`') {
      at = afterCode(prose, at);
    } else if (prose[at] != '$') {
      at += prose[at] == '\\' ? 2 : 1;
    } else {
      const bool display = prose.substr(at, 2) == "$$";
      const std::size_t signs = display ? 2 : 1;
      const std::size_t end = formulaEnd(prose, at + signs, display);
      if (end != kNowhere) {
        add(Kind::Text, textStart, at);
        add(display ? Kind::Display : Kind::Inline, at + signs, end);
        textStart = end + signs;
        at = end;
      }
      at += signs;
    }
  }
  add(Kind::Text, textStart, prose.size());
  return pieces;
}

std::string spelledOut(std::string_view prose) {
  std::string text;
  for (const ProsePiece& piece : splitProse(prose)) {
    try {
      text += piece.kind == ProsePiece::Kind::Text ? piece.text : plainTextOf(parseTex(piece.text));
    } catch (const InputError&) {
      text += piece.text;
    }
  }
  return text;
}

}  // namespace sarah
