# Figures and the files made of them. It does not link Qt Widgets, so it cannot include a widget.
file(GLOB drawing CONFIGURE_DEPENDS *.cpp math/*.cpp text/*.cpp plot/*.cpp figures/*.cpp
  export/*.cpp handout/*.cpp)
add_library(sarah_figures STATIC ${drawing} math/formula_handler.h)
set_target_properties(sarah_figures PROPERTIES AUTOMOC ON)
target_link_libraries(sarah_figures PUBLIC sarah_core Qt6::Gui PRIVATE Qt6::Svg)
sarahlab_precompile(sarah_figures <QPainter> <filesystem> ../core/course/lesson.h
  ../core/session/session.h plot/plot_model.h)
sarahlab_unit(sarah_figures figures . math text plot export handout)
sarahlab_optimise(sarah_figures 1)
set_source_files_properties(plot/terrain.cpp plot/terrain_image.cpp PROPERTIES
  COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O3> SKIP_PRECOMPILE_HEADERS ON)
sarahlab_warnings(sarah_figures)
sarahlab_link_first(sarah_figures sarah_kernels sarah_core sarah_engine sarah_figures)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
list(REMOVE_ITEM sources ${drawing})
list(FILTER sources EXCLUDE REGEX "/(formula_handler\\.h|chart_curves\\.cpp)$")
add_library(sarah_ui STATIC ${sources})
set_target_properties(sarah_ui PROPERTIES AUTOMOC ON)
target_link_libraries(sarah_ui PUBLIC sarah_figures Qt6::Widgets Qt6::Network PRIVATE Qt6::Svg)
if(SARAHLAB_CHARTS)
  find_package(Qt6 REQUIRED COMPONENTS Charts)
  target_sources(sarah_ui PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/view/chart_curves.cpp)
  target_compile_definitions(sarah_ui PRIVATE SARAHLAB_CHARTS)
  target_link_libraries(sarah_ui PRIVATE Qt6::Charts)
endif()
sarahlab_precompile(sarah_ui
  <QApplication> <QCheckBox> <QComboBox> <QDialog> <QGraphicsView> <QLabel> <QLineEdit>
  <QMainWindow> <QMenu> <QPainter> <QPushButton> <QSlider> <QTimer> <QToolButton> <QVBoxLayout>
  <QAction> <filesystem> ../core/course/lesson.h model/laboratory.h plot/plot_model.h)
sarahlab_unit(sarah_ui look system view model controls export/dialog data workbench scripts studies)
sarahlab_unit(sarah_ui panels lessons authoring window)
sarahlab_optimise(sarah_ui g)
sarahlab_warnings(sarah_ui)

# The fonts are compiled in, so figures look alike everywhere, and need no display to be drawn.
set(SARAHLAB_FONT_DIR "" CACHE PATH "A further folder to look for the fonts in")
set(fonts "")
foreach(font latinmodern-math.otf lmroman10-regular.otf Inter-Regular.otf Inter-Medium.otf Inter-SemiBold.otf
    Inter-Bold.otf Inter-Italic.otf DejaVuSans.ttf DejaVuSansMono.ttf)
  find_file(FONT_${font} ${font} REQUIRED
    HINTS ${SARAHLAB_FONT_DIR} PATHS $ENV{HOME}/Library/Fonts /Library/Fonts
    PATH_SUFFIXES share/texmf/fonts/opentype/public/lm-math
      share/texmf-dist/fonts/opentype/public/lm-math share/texmf/fonts/opentype/public/lm
      share/texmf-dist/fonts/opentype/public/lm share/fonts/opentype/inter
      share/fonts/truetype/dejavu)
  string(APPEND fonts "<file alias='${font}'>${FONT_${font}}</file>\n")
endforeach()
file(CONFIGURE OUTPUT fonts.qrc CONTENT "<RCC><qresource prefix='/fonts'>\n${fonts}</qresource></RCC>")
# As big resources they are copied into an object file, and the compiler need not read every byte.
qt_add_big_resources(font_objects ${CMAKE_CURRENT_BINARY_DIR}/fonts.qrc)
# Made by a target of their own, so that they wait for nothing.
add_custom_target(sarah_fonts DEPENDS ${font_objects})
add_dependencies(sarah_figures sarah_fonts)
target_sources(sarah_figures PRIVATE ${font_objects})

# So is the manual, for Help.
file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/README.md
  ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*.png)
list(TRANSFORM pages REPLACE ".+" "<file alias='\\0'>${PROJECT_SOURCE_DIR}/\\0</file>\n")
list(JOIN pages "" pages)
file(CONFIGURE OUTPUT manual.qrc CONTENT "<RCC><qresource prefix='/manual'>\n${pages}</qresource></RCC>")
qt_add_big_resources(manual_objects ${CMAKE_CURRENT_BINARY_DIR}/manual.qrc)
add_custom_target(sarah_manual DEPENDS ${manual_objects})
add_dependencies(sarah_ui sarah_manual)
target_sources(sarah_ui PRIVATE ${manual_objects})

find_path(HARFBUZZ_INCLUDE_DIR hb-ot.h PATH_SUFFIXES harfbuzz REQUIRED)
find_library(HARFBUZZ_LIBRARY harfbuzz REQUIRED)
target_include_directories(sarah_figures SYSTEM PRIVATE ${HARFBUZZ_INCLUDE_DIR})
target_link_libraries(sarah_figures PRIVATE ${HARFBUZZ_LIBRARY})

# GIFs, and the palettes of GIFs and of the handouts' landscapes.
foreach(library cgif imagequant)
  find_library(${library}_LIBRARY ${library} REQUIRED)
  target_link_libraries(sarah_figures PRIVATE ${${library}_LIBRARY})
endforeach()
find_path(CGIF_INCLUDE_DIR cgif.h REQUIRED)
find_path(IMAGEQUANT_INCLUDE_DIR libimagequant.h REQUIRED)
target_include_directories(sarah_figures SYSTEM PRIVATE ${CGIF_INCLUDE_DIR} ${IMAGEQUANT_INCLUDE_DIR})
