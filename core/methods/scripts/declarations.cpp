#include "core/methods/scripts/declarations.h"

#include "core/methods/common.h"
#include "core/methods/scripts/base_library.h"
#include "core/methods/scripts/script.h"
#include "core/methods/scripts/tokens.h"
#include "core/methods/scripts/vectors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

using lua::Sandbox;
using lua::Token;
using lua::TokenKind;

const std::map<std::string_view, ParameterKind>& declaringNames() {
  static const std::map<std::string_view, ParameterKind> names{{"param", ParameterKind::Real},
                                                               {"count", ParameterKind::Count},
                                                               {"choice", ParameterKind::Choice},
                                                               {"flag", ParameterKind::Flag}};
  return names;
}

/// A key shares its place in a file with the method's own keys, and is part of a control's id.
bool isUsableKey(std::string_view key) {
  const std::vector<Token> tokens = lua::tokenise(key);
  const std::vector<std::string_view> taken{"id", "label", "colour", "hidden", "source", "file"};
  return tokens.size() == 1 && tokens[0].text == key && key.size() <= 32 &&
         (tokens[0].kind == TokenKind::Name || tokens[0].kind == TokenKind::Keyword) &&
         std::ranges::count(taken, key) == 0;
}

/// The app reads these keys as numbers, whatever the method.
bool suitsKind(std::string_view key, ParameterKind kind) {
  return kind == ParameterKind::Real || kind == ParameterKind::Count ||
         (key != "step" && key != "inner" && key != "batch" && key != "theta");
}

Declaration readCall(lua_State* state, ParameterKind kind) {
  const char* call = "param(key, default)";
  if (lua_type(state, 1) != LUA_TSTRING)
    lua::refuseArgument(state, {1, "key", call}, "a name in quotes");
  Declaration declared{lua_tostring(state, 1), kind};
  if (!isUsableKey(declared.key)) {
    refuse(
        "{} cannot name a parameter. Use up to 32 letters, digits and _, but not id, label, "
        "colour, hidden, source or file.",
        inQuotes(declared.key));
  }
  if (!suitsKind(declared.key, kind))
    refuse("{} is a number in every method. Declare it with param or count.", declared.key);
  if (kind == ParameterKind::Flag) {
    declared.standard = lua_toboolean(state, 2) != 0;
  } else if (kind == ParameterKind::Choice) {
    constexpr int kMostChoices = 12;
    for (int k = 1;
         k <= kMostChoices && lua_istable(state, 2) && lua_rawgeti(state, 2, k) == LUA_TSTRING; ++k)
      declared.choices.push_back(printable(lua_tostring(state, -1), 40));
    if (declared.choices.empty())
      lua::refuseArgument(state, {2, "options", "choice(key, options)"}, "a list of texts");
    declared.standard = declared.choices[0];
  } else if (lua_type(state, 2) == LUA_TSTRING) {
    declared.standard = Quantity::parse(lua_tostring(state, 2));
    declared.standardWithoutL = lua_tonumber(state, 3);
  } else {
    const double number = lua::numberArgument(state, {2, "default", call});
    if (!std::isfinite(number)) lua::refuseArgument(state, {2, "default", call}, "finite");
    declared.standard = Quantity(number);
  }
  return declared;
}

template <ParameterKind Kind>
int declare(lua_State* state) {
  Sandbox::of(state).spend(200);
  const auto& values =
      *static_cast<const ParameterSource*>(lua_touserdata(state, lua_upvalueindex(1)));
  const ParameterValue value = values(readCall(state, Kind));
  if constexpr (Kind == ParameterKind::Flag) {
    lua_pushboolean(state, std::get<bool>(value) ? 1 : 0);
  } else if constexpr (Kind == ParameterKind::Choice) {
    lua_pushstring(state, std::get<std::string>(value).c_str());
  } else if constexpr (Kind == ParameterKind::Count) {
    lua_pushinteger(state,
                    std::llround(std::min(roundedCount(std::get<Quantity>(value).factor()), 1e15)));
  } else {
    lua_pushnumber(state, std::get<Quantity>(value).factor());
  }
  return 1;
}

