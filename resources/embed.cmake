# Writes OUTPUT, a C++ file that holds FILES under their paths from ROOT. Core has no Qt, so it
# cannot use Qt's resource system.
set(arrays "")
set(lookups "")
set(paths "")
set(number 0)
foreach(file IN LISTS FILES)
  file(RELATIVE_PATH name ${ROOT} ${file})
  file(READ ${file} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  string(APPEND arrays "static const unsigned char kFile${number}[] = {${bytes}};\n")
  string(APPEND lookups "  if (path == \"${name}\") return std::string_view("
    "reinterpret_cast<const char*>(kFile${number}), sizeof kFile${number});\n")
  string(APPEND paths "\"${name}\", ")
  math(EXPR number "${number} + 1")
endforeach()
file(WRITE ${OUTPUT} "#include \"core/support/resources.h\"\n${arrays}"
  "std::optional<std::string_view> sarah::embeddedResource(std::string_view path) {\n"
  "${lookups}  return std::nullopt;\n}\n"
  "std::vector<std::string_view> sarah::embeddedResourcePaths() { return {${paths}}; }\n")
