#include "core/math/prose.h"

#include <algorithm>
#include <cctype>
#include <optional>

#include "core/math/alphabets.h"
#include "core/math/tex.h"
#include "core/support/errors.h"
#include "core/support/text.h"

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

/// The place after a command such as \text{if $t = 0$} at `from`, or else `from` itself.
std::size_t afterText(std::string_view prose, std::size_t from) {
  const std::string_view rest = prose.substr(from);
  if (!rest.starts_with("\\text") && !rest.starts_with("\\mbox") && !rest.starts_with("\\tag"))
    return from;
  const std::size_t brace = rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz*", 1);
  if (brace == kNowhere || rest[brace] != '{') return from;
  int open = 0;
  int dollars = 0;
  for (std::size_t at = brace; at < std::min(rest.size(), kMostTexBytes); ++at) {
    open += (rest[at] == '{' ? 1 : 0) - (rest[at] == '}' ? 1 : 0);
    dollars += rest[at] == '$' ? 1 : 0;
    if (open == 0) return dollars % 2 == 0 ? from + at : from;
    if (rest[at] == '\\') ++at;
  }
  return from;
}

/// The next `closer` in this paragraph that is not escaped, and is not within a formula's text.
std::size_t nextCloser(std::string_view prose, std::size_t from, std::string_view closer) {
  for (std::size_t at = from; at < prose.size(); ++at) {
    if (prose.substr(at).starts_with(closer)) return at;
    if (prose.substr(at, 2) == "\n\n") break;
    if (prose[at] == '\\') at = std::max(at + 1, afterText(prose, at));
  }
  return kNowhere;
}

/// A formula, and the place after its closing sign.
struct FoundFormula {
  ProsePiece piece;
  std::size_t end;
};

bool isMoney(std::string_view inside, std::string_view after) {
  if (!after.empty() && std::isdigit(static_cast<unsigned char>(after[0])) != 0) return true;
  if (!isSpace(inside.front()) && !isSpace(inside.back())) return false;
  const std::string_view bare = trimmed(inside);
  const bool isTex = bare.find_first_of("\\^_") != kNowhere ||
                     (bare.size() == 1 && isLatinLetter(static_cast<unsigned char>(bare[0])));
  return !(isSpace(inside.front()) && isSpace(inside.back()) && isTex);
}

std::optional<FoundFormula> environmentAt(std::string_view prose, std::size_t at) {
  const std::string_view opener = "\\begin{";
  if (!prose.substr(at).starts_with(opener)) return std::nullopt;
  const std::string_view name = prose.substr(at + opener.size(), 16);
  const std::string closer = "\\end{" + std::string(name.substr(0, name.find('}'))) + "}";
  const std::size_t end = nextCloser(prose, at, closer);
  if (end == kNowhere) return std::nullopt;
  return FoundFormula{
      {ProsePiece::Kind::Display, std::string(prose.substr(at, end + closer.size() - at))},
      end + closer.size()};
}

std::optional<FoundFormula> formulaAt(std::string_view prose, std::size_t at) {
  using Kind = ProsePiece::Kind;
  struct Signs {
    std::string_view opener;
    std::string_view closer;
    Kind kind;
  };
  for (const Signs& signs :
       {Signs{"$$", "$", Kind::Display}, Signs{"$", "$", Kind::Inline},
        Signs{"\\(", "\\)", Kind::Inline}, Signs{"\\[", "\\]", Kind::Display}}) {
    if (!prose.substr(at).starts_with(signs.opener)) continue;
    const std::size_t from = at + signs.opener.size();
    const std::size_t to = nextCloser(prose, from, signs.closer);
    if (to == kNowhere || to == from) return std::nullopt;
    const std::string_view inside = prose.substr(from, to - from);
    if (signs.opener == "$$" && prose.substr(to, 2) != "$$") return std::nullopt;
    if (signs.opener == "$" && isMoney(inside, prose.substr(to + 1))) return std::nullopt;
    return FoundFormula{{signs.kind, std::string(inside)}, to + signs.opener.size()};
  }
  return environmentAt(prose, at);
}

}  // namespace

std::vector<ProsePiece> splitProse(std::string_view prose) {
  std::vector<ProsePiece> pieces;
  std::size_t textStart = 0;
  const auto addText = [&](std::size_t to) {
    if (to > textStart)
      pieces.push_back({.text = std::string(prose.substr(textStart, to - textStart))});
  };
  for (std::size_t at = 0; at < prose.size();) {
    const bool mayOpen = prose[at] == '$' || prose[at] == '\\';
    if (prose[at] == '`') {
      at = afterCode(prose, at);
    } else if (auto formula = mayOpen ? formulaAt(prose, at) : std::nullopt) {
      addText(at);
      pieces.push_back(std::move(formula->piece));
      at = textStart = formula->end;
    } else {
      at += prose[at] == '\\' || prose.substr(at, 2) == "$$" ? 2 : 1;
    }
  }
  addText(prose.size());
  return pieces;
}

std::vector<ProsePiece> splitProse(std::string_view prose, const TexMacros& macros) {
  const auto expanded = [&](const std::string& tex) {
    try {
      return expandMacros(tex, macros);
    } catch (const InputError&) {
      return tex;
    }
  };
  std::vector<ProsePiece> pieces;
  for (ProsePiece& piece : splitProse(prose)) {
    const bool isText = piece.kind == ProsePiece::Kind::Text;
    if (!isText) piece.text = expanded(piece.text);
    if (isText || !trimmed(piece.text).empty()) pieces.push_back(std::move(piece));
  }
  return pieces;
}

std::vector<std::string> formulaFaults(std::string_view prose, const TexMacros& macros) {
  std::vector<std::string> faults;
  for (const ProsePiece& piece : splitProse(prose)) {
    try {
      if (piece.kind != ProsePiece::Kind::Text) parseTex(expandMacros(piece.text, macros));
    } catch (const InputError& error) {
      faults.push_back("In " + inQuotes(piece.text) + ": " + error.what());
    }
  }
  return faults;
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
