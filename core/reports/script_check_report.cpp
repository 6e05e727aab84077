#include <nlohmann/json.hpp>

#include "core/methods/registry.h"
#include "core/reports/script_check.h"
#include "core/support/json_node.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string vectorText(const std::vector<double>& vector, int digits) {
  std::vector<std::string> numbers;
  numbers.reserve(vector.size());
  for (const double number : vector) numbers.push_back(fmt::format("{:.{}g}", number, digits));
  return fmt::format("({})", joined(numbers));
}

std::string partingText(const Parting& parting, const std::string& name) {
  std::string text =
      parting.script ? fmt::format("The script parts from {} at update {}, which line {} makes.\n",
                                   name, parting.update, parting.line)
                     : fmt::format("{} goes on to update {}, but the script has returned.\n", name,
                                   parting.update);
  // Enough digits to show the difference.
  int digits = 6;
  while (parting.script && digits < 16 &&
         vectorText(parting.script->w, digits - 2) == vectorText(parting.method.w, digits - 2))
    digits += 2;
  const std::size_t width = std::max<std::size_t>(name.size(), 6);
  for (const auto& [symbol, member] :
       {std::pair("w", &CheckedUpdate::w), std::pair("v", &CheckedUpdate::v)}) {
    const auto addLine = [&](const std::string& side, const CheckedUpdate& update) {
      text += fmt::format("  {:<{}}  {} = {}\n", side, width, symbol,
                          vectorText(update.*member, digits));
    };
    if (parting.script) addLine("script", *parting.script);
    addLine(name, parting.method);
  }
  return text + fmt::format("This is on {}, with seed {}{}{}.\n", parting.problem, parting.seed,
                            parting.settings.empty() ? "" : ", ", parting.settings);
}

Json updateJson(const CheckedUpdate& update) {
  return {{"w", update.w}, {"v", update.v}, {"calls", update.calls}};
}

}  // namespace

std::string checkText(const ScriptCheck& check) {
  const std::string& name = methodInfo(check.against).name;
  std::string text = check.parting
                         ? partingText(*check.parting, name)
                         : fmt::format("The iterates agree with {}: all {} updates of {} runs.\n",
                                       name, check.updates, check.runs);
  for (const std::string& remark : check.remarks) text += remark + "\n";
  return text;
}

std::string checkJson(const ScriptCheck& check) {
  Json json{{"against", check.against},
            {"agrees", !check.parting},
            {"runs", check.runs},
            {"updates", check.updates},
            {"remarks", check.remarks}};
  if (const std::optional<Parting>& parting = check.parting) {
    json["difference"] = {{"update", parting->update},
                          {"line", parting->script ? Json(parting->line) : Json()},
                          {"problem", parting->problem},
                          {"seed", parting->seed},
                          {"settings", parting->settings},
                          {"script", parting->script ? updateJson(*parting->script) : Json()},
                          {"method", updateJson(parting->method)}};
  }
  return formatJson(json);
}

}  // namespace sarah
