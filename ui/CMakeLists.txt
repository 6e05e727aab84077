file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(sarah_ui STATIC ${sources})
set_target_properties(sarah_ui PROPERTIES AUTOMOC ON)
target_link_libraries(sarah_ui PUBLIC sarah_core Qt6::Widgets Qt6::Network PRIVATE Qt6::Charts Qt6::Svg)
target_precompile_headers(sarah_ui PRIVATE
  <QApplication> <QCheckBox> <QComboBox> <QDialog> <QGraphicsView> <QLabel> <QLineEdit>
  <QMainWindow> <QMenu> <QPainter> <QPushButton> <QSlider> <QTimer> <QToolButton> <QVBoxLayout>
  <QAction> <filesystem> ../core/engine/lesson.h model/laboratory.h plot/plot_model.h)
sarahlab_light_optimisation(sarah_ui)
set_source_files_properties(plot/terrain.cpp plot/terrain_image.cpp PROPERTIES
  COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${MSVC}>>>:-O3> SKIP_PRECOMPILE_HEADERS ON)
sarahlab_warnings(sarah_ui)

# The fonts are compiled in, so figures look alike everywhere, and need no display to be drawn.
set(SARAHLAB_FONT_DIR "" CACHE PATH "A further folder to look for the fonts in")
set(fonts "")
foreach(font latinmodern-math.otf Inter-Regular.otf Inter-Medium.otf Inter-SemiBold.otf
    Inter-Bold.otf Inter-Italic.otf DejaVuSans.ttf DejaVuSansMono.ttf)
  find_file(FONT_${font} ${font} REQUIRED
    HINTS ${SARAHLAB_FONT_DIR} PATHS $ENV{HOME}/Library/Fonts /Library/Fonts
    PATH_SUFFIXES share/texmf/fonts/opentype/public/lm-math
      share/texmf-dist/fonts/opentype/public/lm-math share/fonts/opentype/inter
      share/fonts/truetype/dejavu)
  set_source_files_properties(${FONT_${font}} PROPERTIES QT_RESOURCE_ALIAS ${font})
  list(APPEND fonts ${FONT_${font}})
endforeach()
qt_add_resources(sarah_ui fonts PREFIX /fonts FILES ${fonts})

find_path(HARFBUZZ_INCLUDE_DIR hb-ot.h PATH_SUFFIXES harfbuzz REQUIRED)
find_library(HARFBUZZ_LIBRARY harfbuzz REQUIRED)
target_include_directories(sarah_ui SYSTEM PRIVATE ${HARFBUZZ_INCLUDE_DIR})
target_link_libraries(sarah_ui PRIVATE ${HARFBUZZ_LIBRARY})

# GIFs, and the palettes of GIFs and of the handouts' landscapes.
foreach(library cgif imagequant)
  find_library(${library}_LIBRARY ${library} REQUIRED)
  target_link_libraries(sarah_ui PRIVATE ${${library}_LIBRARY})
endforeach()
find_path(CGIF_INCLUDE_DIR cgif.h REQUIRED)
find_path(IMAGEQUANT_INCLUDE_DIR libimagequant.h REQUIRED)
target_include_directories(sarah_ui SYSTEM PRIVATE ${CGIF_INCLUDE_DIR} ${IMAGEQUANT_INCLUDE_DIR})
