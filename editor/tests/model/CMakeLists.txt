# These link the model alone, and stand between it and the C library's calls on files.
talus_tests(talus_model_tests talus::model talus::jobs ${CMAKE_DL_LIBS})
set_target_properties(talus_model_tests PROPERTIES ENABLE_EXPORTS ON)
