#pragma once

#include <string_view>

namespace sarah {

/// One character, or one command with its backslash.
struct TexToken {
  bool isCommand() const { return text.starts_with('\\'); }
  bool isEnd() const { return text.empty(); }
  bool isBlank() const;
  /// The first character.
  char32_t code() const;

  std::string_view text;
  /// In bytes from the start of the formula.
  std::size_t at = 0;
};

/// Cuts a formula into tokens, and words the errors that point into it. The text must outlive it.
class TexScanner {
 public:
  /// Refuses text that is too long, is not UTF-8 or holds control characters.
  explicit TexScanner(std::string_view tex);

  /// These three skip blanks, which mean nothing in mathematics.
  TexToken peek();
  TexToken take();
  bool takeIf(std::string_view text);
  /// For text, where blanks count.
  TexToken takeEvenBlank();
  /// Passes a length such as "[2pt]", if one comes next.
  void skipBracketedLength();

  /// Throws InputError: "<cause>, at character 7. <advice>"
  [[noreturn]] void fail(const TexToken& place, std::string_view cause,
                         std::string_view advice = {}) const;

 private:
  TexToken current() const;

  std::string_view tex_;
  std::size_t at_ = 0;
};

}  // namespace sarah
