#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace sarah {

/// A fault in what the user gave. The message is ready to show and names the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Unwinds work whose result nobody wants any more.
class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "cancelled"; }
};

template <class... Args>
[[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) {
  throw InputError(fmt::format(format, std::forward<Args>(args)...));
}

}  // namespace sarah
