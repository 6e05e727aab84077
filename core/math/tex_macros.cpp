#include "core/math/tex_macros.h"

#include <algorithm>
#include <array>
#include <vector>

#include "core/math/alphabets.h"
#include "core/math/tex.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr std::array<std::string_view, 5> kDefiners{
    "\\newcommand", "\\renewcommand", "\\providecommand", "\\def", "\\DeclareMathOperator"};

bool isLatin(char letter) {
  return isLatinLetter(static_cast<unsigned char>(letter));
}

/// Reads TeX as text, with no regard to what it means.
struct MacroReader {
  /// A command or a character; empty at the end.
  std::string_view token() {
    std::size_t length = rest.starts_with('\\') ? 1 : 0;
    while (length > 0 && length < rest.size() && isLatin(rest[length])) ++length;
    if (length < 2 && length < rest.size())
      length += std::max<std::size_t>(utf8Length(rest.substr(length)), 1);
    const std::string_view taken = rest.substr(0, length);
    rest.remove_prefix(length);
    return taken;
  }

  bool takeIf(char wanted) {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\r\n"), rest.size()));
    if (!rest.starts_with(wanted)) return false;
    rest.remove_prefix(1);
    return true;
  }

  std::string upTo(std::string_view closer, std::string_view owner) {
    std::string inside;
    for (int open = 0;;) {
      const std::string_view next = token();
      if (next.empty())
        refuse("An argument of {} has no closing {}.", printable(owner, 32), closer);
      if (next == closer && open == 0) return inside;
      open += (next == "{" ? 1 : 0) - (next == "}" ? 1 : 0);
      inside += next;
    }
  }

  std::string argument(std::string_view owner) {
    if (takeIf('{')) return upTo("}", owner);
    const std::string_view single = token();
    if (single.empty() || single == "}") refuse("{} is missing an argument.", printable(owner, 32));
    return std::string(single);
  }

  std::optional<std::string> bracketed(std::string_view owner) {
    return takeIf('[') ? std::optional(upTo("]", owner)) : std::nullopt;
  }

  std::string_view rest;
};

/// Keeps a letter from running on into the name of a command before it.
void appendTex(std::string& tex, std::string_view more) {
  const auto last = std::find_if_not(tex.rbegin(), tex.rend(), isLatin);
  if (last != tex.rbegin() && last != tex.rend() && *last == '\\' && !more.empty() &&
      isLatin(more[0]))
    tex += ' ';
  tex += more;
}

void define(MacroReader& reader, std::string_view definer, TexMacros& macros) {
  const bool starred = reader.takeIf('*');
  const std::string name(trimmed(reader.argument(definer)));
  if (name.size() < 2 || name[0] != '\\' || MacroReader{name}.token() != name)
    refuse("{} must be followed by the name of a command, such as \\R.", definer);
  TexMacro macro;
  if (definer == "\\def") {
    for (; reader.takeIf('#'); reader.token()) ++macro.parameters;
  } else if (const auto count = reader.bracketed(definer)) {
    if (count->size() != 1 || count->front() < '0' || count->front() > '9')
      refuse("{} must have 0 to 9 arguments.", printable(name, 32));
    macro.parameters = count->front() - '0';
    macro.firstByDefault = reader.bracketed(definer);
  }
  macro.body = reader.argument(definer);
  if (definer == "\\DeclareMathOperator") {
    macro.body = "\\mathop{\\mathrm{" + macro.body + "}}";
    if (!starred) macro.body += "\\nolimits";
  }
  if (definer != "\\providecommand" || !macros.contains(name)) macros[name] = std::move(macro);
}

std::string called(const TexMacro& macro, std::string_view name, MacroReader& caller) {
  std::vector<std::string> arguments;
  if (macro.firstByDefault)
    arguments.push_back(caller.bracketed(name).value_or(*macro.firstByDefault));
  while (std::ssize(arguments) < macro.parameters) arguments.push_back(caller.argument(name));
  std::string tex;
  for (MacroReader body{macro.body}; !body.rest.empty() && tex.size() <= kMostMacroBytes;) {
    const std::string_view next = body.token();
    if (next != "#") {
      appendTex(tex, next);
      continue;
    }
    const std::string_view digit = body.token();
    const int place = digit.empty() ? -1 : digit[0] - '1';
    if (place < 0 || place >= std::ssize(arguments))
      refuse("{} uses an argument that it does not have.", printable(name, 32));
    appendTex(tex, arguments[place]);
  }
  return tex;
}

}  // namespace

std::string takeDefinitions(std::string_view tex, TexMacros& macros) {
  const auto occurs = [&](std::string_view definer) { return tex.find(definer) != tex.npos; };
  if (std::ranges::none_of(kDefiners, occurs)) return std::string(tex);
  if (tex.size() > kMostMacroBytes)
    refuse("The definitions are longer than the limit of {} bytes.", kMostMacroBytes);
  std::string others;
  for (MacroReader reader{tex}; !reader.rest.empty();) {
    const std::string_view next = reader.token();
    std::ranges::count(kDefiners, next) > 0 ? define(reader, next, macros)
                                            : appendTex(others, next);
  }
  return others;
}

std::string expandMacros(std::string_view tex, const TexMacros& macros) {
  TexMacros own;
  std::string pending = takeDefinitions(tex, own);
  if (own.empty() && macros.empty()) return pending;
  std::string done;
  int expansions = 0;
  for (MacroReader reader{pending}; !reader.rest.empty();) {
    const std::string name(reader.token());
    const TexMacros& known = own.contains(name) ? own : macros;
    const auto macro = known.find(name);
    if (macro == known.end()) {
      appendTex(done, name);
      continue;
    }
    std::string next = called(macro->second, name, reader);
    appendTex(next, reader.rest);
    if (++expansions > kMostExpansions || done.size() + next.size() > kMostTexBytes) {
      refuse("The macro {} never ends, or makes the formula longer than {} bytes.",
             printable(name, 32), kMostTexBytes);
    }
    pending = std::move(next);
    reader.rest = pending;
  }
  return done;
}

}  // namespace sarah
