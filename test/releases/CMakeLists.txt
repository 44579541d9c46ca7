# The examples of each release, as they were, built against today's module.
file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */examples/*.cc)
foreach(source IN LISTS sources)
  string(REGEX REPLACE "^(.*)/examples/content-broadcast-(.*)\\.cc$" "content-broadcast-\\1-\\2" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE content-broadcast)
endforeach()
