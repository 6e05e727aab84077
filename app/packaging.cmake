# Lessons and data are compiled into the program, so it runs from anywhere.
include(GNUInstallDirs)
install(TARGETS sarahlab BUNDLE DESTINATION .)
if(WIN32 OR APPLE)
  # Figures without a window need the offscreen plug-in, which Qt's deployment tools leave out.
  set(program ${CMAKE_INSTALL_BINDIR}/sarahlab.exe)
  set(plugins ${CMAKE_INSTALL_BINDIR}/platforms)
  set(CPACK_GENERATOR ZIP)
  if(APPLE)
    set(program sarahlab.app)
    set(plugins sarahlab.app/Contents/PlugIns/platforms)
    set(CPACK_GENERATOR DragNDrop)
  endif()
  install(FILES $<TARGET_FILE:Qt6::QOffscreenIntegrationPlugin> DESTINATION ${plugins})
  set(deployment ${CMAKE_BINARY_DIR}/deploy-$<CONFIG>.cmake)
  file(GENERATE OUTPUT ${deployment} CONTENT
    "include(\"${QT_DEPLOY_SUPPORT}\")\nqt_deploy_runtime_dependencies(EXECUTABLE \"${program}\")\n")
  install(SCRIPT ${deployment})
else()
  set(CPACK_GENERATOR DEB)
  install(FILES ${PROJECT_SOURCE_DIR}/resources/sarahlab.desktop
    DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
  install(FILES ${PROJECT_SOURCE_DIR}/resources/sarahlab.svg
    DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
endif()
set(manual ${CMAKE_INSTALL_DATADIR}/doc/sarahlab)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${manual})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${manual})
install(FILES ${PROJECT_SOURCE_DIR}/resources/data/README.md DESTINATION ${manual}/resources/data)
# The maths font is compiled in, so its licence goes with the program.
find_file(MATH_FONT_LICENCE GUST-FONT-LICENSE.txt PATH_SUFFIXES
  share/texmf/doc/fonts/lm-math share/texmf-dist/doc/fonts/lm-math)
if(MATH_FONT_LICENCE)
  install(FILES ${MATH_FONT_LICENCE} DESTINATION ${manual})
endif()

set(CPACK_PACKAGE_NAME sarahlab)
set(CPACK_PACKAGE_CONTACT "The SARAH Lab maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "Shows SARAH, SVRG, SAGA and many other methods, or your own, at work, with live plots,\n"
  "theory checks, lessons for the classroom and figures fit for a paper.")
string(JOIN "" CPACK_PACKAGE_DESCRIPTION ${CPACK_PACKAGE_DESCRIPTION})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What the linker cannot see: Qt's window-system plug-ins. The fonts are for what is drawn by
# others, such as the viewer of an SVG, and their packages carry the licences of those compiled in.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, fonts-dejavu-core, fonts-inter")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ca-certificates)
include(CPack)
