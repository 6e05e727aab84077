#include "core/files/view_file.h"

#include <nlohmann/json.hpp>

#include "core/data/limits.h"
#include "core/experiment/control_json.h"

namespace sarah {
namespace {

Point parsePoint(const JsonNode& node, double most) {
  const std::vector<JsonNode> pair = node.items(2, 2);
  return {pair[0].number(-most, most), pair[1].number(-most, most)};
}

AxisStyle parseAxis(const JsonNode& node) {
  node.allowKeys({"label", "from", "to", "scale"});
  AxisStyle axis;
  if (const auto value = node.find("label")) axis.label = value->text(limits::kLabelBytes);
  if (const auto value = node.find("from")) axis.from = value->number(-kMostShown, kMostShown);
  if (const auto value = node.find("to")) axis.to = value->number(-kMostShown, kMostShown);
  if (const auto value = node.find("scale")) axis.scale = value->choice<Scale>(kScaleKeys);
  node.within([&] { checkLimits(axis); });
  return axis;
}

Json axisToJson(const AxisStyle& axis) {
  Json json = Json::object();
  if (axis.label) json["label"] = *axis.label;
  if (axis.from) json["from"] = *axis.from;
  if (axis.to) json["to"] = *axis.to;
  if (axis.scale != Scale::Automatic) json["scale"] = keyOf(axis.scale, kScaleKeys);
  return json;
}

PlotStyle parseStyle(const JsonNode& node) {
  node.allowKeys({"title", "x", "y", "notes"});
  PlotStyle style;
  if (const auto value = node.find("title")) style.title = value->text(limits::kLabelBytes);
  if (const auto value = node.find("x")) style.x = parseAxis(*value);
  if (const auto value = node.find("y")) style.y = parseAxis(*value);
  if (const auto list = node.find("notes")) {
    for (const JsonNode& item : list->items(0, limits::kAnnotations)) {
      item.allowKeys({"text", "at", "offset"});
      Annotation note{item.at("text").text(limits::kLabelBytes),
                      parsePoint(item.at("at"), kMostShown)};
      if (const auto value = item.find("offset")) note.offset = parsePoint(*value, 1);
      style.annotations.push_back(std::move(note));
    }
  }
  return style;
}

Json styleToJson(const PlotStyle& style) {
  Json json = Json::object();
  if (style.title) json["title"] = *style.title;
  if (style.x != AxisStyle()) json["x"] = axisToJson(style.x);
  if (style.y != AxisStyle()) json["y"] = axisToJson(style.y);
  for (const Annotation& note : style.annotations) {
    json["notes"].push_back({{"text", note.text},
                             {"at", {note.at.x, note.at.y}},
                             {"offset", {note.offset.x, note.offset.y}}});
  }
  return json;
}

void parsePlots(const JsonNode& list, View& view) {
  view.plots.clear();
  for (const JsonNode& item : list.items(0, kMeasureCount)) {
    const Measure measure =
        std::ranges::find(allMeasures(), item.oneOf(measureKeys()), &MeasureInfo::key)->measure;
    if (std::ranges::count(view.plots, measure) > 0) item.fail("this plot is listed twice.");
    view.plots.push_back(measure);
  }
}

void parsePaths(const JsonNode& node, View& view) {
  if (const auto value = node.find("paths"))
    view.paths = value->choice<PathLayout>(kPathLayoutKeys);
  if (const auto value = node.find("path_axes")) view.pathAxes = value->flag();
  if (const auto value = node.find("rules")) view.rules = value->flag();
  if (const auto value = node.find("bowls")) view.bowls = value->flag();
  if (const auto value = node.find("snapshot")) view.snapshot = value->flag();
  if (const auto value = node.find("shaping")) view.shaping = value->flag();
  if (const auto value = node.find("projection")) {
    view.projection = true;
    if (value->isText()) value->oneOf({"principal"});
    for (const JsonNode& item : value->isText() ? std::vector<JsonNode>() : value->items(2, 2)) {
      view.coordinates.push_back(item.whole(1, limits::kFeatures));
    }
  }
  if (const auto value = node.find("surface")) view.surface = value->flag();
  if (const auto value = node.find("sheet")) view.sheet = value->flag();
  if (const auto camera = node.find("camera")) {
    camera->allowKeys({"turn", "tilt"});
    if (const auto value = camera->find("turn")) view.camera.turn = value->number(-360, 360);
    if (const auto value = camera->find("tilt"))
      view.camera.tilt = value->number(Camera::kTilts.low, Camera::kTilts.high);
  }
}

std::vector<std::string> parseIds(const JsonNode& list, Index most) {
  std::vector<std::string> ids;
  for (const JsonNode& item : list.isText() ? std::vector{list} : list.items(0, most)) {
    const std::string id = item.text(limits::kLabelBytes);
    if (std::ranges::count(ids, id) > 0) item.fail("this is listed twice.");
    if (!id.empty()) ids.push_back(id);
  }
  return ids;
}

PageSetup parsePage(const JsonNode& node) {
  node.allowKeys({"preset", "size", "dpi", "font_size", "background", "plots", "arrangement"});
  PageSetup page;
  if (const auto value = node.find("preset")) page.usePreset(value->oneOf(pagePresetKeys()));
  if (const auto value = node.find("size")) {
    const std::vector<JsonNode> sides = value->items(2, 2);
    page.width = sides[0].whole(PageSetup::kLeastSide, PageSetup::kMostSide);
    page.height = sides[1].whole(PageSetup::kLeastSide, PageSetup::kMostSide);
  }
  if (const auto value = node.find("dpi"))
    page.dpi = value->number(PageSetup::kDpis.low, PageSetup::kDpis.high);
  if (const auto value = node.find("font_size"))
    page.fontPoints = value->number(PageSetup::kFontPoints.low, PageSetup::kFontPoints.high);
  if (const auto value = node.find("background"))
    page.backdrop = value->choice<Backdrop>(kBackdropKeys);
  if (const auto value = node.find("plots")) page.plots = parseIds(*value, limits::kListedPlots);
  if (const auto value = node.find("arrangement"))
    page.arrangement = value->choice<Arrangement>(kArrangementKeys);
  return page;
}

Json pageToJson(const PageSetup& page) {
  Json json = Json::object();
  if (!page.preset.empty()) json["preset"] = page.preset;
  json["size"] = {page.width, page.height};
  json["dpi"] = quantityToJson(Quantity(page.dpi));
  if (page.fontPoints > 0) json["font_size"] = quantityToJson(Quantity(page.fontPoints));
  if (page.backdrop != Backdrop::White) json["background"] = keyOf(page.backdrop, kBackdropKeys);
  if (!page.plots.empty()) json["plots"] = page.plots;
  if (page.arrangement != Arrangement::Automatic)
    json["arrangement"] = keyOf(page.arrangement, kArrangementKeys);
  return json;
}

void parseFinish(const JsonNode& node, View& view) {
  if (const auto value = node.find("only")) view.showOnly(parseIds(*value, limits::kListedPlots));
  if (const auto value = node.find("markup"))
    view.usesTex = value->oneOf({"plain", "tex"}) == "tex";
  if (const auto value = node.find("title")) view.title = value->text(limits::kLabelBytes);
  if (const auto value = node.find("caption")) view.caption = value->flag();
  if (const auto value = node.find("side_text")) view.sideText = value->flag();
  if (const auto value = node.find("page")) view.page = parsePage(*value);
  if (const auto value = node.find("legend"))
    view.legend = value->choice<LegendPlace>(kLegendPlaceKeys);
  if (const auto value = node.find("legend_plot"))
    view.legendPlot = value->text(limits::kLabelBytes);
  if (const auto styles = node.find("styles")) {
    const std::vector<std::string> keys = styles->keys();
    if (std::ssize(keys) > limits::kPlotStyles)
      styles->fail(fmt::format("the limit is {} styles.", limits::kPlotStyles));
    for (const std::string& key : keys) view.styles[key] = parseStyle(styles->at(key));
  }
}

}  // namespace

void checkLimits(const AxisStyle& axis) {
  if (axis.from && axis.to && *axis.from >= *axis.to)
    refuse("The lower limit, {}, must be below the upper one, {}.", *axis.from, *axis.to);
  if (axis.scale == Scale::Logarithmic && std::min(axis.from.value_or(1), axis.to.value_or(1)) <= 0)
    refuse("The limits of a logarithmic axis must be above 0.");
}

View parseView(const JsonNode& node) {
  node.allowKeys({"plots",      "x_axis",   "x_scale",     "paths",   "smoothing", "shaping",
                  "projection", "surface",  "sheet",       "camera",  "target",    "scoreboard",
                  "only",       "legend",   "legend_plot", "styles",  "markup",    "title",
                  "caption",    "rules",    "path_axes",   "starred", "page",      "bowls",
                  "snapshot",   "side_text"});
  View view;
  if (const auto list = node.find("plots")) parsePlots(*list, view);
  if (const auto value = node.find("x_axis")) view.axis = value->choice<XAxis>(kXAxisKeys);
  if (const auto value = node.find("x_scale")) view.xScale = value->choice<Scale>(kScaleKeys);
  if (const auto value = node.find("smoothing"))
    view.smoothing = parseCountFor(*value, "smoothing");
  if (const auto value = node.find("target"); value && !value->isNull())
    view.target = parseNumberFor(*value, "target");
  if (const auto value = node.find("scoreboard")) view.scoreboard = value->flag();
  if (const auto value = node.find("starred")) view.starred = parseIds(*value, limits::kStarred);
  parsePaths(node, view);
  parseFinish(node, view);
  return view;
}

Json viewToJson(const View& view) {
  Json json{{"plots", Json::array()}};
  for (const Measure measure : view.plots) json["plots"].push_back(measureInfo(measure).key);
  json["x_axis"] = keyOf(view.axis, kXAxisKeys);
  if (view.xScale != Scale::Automatic) json["x_scale"] = keyOf(view.xScale, kScaleKeys);
  json["paths"] = keyOf(view.paths, kPathLayoutKeys);
  if (view.smoothing != 1) json["smoothing"] = view.smoothing;
  if (view.shaping) json["shaping"] = true;
  if (view.projection)
    json["projection"] = view.coordinates.empty() ? Json("principal") : Json(view.coordinates);
  if (view.surface) json["surface"] = true;
  if (view.sheet) json["sheet"] = true;
  if (view.camera != Camera())
    json["camera"] = {{"turn", view.camera.turn}, {"tilt", view.camera.tilt}};
  if (view.target) json["target"] = *view.target;
  if (view.scoreboard) json["scoreboard"] = true;
  if (!view.pathAxes) json["path_axes"] = false;
  if (view.bowls) json["bowls"] = true;
  if (view.snapshot) json["snapshot"] = true;
  if (!view.sideText) json["side_text"] = false;
  if (view.rules) json["rules"] = true;
  if (!view.only.empty())
    json["only"] = view.besideOnly.empty() ? Json(view.only) : Json(view.shownPlots());
  if (view.usesTex) json["markup"] = "tex";
  if (!view.title.empty()) json["title"] = view.title;
  if (view.caption) json["caption"] = true;
  if (view.starred) json["starred"] = *view.starred;
  if (view.page) json["page"] = pageToJson(*view.page);
  if (view.legend != LegendPlace::Automatic) json["legend"] = keyOf(view.legend, kLegendPlaceKeys);
  if (!view.legendPlot.empty()) json["legend_plot"] = view.legendPlot;
  for (const auto& [key, style] : view.styles) json["styles"][key] = styleToJson(style);
  return json;
}

}  // namespace sarah
