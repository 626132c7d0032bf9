# Run at every build, so that results name the commit that was built and not the one that was configured.
execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
                OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT commit)
    set(commit unknown)
endif()
configure_file(${INPUT} ${OUTPUT} @ONLY)
