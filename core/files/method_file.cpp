#include "core/files/method_file.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/experiment/method_colours.h"
#include "core/files/problem_file.h"
#include "core/files/script_file.h"
#include "core/methods/registry.h"
#include "core/methods/scripts/script.h"
#include "core/methods/settings.h"
#include "core/support/text.h"

namespace sarah {
namespace {

namespace fs = std::filesystem;

ParameterValue parseParameter(const JsonNode& node, const ParameterInfo& parameter) {
  if (parameter.kind == ParameterKind::Flag) return node.flag();
  if (parameter.kind == ParameterKind::Choice) return node.oneOf(parameter.choices);
  Quantity quantity = node.quantity();
  node.within([&] { checkQuantity(parameter, quantity, nullptr); });
  return quantity;
}

void parseScript(const JsonNode& node, const fs::path& folder, MethodEntry& entry) {
  const auto source = node.find("source");
  const auto file = node.find("file");
  if (source.has_value() == file.has_value())
    node.fail(R"(a script needs either "source", its text, or "file", the path of that text.)");
  if (source) {
    entry.spec.script = makeScript(source->text(limits::kScriptBytes));
    return;
  }
  const fs::path path = fs::absolute(folder / toPath(file->text())).lexically_normal();
  entry.spec.script = makeScript(file->within([&] { return readScriptFile(path); }));
  entry.scriptFile = pathText(path);
}

/// A script may have a parameter of its own by the usual name.
std::string styleKeyFor(const MethodInfo& method) {
  return method.findParameter("style") == nullptr ? "style" : "line-style";
}

MethodStyle parseMethodStyle(const JsonNode& node) {
  node.allowKeys({"colour", "dash", "width", "marker"});
  MethodStyle style;
  if (const auto value = node.find("colour")) {
    style.colour = parseHexColour(value->text());
    if (!style.colour) value->fail("give a colour as #rrggbb, such as \"#1f5fc0\".");
  }
  if (const auto value = node.find("dash")) style.dash = value->choice<Dash>(kDashKeys);
  if (const auto value = node.find("width"))
    style.width = value->number(MethodStyle::kWidths.low, MethodStyle::kWidths.high);
  if (const auto value = node.find("marker")) style.marker = value->choice<Marker>(kMarkerKeys);
  return style;
}

Json methodStyleToJson(const MethodStyle& style) {
  Json json = Json::object();
  if (style.colour) json["colour"] = fmt::format("#{:06x}", *style.colour);
  if (style.dash) json["dash"] = keyOf(*style.dash, kDashKeys);
  if (style.width) json["width"] = *style.width;
  if (style.marker) json["marker"] = keyOf(*style.marker, kMarkerKeys);
  return json;
}

constexpr int kNoColourYet = -1;

MethodEntry parseMethod(const JsonNode& node, const fs::path& folder) {
  const std::string id = node.at("id").text();
  MethodEntry entry{{id, {}}, "", kNoColourYet};
  std::vector<std::string> keys{"id", "label", "colour", "hidden"};
  if (id == kScriptId) {
    parseScript(node, folder, entry);
    keys.insert(keys.end(), {"source", "file"});
  }
  const MethodInfo& method = *node.at("id").within([&] { return &methodInfo(entry.spec); });
  if (const auto batch = node.find("batch");
      batch && id != kScriptId && method.findParameter("batch") == nullptr) {
    batch->fail(method.name + " is defined for one sample at a time, so it takes no batch.");
  }
  for (const ParameterInfo& parameter : method.parameters) keys.push_back(parameter.key);
  keys.push_back(styleKeyFor(method));
  const auto isUnknown = [&](const std::string& key) { return std::ranges::count(keys, key) == 0; };
  // A script that is not Lua may well have lost a parameter, and that is not the cause.
  if (entry.spec.script && std::ranges::any_of(node.keys(), isUnknown))
    node.within([&] { checkSyntax(*entry.spec.script); });
  node.allowKeys(keys);

  if (const auto value = node.find("label")) entry.label = value->text(limits::kLabelBytes);
  if (const auto value = node.find(styleKeyFor(method))) entry.style = parseMethodStyle(*value);
  if (const auto value = node.find("hidden")) entry.hidden = value->flag();
  if (const auto value = node.find("colour")) {
    entry.colour = static_cast<int>(value->whole(0, kLastColour));
  }
  for (const ParameterInfo& parameter : method.parameters) {
    if (const auto value = node.find(parameter.key)) {
      entry.spec.parameters[parameter.key] = parseParameter(*value, parameter);
    }
  }
  return entry;
}

Json methodToJson(const MethodEntry& entry, bool colourIsImplied, const fs::path& folder) {
  Json json{{"id", entry.spec.id}};
  if (!entry.label.empty()) json["label"] = entry.label;
  if (entry.spec.script && (entry.scriptFile.empty() || folder.empty())) {
    json["source"] = entry.spec.script->source;
  } else if (entry.spec.script) {
    json["file"] = writtenPath(entry.scriptFile, folder);
  }
  for (const ParameterInfo& parameter : methodInfo(entry.spec).parameters) {
    const auto given = entry.spec.parameters.find(parameter.key);
    if (given == entry.spec.parameters.end()) continue;
    Json& slot = json[parameter.key];
    if (const auto* value = std::get_if<Quantity>(&given->second)) slot = quantityToJson(*value);
    if (const auto* value = std::get_if<std::string>(&given->second)) slot = *value;
    if (const auto* value = std::get_if<bool>(&given->second)) slot = *value;
  }
  if (!colourIsImplied) json["colour"] = entry.colour;
  if (entry.style != MethodStyle())
    json[styleKeyFor(methodInfo(entry.spec))] = methodStyleToJson(entry.style);
  if (entry.hidden) json["hidden"] = true;
  return json;
}

}  // namespace

std::vector<MethodEntry> parseMethods(const JsonNode& list, const fs::path& folder) {
  std::vector<MethodEntry> methods;
  for (const JsonNode& item : list.items(0, limits::kMethods))
    methods.push_back(parseMethod(item, folder));
  // Methods that can have their own colour go first, so that no twin or script takes its hue.
  for (const bool owners : {true, false}) {
    for (MethodEntry& entry : methods) {
      if (entry.colour != kNoColourYet) continue;
      const int colour = defaultColour(entry.spec.id, methods);
      if (!owners || colour == ownColour(entry.spec.id)) entry.colour = colour;
    }
  }
  return methods;
}

Json methodsToJson(const std::vector<MethodEntry>& methods, const fs::path& folder) {
  Json list = Json::array();
  for (const MethodEntry& entry : methods) {
    const bool implied = entry.colour == ownColour(entry.spec.id) &&
                         std::ranges::count(methods, entry.colour, &MethodEntry::colour) == 1;
    list.push_back(methodToJson(entry, implied, folder));
  }
  return list;
}

}  // namespace sarah
