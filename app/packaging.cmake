# Lessons and data are compiled into the program, so it runs from anywhere.
include(GNUInstallDirs)
install(TARGETS sarahlab)
install(FILES ${PROJECT_SOURCE_DIR}/resources/sarahlab.desktop
  DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${PROJECT_SOURCE_DIR}/resources/sarahlab.svg
  DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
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

set(CPACK_GENERATOR DEB)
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
# What the linker cannot see: Qt's window-system plug-ins, and the fonts with the symbols.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core, fonts-inter")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ca-certificates)
include(CPack)
