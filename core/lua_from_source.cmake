# Builds Lua as C++, with the C names that lua.hpp declares.
file(GLOB lua_files ${SARAHLAB_LUA_SOURCE}/l*.c)
list(FILTER lua_files EXCLUDE REGEX "/(lua|luac|ltests)\\.c$")
set_source_files_properties(${lua_files} PROPERTIES LANGUAGE CXX)
set(lua_names ${CMAKE_CURRENT_BINARY_DIR}/lua_names.h)
file(CONFIGURE OUTPUT ${lua_names} CONTENT
  "#define LUA_CORE\n#define LUA_LIB\n#include \"lprefix.h\"\n#include \"lua.hpp\"\n")
add_library(sarah_lua STATIC ${lua_files})
target_include_directories(sarah_lua SYSTEM PUBLIC ${SARAHLAB_LUA_SOURCE})
target_compile_options(sarah_lua PRIVATE $<IF:$<BOOL:${MSVC}>,/FI,-include>${lua_names})
# Microsoft's compiler otherwise takes a function with a C name never to throw.
target_compile_options(sarah_lua PUBLIC $<$<BOOL:${MSVC}>:/EHsc->)
set(LUA_LIBRARY sarah_lua)
set(LUA_INCLUDE_DIR ${SARAHLAB_LUA_SOURCE})
