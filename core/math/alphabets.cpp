#include "core/math/alphabets.h"

#include <algorithm>

#include "core/support/text.h"

namespace sarah {
namespace {

/// Where an alphabet's A, Alpha, alpha and 0 are in Unicode, or 0 where the plain one serves.
struct Starts {
  char32_t latin = 0;
  char32_t greekCapitals = 0;
  char32_t greek = 0;
  char32_t digits = 0;
};

Starts startsOf(Alphabet alphabet) {
  switch (alphabet) {
    case Alphabet::Usual:
      return {.latin = U'𝐴', .greek = U'𝛼'};
    case Alphabet::UsualBold:
      return {.latin = U'𝑨', .greekCapitals = U'𝚨', .greek = U'𝜶', .digits = U'𝟎'};
    case Alphabet::Italic:
      return {.latin = U'𝐴', .greekCapitals = U'𝛢', .greek = U'𝛼'};
    case Alphabet::Bold:
      return {.latin = U'𝐀', .greekCapitals = U'𝚨', .greek = U'𝛂', .digits = U'𝟎'};
    case Alphabet::Calligraphic:
      return {.latin = U'𝒜'};
    case Alphabet::Blackboard:
      return {.latin = U'𝔸', .digits = U'𝟘'};
    case Alphabet::Sans:
      return {.latin = U'𝖠', .digits = U'𝟢'};
    case Alphabet::Typewriter:
      return {.latin = U'𝙰', .digits = U'𝟶'};
    case Alphabet::Upright:
      break;
  }
  return {};
}

/// In a string of pairs, the partner of `code`, which stands at `side` (0 or 1) of its pair.
char32_t partnerIn(std::u32string_view pairs, char32_t code, std::size_t side) {
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    if (pairs[at + side] == code) return pairs[at + 1 - side];
  }
  return 0;
}

/// Letters that Unicode had encoded earlier, and so left as holes in its mathematical alphabets.
std::u32string_view displacedLetters(Alphabet alphabet) {
  if (alphabet == Alphabet::Blackboard) return U"CℂHℍNℕPℙQℚRℝZℤ";
  if (alphabet == Alphabet::Calligraphic) return U"BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ";
  return alphabet == Alphabet::Usual || alphabet == Alphabet::Italic ? U"hℎ" : U"";
}

std::u32string_view scriptPairs(ScriptSide side) {
  return side == ScriptSide::Above ? U"0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹+⁺−⁻=⁼(⁽)⁾iⁱjʲkᵏmᵐnⁿpᵖsˢtᵗTᵀ⊤ᵀ"
                                   : U"0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉+₊−₋=₌(₍)₎iᵢjⱼkₖmₘnₙpₚsₛtₜ";
}

/// They follow omega, in this order, in each mathematical Greek alphabet.
constexpr std::u32string_view kAfterOmega = U"∂ϵϑϰϕϱϖ";

}  // namespace

char32_t inAlphabet(char32_t code, Alphabet alphabet) {
  if (const char32_t displaced = partnerIn(displacedLetters(alphabet), code, 0)) return displaced;
  const Starts starts = startsOf(alphabet);
  const auto from = [&](char32_t start, std::size_t offset) {
    return start == 0 ? code : static_cast<char32_t>(start + offset);
  };
  if (code >= U'A' && code <= U'Z') return from(starts.latin, code - U'A');
  if (code >= U'a' && code <= U'z') return from(starts.latin, 26 + code - U'a');
  if (code >= U'0' && code <= U'9') return from(starts.digits, code - U'0');
  if (code >= U'Α' && code <= U'Ω') return from(starts.greekCapitals, code - U'Α');
  if (code >= U'α' && code <= U'ω') return from(starts.greek, code - U'α');
  const std::size_t variant = kAfterOmega.find(code);
  return variant == std::u32string_view::npos ? code : from(starts.greek, 25 + variant);
}

bool isLatinLetter(char32_t code) {
  return (code >= U'A' && code <= U'Z') || (code >= U'a' && code <= U'z');
}

bool isMathLetter(char32_t code) {
  const bool greek = (code >= U'Α' && code <= U'Ω') || (code >= U'α' && code <= U'ϵ');
  const bool styled = (code >= U'ℂ' && code <= U'ℸ') || (code >= U'𝐀' && code < U'𝟎');
  return isLatinLetter(code) || greek || styled || code == U'∇' || code == U'∂';
}

char32_t toScriptCharacter(char32_t plain, ScriptSide side) {
  return partnerIn(scriptPairs(side), plain, 0);
}

char32_t fromScriptCharacter(char32_t script, ScriptSide side) {
  return partnerIn(scriptPairs(side), script, 1);
}

std::u32string toUtf32(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) {
    const std::size_t length = std::max<std::size_t>(utf8Length(text), 1);
    char32_t code = static_cast<unsigned char>(text[0]) & (length == 1 ? 0x7FU : 0x7FU >> length);
    for (const char byte : text.substr(1, length - 1))
      code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
    codes += code;
    text.remove_prefix(length);
  }
  return codes;
}

std::string toUtf8(std::u32string_view text) {
  std::string bytes;
  for (const char32_t code : text) {
    const unsigned more =
        (code >= 0x80 ? 1U : 0U) + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
    const unsigned lead = more == 0 ? 0U : 0xFF80U >> more;
    bytes += static_cast<char>(lead | (code >> (6 * more)));
    for (unsigned left = more; left > 0; --left)
      bytes += static_cast<char>(0x80U | ((code >> (6 * (left - 1))) & 0x3FU));
  }
  return bytes;
}

}  // namespace sarah
