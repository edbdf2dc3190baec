% Set-ups, states, calendars and costs for any solver: pass this folder to MiniZinc with -I.
include "cumul_functions.mzn";
include "tscumul_sequencing.mzn";
include "tscumul_portable_calendars.mzn";
