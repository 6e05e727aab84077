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

std::string headline(const ScriptCheck& check) {
  const std::string& name = methodInfo(check.against).name;
  if (!check.parting) {
    return fmt::format("The iterates agree with {}: all {} updates of {} runs.\n", name,
                       check.updates, check.runs);
  }
  const Index update = check.parting->update;
  return check.parting->script
             ? fmt::format("The script parts from {} at update {}.\n", name, update)
             : fmt::format("{} goes on to update {}, but the script has returned.\n", name, update);
}

std::string circumstances(const Parting& parting) {
  return fmt::format("This is on {}, with seed {}{}{}.\n", parting.problem, parting.seed,
                     parting.settings.empty() ? "" : ", ", parting.settings);
}

std::string remarksText(const ScriptCheck& check) {
  return check.remarks.empty() ? "" : joined(check.remarks, "\n") + "\n";
}

std::string vectorsText(const Parting& parting, const std::string& name) {
  std::string text;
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
  return text;
}

Json updateJson(const CheckedUpdate& update) {
  return {{"w", update.w}, {"v", update.v}, {"calls", update.calls}};
}

}  // namespace

std::string checkText(const ScriptCheck& check) {
  std::string text = headline(check);
  if (const std::optional<Parting>& parting = check.parting) {
    text += parting->diagnosis.text + "\n" + vectorsText(*parting, methodInfo(check.against).name) +
            circumstances(*parting);
  }
  return text + remarksText(check);
}

std::string briefCheckText(const ScriptCheck& check) {
  const bool isElsewhere = check.parting && !check.parting->hasOwnSettings;
  return headline(check) + (isElsewhere ? circumstances(*check.parting) : "") + remarksText(check);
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
    const Diagnosis& found = parting->diagnosis;
    json["diagnosis"] = {{"text", found.text},
                         {"line", found.line > 0 ? Json(found.line) : Json()}};
  }
  return formatJson(json);
}

}  // namespace sarah
