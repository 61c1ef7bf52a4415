"""Results in plain words, shared by the command line, the report and the testing tools."""
