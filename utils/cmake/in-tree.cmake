# The build inside an ns-3 tree. What is missing skips this module, and lets the rest of ns-3 build.

get_filename_component(folder_name ${CMAKE_CURRENT_SOURCE_DIR} NAME)
content_broadcast_standard_for(${NS3_VER} needed_standard)
if(NOT folder_name STREQUAL "content-broadcast")
  message(WARNING "Rename contrib/${folder_name} to contrib/content-broadcast; until then it is skipped.")
  return()
elseif(NOT UNIX)
  message(WARNING "${missing_posix} It is skipped.")
  return()
elseif(NOT needed_standard)
  message(WARNING "content-broadcast needs ns-3.37 or later, not ${NS3_VER}; it is skipped.")
  return()
elseif(NOT Boost_FOUND)
  message(WARNING "${missing_boost} Until then it is skipped.")
  return()
endif()

include_directories(SYSTEM ${Boost_INCLUDE_DIRS})
content_broadcast_add_version_source(${NS3_VER})
build_lib(
  LIBNAME content-broadcast
  SOURCE_FILES ${source_files}
  HEADER_FILES ${header_files}
  LIBRARIES_TO_LINK ${in_tree_dependencies}
  TEST_SOURCES test/content-broadcast-test-suite.cc
  IGNORE_PCH # ns-3's precompiled header was made with other arithmetic flags
)

option(CONTENT_BROADCAST_TESTS "Also build content-broadcast's GoogleTest program" OFF)
if(CONTENT_BROADCAST_TESTS)
  set(test_libraries ${libcontent-broadcast} ${libcsma})
  add_subdirectory(test)
endif()
