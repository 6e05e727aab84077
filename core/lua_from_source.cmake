# Builds Lua as C++.
file(GLOB lua_files ${SARAHLAB_LUA_SOURCE}/l*.c)
list(FILTER lua_files EXCLUDE REGEX "/(lua|luac|ltests)\\.c$")
set_source_files_properties(${lua_files} PROPERTIES LANGUAGE CXX)
add_library(sarah_lua STATIC ${lua_files})
target_include_directories(sarah_lua SYSTEM PUBLIC ${SARAHLAB_LUA_SOURCE})
# As in Debian's build, so that scripts have math.pow and the like everywhere.
target_compile_definitions(sarah_lua PRIVATE LUA_COMPAT_5_3)
set(LUA_LIBRARY sarah_lua)
set(LUA_INCLUDE_DIR ${SARAHLAB_LUA_SOURCE})
