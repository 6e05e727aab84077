find_package(BZip2 REQUIRED)
# Eigen 5 does not answer to a request for 3.4, so the version is checked afterwards.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen 3.4 or later is needed, and this is ${Eigen3_VERSION}.")
endif()
find_package(EXPAT REQUIRED)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(Iconv REQUIRED)
find_package(LibArchive REQUIRED)
find_package(LibLZMA REQUIRED)
# The C++ build unwinds with exceptions, so destructors run when a script fails.
set(SARAHLAB_LUA_SOURCE "" CACHE PATH "Lua 5.4's src folder, where there is no such build")
if(SARAHLAB_LUA_SOURCE)
  include(${CMAKE_CURRENT_SOURCE_DIR}/lua_from_source.cmake)
else()
  find_path(LUA_INCLUDE_DIR lua.h PATH_SUFFIXES lua5.4 REQUIRED)
  find_library(LUA_LIBRARY lua5.4-c++ REQUIRED)
endif()
find_path(MUPARSER_INCLUDE_DIR muParser.h REQUIRED)
find_library(MUPARSER_LIBRARY muparser REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

set(resource_dir ${PROJECT_SOURCE_DIR}/resources)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded_resources.cpp)
file(GLOB resources CONFIGURE_DEPENDS ${resource_dir}/data/*.libsvm ${resource_dir}/lessons/*.json
  ${resource_dir}/methods/*.lua ${resource_dir}/handout/* ${resource_dir}/*.svg)
add_custom_command(OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DROOT=${resource_dir} "-DFILES=${resources}" -DOUTPUT=${embedded}
    -P ${resource_dir}/embed.cmake
  DEPENDS ${resources} ${resource_dir}/embed.cmake
  VERBATIM)

# The engine and the course only direct the numerical code. They are built with less optimisation
# and with their own precompiled headers, which halves their share of the build.
file(GLOB_RECURSE directing CONFIGURE_DEPENDS engine/*.cpp course/*.cpp)
list(FILTER directing EXCLUDE REGEX "engine/(measures/.*|recorder|many_seeds)\\.cpp$")
add_library(sarah_engine OBJECT ${directing})
target_include_directories(sarah_engine PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(sarah_engine PRIVATE Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json)
target_precompile_headers(sarah_engine PRIVATE
  <Eigen/Core> <filesystem> <random> engine/experiment_file.h engine/session.h)
sarahlab_light_optimisation(sarah_engine)
sarahlab_warnings(sarah_engine)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${directing})
add_library(sarah_core STATIC ${sources} ${embedded} $<TARGET_OBJECTS:sarah_engine>)
target_include_directories(sarah_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(sarah_core
  PUBLIC Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE FastFloat::fast_float hwy::hwy Iconv::Iconv LibArchive::LibArchive TBB::tbb
    BZip2::BZip2 EXPAT::EXPAT LibLZMA::LibLZMA ZLIB::ZLIB ${LUA_LIBRARY} ${MUPARSER_LIBRARY})
target_include_directories(sarah_core SYSTEM PRIVATE ${LUA_INCLUDE_DIR} ${MUPARSER_INCLUDE_DIR})
target_precompile_headers(sarah_core PRIVATE
  <Eigen/Core> <fmt/format.h> <filesystem> <functional> <map> <memory> <random>)
set_source_files_properties(support/adaptive_kernel.cpp support/matrix_kernels.cpp
  support/simd.cpp ${embedded} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
sarahlab_warnings(sarah_core)
