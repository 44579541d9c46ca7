# The build against an installed ns-3.

option(CONTENT_BROADCAST_PROGRAMS "Build the programs and examples" ${PROJECT_IS_TOP_LEVEL})
option(CONTENT_BROADCAST_TESTS "Build the tests (needs GoogleTest)" OFF)
option(CONTENT_BROADCAST_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()
include(GNUInstallDirs)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
if(APPLE)
  set(CMAKE_INSTALL_RPATH @loader_path/${bin_to_lib})
else()
  set(CMAKE_INSTALL_RPATH $ORIGIN/${bin_to_lib})
endif()

if(NOT UNIX)
  message(FATAL_ERROR ${missing_posix})
elseif(NOT Boost_FOUND)
  message(FATAL_ERROR ${missing_boost})
endif()
find_package(ns3 QUIET)
if(NOT ns3_FOUND)
  message(FATAL_ERROR "content-broadcast needs ns-3. On Debian, utils/build installs it; "
                      "elsewhere, set CMAKE_PREFIX_PATH to where it is installed."
  )
endif()
content_broadcast_standard_for("${ns3_VERSION}" needed_standard)
if(NOT needed_standard)
  message(FATAL_ERROR "content-broadcast needs ns-3.37 or later, not ${ns3_VERSION}.")
endif()
# Not a later one: the headers of ns-3.37 do not compile as C++20.
set(CMAKE_CXX_STANDARD ${needed_standard})
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wpedantic)

# Most of a file's compile time goes to ns-3's headers, so files are compiled in batches. Each then
# needs its own name for the variable that NS_LOG_COMPONENT_DEFINE makes.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 12)
set(CMAKE_UNITY_BUILD_UNIQUE_ID g_log)
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>) # It takes a batched file for a header

# Later releases dropped "lib" from the targets' names.
set(ns3_prefix ns3::)
if(TARGET ns3::libcore)
  set(ns3_prefix ns3::lib)
endif()

# As in a tree, every public header is found as ns3/<name>.
set(flat_headers ${PROJECT_BINARY_DIR}/include/ns3)
set(all_includes "")
file(MAKE_DIRECTORY ${flat_headers})
foreach(header IN LISTS header_files)
  get_filename_component(name ${header} NAME)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${header} ${flat_headers}/${name} SYMBOLIC)
  string(APPEND all_includes "#include \"ns3/${name}\"\n")
endforeach()
file(CONFIGURE OUTPUT ${flat_headers}/content-broadcast-module.h CONTENT "${all_includes}")

content_broadcast_add_version_source(${ns3_VERSION})
add_library(content-broadcast SHARED ${source_files})
add_library(ns3::content-broadcast ALIAS content-broadcast)
set_target_properties(content-broadcast PROPERTIES VERSION ${PROJECT_VERSION})
target_compile_features(content-broadcast PUBLIC cxx_std_${needed_standard})
target_compile_definitions(content-broadcast PRIVATE NS3_LOG_ENABLE)
# ns-3's own targets define neither, so a script's NS_ASSERT and NS_LOG would compile to nothing.
target_compile_definitions(
  content-broadcast
  PUBLIC "$<$<NOT:$<CONFIG:Release,RelWithDebInfo,MinSizeRel>>:NS3_ASSERT_ENABLE;NS3_LOG_ENABLE>"
)
target_compile_options(content-broadcast PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
target_include_directories(
  content-broadcast PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
)
target_include_directories(content-broadcast SYSTEM PRIVATE ${Boost_INCLUDE_DIRS})
foreach(module core network internet mobility propagation wifi)
  target_link_libraries(content-broadcast PUBLIC ${ns3_prefix}${module})
endforeach()

if(CONTENT_BROADCAST_PROGRAMS)
  add_subdirectory(examples)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/utils/study/content-broadcast-study
       ${PROJECT_BINARY_DIR}/bin/content-broadcast-study SYMBOLIC
  )
endif()
if(CONTENT_BROADCAST_TESTS)
  enable_testing()
  set(test_libraries content-broadcast ${ns3_prefix}bridge ${ns3_prefix}csma ${ns3_prefix}stats)
  add_subdirectory(test)
endif()
if(CONTENT_BROADCAST_BENCHMARKS)
  add_subdirectory(utils/benchmarks)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/install.cmake)
