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
  ${resource_dir}/grids/*.json ${resource_dir}/methods/*.lua ${resource_dir}/handout/* ${resource_dir}/*.svg)
add_custom_command(OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DROOT=${resource_dir} "-DFILES=${resources}" -DOUTPUT=${embedded}
    -P ${resource_dir}/embed.cmake
  DEPENDS ${resources} ${resource_dir}/embed.cmake
  VERBATIM)
# A target of its own, because a generated file waits for all that its target depends on.
add_library(sarah_resources OBJECT ${embedded})
target_include_directories(sarah_resources PRIVATE ${PROJECT_SOURCE_DIR})

# The library is compiled in three parts: the kernels, the other numerical code, and the files that
# only direct those or work on a little text.
file(GLOB_RECURSE kernels CONFIGURE_DEPENDS support/*.cpp data/*.cpp problems/*.cpp estimators/*.cpp)
file(GLOB_RECURSE directing CONFIGURE_DEPENDS math/*.cpp analysis/search/*.cpp experiment/*.cpp
  session/*.cpp files/*.cpp reports/*.cpp course/*.cpp)
list(FILTER directing EXCLUDE REGEX "(experiment/measures/.*|session/(recorder|many_seeds))\\.cpp$")
foreach(name support/json_node support/report_table data/catalogue data/column_names
    data/foreign_formats problems/formula_presets problems/problem_spec
    methods/scripts/declarations methods/scripts/habits methods/scripts/journal methods/scripts/listing
    methods/scripts/names methods/scripts/plain_errors methods/scripts/shipped)
  list(APPEND directing ${CMAKE_CURRENT_SOURCE_DIR}/${name}.cpp)
endforeach()
list(REMOVE_ITEM kernels ${directing})
file(GLOB_RECURSE numerical CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM numerical ${kernels} ${directing})

add_library(sarah_kernels OBJECT ${kernels})
add_library(sarah_engine OBJECT ${directing})
add_library(sarah_core STATIC ${numerical} $<TARGET_OBJECTS:sarah_resources>
  $<TARGET_OBJECTS:sarah_kernels> $<TARGET_OBJECTS:sarah_engine>)
foreach(part sarah_kernels sarah_engine sarah_core)
  target_include_directories(${part} PUBLIC ${PROJECT_SOURCE_DIR})
  target_include_directories(${part} SYSTEM PRIVATE ${LUA_INCLUDE_DIR} ${MUPARSER_INCLUDE_DIR})
  target_link_libraries(${part}
    PUBLIC Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
    PRIVATE FastFloat::fast_float hwy::hwy Iconv::Iconv LibArchive::LibArchive TBB::tbb
      BZip2::BZip2 EXPAT::EXPAT LibLZMA::LibLZMA ZLIB::ZLIB ${LUA_LIBRARY} ${MUPARSER_LIBRARY})
  sarahlab_precompile(${part} <Eigen/Core> <fmt/format.h> <filesystem> <functional> <map> <random>)
  sarahlab_warnings(${part})
endforeach()
sarahlab_link_first(sarah_core sarah_kernels sarah_core sarah_engine)

sarahlab_unit(sarah_kernels data support)
sarahlab_unit(sarah_kernels problems estimators)
if(SARAHLAB_UNITY AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # GCC rations inlining by the unit, and at its usual 40% a large one leaves calls in the kernels.
  target_compile_options(sarah_kernels PRIVATE --param=inline-unit-growth=150)
endif()
# Highway includes the first three again for each instruction set. Inlined into its callers, the
# fourth draws a false warning. By itself, the fifth gets its number parser inlined.
set_source_files_properties(support/adaptive_kernel.cpp support/matrix_kernels.cpp support/simd.cpp
  support/large_vector.cpp data/libsvm_reader.cpp
  PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

sarahlab_unit(sarah_core methods methods/built_in methods/scripts)
sarahlab_unit(sarah_core analysis session experiment/measures)
sarahlab_unit(sarah_core analysis/theory analysis/theorems)

sarahlab_precompile(sarah_engine files/experiment_file.h session/session.h)
sarahlab_unit(sarah_engine experiment experiment/studies analysis/search files support data problems)
sarahlab_unit(sarah_engine session session/studies reports course methods/scripts)
sarahlab_unit(sarah_engine math)
sarahlab_optimise(sarah_engine 1)
