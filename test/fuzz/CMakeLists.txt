# With CONTENT_BROADCAST_FUZZ these are libFuzzer programs. Otherwise they are only compiled, so that
# they cannot rot.
option(CONTENT_BROADCAST_FUZZ "Link the fuzz targets with libFuzzer (needs Clang)" OFF)
foreach(subject csv packet)
  if(CONTENT_BROADCAST_FUZZ)
    add_executable(fuzz-${subject} ${subject}-fuzzer.cc)
    target_link_options(fuzz-${subject} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz-${subject} OBJECT ${subject}-fuzzer.cc)
  endif()
  target_link_libraries(fuzz-${subject} PRIVATE content-broadcast)
endforeach()
