# Included in ns-3's project by .ci/in-tree. It compiles ns-3's own modules in batches, and leaves
# this module's files apart, which shows that each includes what it needs.

function(batch_ns3_modules)
  # These clash with other files of their modules.
  set(apart "mac48-address|mac64-address|sqlite-output|codel-queue-disc|wifi-mac-queue|[a-z]*-wifi-manager")
  foreach(library ${ns3-libs})
    get_target_property(folder ${library}-obj SOURCE_DIR)
    get_target_property(sources ${library}-obj SOURCES)
    set_target_properties(
      ${library}-obj PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 25 UNITY_BUILD_UNIQUE_ID g_log
    )
    list(FILTER sources INCLUDE REGEX "/(${apart})\\.cc$")
    list(TRANSFORM sources PREPEND ${folder}/)
    set_source_files_properties(${sources} DIRECTORY ${folder} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endforeach()
endfunction()

cmake_language(DEFER CALL batch_ns3_modules)
