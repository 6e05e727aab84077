find_package(BZip2 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(EXPAT REQUIRED)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(Iconv REQUIRED)
find_package(LibArchive REQUIRED)
find_package(LibLZMA REQUIRED)
# The C++ build unwinds with exceptions, so destructors run when a script fails.
find_path(LUA_INCLUDE_DIR lua.hpp PATH_SUFFIXES lua5.4 REQUIRED)
find_library(LUA_LIBRARY lua5.4-c++ REQUIRED)
find_path(MUPARSER_INCLUDE_DIR muParser.h REQUIRED)
find_library(MUPARSER_LIBRARY muparser REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)

set(resource_dir ${PROJECT_SOURCE_DIR}/resources)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded_resources.cpp)
file(GLOB resources CONFIGURE_DEPENDS ${resource_dir}/data/*.libsvm ${resource_dir}/lessons/*.json
  ${resource_dir}/methods/*.lua ${resource_dir}/*.svg)
add_custom_command(OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DROOT=${resource_dir} "-DFILES=${resources}" -DOUTPUT=${embedded}
    -P ${resource_dir}/embed.cmake
  DEPENDS ${resources} ${resource_dir}/embed.cmake
  VERBATIM)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(sarah_core STATIC ${sources} ${embedded})
target_include_directories(sarah_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(sarah_core
  PUBLIC Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE FastFloat::fast_float hwy::hwy Iconv::Iconv LibArchive::LibArchive TBB::tbb
    BZip2::BZip2 EXPAT::EXPAT LibLZMA::LibLZMA ZLIB::ZLIB ${LUA_LIBRARY} ${MUPARSER_LIBRARY})
target_include_directories(sarah_core SYSTEM PRIVATE ${LUA_INCLUDE_DIR} ${MUPARSER_INCLUDE_DIR})
target_precompile_headers(sarah_core PRIVATE
  <Eigen/Core> <fmt/core.h> <filesystem> <functional> <map> <memory> <random>)
set_source_files_properties(support/adaptive_kernel.cpp support/matrix_kernels.cpp
  support/simd.cpp ${embedded} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
sarahlab_warnings(sarah_core)
