#pragma once

#include <string>
#include <string_view>

namespace sarah {

/// Usual is TeX's default: italic letters, but upright digits and Greek capitals.
enum class Alphabet {
  Usual,
  UsualBold,
  Upright,
  Italic,
  Bold,
  Calligraphic,
  Blackboard,
  Sans,
  Typewriter
};

/// The character's form among Unicode's mathematical alphabets, or itself if it has none.
char32_t inAlphabet(char32_t code, Alphabet alphabet);

bool isLatinLetter(char32_t code);
/// Latin, Greek and mathematical letters, with ∇ and ∂.
bool isMathLetter(char32_t code);

/// Unicode's raised and lowered characters, such as ² and ₜ.
enum class ScriptSide { Above, Below };
/// '2' gives '²'. Both return 0 if there is no such character.
char32_t toScriptCharacter(char32_t plain, ScriptSide side);
char32_t fromScriptCharacter(char32_t script, ScriptSide side);

/// `text` must be valid UTF-8.
std::u32string toUtf32(std::string_view text);
std::string toUtf8(std::u32string_view text);

}  // namespace sarah
