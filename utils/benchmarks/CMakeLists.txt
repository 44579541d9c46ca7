find_package(benchmark REQUIRED)

set(support ${PROJECT_SOURCE_DIR}/test/support)
add_executable(
  content-broadcast-benchmark selection-benchmark.cc vectorised-loop.cc
                              ${support}/random-instances.cc ${support}/reference-selectors.cc
)
target_link_libraries(content-broadcast-benchmark PRIVATE content-broadcast benchmark::benchmark)
# The plain loop at its best on this machine.
set_source_files_properties(
  vectorised-loop.cc PROPERTIES COMPILE_OPTIONS "-O3;-march=native;-ffast-math"
)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  set_property(SOURCE vectorised-loop.cc APPEND PROPERTY COMPILE_OPTIONS -mprefer-vector-width=512)
endif()
