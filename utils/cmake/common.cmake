# What both builds share: the check of ns-3's release, the version source, and arithmetic flags.

include(${CMAKE_CURRENT_LIST_DIR}/ns3-release.cmake)

set(missing_boost
    "content-broadcast needs the Boost headers, 1.66 or later. On Debian or Ubuntu, install libboost-dev."
)
set(missing_posix "content-broadcast needs a POSIX system, such as Linux, macOS or WSL.")
find_package(Boost 1.66 CONFIG QUIET)
if(NOT Boost_FOUND)
  # Boost before 1.70, or one that was only unpacked, has no package file. CMake's own search finds
  # it, but from CMake 3.30 on must be asked for.
  if(POLICY CMP0167)
    cmake_policy(SET CMP0167 OLD)
  endif()
  find_package(Boost 1.66 MODULE QUIET)
endif()

# Adds to source_files one that holds the versions, and bridge.py. Its digest changes whenever the module's code
# does, so that a study never mixes the results of two builds.
macro(content_broadcast_add_version_source ns3_release)
  file(GLOB_RECURSE digested_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} model/*.cc model/*.h
       helper/*.cc helper/*.h utils/python/bridge.py
  )
  set(version_source ${CMAKE_CURRENT_BINARY_DIR}/content-broadcast-version.cc)
  add_custom_command(
    OUTPUT ${version_source}
    COMMAND ${CMAKE_COMMAND} "-Dfiles=${digested_files}" -Dmodule_version=${module_version}
            -Dns3_release=${ns3_release} -Doutput=${version_source} -P utils/cmake/write-version.cmake
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS ${digested_files} VERSION utils/cmake/write-version.cmake
    VERBATIM
  )
  # Relative, as ns-3's static and monolib builds put the module's folder before every source.
  file(RELATIVE_PATH relative_source ${CMAKE_CURRENT_SOURCE_DIR} ${version_source})
  list(APPEND source_files ${relative_source})
endmacro()

# A fused multiply-add rounds differently, and would make choices depend on the CPU.
add_compile_options(-ffp-contract=off)

# The kernels are optimised even in a debug build, where their small functions would crawl. Only
# these files may hold instructions that not every x86-64 has.
function(content_broadcast_set_kernel_options module_folder target_folder)
  set(kernel ${module_folder}/model/selection/kernels/scan-kernel)
  set(vnni ${module_folder}/model/selection/kernels/dot-kernel-vnni.cc)
  set(add_options DIRECTORY ${target_folder} APPEND PROPERTY COMPILE_OPTIONS)
  set_property(
    SOURCE ${kernel}-portable.cc ${kernel}-avx2.cc ${kernel}-avx512.cc ${vnni} ${add_options}
    -O3 -fno-math-errno
  )
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
    set_property(SOURCE ${kernel}-avx2.cc ${add_options} -mavx2)
    set_property(SOURCE ${kernel}-avx512.cc ${add_options} -mavx512bw)
    set_property(SOURCE ${vnni} ${add_options} -mavx512bw -mavx512vnni)
  endif()
endfunction()
content_broadcast_set_kernel_options(${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