/// Runs the script's opening, up to the first name that needs a real problem, and returns the
/// declarations that it met.
std::vector<Declaration> evaluateOpening(const std::shared_ptr<const std::string>& source,
                                         const Parameters& given, const Constants& constants) {
  std::vector<Declaration> met;
  const ParameterSource values = [&](const Declaration& declared) -> ParameterValue {
    if (std::ranges::count(met, declared.key, &Declaration::key) == 0) met.push_back(declared);
    const auto found = given.find(declared.key);
    const bool fits = found != given.end() && found->second.index() == declared.standard->index();
    ParameterValue value = fits ? found->second : *declared.standard;
    if (const auto* quantity = std::get_if<Quantity>(&value))
      return Quantity(quantity->tryResolve(constants).value_or(declared.standardWithoutL));
    return value;
  };
  // So little that the window can afford it at every keystroke.
  Sandbox sandbox(source, Index{8} << 20, 100'000);
  lua::openBaseLibrary(sandbox.mainState());
  lua::openVectors(sandbox.mainState());
  openParameters(sandbox.mainState(), constants, values);
  lua_register(sandbox.mainState(), "print", [](lua_State*) { return 0; });
  // It fails at w or grad, and any other fault is reported by the real run.
  sandbox.attempt();
  return met;
}

/// What the text itself says of the call whose key is at `key`.
Declaration readText(std::span<const Token> key, ParameterKind kind) {
  const auto textAt = [&](std::size_t k) { return k < key.size() ? key[k].text : ""; };
  const auto numberAt = [&](std::size_t k) {
    return textAt(k + 1) == ")" ? parseNumber(textAt(k)) : std::nullopt;
  };
  Declaration declared{std::string(key[0].unquoted()), kind};
  if (kind == ParameterKind::Flag) {
    declared.standard = textAt(2) == "true";
  } else if (kind == ParameterKind::Choice) {
    for (std::size_t k = 3; k < key.size() && key[k].kind == TokenKind::String; k += 2)
      declared.choices.push_back(printable(key[k].unquoted(), 40));
    if (!declared.choices.empty()) declared.standard = declared.choices[0];
  } else if (const std::optional<double> number = numberAt(2); number && std::isfinite(*number)) {
    declared.standard = Quantity(*number);
  } else if (key.size() > 3 && key[2].kind == TokenKind::String &&
             (textAt(3) == ")" || numberAt(4))) {
    try {
      declared.standard = Quantity::parse(key[2].unquoted());
      declared.standardWithoutL = numberAt(4).value_or(0);
    } catch (const InputError&) {
      // The run refuses it, with its line.
      return declared;
    }
  }
  return declared;
}

std::vector<Declaration> declarationsInText(std::string_view source) {
  const std::vector<Token> tokens = lua::codeTokens(source);
  std::vector<Declaration> found;
  for (std::size_t k = 0; k + 2 < tokens.size(); ++k) {
    const auto name = declaringNames().find(tokens[k].text);
    if (name != declaringNames().end() && tokens[k + 1].text == "(" &&
        tokens[k + 2].kind == TokenKind::String && isUsableKey(tokens[k + 2].unquoted()) &&
        suitsKind(tokens[k + 2].unquoted(), name->second) &&
        (k + 3 == tokens.size() || tokens[k + 3].text != ".."))
      found.push_back(readText(std::span(tokens).subspan(k + 2), name->second));
  }
  return found;
}

std::string symbolFor(const std::string& key) {
  static const std::map<std::string, std::string> greek{
      {"alpha", "α"}, {"beta", "β"},  {"beta1", "β₁"},  {"beta2", "β₂"},
      {"gamma", "γ"}, {"delta", "δ"}, {"epsilon", "ε"}, {"eta", "η"},
      {"mu", "μ"},    {"rho", "ρ"},   {"sigma", "σ"},   {"tau", "τ"}};
  return greek.contains(key) ? greek.at(key) : key;
}

/// A slider that reaches 0 is linear, which suits a weight such as 0.9.
Interval sliderAround(const Quantity& standard, const Declaration& declared) {
  const double size = std::clamp(std::abs(standard.factor()), 1e-50, 1e50);
  if (declared.kind == ParameterKind::Count)
    return {std::max(size, 1.0) / 100, 100 * std::max(size, 1.0)};
  if (standard.factor() < 0) return {-3 * size, 3 * size};
  const bool share = standard.isNumber() && size < 1 && declared.key != "step";
  if (standard.factor() == 0 || (share && size >= 0.3)) return {0, 1};
  return {size / 100, share ? 1 : 100 * size};
}

/// A key that the built-in methods have too gets their symbol, their help and their slider.
ParameterInfo describe(const Declaration& declared) {
  ParameterInfo info{.symbol = symbolFor(declared.key),
                     .help = "The script's parameter " + declared.key};
  const ParameterValue standard = declared.standard.value_or(Quantity(1));
  if (const auto* quantity = std::get_if<Quantity>(&standard)) {
    info.slider = sliderAround(*quantity, declared);
  }
  for (const ParameterInfo& known :
       {common::step("1", 0), common::inner(), common::restart(), common::batch(), common::theta(),
        common::table(""), common::damping()}) {
    if (known.key != declared.key || known.kind != declared.kind) continue;
    const Interval own = info.slider;
    info = known;
    // Their sliders are in units of n, where the script may have given a plain number.
    const auto* quantity = std::get_if<Quantity>(&known.standard);
    if (quantity != nullptr && !quantity->isNumber() && std::get<Quantity>(standard).isNumber())
      info.slider = own;
  }
  info.key = declared.key;
  info.kind = declared.kind;
  info.standard = standard;
  info.standardWithoutL = declared.standardWithoutL;
  info.choices = declared.choices;
  info.follows.clear();
  info.valid = declared.kind == ParameterKind::Count ? Interval{0, 1e15} : Interval{-1e100, 1e100};
  info.zeroAllowed = true;
  return info;
}

}  // namespace

