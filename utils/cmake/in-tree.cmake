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

# From ns-3.43 on, a static or monolib build compiles the sources again, for a target that ns-3 makes
# later and in another folder. That target knows nothing of our options, or how to make our source.
function(content_broadcast_complete_objects)
  if(NOT TARGET content-broadcast-obj)
    return()
  endif()
  get_target_property(module_folder content-broadcast SOURCE_DIR)
  get_target_property(target_folder content-broadcast-obj SOURCE_DIR)
  if(target_folder STREQUAL module_folder)
    return()
  endif()
  get_target_property(options content-broadcast COMPILE_OPTIONS)
  get_target_property(module_build content-broadcast BINARY_DIR)
  target_compile_options(content-broadcast-obj PRIVATE ${options})
  set_target_properties(content-broadcast-obj PROPERTIES DISABLE_PRECOMPILE_HEADERS ON)
  content_broadcast_set_kernel_options(${module_folder} ${target_folder})
  set_property(
    SOURCE ${module_build}/content-broadcast-version.cc DIRECTORY ${target_folder} PROPERTY GENERATED ON
  )
  add_dependencies(content-broadcast-obj content-broadcast-version-source)
endfunction()

if((NS3_STATIC OR NS3_MONOLIB) AND TARGET content-broadcast)
  add_custom_target(content-broadcast-version-source DEPENDS ${version_source})
  add_dependencies(content-broadcast content-broadcast-version-source)
  cmake_language(DEFER DIRECTORY ${PROJECT_SOURCE_DIR} CALL content_broadcast_complete_objects)
endif()

option(CONTENT_BROADCAST_TESTS "Also build content-broadcast's GoogleTest program" OFF)
if(CONTENT_BROADCAST_TESTS)
  set(test_libraries ${libcontent-broadcast} ${libbridge} ${libcsma})
  add_subdirectory(test)
endif()
