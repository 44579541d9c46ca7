# The examples of each release, as they were, built against today's module. One that an earlier
# release had with the same bytes is built only under that release's name.
file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */examples/*.cc)
foreach(source IN LISTS sources)
  string(REGEX REPLACE "^(.*)/examples/content-broadcast-(.*)\\.cc$" "content-broadcast-\\1-\\2" name ${source})
  file(SHA1 ${CMAKE_CURRENT_SOURCE_DIR}/${source} digest)
  if(NOT built_${digest})
    set(built_${digest} TRUE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE content-broadcast)
  endif()
endforeach()
target_link_libraries(content-broadcast-1.1-lte PRIVATE ${ns3_prefix}lte ${ns3_prefix}point-to-point)
target_link_libraries(content-broadcast-1.2-measures PRIVATE ${ns3_prefix}energy)
