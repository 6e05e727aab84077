#include <fmt/format.h>

#include <map>
#include <string>
#include <utility>

#include "core/math/tex_parser.h"

namespace sarah {
namespace {

struct Environment {
  nucleus::Table::Kind kind = nucleus::Table::Kind::Aligned;
  char32_t left = 0;
  char32_t right = 0;
};

const std::map<std::string, Environment>& environments() {
  using enum nucleus::Table::Kind;
  static const std::map<std::string, Environment> all{{"aligned", {Aligned}},
                                                      {"align", {Aligned}},
                                                      {"split", {Aligned}},
                                                      {"eqnarray", {Aligned}},
                                                      {"equation", {Gathered}},
                                                      {"multline", {Gathered}},
                                                      {"gathered", {Gathered}},
                                                      {"gather", {Gathered}},
                                                      {"cases", {Cases, U'{'}},
                                                      {"dcases", {Cases, U'{'}},
                                                      {"array", {Matrix}},
                                                      {"matrix", {Matrix}},
                                                      {"smallmatrix", {Matrix}},
                                                      {"pmatrix", {Matrix, U'(', U')'}},
                                                      {"bmatrix", {Matrix, U'[', U']'}},
                                                      {"Bmatrix", {Matrix, U'{', U'}'}},
                                                      {"vmatrix", {Matrix, U'|', U'|'}},
                                                      {"Vmatrix", {Matrix, U'‖', U'‖'}}};
  return all;
}

std::string arrayColumns(TexParser& parser, const TexToken& begin) {
  std::string columns = toUtf8(parser.textArgument(begin));
  std::erase(columns, ' ');
  if (columns.find_first_not_of("lcr|") != std::string::npos)
    parser.scanner().fail(begin, "The columns of an array must be l, c, r or |");
  return columns;
}

}  // namespace

Atom readEnvironment(TexParser& parser, const TexToken& begin) {
  const std::string name = toUtf8(parser.textArgument(begin));
  const auto found =
      environments().find(name.substr(0, name.size() - (name.ends_with('*') ? 1 : 0)));
  if (found == environments().end()) {
    parser.scanner().fail(begin, fmt::format("The environment {} is unknown", inQuotes(name)),
                          fmt::format("The nearest is {}.", nearestKey(name, environments())));
  }
  const auto [kind, left, right] = found->second;
  std::string columns = found->first == "array" ? arrayColumns(parser, begin) : "";
  if (found->first == "eqnarray") columns = "rcl";
  nucleus::Table table = parser.table(kind);
  table.columns = std::move(columns);
  const TexToken end = parser.scanner().peek();
  parser.close(begin, "\\end");
  if (toUtf8(parser.textArgument(end)) != name)
    parser.scanner().fail(end, fmt::format(R"(\begin{{{0}}} must end with \end{{{0}}})", name));
  Atom atom{.content = std::move(table)};
  return left == 0 ? atom : betweenDelimiters(left, std::move(atom), right);
}

}  // namespace sarah
