# Adds an example; further arguments name the ns-3 modules that it needs besides ours.
function(content_broadcast_add_example program)
  set(name content-broadcast-${program})
  if(COMMAND build_lib_example)
    # ns-3 leaves out an example whose modules are not enabled.
    set(libraries ${libcontent-broadcast})
    foreach(module IN LISTS ARGN)
      list(APPEND libraries ${lib${module}})
    endforeach()
    build_lib_example(NAME ${name} SOURCE_FILES ${name}.cc LIBRARIES_TO_LINK ${libraries})
  else()
    list(TRANSFORM ARGN PREPEND ${ns3_prefix})
    add_executable(${name} ${name}.cc)
    target_link_libraries(${name} PRIVATE content-broadcast ${ARGN})
  endif()
endfunction()

foreach(program adhoc calibration compare coordination custom-selector fading highway minimal paper routed
                scores select tradeoff
)
  content_broadcast_add_example(${program})
endforeach()
content_broadcast_add_example(measures energy)
if(TARGET ${ns3_prefix}lte OR (COMMAND build_lib_example AND "lte" IN_LIST libs_to_build))
  content_broadcast_add_example(lte lte point-to-point)
endif()
