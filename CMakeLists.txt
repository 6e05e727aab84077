cmake_minimum_required(VERSION 3.25)
project(SarahLab VERSION 1.0.0 LANGUAGES C CXX
  DESCRIPTION "A laboratory for variance-reduced stochastic optimisation")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Otherwise moc, and with it a whole library, waits until the libraries under it are built.
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(SARAHLAB_TESTS "Build the tests and benchmarks" ON)
option(SARAHLAB_UNITY "Compile folders as whole units, which is quicker unless one edits them" ON)
option(SARAHLAB_CHARTS "Draw the window's curves with Qt Charts, not with the plain painter" ON)
option(SARAHLAB_WERROR "Treat warnings in the source as errors" OFF)

if(MSVC)
  add_compile_options(/utf-8)
endif()
if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN)
endif()
# What Qt has deprecated up to 6.8 is not declared, so any use of it fails to compile.
add_compile_definitions(QT_DISABLE_DEPRECATED_BEFORE=0x060800)

# Strict warnings, for the product's own source.
function(sarahlab_warnings target)
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${SARAHLAB_WERROR})
  if(MSVC)
    target_compile_options(${target} PRIVATE /W4)
  else()
    # Designated initialisers leave fields at their defaults on purpose, and sizes are signed.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
      -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual -Wimplicit-fallthrough
      -Wno-missing-field-initializers -Wno-sign-conversion)
    if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
      # GCC bug 105329: these two fire inside std::string on any "literal" + string.
      target_compile_options(${target} PRIVATE -Wno-restrict -Wno-stringop-overflow)
    endif()
  endif()
endfunction()

# For code that spends its time in other code: optimising it further only slows the build. Level g
# takes about half as long as level 1.
function(sarahlab_optimise target level)
  target_compile_options(${target} PRIVATE
    $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O${level}>)
endfunction()

# Of the copies of an inline function, the linker keeps the first that it meets. So the objects of
# these targets, most optimised first, go ahead of those of any program that links `library`.
function(sarahlab_link_first library)
  foreach(target IN LISTS ARGN)
    target_link_options(${library} INTERFACE $<TARGET_OBJECTS:${target}>)
  endforeach()
endfunction()

# Compiles a target's files in these folders as one unit, named after the first. They then parse
# their headers and instantiate their templates once. Their file-local names must differ.
function(sarahlab_unit target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SARAHLAB_UNITY} UNITY_BUILD_MODE GROUP)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB files ${patterns})
  get_target_property(own ${target} SOURCES)
  string(MAKE_C_IDENTIFIER ${ARGV1} name)
  foreach(file IN LISTS files)
    cmake_path(NORMAL_PATH file)
    if(file IN_LIST own)
      set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${name})
    endif()
  endforeach()
endfunction()

# For a build of one file at a time. A few large units are done sooner without it.
function(sarahlab_precompile target)
  if(NOT SARAHLAB_UNITY)
    target_precompile_headers(${target} PRIVATE ${ARGN})
  endif()
endfunction()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Svg Network)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
include(app/packaging.cmake)
if(SARAHLAB_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
