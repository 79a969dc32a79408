file(READ ${PROJECT_SOURCE_DIR}/public/model.schema.json MODEL_SCHEMA)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
             ${PROJECT_SOURCE_DIR}/public/model.schema.json)
configure_file(json/schema_text.cpp.in schema_text.cpp @ONLY)

add_library(lamella_core STATIC ${CMAKE_CURRENT_BINARY_DIR}/schema_text.cpp)
target_include_directories(lamella_core PUBLIC .)
set_target_properties(lamella_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)

# Each folder compiles as one unit, because parsing Eigen costs more than most files do.
foreach(folder linalg model generate material element system seismic analysis dynamics design json)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  target_sources(lamella_core PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${folder})
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/lamella_core.dir/Unity/unity_${folder}_cxx.cxx)
  if(EMSCRIPTEN AND folder MATCHES "json|generate")
    # These only shuffle data, so their size matters more than their speed. Emscripten's -Os alone
    # inlines nothing, which is slower to run and to link.
    set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS "-Os;-finline-functions")
  elseif(LAMELLA_TESTS AND folder MATCHES "json|generate|model")
    # The fuzzer steers by what these have covered.
    set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS "-O0;-fsanitize=fuzzer-no-link")
  elseif(LAMELLA_TESTS AND NOT folder STREQUAL "linalg")
    # Optimising these under sanitizers takes far longer than running them unoptimised.
    set_source_files_properties(${unit} PROPERTIES COMPILE_OPTIONS -O0)
  endif()
endforeach()
