#include "core/methods/scripts/shipped.h"

#include <algorithm>

#include "core/methods/registry.h"
#include "core/methods/scripts/listing.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/tokens.h"
#include "core/support/resources.h"

namespace sarah {
namespace {

constexpr std::string_view kFolder = "methods/";
constexpr std::string_view kSuffix = ".lua";

/// Reads the opening comments. The first is "Name: summary", and the others "Family: …",
/// "Source: …", "Rule: …" and "Unlike ID, it …".
MethodInfo describeByHeader(const std::string& id) {
  const std::string_view source = shippedScript(id);
  MethodInfo method = makeScript(std::string(source))->method;
  method.id = id;
  method.name.clear();
  method.family = "Scripts";
  for (std::string_view line : lua::linesOf(source)) {
    if (!line.starts_with("-- ")) break;
    line.remove_prefix(3);
    const std::size_t colon = line.find(": ");
    const std::string_view head = line.substr(0, colon);
    const std::string_view rest = colon == line.npos ? "" : line.substr(colon + 2);
    if (method.name.empty()) {
      method.name = head;
      method.summary = rest;
    }
    if (head == "Family") method.family = rest;
    if (head == "Rule") method.rule = rest;
    if (head == "Source") method.citation = rest;
    if (const std::size_t comma = line.find(", it ");
        line.starts_with("Unlike ") && comma != line.npos) {
      method.theory.relative = line.substr(7, comma - 7);
      method.theory.departure = line.substr(comma + 5);
    }
  }
  return method;
}

}  // namespace

std::string_view shippedScript(std::string_view id) {
  return embeddedResource(fmt::format("{}{}{}", kFolder, id, kSuffix)).value_or("");
}

std::string_view methodSource(const MethodSpec& spec) {
  return spec.script ? spec.script->source : shippedScript(methodInfo(spec).id);
}

std::vector<MethodInfo> withShippedScripts(std::vector<MethodInfo> methods) {
  for (const std::string_view path : embeddedResourcePaths()) {
    if (!path.starts_with(kFolder) || !path.ends_with(kSuffix)) continue;
    const std::string id(
        path.substr(kFolder.size(), path.size() - kFolder.size() - kSuffix.size()));
    if (std::ranges::count(methods, id, &MethodInfo::id) == 0)
      methods.push_back(describeByHeader(id));
  }
  for (MethodInfo& method : methods) {
    if (const std::string_view source = shippedScript(method.id); !source.empty())
      method.pseudocode = pseudocodeOf(source);
  }
  return methods;
}

}  // namespace sarah
