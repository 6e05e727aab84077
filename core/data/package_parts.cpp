#include "core/data/package_parts.h"

#include <algorithm>
#include <charconv>
#include <map>

#include "core/data/xml_events.h"
#include "core/support/text.h"

// The rules are those of ECMA-376, Part 2 (Open Packaging Conventions).
namespace sarah {
namespace {

/// The form in which two paths of one part are equal: in lower case, with no %20 and no "..".
std::string partKey(std::string path) {
  for (std::size_t at = 0; at + 2 < path.size(); ++at) {
    unsigned byte = 0;
    const char* end = path.data() + at + 3;
    if (path[at] == '%' && std::from_chars(end - 2, end, byte, 16).ptr == end)
      path.replace(at, 3, 1, static_cast<char>(byte));
  }
  std::vector<std::string> steps;
  for (std::string& step : splitAt("/\\", lowerCase(path))) {
    if (step == ".." && !steps.empty()) steps.pop_back();
    if (step != ".." && step != ".") steps.push_back(std::move(step));
  }
  return joined(steps, "/");
}

}  // namespace

std::vector<PartLink> linksOf(const ZipFile& zip, const std::string& part) {
  constexpr std::size_t kLongestPath = 1000;
  std::map<std::string, std::string> members;
  for (const std::string& member : zip.members()) members.emplace(partKey(member), member);
  const std::string folder = part.substr(0, part.find_last_of("/\\") + 1);
  const auto list = members.find(partKey(folder + "_rels/" + part.substr(folder.size()) + ".rels"));
  std::vector<PartLink> links;
  if (list == members.end()) return links;
  const auto addLink = [&](std::string_view /*element*/, const XmlAttributes& link) {
    const std::string target(link["Target"].substr(0, kLongestPath));
    if (target.empty() || link["TargetMode"] == "External") return;
    const std::string key = partKey(target.starts_with('/') ? target : folder + target);
    links.push_back({std::string(link["Id"]),
                     std::string(link["Type"].substr(link["Type"].rfind('/') + 1)),
                     members.contains(key) ? members.at(key) : key});
  };
  walkXml(zip.read(list->second), zip.name(), {addLink}, zip.monitor());
  return links;
}

}  // namespace sarah
