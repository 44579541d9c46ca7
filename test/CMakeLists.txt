find_package(GTest REQUIRED)

set(test_files
    model/cell/areas-test.cc
    model/cell/cell-link-test.cc
    model/cell/far-sites-test.cc
    model/cell/loss-needs-test.cc
    model/cell/radio-test.cc
    model/cell/site-index-test.cc
    model/interest/interest-models-test.cc
    model/protocol/content-receiver-test.cc
    model/protocol/content-service-test.cc
    model/protocol/content-station-application-test.cc
    model/protocol/delivery-test.cc
    model/protocol/faults-test.cc
    model/protocol/feedback-test.cc
    model/protocol/headers-test.cc
    model/protocol/item-tag-test.cc
    model/protocol/memory-store-test.cc
    model/protocol/planner-test.cc
    model/protocol/report-builder-test.cc
    model/protocol/report-check-test.cc
    model/protocol/report-format-test.cc
    model/protocol/report-policy-test.cc
    model/protocol/report-timer-test.cc
    model/protocol/reward-account-test.cc
    model/protocol/service-grouping-test.cc
    model/protocol/service-list-test.cc
    model/protocol/station-message-test.cc
    model/protocol/user-memory-test.cc
    model/selection/budget-test.cc
    model/selection/catalog-test.cc
    model/selection/filters-test.cc
    model/selection/greedy-selectors-test.cc
    model/selection/optimal-selectors-test.cc
    model/selection/other-rewards-test.cc
    model/selection/reward-test.cc
    model/selection/reweighting-selectors-test.cc
    model/selection/selector-rules-test.cc
    helper/bound-cache-test.cc
    helper/changes-test.cc
    helper/combined-plans-test.cc
    helper/content-broadcast-helper-test.cc
    helper/content-table-test.cc
    helper/interest-files-test.cc
    helper/item-histories-test.cc
    helper/items-test.cc
    helper/json-text-test.cc
    helper/machine-limits-test.cc
    helper/movement-trace-test.cc
    helper/optional-tables-test.cc
    helper/own-network-test.cc
    helper/program-options-test.cc
    helper/recording-test.cc
    helper/run-observer-test.cc
    helper/run-outputs-test.cc
    helper/satisfaction-tracker-test.cc
    helper/scheduler-test.cc
    helper/script-mixes-test.cc
    helper/service-oracle-test.cc
    helper/setup-diagnostics-test.cc
    helper/table-set-test.cc
    helper/tracked-applications-test.cc
    manual-test.cc
    support/random-instances.cc
    support/reference-selectors.cc
    support/world.cc
)

add_executable(content-broadcast-gtest ${test_files})
# The CSMA and Wi-Fi headers of ns-3.37 clash after a using-directive.
set_source_files_properties(support/world.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(content-broadcast-gtest PRIVATE ${test_libraries} GTest::gtest_main)
target_include_directories(content-broadcast-gtest SYSTEM PRIVATE ${Boost_INCLUDE_DIRS})
target_compile_definitions(content-broadcast-gtest PRIVATE MODULE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/..")

if(NOT COMMAND build_lib)
  include(GoogleTest)
  gtest_discover_tests(content-broadcast-gtest DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)

  add_executable(content-broadcast-suite suite-runner.cc content-broadcast-test-suite.cc)
  target_link_libraries(content-broadcast-suite PRIVATE content-broadcast)
  add_test(NAME ns3-suite COMMAND content-broadcast-suite --suite=content-broadcast --verbose)

  add_subdirectory(fuzz)
  if(NOT CONTENT_BROADCAST_FUZZ)
    add_subdirectory(releases)
    add_executable(content-broadcast-test-script programs/script.cc)
    target_link_libraries(
      content-broadcast-test-script PRIVATE content-broadcast ${ns3_prefix}buildings ${ns3_prefix}config-store
    )
  endif()
endif()
