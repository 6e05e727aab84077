#include "core/data/xml_events.h"

#include <expat.h>

#include <exception>
#include <memory>

namespace sarah {
namespace {

std::string_view localName(std::string_view name) {
  return name.substr(name.rfind(':') + 1);
}

struct Walk {
  const XmlEvents* events;
  const std::string* name;
  XML_Parser parser;
  std::exception_ptr fault;
};

/// An exception must not unwind through the parser, which is C.
template <class Work>
void guarded(void* data, const Work& work) {
  Walk& walk = *static_cast<Walk*>(data);
  if (walk.fault) return;
  try {
    work(walk);
  } catch (...) {
    walk.fault = std::current_exception();
    XML_StopParser(walk.parser, XML_FALSE);
  }
}

void setHandlers(XML_Parser parser) {
  XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** pairs) {
    guarded(data, [&](const Walk& walk) {
      if (walk.events->opened) walk.events->opened(localName(name), XmlAttributes(pairs));
    });
  });
  XML_SetEndElementHandler(parser, [](void* data, const char* name) {
    guarded(data, [&](const Walk& walk) {
      if (walk.events->closed) walk.events->closed(localName(name));
    });
  });
  XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int size) {
    guarded(data, [&](const Walk& walk) {
      if (walk.events->text) walk.events->text({text, static_cast<std::size_t>(size)});
    });
  });
  XML_SetStartDoctypeDeclHandler(
      parser, [](void* data, const char*, const char*, const char*, int) {
        guarded(data, [](const Walk& walk) {
          refuse("{}: its XML declares a document type, which no workbook does.", *walk.name);
        });
      });
}

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (localName(pair[0]) == name) return pair[1];
  }
  return {};
}

void walkXml(std::string_view xml, const std::string& name, const XmlEvents& events,
             Monitor& monitor) {
  constexpr std::size_t kPieceBytes = std::size_t{1} << 20U;
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
      XML_ParserCreate(nullptr), XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  Walk walk{&events, &name, parser.get()};
  XML_SetUserData(parser.get(), &walk);
  setHandlers(parser.get());
  for (std::size_t at = 0; at <= xml.size(); at += kPieceBytes) {
    monitor.report(static_cast<double>(at) / static_cast<double>(xml.size() + 1));
    const std::string_view piece = xml.substr(at, kPieceBytes);
    const XML_Status status = XML_Parse(parser.get(), piece.data(), static_cast<int>(piece.size()),
                                        piece.size() < kPieceBytes ? 1 : 0);
    if (walk.fault) std::rethrow_exception(walk.fault);
    if (status != XML_STATUS_OK)
      refuse("{}: the file is damaged: its XML cannot be read ({}).", name,
             XML_ErrorString(XML_GetErrorCode(parser.get())));
  }
}

}  // namespace sarah
