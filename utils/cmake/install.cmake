# cmake --install, find_package(content-broadcast), and the Debian package.

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/content-broadcast)
set(data_dir ${CMAKE_INSTALL_DATADIR}/content-broadcast)

install(TARGETS content-broadcast EXPORT content-broadcast-targets)
install(FILES ${header_files} ${flat_headers}/content-broadcast-module.h
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/ns3
)
install(EXPORT content-broadcast-targets NAMESPACE ns3:: DESTINATION ${package_dir})
write_basic_package_version_file(content-broadcast-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES utils/cmake/content-broadcast-config.cmake
              ${PROJECT_BINARY_DIR}/content-broadcast-config-version.cmake DESTINATION ${package_dir}
)

if(NOT CONTENT_BROADCAST_PROGRAMS)
  return()
endif()

install(TARGETS content-broadcast-compare content-broadcast-paper content-broadcast-select)
install(DIRECTORY utils/python utils/study utils/studies DESTINATION ${data_dir} USE_SOURCE_PERMISSIONS
        PATTERN __pycache__ EXCLUDE
)
file(RELATIVE_PATH bin_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
file(CREATE_LINK ${bin_to_data}/content-broadcast/study/content-broadcast-study
     ${PROJECT_BINARY_DIR}/content-broadcast-study SYMBOLIC
)
install(FILES ${PROJECT_BINARY_DIR}/content-broadcast-study TYPE BIN)
install(DIRECTORY doc examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The package needs what a user's script and the study tool need, besides its shared libraries.
file(STRINGS utils/packages.txt dependencies REGEX "^(ns3|study) ")
list(TRANSFORM dependencies REPLACE "^[a-z0-9]+ +" "")
list(JOIN dependencies " " dependencies)
string(REGEX REPLACE " +" ", " CPACK_DEBIAN_PACKAGE_DEPENDS "${dependencies}")
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The content-broadcast developers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "ns-3 module for choosing which contents to broadcast")
set(CPACK_PACKAGE_DESCRIPTION "Selectors, a protocol, a light cell link, and tools to compare them.")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
