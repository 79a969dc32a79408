add_executable(core binding.cpp)
target_link_libraries(core PRIVATE lamella_core)
# The one build serves pages, workers and Node, because its loader is always handed the module.
target_link_options(core PRIVATE --no-entry -sMODULARIZE -sEXPORT_ES6 -sUSE_ES6_IMPORT_META=0
                    -sENVIRONMENT=web,worker -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
                    -sEXPORTED_FUNCTIONS=_malloc,_free)
set_target_properties(core PROPERTIES SUFFIX .mjs)
