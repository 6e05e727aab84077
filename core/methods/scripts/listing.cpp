#include "core/methods/scripts/listing.h"

#include <set>

#include "core/methods/registry.h"
#include "core/methods/scripts/interpreter.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/tokens.h"
#include "core/problems/quadratics.h"
#include "core/support/text.h"

namespace sarah {
namespace {

void replaceAll(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != text.npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
}

std::string inSymbols(std::string_view line) {
  static const std::map<std::string_view, std::string_view> symbols{{"eta", "η"},
                                                                    {"theta", "θ"},
                                                                    {"gamma", "γ"},
                                                                    {"beta", "β"},
                                                                    {"beta1", "β₁"},
                                                                    {"beta2", "β₂"},
                                                                    {"lambda", "λ"},
                                                                    {"mu", "μ"},
                                                                    {"alpha", "α"},
                                                                    {"sigma", "σ"},
                                                                    {"tau", "τ"},
                                                                    {"psi", "ψ"},
                                                                    {"epsilon", "ε"},
                                                                    {"delta", "δ"},
                                                                    {"full_grad", "∇f"},
                                                                    {"sqrt", "√"},
                                                                    {"before", "wₜ₋₁"},
                                                                    {"w0", "w₀"},
                                                                    {"v0", "v₀"},
                                                                    {"g0", "g₀"},
                                                                    {"T", "table"},
                                                                    {"-", "−"},
                                                                    {"*", "·"},
                                                                    {"<=", "≤"},
                                                                    {">=", "≥"},
                                                                    {"~=", "≠"},
                                                                    {"pull", "τₛ"},
                                                                    {"do", ":"},
                                                                    {"then", ":"},
                                                                    {"else", "else:"},
                                                                    {"elseif", "else if"},
                                                                    {"end", ""},
                                                                    {"=", "←"},
                                                                    {"==", "="}};
  std::string text;
  std::size_t copied = 0;
  const std::vector<lua::Token> tokens = lua::codeTokens(line);
  for (const lua::Token& token : tokens) {
    const bool isLoopsEquals = token.text == "=" && tokens[0].text == "for";
    const auto symbol = isLoopsEquals ? symbols.end() : symbols.find(token.text);
    const std::size_t start = line.find(token.text, copied);
    text.append(line.substr(copied, start - copied))
        .append(symbol != symbols.end() ? symbol->second : token.text);
    copied = start + token.text.size();
  }
  for (const auto& [from, to] : {std::pair(" :", ":"),
                                 {"while true:", "repeat:"},
                                 {"local ", ""},
                                 {"math.huge", "∞"},
                                 {"[i]", "ᵢ"},
                                 {"zeros()", "0"},
                                 {"norm2(v)", "‖v‖²"},
                                 {"norm2(v₀)", "‖v₀‖²"},
                                 {"math.", ""},
                                 {"i ← batch(b)", "draw i"},
                                 {"i ← sample()", "draw i"},
                                 {"i ← draw()", "draw i"},
                                 {"step(w, v, η)", "w − ηv"},
                                 {"step(w, v, h)", "w − hv"},
                                 {"step(w, v₀, η)", "w − ηv₀"},
                                 {"loss_grad(i, ", "∇ℓᵢ("},
                                 {"grad(i, ", "∇fᵢ("},
                                 {" · ", "·"},
                                 {" / ", "/"}})
    replaceAll(text, from, to);
  return text;
}

bool declaresParameter(std::string_view line) {
  return std::ranges::any_of(lua::codeTokens(line), [](const lua::Token& token) {
    return token.text == "param" || token.text == "count" || token.text == "choice" ||
           token.text == "flag" || token.text == "assert";
  });
}

/// The lines that all updates of one kind have run so far.
using CommonLines = std::optional<std::set<int>>;

/// Narrows both sets by the first updates. Variant 0 has the defaults, and 1 other options and
/// counts.
void trace(const std::shared_ptr<const Script>& script, std::size_t variant, CommonLines& full,
           CommonLines& sampled) {
  static const Quadratics problem({{{{1}}, {1}}, {{{2}}, {-1}}, {{{4}}, {0}}}, {});
  MethodSpec spec{.id = kScriptId, .script = script};
  for (const ParameterInfo& parameter : script->method.parameters) {
    if (parameter.kind == ParameterKind::Choice)
      spec.parameters[parameter.key] = parameter.choices[variant % parameter.choices.size()];
    if (parameter.kind == ParameterKind::Count && variant == 1)
      spec.parameters[parameter.key] = Quantity(2);
  }
  const Settings settings(spec, problem.constants());
  Interpreter interpreter(std::make_shared<const std::string>(script->source), problem, settings,
                          Vector::Constant(1, 3), 1);
  interpreter.sandbox().traceLines();
  constexpr int kTracedUpdates = 16;
  interpreter.expectOnly(kTracedUpdates);
  for (int k = 0; k < kTracedUpdates && interpreter.upcoming() != nullptr; ++k, interpreter.pop()) {
    const ScriptUpdate& update = *interpreter.upcoming();
    CommonLines& common = update.full ? full : sampled;
    if (!common) common.emplace(update.lines.begin(), update.lines.end());
    std::erase_if(*common, [&](int line) { return std::ranges::count(update.lines, line) == 0; });
  }
}

}  // namespace

std::vector<CodeLine> listingOf(std::string_view source) {
  std::vector<CodeLine> lines;
  int number = 0;
  for (const std::string_view line : lua::linesOf(source)) {
    ++number;
    std::string text(line.substr(0, 400));
    replaceAll(text, "\t", "  ");
    replaceAll(text, "\r", "");
    if (!trimmed(text).empty()) lines.push_back({.text = printable(text, 200), .line = number});
  }
  return lines;
}

std::vector<CodeLine> pseudocodeOf(std::string_view source) {
  const std::shared_ptr<const Script> script = makeScript(std::string(source));
  CommonLines ofFull;
  CommonLines ofSampled;
  try {
    for (const std::size_t variant : {0U, 1U}) trace(script, variant, ofFull, ofSampled);
  } catch (const InputError&) {
    // It may refuse this problem. A method that runs as a script has its lines traced in each run.
    ofFull = ofSampled = std::nullopt;
  }
  const std::set<int> full = ofFull.value_or(std::set<int>());
  const std::set<int> sampled = ofSampled.value_or(std::set<int>());
  std::vector<CodeLine> lines;
  bool inHelper = false;
  for (CodeLine line : listingOf(source)) {
    inHelper = inHelper || line.text.starts_with("local function");
    const bool shown = !inHelper && !lua::codeTokens(line.text).empty() &&
                       trimmed(line.text) != "end" && !declaresParameter(line.text);
    if (line.text[0] != ' ' && line.text.ends_with("end")) inHelper = false;
    if (!shown) continue;
    line.text = inSymbols(line.text);
    const RunsOn alone = full.contains(line.line) ? RunsOn::Full : RunsOn::Neither;
    line.runsOn = !sampled.contains(line.line)
                      ? alone
                      : (alone == RunsOn::Full ? RunsOn::Both : RunsOn::Sampled);
    lines.push_back(std::move(line));
  }
  return lines;
}

std::vector<CodeLine> ruleOf(const MethodSpec& spec) {
  std::vector<CodeLine> lines =
      spec.script ? listingOf(spec.script->source) : methodInfo(spec).pseudocode;
  const auto importance = spec.parameters.find("importance");
  if (!spec.script &&
      (importance == spec.parameters.end() || importance->second != ParameterValue(true)))
    std::erase_if(lines, [](const CodeLine& line) {
      return trimmed(line.text).starts_with("if importance");
    });
  std::erase_if(lines, [](const CodeLine& line) { return lua::codeTokens(line.text).empty(); });
  return lines;
}

}  // namespace sarah