std::vector<ParameterInfo> declaredParameters(const std::shared_ptr<const std::string>& source) {
  std::vector<Declaration> declarations = declarationsInText(*source);
  // Only running the script finds a key or a list of options that it computes.
  const std::vector<Declaration> evaluated =
      evaluateOpening(source, {}, {100, 2, 1.0, 1.0, 0.01, 0.01});
  for (Declaration declared : evaluated) {
    if (std::holds_alternative<Quantity>(*declared.standard)) declared.standard.reset();
    declarations.push_back(std::move(declared));
  }
  std::vector<ParameterInfo> parameters;
  for (Declaration& declared : declarations) {
    const bool known = std::ranges::count(parameters, declared.key, &ParameterInfo::key) > 0;
    const bool computed = !declared.standard;
    if (known || (computed && declared.kind == ParameterKind::Choice) ||
        std::ssize(parameters) == limits::kScriptParameters)
      continue;
    const auto example = std::ranges::find(evaluated, declared.key, &Declaration::key);
    if (computed && example != evaluated.end() && example->kind == declared.kind)
      declared.standard = example->standard;
    parameters.push_back(describe(declared));
    if (!computed) continue;
    parameters.back().computeStandard = [source, key = declared.key](const Parameters& given,
                                                                     const Constants& constants) {
      for (const Declaration& met : evaluateOpening(source, given, constants)) {
        const auto* quantity = std::get_if<Quantity>(&*met.standard);
        if (met.key == key && quantity != nullptr) return *quantity;
      }
      return Quantity(1);
    };
  }
  return parameters;
}

void openParameters(lua_State* state, const Constants& constants, const ParameterSource& values) {
  const auto add = [&](const char* name, lua_CFunction function) {
    // Lua keeps the pointer and never writes through it.
    lua_pushlightuserdata(state, const_cast<ParameterSource*>(&values));
    lua_pushcclosure(state, function, 1);
    lua_setglobal(state, name);
  };
  add("param", Sandbox::guarded<declare<ParameterKind::Real>>);
  add("count", Sandbox::guarded<declare<ParameterKind::Count>>);
  add("choice", Sandbox::guarded<declare<ParameterKind::Choice>>);
  add("flag", Sandbox::guarded<declare<ParameterKind::Flag>>);
  for (const auto& [name, size] : {std::pair("n", constants.n), std::pair("d", constants.d)}) {
    lua_pushinteger(state, size);
    lua_setglobal(state, name);
  }
  for (const auto& [name, value] :
       {std::pair("L", constants.smoothness), std::pair("Lmean", constants.meanSmoothness),
        std::pair("mu", constants.convexity), std::pair("lambda", std::optional(constants.l2))}) {
    value ? lua_pushnumber(state, *value) : lua_pushnil(state);
    lua_setglobal(state, name);
  }
}

}  // namespace sarah
