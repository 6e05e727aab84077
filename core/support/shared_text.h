#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace sarah {

/// Long text with the manners of a value, which copies without cost. It may be absent.
class SharedText {
 public:
  SharedText() = default;
  explicit SharedText(std::string text)
      : text_(std::make_shared<const std::string>(std::move(text))) {}

  explicit operator bool() const { return text_ != nullptr; }
  std::string_view view() const { return text_ ? *text_ : std::string_view(); }
  bool operator==(const SharedText& other) const {
    return text_ == other.text_ || (text_ && other.text_ && *text_ == *other.text_);
  }

 private:
  std::shared_ptr<const std::string> text_;
};

}  // namespace sarah
