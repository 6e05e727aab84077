#pragma once

#include <fmt/format.h>

#include <string_view>

namespace sarah::app {

/// On Windows the program opens no console of its own. This connects its output to the console that
/// it was started from, if any, in UTF-8 and with no change of line ends. Elsewhere it does
/// nothing.
void useParentConsole();

/// Plugs any standard stream that is closed. Otherwise the next file to be opened would take its
/// number, and messages would be written into that file.
void plugClosedStreams();

/// Writes a line to standard error. If that cannot be written, the line is lost and nothing else.
void printLine(std::string_view text);

template <class... Values>
void tell(fmt::format_string<Values...> words, Values&&... values) {
  printLine(fmt::format(words, std::forward<Values>(values)...));
}

/// Throws std::runtime_error if something that was printed could not be written.
void flushOutput();

}  // namespace sarah::app
