#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "core/support/monitor.h"

namespace sarah {

class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
  /// Empty if there is none of this name.
  std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

/// Names come without their namespace prefix. Any of the three may be left empty, and may throw.
struct XmlEvents {
  std::function<void(std::string_view name, const XmlAttributes& attributes)> opened;
  std::function<void(std::string_view name)> closed;
  /// A text may come in several pieces.
  std::function<void(std::string_view piece)> text;
};

/// Walks through XML without building a tree. Throws InputError, naming `name`, if it is not well
/// formed, or has a document type, by which it could define entities.
void walkXml(std::string_view xml, const std::string& name, const XmlEvents& events,
             Monitor& monitor);

}  // namespace sarah
